// Package lexicon knows words: how to fold and tokenise text, which forms are
// real words, their singulars, where run-together text breaks, and which terms
// are a slip of the keyboard apart.
//
// Apart from [Fold], [Words] and [Tokens], its functions expect folded text.
// Word lists load on first use, and everything is safe for concurrent use
// unless it says otherwise.
package lexicon

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// plainLetters holds the letters that Unicode does not decompose, and those
// that keyboards for one script encode differently.
var plainLetters = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ħ': "h",
	'ς': "σ", 'ك': "ک", 'ي': "ی", 'ى': "ی", 'ـ': "", '™': "", '®': "", '´': "'", '’': "'", '‘': "'", 'ʼ': "'",
}

// Fold removes differences of case, accent and width, and invisible characters.
// Marks stay in scripts where they make another letter, as in パ and й.
func Fold(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	if folded, ok := foldLatin(text); ok {
		return folded
	}
	return foldAny(text)
}

// latinFolds holds, for the code points of most Latin alphabets, those that fold to ASCII.
var latinFolds = sync.OnceValue(func() []string {
	folds := make([]string, 0x180)
	for r := range folds {
		if folded := foldAny(string(rune(r))); isASCII(folded) {
			folds[r] = folded
		}
	}
	return folds
})

// foldLatin spares Portuguese and its like the two normalisations.
func foldLatin(text string) (string, bool) {
	folds := latinFolds()
	var out strings.Builder
	out.Grow(len(text))
	for _, r := range text {
		if int(r) >= len(folds) || folds[r] == "" {
			return "", false
		}
		out.WriteString(folds[r])
	}
	return out.String(), true
}

func foldAny(text string) string {
	var out strings.Builder
	var base rune
	for _, r := range norm.NFKD.String(withPlainLetters(text)) {
		switch {
		case unicode.Is(unicode.Variation_Selector, r), isInvisible(r):
		case !unicode.Is(unicode.Mn, r):
			base = unicode.ToLower(r)
			out.WriteRune(base)
		case !isAccent(base, r):
			out.WriteRune(r)
		}
	}
	return norm.NFC.String(withPlainLetters(out.String()))
}

func withPlainLetters(text string) string {
	var out strings.Builder
	for _, r := range text {
		if plain, ok := plainLetters[r]; ok {
			out.WriteString(plain)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// isInvisible spares the tag characters that spell the flags of regions.
func isInvisible(r rune) bool { return unicode.Is(unicode.Cf, r) && r < 0xE0000 }

func isAccent(base, mark rune) bool {
	if unicode.Is(unicode.Cyrillic, base) {
		const acute, diaeresis = 0x301, 0x308
		return mark == diaeresis && base == 'е' || mark == acute && base != 'г' && base != 'к'
	}
	return unicode.In(base, unicode.Latin, unicode.Greek, unicode.Arabic, unicode.Hebrew)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Tokens returns the folded runs of letters and of digits in text, broken also
// where camelCase starts a word. Apostrophes vanish: "Kid'sBooks_2" gives
// kids, books, 2.
func Tokens(text string) []string {
	folded := Fold(spaceCamelCase(text))
	folded = strings.ReplaceAll(folded, "'", "")
	var tokens []string
	start, digits := -1, false
	for i, r := range folded {
		digit := unicode.IsDigit(r)
		inWord := digit || unicode.IsLetter(r) || unicode.IsMark(r)
		if start >= 0 && (!inWord || digit != digits) {
			tokens, start = append(tokens, folded[start:i]), -1
		}
		if inWord && start < 0 {
			start, digits = i, digit
		}
	}
	if start >= 0 {
		tokens = append(tokens, folded[start:])
	}
	return tokens
}

// spaceCamelCase breaks "toRead" and "XMLSchema", but not "mRNA" or "URLs".
func spaceCamelCase(text string) string {
	if !strings.ContainsFunc(text, unicode.IsUpper) {
		return text
	}
	runes := []rune(text)
	lower := func(i int) bool { return i >= 0 && i < len(runes) && unicode.IsLower(runes[i]) }
	var out strings.Builder
	for i, r := range runes {
		if i > 1 && unicode.IsUpper(r) && lower(i+1) &&
			(lower(i-1) || unicode.IsUpper(runes[i-1]) && unicode.IsUpper(runes[i-2]) && lower(i+2)) {
			out.WriteByte(' ')
		}
		out.WriteRune(r)
	}
	return out.String()
}
