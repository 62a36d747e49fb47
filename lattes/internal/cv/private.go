package cv

import (
	"bytes"
	"regexp"
)

var (
	cpfInText  = regexp.MustCompile(`(^|\D)\d{3}\.?\d{3}\.?\d{3}-?\d{2}(\D|$)`)
	dateInText = regexp.MustCompile(`\d{2}/\d{2}/\d{4}`)
	// privateAttribute also matches the other identity documents, which no repository needs.
	privateAttribute = regexp.MustCompile(`(\s(?:[A-Z-]*CPF[A-Z-]*|DATA-(?:DE-)?NASCIMENTO|NUMERO-IDENTIDADE|NUMERO-DO-PASSAPORTE)\s*=\s*)(?:"[^"]*"|'[^']*')`)
)

// Mask hides whatever looks like a CPF or a birth date in a file's name or another system's message.
func Mask(text string) string {
	return dateInText.ReplaceAllString(cpfInText.ReplaceAllString(text, "$1[CPF]$2"), "[date]")
}

// Scrub empties the attributes of a CV that hold a CPF, a birth date or the number of an identity
// document, and leaves every other byte. It reports false for an encoding in which it cannot see them.
func Scrub(file []byte) ([]byte, bool) {
	if bytes.IndexByte(file[:min(len(file), 4)], 0) >= 0 {
		return nil, false
	}
	return privateAttribute.ReplaceAll(file, []byte(`$1""`)), true
}
