package lattes

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

// The people and publications of these tests are invented.
const (
	anaID = "0000000000000011"
	ruiID = "0000000000000022"

	cloudsTitle = "Catalogação de nuvens imaginárias em acervos digitais"
	riversTitle = "Metadados para rios que não existem"
	mapsTitle   = "Mapas antigos de ilhas inventadas"
)

func entry(sequence int, title string, keywords ...string) lattestest.Entry {
	return lattestest.Entry{
		Sequence: sequence, Title: title, Venue: "Revista Fictícia", Year: 2020, Keywords: keywords,
		Authors: []lattestest.Author{{Name: "Ana Exemplar Lima"}, {Name: "Rui Hipotético Costa"}},
	}
}

func ana(entries ...lattestest.Entry) lattestest.CV {
	return lattestest.CV{ID: anaID, Name: "Ana Exemplar Lima", Citations: "LIMA, A. E.;EXEMPLAR, Aninha", Entries: entries}
}

func rui(entries ...lattestest.Entry) lattestest.CV {
	return lattestest.CV{ID: ruiID, Name: "Rui Hipotético Costa", Citations: "COSTA, R. H.", Entries: entries}
}

// doubtful is like riversTitle, but differs in one telling word.
func doubtful(sequence int) lattestest.Entry {
	return entry(sequence, "Metadados para lagos que não existem")
}

type fixture struct {
	*Service
	t        *testing.T
	warnings []string
}

func newFixture(t *testing.T) *fixture { return fixtureOn(t, testkit.SQLite(t)) }

func fixtureOn(t *testing.T, store storage.Store) *fixture {
	return &fixture{Service: New(testkit.ServiceOn(t, store)), t: t}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	a, _ := json.Marshal(got)
	if b, _ := json.Marshal(want); string(a) != string(b) {
		t.Errorf("%s:\n got %.3000s\nwant %.3000s", what, a, b)
	}
}

func (f *fixture) options(roster string) Options {
	f.warnings = nil
	o := Options{Warn: func(message string) { f.warnings = append(f.warnings, message) }}
	if roster != "" {
		o.Roster = &Input{Reader: strings.NewReader(roster), Name: "roster.csv"}
	}
	return o
}

func (f *fixture) load(cvs ...lattestest.CV) Report {
	f.t.Helper()
	return f.loadPaths("", lattestest.Folder(f.t, cvs...))
}

func (f *fixture) loadPaths(roster string, paths ...string) Report {
	f.t.Helper()
	report, err := f.Import(f.t.Context(), paths, f.options(roster))
	check(f.t, err)
	return report
}

func (f *fixture) warned(texts ...string) {
	f.t.Helper()
	for _, text := range texts {
		if !slices.ContainsFunc(f.warnings, func(w string) bool { return strings.Contains(w, text) }) {
			f.t.Errorf("no warning has %q: %q", text, f.warnings)
		}
	}
}

func (f *fixture) history(record string) History {
	f.t.Helper()
	history, err := f.History(f.t.Context(), record)
	check(f.t, err)
	return history
}

func (f *fixture) workOf(record string) Work {
	f.t.Helper()
	w, _, err := f.Work(f.t.Context(), f.history(record).Work)
	check(f.t, err)
	return w
}

func (f *fixture) item(id string) tagging.Record {
	f.t.Helper()
	check(f.t, f.core.Settle(f.t.Context()))
	record, err := f.core.Record(f.t.Context(), tagging.Operator(), id, tagging.Filter{})
	check(f.t, err)
	return record
}

func (f *fixture) rule(kind string, fields *Edit, records ...string) tagging.Decision {
	f.t.Helper()
	decision, err := f.core.Decide(f.t.Context(), tagging.Operator(), Ruling{Kind: kind, Records: records, Fields: fields}.Proposal())
	check(f.t, err)
	return decision
}

func (f *fixture) undo(decision tagging.Decision) {
	f.t.Helper()
	_, err := f.core.Undo(f.t.Context(), tagging.Operator(), decision.ID)
	check(f.t, err)
}

func (f *fixture) allWorks() []Work {
	f.t.Helper()
	page, err := f.Works(f.t.Context(), "", tagging.Paging{Limit: 1000})
	check(f.t, err)
	return page.Items
}

func (f *fixture) openDoubts() []Doubt {
	f.t.Helper()
	page, err := f.Doubts(f.t.Context(), tagging.Paging{})
	check(f.t, err)
	return page.Items
}

// stored returns every document and item with its version, which any write would move.
func (f *fixture) stored() string {
	f.t.Helper()
	store, ctx := f.store.(storage.Store), f.t.Context()
	kinds, err := store.DocumentKinds(ctx)
	check(f.t, err)
	var all strings.Builder
	out := json.NewEncoder(&all)
	for _, kind := range kinds {
		if kind != document.LeaseKind {
			docs, err := store.Documents(ctx, storage.DocumentQuery{Kind: kind})
			check(f.t, err)
			check(f.t, out.Encode(docs))
		}
	}
	items, err := store.ItemsAfter(ctx, storage.ItemKey{}, 10_000)
	check(f.t, err)
	taggings, err := store.Taggings(ctx, storage.TaggingQuery{Limit: 10_000})
	check(f.t, err)
	check(f.t, out.Encode([]any{items, taggings}))
	return all.String()
}
