package profile

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// compact returns the folded letters and digits of text.
func compact(text string) string { return squeeze(text, false) }

// spaced returns the folded words of text with one space between them.
func spaced(text string) string { return squeeze(text, true) }

// squeeze runs for every tag and field of every record read, so it works on ASCII byte by byte.
func squeeze(text string, spaces bool) string {
	plain := 0
	for plain < len(text) && isKept(text[plain]) {
		plain++
	}
	if plain == len(text) {
		return text
	}
	for i := plain; i < len(text); i++ {
		if text[i] >= utf8.RuneSelf {
			text = strings.Map(spaceForSign, lexicon.Fold(text))
			break
		}
	}
	out, gap := make([]byte, 0, 128), false
	for i := range len(text) {
		c := text[i]
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		if !isKept(c) && c < utf8.RuneSelf {
			gap = gap || spaces && c != '\'' && len(out) > 0
			continue
		}
		if gap {
			out = append(out, ' ')
		}
		out, gap = append(out, c), false
	}
	return string(out)
}

// isKept spares the signs that tell c++ and c# from c.
func isKept(c byte) bool { return 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || c == '+' || c == '#' }

func spaceForSign(r rune) rune {
	if r < utf8.RuneSelf || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) {
		return r
	}
	return ' '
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
