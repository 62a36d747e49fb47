package thesaurus

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
)

// Report says how the collection stands with its vocabularies. Its Tags are key-tags. Like the
// index of terms, it leaves out private and withdrawn items.
type Report struct {
	Coverage
	// Categories are the top ones, by vocabulary and then largest first. An item may be in several.
	Categories []Category `json:"categories"`
}

// Term is a concept with the number of items that have it.
type Term struct {
	tagging.Concept
	Items int `json:"items"`
}

// Category is a top category, with the items that have a concept under it.
type Category struct {
	Term
	// Share is their part of the items that have any concept of this vocabulary.
	Share float64 `json:"share"`
}

// Report counts the whole collection. On a large one, the figures may be some seconds old.
func (s *Service) Report(ctx context.Context, caller tagging.Caller) (Report, error) {
	if err := caller.Require(tagging.Admin, tagging.Repository, tagging.Researcher); err != nil {
		return Report{}, err
	}
	shelf, counted, err := s.census(ctx, caller)
	if err != nil {
		return Report{}, err
	}
	view, caller := s.viewOf(caller)
	r := Report{Categories: counted.profile(shelf)}
	r.Coverage, err = view.coverage.get(shelf, func() (Coverage, error) { return s.coverage(ctx, caller) })
	r.Items, r.LinkedItems, r.Share = counted.items.Items, counted.items.LinkedItems, counted.items.Share
	return r, err
}

func (s *Service) coverage(ctx context.Context, caller tagging.Caller) (Coverage, error) {
	shelf, entries, err := s.entries(ctx, caller, "")
	if err != nil {
		return Coverage{}, err
	}
	var t tally
	for e := range entries {
		switch e.State {
		case Linked:
			t.add(*e.Link)
		case Marked:
			t.Tags, t.Marked = t.Tags+1, t.Marked+1
		default:
			t.add(shelf.first(e.KeyTag.Label).asSuggestion())
		}
	}
	return t.coverage(shelf), nil
}

func (c *census) profile(shelf *Shelf) []Category {
	categories := []Category{}
	for concept, items := range c.categories {
		categories = append(categories, Category{Term{concept, items}, float64(items) / float64(c.described[concept.Vocabulary])})
	}
	priority := func(c Category) int { return slices.Index(shelf.books, shelf.book(c.Vocabulary)) }
	slices.SortFunc(categories, func(a, b Category) int {
		return cmp.Or(priority(a)-priority(b), b.Items-a.Items, cmp.Compare(a.Label, b.Label), cmp.Compare(a.URI, b.URI))
	})
	return categories
}

// WriteCSV writes the profile by top category.
func (r Report) WriteCSV(w io.Writer) error {
	out := textio.NewCSVWriter(w)
	_ = out.Write("vocabulary", "category", "uri", "items", "share") // Flush reports any failure
	for _, c := range r.Categories {
		_ = out.Write(c.Vocabulary, c.Label, c.URI, strconv.Itoa(c.Items), strconv.FormatFloat(c.Share, 'f', 4, 64))
	}
	return out.Flush()
}

// Terms returns the concepts in use, from A to Z, as far as the caller may see them.
func (s *Service) Terms(ctx context.Context, caller tagging.Caller) ([]Term, error) {
	_, counted, err := s.census(ctx, caller)
	if err != nil {
		return nil, err
	}
	terms, keys := make([]Term, 0, len(counted.terms)), make(map[string]string, len(counted.terms))
	for concept, items := range counted.terms {
		terms, keys[concept.Label] = append(terms, Term{concept, items}), filingKey(concept.Label)
	}
	slices.SortFunc(terms, func(a, b Term) int {
		return cmp.Or(cmp.Compare(keys[a.Label], keys[b.Label]), cmp.Compare(a.URI, b.URI))
	})
	return terms, nil
}

// filingKey passes over marks and a heading's number at the start.
func filingKey(label string) string {
	return strings.TrimLeftFunc(lexicon.Fold(label), func(r rune) bool { return !unicode.IsLetter(r) })
}

// Initial returns the letter, from A to Z, under which an index files the term, or else "#".
func (t Term) Initial() string {
	if key := filingKey(t.Label); key != "" && key[0] >= 'a' && key[0] <= 'z' {
		return strings.ToUpper(key[:1])
	}
	return "#"
}
