package lattes

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"reflect"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

// scope is a set of records with all the works that they are or were in: the whole collection
// after an import, and a few works after a decision. Both are settled by the same code.
type scope struct {
	// records are in order of id.
	records []*recordDoc
	works   map[string]*workDoc
	people  map[string]document.Doc[person]
	rulings []Ruling
	// moved holds the records whose Group or Work is to be stored.
	moved map[string]*recordDoc
	// edits has, for a record, the positions of the rulings that edit its work.
	edits map[string][]int
	run   *run
}

// change is a work as it is stored and as it should be.
type change struct {
	stored *workDoc
	want   work
	item   storage.ItemKey
}

// writeBatch is how many works are written at a time.
const writeBatch = 1000

// settle makes the works and their items follow from the records and the rulings. It writes only
// what differs, in an order that lets the next run finish one that was cut off.
func (s *Service) settle(ctx context.Context, sc *scope) error {
	sc.edits = map[string][]int{}
	for i, ruling := range sc.rulings {
		if ruling.Kind == EditWork {
			sc.edits[ruling.Records[0]] = append(sc.edits[ruling.Records[0]], i)
		}
	}
	var changes []*change
	for _, f := range sc.fates() {
		want := sc.describe(f)
		sc.run.Report.Works += count(want.Status == "")
		if f.doc.Version == 0 || !sameJSON(f.doc.Value, want) {
			changes = append(changes, &change{f.doc, want, storage.NewItemKey(itemID(f.doc.ID))})
		}
	}
	if err := sc.run.publish(ctx, changes); err != nil {
		return err
	}
	for batch := range slices.Chunk(changes, writeBatch) {
		docs := make([]workDoc, len(batch))
		for i, c := range batch {
			docs[i] = workDoc{ID: c.stored.ID, Version: c.stored.Version, Value: c.want}
		}
		if err := s.works.Put(ctx, docs...); err != nil {
			return err
		}
	}
	var moved []recordDoc
	for _, id := range slices.Sorted(maps.Keys(sc.moved)) {
		moved = append(moved, *sc.moved[id])
	}
	return s.records.Put(ctx, moved...)
}

func sameJSON(a, b work) bool {
	if reflect.DeepEqual(a, b) {
		return true
	}
	first, _ := json.Marshal(a) // which takes an empty list for none
	second, _ := json.Marshal(b)
	return bytes.Equal(first, second)
}

// fate says what becomes of a work: it has members, or goes into another, or has no record left.
type fate struct {
	doc     *workDoc
	anchor  *recordDoc
	members []*recordDoc
	into    string
}

// fates gives each part to the eldest work that is anchored in it, or else to a new work.
func (sc *scope) fates() []fate {
	parts := partition(sc.records, sc.rulings)
	partOf, records := make(map[string]int, len(sc.records)), make(map[string]*recordDoc, len(sc.records))
	for i, part := range parts {
		for _, r := range part {
			partOf[r.ID], records[r.ID] = i, r
		}
	}
	eldestFirst := slices.SortedFunc(maps.Values(sc.works), func(a, b *workDoc) int {
		return cmp.Or(count(a.Value.Into != "")-count(b.Value.Into != ""), a.Value.Born-b.Value.Born, cmp.Compare(a.ID, b.ID))
	})
	fates, heirs, born := make([]fate, 0, len(parts)), make([]string, len(parts)), 1
	for _, doc := range eldestFirst {
		f := fate{doc: doc, anchor: anchorOf(&doc.Value, records), into: doc.Value.Into}
		if f.anchor != nil {
			at := partOf[f.anchor.ID]
			if f.into = heirs[at]; f.into == "" {
				heirs[at], f.members = doc.ID, parts[at]
			}
		}
		fates, born = append(fates, f), max(born, doc.Value.Born+1)
	}
	for at, part := range parts {
		for attempt := 0; heirs[at] == ""; attempt++ {
			if id := workID(part[0].ID, attempt); sc.works[id] == nil {
				heirs[at] = id
				fates = append(fates, fate{doc: &workDoc{ID: id, Value: work{Born: born}}, anchor: part[0], members: part})
			}
		}
		for _, r := range part {
			if workOf(r) != heirs[at] {
				r.Value.Work, sc.moved[r.ID] = heirs[at], r
			}
		}
	}
	slices.SortFunc(fates, func(a, b fate) int { return cmp.Compare(a.doc.ID, b.doc.ID) })
	return fates
}

// anchorOf keeps a work's anchor, unless that was erased or now describes something else.
func anchorOf(w *work, records map[string]*recordDoc) *recordDoc {
	ids := append([]string{w.Anchor}, w.Records...)
	for _, id := range ids {
		if r := records[id]; r != nil && words.Alike(w.AnchorTitle, r.Value.Entry.Title) {
			return r
		}
	}
	for _, id := range ids {
		if r := records[id]; r != nil {
			return r
		}
	}
	return nil
}

func (sc *scope) describe(f fate) work {
	w := f.doc.Value
	switch {
	case f.anchor == nil && f.into == "":
		return work{Status: Removed, Born: w.Born}
	case f.anchor == nil:
		return work{Status: merged, Into: f.into, Born: w.Born}
	case f.into != "":
		w.Status, w.Into = merged, f.into
		return w
	}
	w = work{Anchor: f.anchor.ID, AnchorTitle: f.anchor.Value.Entry.Title, Born: w.Born, NoSync: true}
	if !slices.ContainsFunc(f.members, func(r *recordDoc) bool { return !r.Value.Removed }) {
		w.Status = Removed
	}
	var candidates []candidate
	var edits []int
	for _, r := range f.members {
		w.Records, edits = append(w.Records, r.ID), append(edits, sc.edits[r.ID]...)
		if owner := sc.people[r.Value.CV].Value.Standing; !r.Value.Removed || w.Status == Removed {
			candidates, w.NoSync = append(candidates, candidate{r.ID, &r.Value.Entry, owner}), w.NoSync && owner.NoSync
		}
	}
	w.Main, w.Entry = elect(candidates)
	w.Entry.Sequence = ""
	excluded := false
	for _, at := range slices.Sorted(slices.Values(edits)) {
		sc.rulings[at].Fields.apply(&w.Entry, &excluded)
	}
	if excluded && w.Status == "" {
		w.Status = Excluded
	}
	return w
}
