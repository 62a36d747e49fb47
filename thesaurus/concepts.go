package thesaurus

import (
	"cmp"
	"context"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus/internal/catalog"
	"github.com/tagloom/tagloom/thesaurus/internal/match"
)

const (
	defaultLimit = 10
	maxLimit     = 1000
	// maxQuery bounds what is searched for, in bytes.
	maxQuery = 1024
)

// Concept is a concept with its names and its neighbours.
type Concept struct {
	tagging.Concept
	Labels []Label `json:"labels"`
	Note   string  `json:"note,omitempty"`
	// Broader includes the categories that hold it.
	Broader  []tagging.Concept `json:"broader"`
	Narrower []tagging.Concept `json:"narrower"`
	Related  []tagging.Concept `json:"related"`
}

// Label is one name of a concept.
type Label struct {
	Text      string `json:"text"`
	Lang      string `json:"lang,omitempty"`
	Preferred bool   `json:"preferred"`
}

// Concept returns the concept with a URI, from the first vocabulary that has it.
func (s *Service) Concept(ctx context.Context, uri string) (Concept, error) {
	l, err := s.current(ctx)
	if err != nil {
		return Concept{}, err
	}
	b, at := l.find(uri)
	if b == nil {
		return Concept{}, fault.New(fault.NotFound, "no loaded vocabulary has a concept with that URI")
	}
	named := func(places []int) []tagging.Concept {
		concepts := make([]tagging.Concept, len(places))
		for i, place := range places {
			concepts[i] = conceptAt(b.Index, place)
		}
		return concepts
	}
	c := b.Concepts[at]
	shown := Concept{
		Concept: conceptAt(b.Index, at), Note: c.Note,
		Broader: named(slices.Concat(c.Broader, c.Categories)), Narrower: named(b.Narrower(at)), Related: named(c.Related),
	}
	for _, label := range c.Labels {
		shown.Labels = append(shown.Labels, Label{Text: label.Text, Lang: label.Lang, Preferred: !label.Alt})
	}
	return shown, nil
}

// Search finds concepts by the starts of their labels' words, in the named vocabulary or in all.
// A limit of 0 is 10.
func (s *Service) Search(ctx context.Context, typed, vocabulary string, limit int) ([]Match, error) {
	if len(typed) > maxQuery {
		return nil, fault.New(fault.Invalid, "a search for concepts has at most %d bytes", maxQuery)
	}
	return s.ask(ctx, vocabulary, limit, func(indexes match.Shelf, limit int) []match.Match { return indexes.Search(typed, limit) })
}

// Text is what is known of an item.
type Text struct {
	Title    string   `json:"title"`
	Abstract string   `json:"abstract"`
	Tags     []string `json:"tags"`
	// Vocabulary names the one to ask; by default, all are.
	Vocabulary string `json:"vocabulary"`
}

// Describe suggests concepts for an item, likeliest first. A limit of 0 is 10.
func (s *Service) Describe(ctx context.Context, text Text, limit int) ([]Match, error) {
	return s.ask(ctx, text.Vocabulary, limit, func(indexes match.Shelf, limit int) []match.Match {
		return indexes.Describe(text.Title, text.Abstract, text.Tags[:min(len(text.Tags), maxLimit)], limit)
	})
}

func (s *Service) ask(ctx context.Context, vocabulary string, limit int, find func(match.Shelf, int) []match.Match) ([]Match, error) {
	if limit < 0 || limit > maxLimit {
		return nil, fault.New(fault.Invalid, "limit must be from 1 to %d", maxLimit)
	}
	l, err := s.current(ctx)
	if err != nil {
		return nil, err
	}
	indexes := l.indexes
	if vocabulary != "" {
		b := l.book(vocabulary)
		if b == nil {
			return nil, catalog.NoSuch(vocabulary)
		}
		indexes = match.Shelf{b.Index}
	}
	return matchesOf(find(indexes, cmp.Or(limit, defaultLimit))), nil
}
