package profile

import (
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// compact returns the folded letters and digits of text.
func compact(text string) string { return squeeze(text, false) }

// spaced returns the folded words of text with one space between them.
func spaced(text string) string { return squeeze(text, true) }

func squeeze(text string, spaces bool) string {
	folded := lexicon.Fold(text)
	if !strings.ContainsFunc(folded, isSeparator) {
		return folded
	}
	var out strings.Builder
	out.Grow(len(folded))
	gap := false
	for _, r := range folded {
		if isSeparator(r) {
			gap = gap || spaces && r != '\'' && out.Len() > 0
			continue
		}
		if gap {
			out.WriteByte(' ')
		}
		out.WriteRune(r)
		gap = false
	}
	return out.String()
}

func isSeparator(r rune) bool {
	if r <= unicode.MaxASCII {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9') && r != '+' && r != '#'
	}
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
}

// cutWords reports whether spaced text starts with whole words that spell the compact key, give or
// take a plural s, and returns the text after them.
func cutWords(text, key string) (rest string, found bool) {
	i, matched := 0, 0
	for ; i < len(text) && matched < len(key); i++ {
		if text[i] == key[matched] {
			matched++
		} else if text[i] != ' ' || matched == len(key)-1 && key[matched] == 's' {
			break
		}
	}
	const leastSingular = 3
	if matched < len(key) && (matched < leastSingular || key[matched:] != "s") {
		return "", false
	}
	rest = text[i:]
	if matched == len(key) && matched >= leastSingular {
		rest = strings.TrimPrefix(rest, "s")
	}
	return rest, rest == "" || rest[0] == ' '
}

// spells reports whether spaced text is the compact key.
func spells(text, key string) bool {
	rest, found := cutWords(text, key)
	return found && rest == ""
}

// holds reports whether the compact key is a run of whole words in spaced text.
func holds(text, key string) bool {
	const firstUnspacedScript = 0xE0 // the first byte of Thai, Chinese and Japanese, among others
	if key[0] >= firstUnspacedScript {
		return strings.Contains(text, key)
	}
	for more := true; more && text != ""; _, text, more = strings.Cut(text, " ") {
		if text[0] == key[0] {
			if _, found := cutWords(text, key); found {
				return true
			}
		}
	}
	return false
}
