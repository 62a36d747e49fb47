package lattes

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

func TestRulingOnADoubtAndUndoingIt(t *testing.T) {
	f, a, b := newFixture(t), anaID+"-1", ruiID+"-1"
	first := entry(1, riversTitle)
	first.DOI = "10.5555/rios"
	cvs := []lattestest.CV{ana(first), rui(doubtful(1))}
	equal(t, "doubts", f.load(cvs...).Doubts, 1)
	before, loser := f.allWorks(), f.allWorks()[1]

	same := f.rule(SameWork, nil, a, b)
	equal(t, "after a merge", []int{len(f.allWorks()), len(f.openDoubts()), f.load(cvs...).Works}, []int{1, 0, 1})
	w, _, err := f.Work(t.Context(), loser.Item)
	check(t, err)
	if w.ID != before[0].ID || !f.item(loser.Item).Deleted || f.item("doi:10.5555/rios").Item != w.Item {
		t.Errorf("the merged work does not lead to %+v", w)
	}
	f.undo(same)
	equal(t, "after the undo", f.allWorks(), before)
	equal(t, "the item is back", f.item(loser.Item).Deleted, false)

	different := f.rule(DifferentWorks, nil, a, b)
	equal(t, "doubts", len(f.openDoubts())+f.load(cvs...).Doubts, 0)
	f.undo(different)
	equal(t, "doubts after the undo", len(f.openDoubts()), 1)

	f.rule(DifferentWorks, nil, a, b)
	equal(t, "works once the titles agree", f.load(rui(entry(1, riversTitle))).Works, 2)
}

func TestBadRulingsAreRefused(t *testing.T) {
	f := newFixture(t)
	f.load(ana(entry(1, cloudsTitle)), rui(entry(1, cloudsTitle)))
	one := `{"records":["` + anaID + `-1"`
	for _, test := range []struct {
		kind, data string
		code       fault.Code
	}{
		{SameWork, ``, fault.Invalid},
		{SameWork, one + `]}`, fault.Invalid},
		{SameWork, one + `,"none"]}`, fault.NotFound},
		{SameWork, one + `,"` + ruiID + `-1"]}`, fault.Conflict},
		{DifferentWorks, one + `,"` + anaID + `-1"]}`, fault.Invalid},
		{EditWork, one + `]}`, fault.Invalid},
		{EditWork, one + `],"fields":{"titel":"x"}}`, fault.Invalid},
		{EditWork, one + `],"fields":{"title":" "}}`, fault.Invalid},
		{EditWork, one + `],"fields":{"year":20}}`, fault.Invalid},
		{EditWork, one + `],"fields":{"doi":"soon"}}`, fault.Invalid},
		{EditWork, one + `],"fields":{"authors":[{"name":"A","id":"1"}]}}`, fault.Invalid},
	} {
		if _, err := f.core.Decide(t.Context(), tagging.Operator(), tagging.Proposal{Kind: test.kind, Data: []byte(test.data)}); !fault.Is(err, test.code) {
			t.Errorf("%s %s: got %v", test.kind, test.data, err)
		}
	}
}

// A ruling settles a few works, and an import all of them. The two must agree.
func TestRandomRulingsAgreeWithAnImportAndUndoExactly(t *testing.T) {
	for seed := range uint64(4) {
		f, random := newFixture(t), rand.New(rand.NewPCG(seed, 1))
		var cvs []lattestest.CV
		var records []string
		for i := range 4 {
			c := lattestest.CV{ID: fmt.Sprintf("%016d", i+1), Entries: []lattestest.Entry{entry(1, cloudsTitle), entry(2, riversTitle), entry(3, mapsTitle)}}
			cvs, records = append(cvs, c), append(records, c.ID+"-1", c.ID+"-2", c.ID+"-3")
		}
		folder := lattestest.Folder(t, cvs...)
		f.loadPaths("", folder)
		start := f.allWorks()
		var made []tagging.Decision
		for step := 0; step < 20 || len(made) > 0; step++ {
			order := random.Perm(len(records))
			a, b := records[order[0]], records[order[1]]
			switch together := f.workOf(a); {
			case len(made) > 0 && (step >= 20 || random.IntN(4) == 0):
				at := random.IntN(len(made))
				f.undo(made[at])
				made = slices.Delete(made, at, at+1)
			case random.IntN(5) == 0:
				made = append(made, f.rule(EditWork, &Edit{Year: new(1990 + step)}, a))
			case slices.Contains(together.Records, b) || random.IntN(3) == 0:
				made = append(made, f.rule(DifferentWorks, nil, a, b))
				equal(t, "together", f.workOf(a).ID == f.workOf(b).ID, false)
			default:
				made = append(made, f.rule(SameWork, nil, a, b))
				equal(t, "together", f.workOf(a).ID == f.workOf(b).ID, true)
			}
			before := f.stored()
			if f.loadPaths("", folder); f.stored() != before {
				t.Fatalf("seed %d, step %d: an import changed what the ruling had settled", seed, step)
			}
		}
		equal(t, "works once all is undone", f.allWorks(), start)
	}
}

// failingStore refuses one write of documents, as a process that dies there would leave it.
type failingStore struct {
	storage.Store
	writesLeft atomic.Int64
}

func (s *failingStore) PutDocuments(ctx context.Context, docs []storage.Document) ([]bool, error) {
	if docs[0].Kind != "lease" && s.writesLeft.Add(-1) == 0 {
		return nil, errors.New("cut off")
	}
	return s.Store.PutDocuments(ctx, docs)
}

func TestAnImportThatIsCutOffIsFinishedByTheNext(t *testing.T) {
	old := lattestest.Folder(t, ana(entry(1, cloudsTitle), entry(2, mapsTitle)))
	next := lattestest.Folder(t, ana(entry(1, cloudsTitle+" raros"), entry(3, riversTitle)), rui(entry(1, cloudsTitle+" raros"), doubtful(2)))
	whole := newFixture(t)
	whole.loadPaths("", old)
	whole.loadPaths("", next)
	for write := int64(1); ; write++ {
		store := &failingStore{Store: testkit.SQLite(t)}
		f := fixtureOn(t, store)
		f.loadPaths("", old)
		store.writesLeft.Store(write)
		if _, err := f.Import(t.Context(), []string{next}, Options{}); err == nil {
			equal(t, "several writes were cut", write > 5, true)
			return
		}
		f.loadPaths("", next)
		equal(t, "works", f.allWorks(), whole.allWorks())
		equal(t, "revisions", len(f.history(anaID+"-1").Earlier), 1)
		for _, w := range f.allWorks() {
			equal(t, "item", f.item(w.Item).Metadata, whole.item(w.Item).Metadata)
		}
	}
}
