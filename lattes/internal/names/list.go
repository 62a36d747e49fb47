package names

import (
	"regexp"
	"strings"

	"github.com/tagloom/tagloom/lattes/internal/words"
)

var (
	// brokenEntity is "M&#252; ller", where a tool took the entity's end for a separator.
	brokenEntity = regexp.MustCompile(`(&#\d+;|&[a-zA-Z]+(?:acute|grave|uml|circ|tilde|cedil|slash);) (\p{Ll})`)
	conjunction  = regexp.MustCompile(`,? (?:and|&) `)
)

// SplitList parts authors that are joined by semicolons or, failing those, by commas and "and".
func SplitList(text string) []string {
	text = words.Clean(brokenEntity.ReplaceAllString(text, "$1$2"))
	pieces := strings.Split(text, ";")
	if len(pieces) == 1 {
		pieces = nil
		for _, piece := range conjunction.Split(text, -1) {
			pieces = append(pieces, splitCommas(piece)...)
		}
	}
	var list []string
	for _, piece := range pieces {
		if piece = strings.TrimSpace(piece); piece != "" {
			list = append(list, piece)
		}
	}
	return list
}

// splitCommas keeps "Silva, J." and "Castelo Branco, Ana" whole, and parts "A Silva, B Costa".
func splitCommas(text string) []string {
	var list []string
	open := false // the last name may still take its given names
	for piece := range strings.SplitSeq(text, ",") {
		last := len(list) - 1
		if open && (len(Parse(list[last]).Given) == 0 || len(strings.Fields(piece)) == 1 || !hasLower(piece) && strings.Contains(piece, ".")) {
			list[last] += "," + piece
			open = false
			continue
		}
		list, open = append(list, piece), true
	}
	return list
}
