// Package keywords splits a subject field, in which authors often type a whole list, into keywords.
package keywords

import (
	"html"
	"regexp"
	"strings"
	"unicode"
)

var heading = regexp.MustCompile(`(?i)^(key[ -]?words?|palavras?[ -]chaves?|palabras[ -]claves?|mots[ -]cl[ée]f?s|descritores|schlagw(orte|örter))\s*:\s*`)

// Split returns the keywords in one value of a subject field, in order.
func Split(subject string) []string { return split(subject, false) }

// SplitHeading is Split for a record that mostly gives each term a field of its own. A comma there
// is likelier to be part of an inverted heading, such as "Lymphoma, Large B-Cell, Diffuse".
func SplitHeading(subject string) []string { return split(subject, true) }

func split(subject string, headings bool) []string {
	if strings.Contains(subject, ";") {
		subject = html.UnescapeString(subject) // or the end of a twice escaped "&amp;" would split it
	}
	subject = heading.ReplaceAllString(strings.Join(strings.Fields(subject), " "), "")
	var found []string
	for _, piece := range cut(subject, func(_ string, _ int, r rune) bool { return strings.ContainsRune(";；|•，、。", r) }) {
		for _, sentence := range sentences(piece) {
			for _, keyword := range commaList(sentence, headings) {
				if keyword = tidy(keyword); strings.ContainsFunc(keyword, isAlphanumeric) {
					found = append(found, keyword)
				}
			}
		}
	}
	return found
}

// cut splits text at each separator that is not inside brackets, and trims the pieces.
func cut(text string, separates func(text string, at int, r rune) bool) []string {
	balanced := strings.Count(text, "(")+strings.Count(text, "[") == strings.Count(text, ")")+strings.Count(text, "]")
	var pieces []string
	depth, start := 0, 0
	add := func(end int) {
		if piece := strings.TrimSpace(text[start:end]); piece != "" {
			pieces = append(pieces, piece)
		}
	}
	for at, r := range text {
		switch {
		case balanced && (r == '(' || r == '['):
			depth++
		case depth > 0 && (r == ')' || r == ']'):
			depth--
		case depth == 0 && separates(text, at, r):
			add(at)
			start = at + len(string(r))
		}
	}
	add(len(text))
	return pieces
}

// tidy drops the punctuation that closed the list.
func tidy(keyword string) string {
	keyword = strings.Trim(keyword, " ,:")
	if bare := strings.TrimRight(keyword, ". "); bare != keyword && !abbreviated(bare) {
		return bare
	}
	return keyword
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
