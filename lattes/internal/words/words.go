// Package words cleans bibliographic text and cuts it into comparable words.
package words

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// markup matches only the tags that publishers leave in titles, so that "a<b and c>d" stays whole.
var markup = regexp.MustCompile(`(?i)</?(i|b|u|p|br|em|sup|sub|inf|scp|strong|span|font|italic|bold|mml:\w+)(\s+[\w:-]+=[^<>]*)?\s*/?>`)

// Clean undoes repeated escaping, drops stray markup and tidies white space.
func Clean(text string) string {
	for range 3 {
		if !strings.Contains(text, "&") || !strings.Contains(text, ";") {
			break
		}
		text = entity.ReplaceAllStringFunc(text, html.UnescapeString)
	}
	if strings.Contains(text, "<") {
		text = markup.ReplaceAllString(text, "")
	}
	return norm.NFC.String(strings.Join(strings.FieldsFunc(text, isBlank), " "))
}

// entity requires the semicolon, which HTML does not: "?a=1&copy=2" is a URL, with no © in it.
var entity = regexp.MustCompile(`&#?\w+;`)

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

// Split returns the words of a text without case or accents. Letters and digits part, as in
// "co", "2", and each Chinese character is a word.
func Split(text string) []string {
	text = lexicon.Fold(text)
	found := make([]string, 0, len(text)/6+1)
	start, last := 0, gap
	for at, r := range text {
		now := kindOf(r)
		if now == last && now != ideograph {
			continue
		}
		if last != gap {
			found = append(found, text[start:at])
		}
		start, last = at, now
	}
	if last != gap {
		found = append(found, text[start:])
	}
	return found
}

type kind int

const (
	gap kind = iota
	letter
	digit
	ideograph
)

func kindOf(r rune) kind {
	switch {
	case unicode.IsDigit(r):
		return digit
	case r >= 0x2E80 && unicode.Is(unicode.Han, r):
		return ideograph
	case unicode.IsLetter(r), r >= utf8.RuneSelf && unicode.IsMark(r):
		return letter
	}
	return gap
}

// IsNumber reports whether a word from Split is made of digits.
func IsNumber(word string) bool { return word != "" && word[0] >= '0' && word[0] <= '9' }

// Misspelt reports whether two different words are likely one word and a slip of it.
func Misspelt(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b) < 4 || len(b)-len(a) > 2 || IsNumber(a) || IsNumber(b) {
		return false
	}
	restA, restB := trimShared(a, b)
	var near bool
	switch {
	case len(restA) == 2 && len(restB) == 2 && restA[0] == restB[1] && restA[1] == restB[0]:
		near = true
	case len(restB) == 1:
		near = len(b) > 4 || restA == "" // "rats" and "cats" are two words
	case len(a) >= 7 && !strings.HasSuffix(b, a): // and so are "organic" and "inorganic"
		near = (a[0] == b[0] || a[len(a)-1] == b[len(b)-1]) && levenshtein.ComputeDistance(restA, restB) <= 2
	}
	if !near {
		return false
	}
	first, second := contrast(a), contrast(b)
	return first == "" || second == "" || first == second
}

// trimShared drops the beginning and the end that two words share.
func trimShared(a, b string) (string, string) {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}

// OneEditApart reports whether one added, dropped or changed letter parts two words.
func OneEditApart(a, b string) bool {
	restA, restB := trimShared(a, b)
	return max(len(restA), len(restB)) == 1 && min(len(a), len(b)) > 1 && !IsNumber(a) && !IsNumber(b)
}

// Alike reports whether two titles could be versions of one: half the telling words of the
// shorter are in the other, give or take a misspelling.
func Alike(a, b string) bool {
	if a == b {
		return true
	}
	telling := func(title string) []string {
		return slices.DeleteFunc(Split(title), func(word string) bool { return Is(word, Stop) })
	}
	short, long := telling(a), telling(b)
	if len(short) > len(long) {
		short, long = long, short
	}
	shared := 0
	for _, word := range short {
		if slices.ContainsFunc(long, func(other string) bool { return other == word || Misspelt(word, other) }) {
			shared++
		}
	}
	return 2*shared >= len(short)
}
