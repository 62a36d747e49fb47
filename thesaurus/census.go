package thesaurus

import (
	"context"
	"slices"

	"github.com/tagloom/tagloom/tagging"
)

// census counts the items under each concept and top category.
type census struct {
	// items holds only the counts of items.
	items      Coverage
	terms      map[tagging.Concept]int
	categories map[tagging.Concept]int
	// described counts the items with a link, by vocabulary.
	described map[string]int
}

func (s *Service) census(ctx context.Context, caller tagging.Caller) (*Shelf, *census, error) {
	l, err := s.current(ctx)
	if err != nil {
		return nil, nil, err
	}
	view, caller := s.viewOf(caller)
	c, err := view.census.get(l.Shelf, func() (*census, error) {
		c := &census{terms: map[tagging.Concept]int{}, categories: map[tagging.Concept]int{}, described: map[string]int{}}
		tops := map[tagging.Concept][]tagging.Concept{}
		for q := (tagging.Query{Paging: tagging.Paging{Limit: maxLimit}}); len(l.books) > 0; {
			page, err := s.core.Search(ctx, caller, q)
			if err != nil {
				return nil, err
			}
			for _, record := range page.Items {
				c.add(record, func(concept tagging.Concept) []tagging.Concept {
					if tops[concept] == nil {
						tops[concept] = l.topCategories(concept)
					}
					return tops[concept]
				})
			}
			if q.Cursor = page.Next; q.Cursor == "" {
				break
			}
		}
		return c, nil
	})
	return l.Shelf, c, err
}

func (c *census) add(record tagging.Record, topsOf func(tagging.Concept) []tagging.Concept) {
	statements := slices.Clone(record.Keywords)
	for _, some := range record.STAP {
		statements = append(statements, some...)
	}
	if len(statements) == 0 {
		return
	}
	terms, categories, vocabularies := map[tagging.Concept]bool{}, map[tagging.Concept]bool{}, map[string]bool{}
	for _, statement := range statements {
		for _, concept := range statement.Concepts {
			terms[concept], vocabularies[concept.Vocabulary] = true, true
			for _, top := range topsOf(concept) {
				categories[top] = true
			}
		}
	}
	c.items.addItem(len(terms) > 0)
	countEach(c.terms, terms)
	countEach(c.categories, categories)
	countEach(c.described, vocabularies)
}

func countEach[K comparable](counts map[K]int, present map[K]bool) {
	for key := range present {
		counts[key]++
	}
}

func (s *Shelf) topCategories(concept tagging.Concept) []tagging.Concept {
	var tops []tagging.Concept
	if b := s.book(concept.Vocabulary); b != nil {
		if at, found := b.Find(concept.URI); found {
			for _, top := range b.TopCategories(at) {
				tops = append(tops, conceptAt(b.Index, top))
			}
		}
	}
	return tops
}
