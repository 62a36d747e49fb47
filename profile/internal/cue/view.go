package cue

import (
	"fmt"
	"math/bits"
	"slices"
)

// Kind is a set of kinds of collection. The same word says different things in each: "jazz" is
// the genre of a song, and the subject of a paper.
type Kind uint8

// The kinds of collection. Unknown is a collection too small or too mixed to tell.
const (
	Papers Kind = 1 << iota
	Web
	Photos
	Books
	Films
	Music
	Games
	Unknown

	Topical = Papers | Web | Photos
	Leisure = Books | Films | Music | Games
	anyKind = Topical | Leisure | Unknown
)

var kindNames = []string{"papers", "web", "photos", "books", "films", "music", "games", "unknown"}

// languages name the word lists. English comes first, and is always understood.
var languages = []string{"en", "pt", "es", "fr", "de", "it"}

// languageSet has a bit for each of languages.
type languageSet uint8

const english languageSet = 1

// A View is what is known of the collection in which a tag stands. Views can be compared.
type View struct {
	Kind      Kind
	languages languageSet
}

// parseKinds reads a condition such as "if books films" or "unless papers".
func parseKinds(words []string) (Kind, error) {
	if len(words) == 0 {
		return anyKind, nil
	}
	named := map[string]Kind{"topical": Topical, "leisure": Leisure}
	for i, name := range kindNames {
		named[name] = 1 << i
	}
	var kinds Kind
	for _, name := range words[1:] {
		if named[name] == 0 {
			return 0, fmt.Errorf("%q is no kind of collection", name)
		}
		kinds |= named[name]
	}
	switch words[0] {
	case "if":
		return kinds, nil
	case "unless":
		return anyKind &^ kinds, nil
	}
	return 0, fmt.Errorf(`expected "if" or "unless", not %q`, words[0])
}

const (
	// leastSigns is how many tags must point to a kind or a language before it is believed.
	leastSigns = 6
	// A kind or a language must also show in one tag of this many.
	signRarity, languageRarity = 40, 16
)

// Survey works out the kind and the languages of a collection from its most used tags.
func (v *Vocabulary) Survey(tags []string) View {
	var signs, spoken [8]int
	for _, tag := range tags {
		reading := v.Read(tag, View{Kind: Papers}) // the view that assumes least
		for i, sign := range v.signs {
			if reading.all.Meets(sign) {
				signs[i]++
			}
		}
		for i := range languages {
			spoken[i] += int(reading.languages >> i & 1)
		}
	}
	view := View{Kind: likeliestKind(signs, max(leastSigns, len(tags)/signRarity))}
	for i := 1; i < len(languages); i++ {
		if spoken[i] >= max(leastSigns, len(tags)/languageRarity) && 2*spoken[i] > slices.Max(spoken[1:]) {
			view.languages |= 1 << i
		}
	}
	return view
}

// likeliestKind allows several leisure kinds at once, for sites that shelve books beside films.
func likeliestKind(signs [8]int, least int) Kind {
	most := slices.Max(signs[:])
	if most < least {
		return Unknown
	}
	var first, near Kind
	for i, count := range signs {
		if count == most {
			first |= 1 << i
		}
		if 3*count >= 2*most {
			near |= 1 << i
		}
	}
	if first&Topical != 0 {
		return 1 << bits.TrailingZeros8(uint8(first))
	}
	return near & Leisure
}
