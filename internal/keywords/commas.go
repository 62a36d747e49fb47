package keywords

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// dependent matches what only completes the words before its comma: initials, a suffix, a volume.
	dependent = regexp.MustCompile(`^((\p{Lu}\.[ -]?)+(\p{Lu}|d[aeo]s?)?|(?i:jr|sr|inc|ltda?|etc)\.?|(?i:v|vol|n|no|nº|p|pp)\. ?\d.*|[\d .-]+)$`)
	// lifespan ends a name heading, as in "Assis, Machado de, 1839-1908".
	lifespan    = regexp.MustCompile(`, \d{3,4}\??[-–](\d{3,4}\??)?\.?($| ?-)`)
	conjunction = regexp.MustCompile(`(^| )(and|or|e|ou|y|et|und|&) `)
	commonNoun  = regexp.MustCompile(`(^| )\p{Ll}{4}`)
)

// commaList splits text at its commas where they make a list, and not a name or a heading.
func commaList(text string, headings bool) []string {
	var parts []string
	for _, part := range cut(text, listComma) {
		if last := len(parts) - 1; last >= 0 && dependent.MatchString(part) {
			parts[last] += ", " + part
		} else {
			parts = append(parts, part)
		}
	}
	if isList(parts, headings) && (len(parts) > 3 || !lifespan.MatchString(text)) {
		return parts
	}
	return []string{text}
}

// listComma leaves out the commas of "11,788" and "N,N-dimethyl".
func listComma(text string, at int, r rune) bool {
	if r != ',' {
		return false
	}
	before, _ := utf8.DecodeLastRuneInString(text[:at])
	after, _ := utf8.DecodeRuneInString(text[at+1:])
	return after == ' ' || (unicode.IsLower(before) && unicode.IsLetter(after))
}

func isList(parts []string, headings bool) bool {
	switch len(parts) {
	case 0, 1:
		return false
	case 2:
		// One comma is most often an inversion: "Silva, João" or "Diabetes Mellitus, Type 2".
		long := strings.Count(parts[0], " ") >= 2 && strings.Count(parts[1], " ") >= 2
		return !headings && !conjunction.MatchString(parts[1]) && (long || commonNoun.MatchString(parts[0]))
	case 3:
		at := conjunction.FindStringIndex(parts[2])
		series := at != nil && at[0] == 0
		return !series && (!headings || slices.ContainsFunc(parts, commonNoun.MatchString))
	}
	return true
}
