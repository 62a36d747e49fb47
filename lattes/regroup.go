package lattes

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/lattes/internal/dedupe"
)

func (r *run) newScope(ctx context.Context) (*scope, error) {
	rulings, err := r.rulings(ctx)
	return &scope{
		rulings: rulings, works: map[string]*workDoc{}, moved: map[string]*recordDoc{}, people: map[string]document.Doc[person]{},
		run: r,
	}, err
}

// regroup runs the de-duplicator over every record. It is run whether or not any has changed,
// which also finishes the work of a run that was cut off.
func (r *run) regroup(ctx context.Context) error {
	r.Progress("finding duplicates", 0, 0)
	sc, err := r.newScope(ctx)
	if err != nil {
		return err
	}
	if sc.people, err = byID(r.people.All(ctx, "")); err != nil {
		return err
	}
	for doc, err := range r.records.All(ctx, "") {
		if err != nil {
			return err
		}
		sc.records = append(sc.records, &doc)
		r.Records += count(!doc.Value.Removed)
	}
	doubts := sc.deduplicate()
	for doc, err := range r.works.All(ctx, "") {
		if err != nil {
			return err
		}
		sc.works[doc.ID] = &doc
	}
	if err := r.settle(ctx, sc); err != nil {
		return err
	}
	r.Report.Doubts = sc.countOpen(doubts)
	if err := replaceAll(ctx, r.doubts, doubts); err != nil {
		return err
	}
	return replaceAll(ctx, r.names, sc.authorities())
}

// deduplicate sets each record's Group, and returns the doubts by id.
func (sc *scope) deduplicate() map[string]doubt {
	records := make([]dedupe.Record, len(sc.records))
	for i, r := range sc.records {
		e := &r.Value.Entry
		records[i] = dedupe.Record{
			ID: r.ID, Source: r.Value.CV, Type: e.Type, DOI: e.DOI, Title: e.Title, Venue: cmp.Or(e.Venue, e.Publisher), Year: e.Year,
			Serial: cmp.Or(e.ISSN, e.ISBN), FirstPage: e.FirstPage, Retired: r.Value.Removed, Authors: make([]string, len(e.Authors)),
		}
		for j, author := range e.Authors {
			records[i].Authors[j] = author.Name
		}
	}
	result := dedupe.Find(records)
	for i, r := range sc.records {
		if group := sc.records[result.Work[i]].ID; group != groupOf(r) {
			r.Value.Group, sc.moved[r.ID] = group, r
		}
	}
	doubts := map[string]doubt{}
	for _, found := range result.Doubts {
		d := doubt{A: sc.records[min(found.A, found.B)].ID, B: sc.records[max(found.A, found.B)].ID, Likelihood: found.Likelihood, Reason: found.Reason}
		doubts[d.id()] = d
	}
	return doubts
}

// resettle follows a ruling that was made or undone. It reads only the works that the ruling
// touches, and those that other rulings tie to them.
func (s *Service) resettle(ctx context.Context, ruling Ruling) error {
	return s.alone(ctx, worksLease, func(ctx context.Context) error {
		sc, err := s.newRun(Options{}).newScope(ctx)
		if err != nil {
			return err
		}
		tied := map[string][]string{}
		for _, other := range sc.rulings {
			for _, id := range other.Records {
				tied[id] = append(tied[id], other.Records...)
			}
		}
		records := map[string]*recordDoc{}
		for queue := slices.Concat(ruling.Records, ruling.With); len(queue) > 0; queue = queue[1:] {
			if _, done := records[queue[0]]; done {
				continue
			}
			doc, err := s.records.Get(ctx, queue[0])
			if err != nil {
				return err
			}
			if records[queue[0]] = &doc; doc.Version > 0 {
				more, err := s.widen(ctx, sc, &doc)
				if err != nil {
					return err
				}
				queue = slices.Concat(queue, more, tied[doc.ID])
			}
		}
		for _, id := range slices.Sorted(maps.Keys(records)) {
			if records[id].Version > 0 {
				sc.records = append(sc.records, records[id])
			}
		}
		return s.settle(ctx, sc)
	})
}

// widen adds to a scope a record's owner, its work, the work that is named after it, and those
// merged into them. It returns the records of the works that it added.
func (s *Service) widen(ctx context.Context, sc *scope, r *recordDoc) (records []string, err error) {
	if sc.people[r.Value.CV], err = s.people.Get(ctx, r.Value.CV); err != nil {
		return nil, err
	}
	docs, err := s.works.GetMany(ctx, []string{workOf(r)})
	for attempt := 0; err == nil; attempt++ {
		var named workDoc
		if named, err = s.works.Get(ctx, workID(r.ID, attempt)); named.Version == 0 {
			break
		}
		docs = append(docs, named)
	}
	for ; err == nil && len(docs) > 0; docs = docs[1:] {
		if doc := docs[0]; sc.works[doc.ID] == nil {
			sc.works[doc.ID], records = &doc, append(records, doc.Value.Records...)
			var absorbed []workDoc
			absorbed, err = s.works.List(ctx, document.Query{Key: "into " + doc.ID})
			docs = append(docs, absorbed...)
		}
	}
	return records, err
}
