package dedupe

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/lattes/internal/words"
)

const maxVenueWords = 24

// venue is one spelling of the name of a journal, a meeting or a book.
type venue struct {
	words []string
	// telling leaves out numbers and the words that many venues share.
	telling []string
	// year is one that the name holds.
	year int
	// records counts its uses, and sure those in pairs that are one work beyond doubt.
	records, sure int
}

type venueMatch int8

const (
	venueUnknown   venueMatch = iota
	venueSame                 // by name, or because the collection pairs the two names
	venueUnlike               // the names differ, which two names of one venue may
	venueDifferent            // both are well known, and the collection does not pair them
)

// venues compares venues by their names, and by which names the collection uses for one work.
type venues struct {
	byText, bySpelling map[string]*venue
	together           map[[2]*venue]int
}

func newVenues() *venues {
	return &venues{byText: map[string]*venue{}, bySpelling: map[string]*venue{}, together: map[[2]*venue]int{}}
}

// named counts a use of a venue, and returns nil for an empty name.
func (vs *venues) named(text string) *venue {
	v, seen := vs.byText[text]
	if !seen {
		v = vs.spelt(words.Split(tidy(text)))
		vs.byText[text] = v
	}
	if v != nil {
		v.records++
	}
	return v
}

func (vs *venues) spelt(all []string) *venue {
	all = all[:min(len(all), maxVenueWords)]
	spelling := strings.Join(all, "")
	if known := vs.bySpelling[spelling]; known != nil || spelling == "" {
		return known
	}
	v := &venue{words: all}
	for _, text := range all {
		v.year = max(v.year, asYear(text))
		if !words.Is(text, words.Stop|words.Venue) && !words.IsNumber(words.Digits(text)) {
			v.telling = append(v.telling, text)
		}
	}
	vs.bySpelling[spelling] = v
	return v
}

// learn notes which names stand together in pairs that agree on everything else.
func (vs *venues) learn(pairs []pair) {
	for _, p := range pairs {
		if a, b := p.a.venue, p.b.venue; a != nil && b != nil && p.sure() {
			a.sure++
			b.sure++
			vs.together[[2]*venue{a, b}]++
			vs.together[[2]*venue{b, a}]++
		}
	}
}

func (vs *venues) compare(first, second *entry) venueMatch {
	a, b := first.venue, second.venue
	switch {
	case first.Serial != "" && first.Serial == second.Serial:
		return venueSame
	case a == nil || b == nil:
		return venueUnknown
	case a == b:
		return venueSame
	}
	together, known := vs.together[[2]*venue{a, b}], min(a.sure, b.sure)
	alike := abbreviates(a, b) || abbreviates(b, a)
	switch {
	case together >= 3 && together*10 >= known:
		return venueSame
	case known >= 20 && together*25 < known:
		if alike {
			return venueUnlike
		}
		return venueDifferent
	case alike:
		return venueSame
	case len(a.telling) == 0 || len(b.telling) == 0:
		return venueUnknown
	case first.Serial != "" && second.Serial != "":
		return venueDifferent
	}
	return venueUnlike
}

// abbreviates reports whether most of one name's words begin words of the other, or are their initials.
func abbreviates(short, long *venue) bool {
	var initials []byte
	for _, text := range long.words {
		if !words.Is(text, words.Stop) {
			initials = append(initials, text[0])
		}
	}
	found := 0
	for _, text := range short.telling {
		begins := func(other string) bool { return strings.HasPrefix(other, text) || words.Misspelt(other, text) }
		if slices.ContainsFunc(long.telling, begins) || len(text) > 2 && strings.Contains(string(initials), text) {
			found++
		}
	}
	return found > 0 && found*4 >= len(short.telling)*3
}
