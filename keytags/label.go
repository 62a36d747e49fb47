package keytags

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// Label returns the best-written common form, which is always one that somebody
// typed. A spelling with its words apart, its accents and no stray signs wins
// over a plainer one that is several times as common.
func Label(spellings []Spelling) string {
	switch len(spellings) {
	case 0:
		return ""
	case 1:
		return spellings[0].Tag
	}
	merit := func(s Spelling) float64 { return math.Log2(float64(max(s.Uses, 0))+0.5) + polish(s.Tag) }
	return slices.MinFunc(spellings, func(a, b Spelling) int { return cmp.Or(cmp.Compare(merit(b), merit(a)), byUse(a, b)) }).Tag
}

// polish rates the writing of a tag, in doublings of its use.
func polish(tag string) float64 {
	var points float64
	add := func(applies bool, amount float64) {
		if applies {
			points += amount
		}
	}
	tokens := lexicon.Tokens(tag)
	stray := func(r rune) bool { return strings.ContainsRune("_-*!@:;,~'\"", r) }
	add(stray(firstRune(tag)) || stray(lastRune(tag)), -4)
	add(strings.Contains(tag, "--") || strings.Contains(tag, "__"), -2)
	add(strings.Contains(tag, "_"), -1)
	add(strings.Contains(tag, " "), 1.5)
	add(len(splitTokens(tokens)) > len(tokens), -2)
	add(len(tokens) > 1 && !strings.ContainsAny(tag, " _-./"), -1)
	add(len(tag) > 5 && tag == strings.ToUpper(tag) && tag != strings.ToLower(tag), -1.5)
	if len(tokens) == 1 {
		e := lexicon.Lookup(tokens[0])
		add(len(tokens[0]) <= 4 && !isOrdinary(tokens[0]), -1.5) // a short form
		// An accent is likely right on a foreign word, and a slip on an English one.
		accented := strings.ContainsFunc(tag, func(r rune) bool { return r >= utf8.RuneSelf && unicode.IsLetter(r) })
		add(accented && (!e.Known() || e.Kind == lexicon.Foreign), 1.5)
		add(accented && e.Known() && e.Kind != lexicon.Foreign, -0.25)
	} else {
		add(lexicon.Fold(tag) != strings.ToLower(tag), 1)
	}
	return points
}
