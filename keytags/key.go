package keytags

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// Key returns what spellings have in common when they differ only in case,
// accents, width, separators, run-together words or number. Spellings with one
// Key are always in one key-tag. Signs that carry meaning are kept, so c, c++,
// c#, .net, net, *** and ***** all differ.
//
// Key is cheap, needs no collection and is never empty. It follows the embedded
// word lists, so it may change from one release to the next.
func Key(tag string) string { return keyOf(squeeze(tag)) }

// keyOf puts each run of letters in squeezed text into the singular.
func keyOf(squeezed string) string {
	var key strings.Builder
	for squeezed != "" {
		letters := unicode.IsLetter(firstRune(squeezed))
		end := strings.IndexFunc(squeezed, func(r rune) bool { return unicode.IsLetter(r) != letters })
		if end < 0 {
			end = len(squeezed)
		}
		run := squeezed[:end]
		if letters {
			run = lexicon.Unnumbered(run)
		}
		if squeezed = squeezed[end:]; squeezed == "" && key.Len() == 0 {
			return run
		}
		key.WriteString(run)
	}
	return key.String()
}

// squeeze folds a tag and drops its separators.
func squeeze(tag string) string {
	folded := strings.TrimSpace(lexicon.Fold(tag))
	runes := []rune(folded)
	out := make([]rune, 0, len(runes))
	content, gap := 0, false
	for i, r := range runes {
		if !isContent(r) && !isSign(runes, i) {
			gap = true
			continue
		}
		if gap && len(out) > 0 && unicode.IsDigit(r) && unicode.IsDigit(out[len(out)-1]) {
			out = append(out, '.') // 1.5 is not 15
		}
		if out, gap = append(out, r), false; isContent(r) {
			content++
		}
	}
	switch {
	case content > 1:
		return string(out)
	case folded == "":
		return " " + tag
	case content == 1:
		folded = strings.ReplaceAll(folded, "_", "")
	}
	// With so little else, punctuation is the message: ***, :-), b-, -1.
	return strings.Join(strings.Fields(folded), "")
}

func isContent(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || r >= utf8.RuneSelf && !unicode.IsPunct(r) && !unicode.IsSpace(r)
}

// isSign reports whether the punctuation at i means something.
func isSign(runes []rune, i int) bool {
	at := func(i int) rune {
		if i < 0 || i >= len(runes) {
			return ' '
		}
		return runes[i]
	}
	before, after := at(i-1), at(i+1)
	switch runes[i] {
	case '+': // c++, cd4+, 18+; not social+networks
		return before == '+' && i > 1 && isContent(at(i-2)) || isContent(before) && !unicode.IsLetter(after)
	case '#': // c#, f#; not #hashtag
		return unicode.IsLetter(before) && !unicode.IsLetter(at(i-2))
	case '.': // .net, .com; not .hidden
		long := unicode.IsLetter(at(2)) && unicode.IsLetter(at(3)) && unicode.IsLetter(at(4))
		return i == 0 && unicode.IsLetter(after) && !long
	case '*', '%', '$':
		return unicode.IsDigit(before) || unicode.IsDigit(after) && runes[i] == '$'
	case '<', '>', '=':
		return unicode.IsDigit(after)
	case '-': // -10
		return i == 0 && !strings.ContainsFunc(string(runes[1:]), func(r rune) bool { return !unicode.IsDigit(r) })
	}
	return false
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}
