package keytags

import (
	"math"
	"strings"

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
	unaccented := map[string]bool{}
	for _, s := range spellings {
		if !isAccented(s.Tag) {
			unaccented[squeeze(s.Tag)] = true
		}
	}
	best, most := spellings[0], math.Inf(-1)
	for _, s := range spellings {
		merit := math.Log2(float64(max(s.Uses, 0))+0.5) + polish(s.Tag)
		if isAccented(s.Tag) && unaccented[squeeze(s.Tag)] {
			merit += accentMerit(s.Tag)
		}
		if merit > most || merit == most && byUse(s, best) < 0 {
			best, most = s, merit
		}
	}
	return best.Tag
}

func isAccented(tag string) bool { return lexicon.Fold(tag) != strings.ToLower(tag) }

// accentMerit takes an accent for right on a foreign word, and for a slip on an English one.
func accentMerit(tag string) float64 {
	if e := lexicon.Lookup(squeeze(tag)); e.Known() && e.Kind != lexicon.Foreign {
		return -0.25
	}
	return 1.5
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
	words := splitTokens(tokens)
	add(hasStraySign(tag), -4)
	add(strings.Contains(tag, "--") || strings.ContainsAny(tag, ";\\{"), -2)
	add(strings.Contains(tag, "_"), -1)
	add(strings.Contains(tag, " "), 1.5)
	add(len(words) > len(tokens), -2)
	add(len(tokens) > 1 && !strings.ContainsAny(tag, " _-./"), -1)
	add(len(words) > 0 && len(words) <= maxWords && rules().standardise(singulars(words)).expanded, -1.5)
	if lower := strings.ToLower(tag); tag != lower {
		add(tag == strings.ToUpper(tag) && (len(tag) > 5 || isOrdinary(lower)), -1.5)
		add(tag[1:] != lower[min(1, len(lower)):] && isOrdinary(squeeze(tag)), -0.1)
	}
	return points
}

// hasStraySign reports whether a tag begins or ends with a sign that means nothing.
func hasStraySign(tag string) bool {
	stray := func(r rune) bool { return !isContent(r) && !strings.ContainsRune(squeeze(tag), r) }
	closes := lastRune(tag) == ')' && strings.Contains(tag, "(")
	return stray(firstRune(tag)) || stray(lastRune(tag)) && !closes
}
