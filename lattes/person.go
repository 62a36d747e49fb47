package lattes

import (
	"cmp"
	"context"
	"reflect"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

// Person is someone on the roster, or the owner of an imported CV.
type Person struct {
	// ID is the Lattes id, or begins with "local" for a CV that came without one.
	ID   string `json:"id"`
	Name string `json:"name"`
	Standing
	// Records counts the CV's present entries.
	Records     int       `json:"records"`
	CVUpdatedAt time.Time `json:"cvUpdatedAt,omitzero"`
	// Problem says why the last fetch failed.
	Problem string `json:"problem,omitempty"`
}

type person struct {
	Person
	Citations []string `json:"citations,omitempty"`
	ORCID     string   `json:"orcid,omitempty"`
	OnRoster  bool     `json:"onRoster,omitempty"`
	// Cached is the update date that CNPq gave for the CV in the cache.
	Cached time.Time `json:"cached,omitzero"`
}

// changePerson writes only if change made a difference. Times must be in UTC, as stored ones are.
func (s *Service) changePerson(ctx context.Context, id string, change func(*person)) (person, error) {
	return s.people.Update(ctx, id, func(p *person, _ bool) error {
		before := *p
		p.ID = id
		if change(p); reflect.DeepEqual(before, *p) {
			return document.ErrUnchanged
		}
		return nil
	})
}

// Person returns one person.
func (s *Service) Person(ctx context.Context, id string) (Person, error) {
	doc, err := s.people.Get(ctx, id)
	if err == nil && doc.Version == 0 {
		err = fault.New(fault.NotFound, "no imported CV or roster has that Lattes id")
	}
	return doc.Value.Person, err
}

// People returns a page of people in order of id.
func (s *Service) People(ctx context.Context, paging tagging.Paging) (tagging.Page[Person], error) {
	return page(ctx, s.people, "", paging, func(doc document.Doc[person]) (Person, bool, error) {
		return doc.Value.Person, true, nil
	})
}

// page returns a page of the documents that have the key, if one is given, and that show keeps.
func page[T, Shown any](ctx context.Context, kind document.Kind[T], key string, paging tagging.Paging, show func(document.Doc[T]) (Shown, bool, error)) (tagging.Page[Shown], error) {
	limit, shown, last := cmp.Or(max(paging.Limit, 0), 100), tagging.Page[Shown]{Items: []Shown{}}, ""
	for q := (document.Query{Key: key, After: paging.Cursor, Limit: limit + 1}); ; {
		docs, err := kind.List(ctx, q)
		if err != nil {
			return shown, err
		}
		for _, doc := range docs {
			switch one, keep, err := show(doc); {
			case err != nil:
				return shown, err
			case keep && len(shown.Items) == limit:
				shown.Next = last
				return shown, nil
			case keep:
				shown.Items, last = append(shown.Items, one), doc.ID
			}
			q.After = doc.ID
		}
		if len(docs) < q.Limit {
			return shown, nil
		}
	}
}
