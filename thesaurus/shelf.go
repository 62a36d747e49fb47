package thesaurus

import (
	"math"
	"slices"
	"time"

	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus/internal/match"
)

// maxSpellings bounds how many of a key-tag's spellings are tried.
const maxSpellings = 12

// Stage says how a concept was found: "identical", "normalized", "plural", "variant" or
// "curator" for a link, and a name that starts with "suggested-" for what awaits a curator.
type Stage string

// byCurator is the stage of a link that a decision made.
const byCurator Stage = "curator"

// stages are surest first.
var stages = []Stage{
	byCurator, Stage(match.Identical), Stage(match.Normalized), Stage(match.Plural), Stage(match.Variant),
	Stage(match.Ambiguous), Stage(match.Stem), Stage(match.Translated), Stage(match.Contained), Stage(match.Similar),
}

// Links reports whether a match at this stage is a link, and no mere suggestion.
func (s Stage) Links() bool { return s == byCurator || match.Stage(s).Links() }

// Match is a concept that a tag names, or may name.
type Match struct {
	tagging.Concept
	Stage Stage `json:"stage"`
	// Matched is the label that was met, if that is not the preferred one.
	Matched string `json:"matched,omitempty"`
	// Broader is the label of a broader concept, to tell namesakes apart.
	Broader string `json:"broader,omitempty"`
	// Score ranks matches, from 0 to 1.
	Score float64 `json:"score"`
}

func conceptAt(x *match.Index, at int) tagging.Concept {
	return tagging.Concept{URI: x.Concepts[at].URI, Label: x.Concepts[at].Label(), Vocabulary: x.Name}
}

func matchOf(m match.Match) Match {
	shown := Match{Concept: conceptAt(m.Index, m.Concept), Stage: Stage(m.Stage), Score: math.Round(100*m.Score) / 100}
	if m.Label != shown.Label {
		shown.Matched = m.Label
	}
	if broader := m.Index.Concepts[m.Concept].Broader; len(broader) > 0 {
		shown.Broader = m.Index.Concepts[broader[0]].Label()
	}
	return shown
}

func matchesOf(found []match.Match) []Match {
	matches := make([]Match, len(found))
	for i, m := range found {
		matches[i] = matchOf(m)
	}
	return matches
}

// Shelf is vocabularies in order of priority. It never changes, and is a [tagging.Vocabulary].
type Shelf struct {
	books   []*book
	indexes match.Shelf
	changed time.Time
}

// Changed is when a collection's vocabularies last changed. It is zero for a shelf of files.
func (s *Shelf) Changed() time.Time { return s.changed }

// NewShelf prepares vocabularies for matching, first the one with the highest priority.
func NewShelf(vocabularies ...*Vocabulary) *Shelf {
	books := make([]*book, len(vocabularies))
	for i, v := range vocabularies {
		books[i] = v.open()
	}
	return shelfOf(books)
}

func shelfOf(books []*book) *Shelf {
	s := &Shelf{books: books}
	for _, b := range books {
		s.indexes = append(s.indexes, b.Index)
	}
	return s
}

// book returns the vocabulary of that name, or nil.
func (s *Shelf) book(name string) *book {
	if at := slices.IndexFunc(s.books, func(b *book) bool { return b.Name == name }); at >= 0 {
		return s.books[at]
	}
	return nil
}

// find returns the first vocabulary that has a concept, or nil, and the concept's place in it.
func (s *Shelf) find(uri string) (*book, int) {
	for _, b := range s.books {
		if at, found := b.Find(uri); found {
			return b, at
		}
	}
	return nil, 0
}

// Synonyms returns the sets of labels that mean the same.
func (s *Shelf) Synonyms() []keytags.Synonyms {
	var sets []keytags.Synonyms
	for _, b := range s.books {
		sets = append(sets, b.synonyms()...)
	}
	return sets
}

// Narrower returns the URIs of all the concepts below one, in any of the vocabularies.
func (s *Shelf) Narrower(uri string) []string {
	var uris []string
	for _, b := range s.books {
		if at, found := b.Find(uri); found {
			for _, below := range b.Descendants(at) {
				uris = append(uris, b.Concepts[below].URI)
			}
		}
	}
	return uris
}

// Link returns the concept that a key-tag is linked to, if any, and the property that it implies.
func (s *Shelf) Link(label string, spellings []string, decisions []tagging.Decision) ([]tagging.Concept, profile.Property) {
	link, _ := s.settle(label, spellings, decisions)
	if link == nil {
		return nil, ""
	}
	return []tagging.Concept{link.Concept}, s.book(link.Vocabulary).property
}

// settle returns a key-tag's link, or nil, and the decision that has the last word, if one does.
func (s *Shelf) settle(label string, spellings []string, decisions []tagging.Decision) (*Match, *tagging.Decision) {
	for i, d := range slices.Backward(decisions) {
		switch d.Kind {
		case Unlink, Person, Place:
			return nil, &decisions[i]
		case Link, AddTerm:
			if link := s.chosen(d); link != nil {
				return link, &decisions[i]
			}
			return nil, nil // back to review, until its concept is loaded again
		}
	}
	return s.automatic(label, spellings), nil
}

// automatic links a key-tag by its label or, failing that, by another of its spellings.
func (s *Shelf) automatic(label string, spellings []string) *Match {
	if m, linked := s.indexes.Link(label); linked {
		return new(matchOf(m))
	}
	for _, spelling := range spellings[:min(len(spellings), maxSpellings)] {
		if spelling == label {
			continue
		}
		if m, linked := s.indexes.Link(spelling); linked {
			m.Stage = match.Variant
			return new(matchOf(m))
		}
	}
	return nil
}

// first returns a tag's link, or else its likeliest concept, or else the zero Match.
func (s *Shelf) first(tag string) Match {
	if m, found := s.indexes.First(tag); found {
		return matchOf(m)
	}
	return Match{}
}

// suggest is for what has no link, so it calls no match a link.
func (s *Shelf) suggest(tag string, limit int) []Match {
	matches := matchesOf(s.indexes.Suggest(tag, limit))
	for i := range matches {
		matches[i] = matches[i].asSuggestion()
	}
	return matches
}

func (m Match) asSuggestion() Match {
	if m.Stage.Links() {
		m.Stage = Stage(match.Ambiguous)
	}
	return m
}
