package lattes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/lattes/internal/cv"
)

type (
	// Entry describes a publication.
	Entry = cv.Entry
	// Author is one of an Entry's authors. Its ID is a Lattes id.
	Author = cv.Author
)

// Revision is one state of a record.
type Revision struct {
	// Number counts from 1.
	Number int `json:"revision"`
	// Origin is the file that brought it, or "CNPq".
	Origin     string    `json:"origin"`
	ImportedAt time.Time `json:"importedAt"`
	// CVUpdatedAt is zero where the CV did not say.
	CVUpdatedAt time.Time `json:"cvUpdatedAt,omitzero"`
	// Removed marks the revision in which the entry had left its CV.
	Removed bool  `json:"removed,omitempty"`
	Entry   Entry `json:"entry"`
}

// Record is one entry of one CV, in its latest revision.
type Record struct {
	// ID is the CV's id, a hyphen and the entry's SEQUENCIA-PRODUCAO.
	ID    string `json:"id"`
	CV    string `json:"cv"`
	Owner string `json:"owner"`
	Work  string `json:"work"`
	Revision
}

// record is a stored Record. Group and Work are empty for most, which then need no second write.
type record struct {
	CV string `json:"cv"`
	Revision
	// Group is the least record of those that the de-duplicator put with this one, if it is another.
	Group string `json:"group,omitempty"`
	// Work is the record's work, if that is not the one named after it.
	Work string `json:"work,omitempty"`
}

type recordDoc = document.Doc[record]

func groupOf(r *recordDoc) string { return cmp.Or(r.Value.Group, r.ID) }

func workOf(r *recordDoc) string {
	if r.Value.Work != "" {
		return r.Value.Work
	}
	return workID(r.ID, 0)
}

// pastRevision is a revision that a later one has replaced.
type pastRevision struct {
	CV     string `json:"cv"`
	Record string `json:"record"`
	Revision
}

// revise stores what has changed in a CV's entries. stamp has the origin and the times.
func (s *Service) revise(ctx context.Context, read *cv.CV, stamp Revision, report *Report) error {
	stored, err := byID(s.records.All(ctx, read.ID))
	if err != nil {
		return err
	}
	var changed []recordDoc
	var past []pastRevision
	advance := func(doc recordDoc, entry Entry, removed bool) {
		if doc.Version > 0 {
			past = append(past, pastRevision{read.ID, doc.ID, doc.Value.Revision})
		}
		stamp.Number, stamp.Entry, stamp.Removed = doc.Value.Number+1, entry, removed
		doc.Value.CV, doc.Value.Revision = read.ID, stamp
		changed = append(changed, doc)
	}
	for _, entry := range read.Entries {
		id := read.ID + "-" + entry.Sequence
		switch doc, known := stored[id]; {
		case !known:
			report.Added++
			advance(recordDoc{ID: id}, entry, false)
		case doc.Value.Removed || !reflect.DeepEqual(doc.Value.Entry, entry):
			report.Changed++
			advance(doc, entry, false)
		}
		delete(stored, id)
	}
	for _, id := range slices.Sorted(maps.Keys(stored)) {
		if doc := stored[id]; !doc.Value.Removed {
			report.Removed++
			advance(doc, doc.Value.Entry, true)
		}
	}
	if err := s.archive(ctx, past); err != nil {
		return err
	}
	return s.records.Put(ctx, changed...)
}

func (s *Service) archive(ctx context.Context, past []pastRevision) error {
	docs := make([]document.Doc[pastRevision], len(past))
	for i, revision := range past {
		docs[i] = document.Doc[pastRevision]{ID: fmt.Sprintf("%s %06d", revision.Record, revision.Number), Value: revision}
	}
	// A conflict is with the same revision, archived by a run that was cut off.
	if err := s.revisions.Put(ctx, docs...); !errors.Is(err, document.ErrConflict) {
		return err
	}
	return nil
}

func (s *Service) record(ctx context.Context, id string) (*recordDoc, error) {
	doc, err := s.records.Get(ctx, id)
	if err == nil && doc.Version == 0 {
		err = fault.New(fault.NotFound, "there is no record %.80q", id)
	}
	return &doc, err
}

// show adds the owner's name to a record.
func (s *Service) show(ctx context.Context, doc *recordDoc) (Record, error) {
	owner, err := s.people.Get(ctx, doc.Value.CV)
	return Record{ID: doc.ID, CV: doc.Value.CV, Owner: owner.Value.Name, Work: workOf(doc), Revision: doc.Value.Revision}, err
}

// History is a record with its earlier revisions, newest first.
type History struct {
	Record
	Earlier []Revision `json:"earlier"`
}

// History returns a record and its revisions.
func (s *Service) History(ctx context.Context, id string) (history History, err error) {
	doc, err := s.record(ctx, id)
	if err != nil {
		return history, err
	}
	past, err := s.revisions.List(ctx, document.Query{Key: id, Descending: true})
	if err != nil {
		return history, err
	}
	history.Earlier = []Revision{}
	for _, revision := range past {
		if revision.Value.Number < doc.Value.Number {
			history.Earlier = append(history.Earlier, revision.Value.Revision)
		}
	}
	history.Record, err = s.show(ctx, doc)
	return history, err
}
