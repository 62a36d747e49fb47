package references_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

var library = tagging.Caller{Role: tagging.Repository, Name: "library"}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// desk is a service, and a repository that uses it.
type desk struct {
	*references.Service
	t    *testing.T
	core *tagging.Service
}

func newDesk(t *testing.T, core *tagging.Service) desk {
	return desk{references.New(core, nil), t, core}
}

func reader(user string) references.Reader { return references.Reader{Caller: library, User: user} }

func (d desk) add(item string, texts ...string) []references.Reference {
	d.t.Helper()
	stored, _, err := d.Add(d.t.Context(), library, references.Bibliography{Item: item, References: texts})
	check(d.t, err)
	return stored
}

func (d desk) task(who references.Reader, item string) *references.Task {
	d.t.Helper()
	task, err := d.NextTask(d.t.Context(), who, item)
	check(d.t, err)
	return task
}

// answer takes a task on the item. With a field, the reader moves the title there.
func (d desk) answer(who references.Reader, item string, verdict references.Verdict, field string) references.Status {
	d.t.Helper()
	task := d.task(who, item)
	answer := references.Answer{Task: task.ID, Verdict: verdict}
	if field != "" {
		answer.Segments = task.Segments
		task.Segments[slices.IndexFunc(task.Segments, func(s references.Segment) bool { return s.Field == "title" })].Field = field
	}
	status, err := d.Answer(d.t.Context(), who, answer)
	check(d.t, err)
	return status
}

func (d desk) look(id string) references.Case {
	d.t.Helper()
	c, err := d.Case(d.t.Context(), tagging.Operator(), id)
	check(d.t, err)
	return c
}

func (d desk) rule(id string, ruling references.Ruling) references.Case {
	d.t.Helper()
	c, err := d.Rule(d.t.Context(), tagging.Operator(), id, ruling)
	check(d.t, err)
	return c
}

func TestTheLeastCertainReferenceGoesFirst(t *testing.T) {
	d := newDesk(t, testkit.Service(t))
	const murky = "Notes, letters, drafts; box 4, folder 12 (Lisbon); copy, undated"
	d.add("a", book, murky)
	for i, item := range []string{"a", ""} {
		who := reader(fmt.Sprint(i))
		first := d.task(who, item)
		if again := d.task(who, item); first.Text != murky || again.ID != first.ID {
			t.Fatalf("got %+v, then %+v", first, again)
		}
	}
	if got := d.task(reader("third"), ""); got.Text != book {
		t.Errorf("two readers are at work on %q", got.Text)
	}
	d.answer(reader("0"), "a", references.Skip, "")
	d.answer(reader("0"), "a", references.Unsure, "")
	if got := d.task(reader("0"), "a"); got != nil {
		t.Errorf("a reader got %q twice", got.Text)
	}
}

func TestReadersWhoWereWrongCountForLess(t *testing.T) {
	d := newDesk(t, testkit.Service(t))
	for i := range 4 {
		item := fmt.Sprint(i)
		ref := d.add(item, book)[0]
		d.answer(reader("hasty"), item, references.Correct, "volume")
		d.rule(ref.ID, references.Ruling{Action: references.Settle, Type: ref.Type, Fields: ref.Fields})
	}
	for dissenter, want := range map[string]references.Status{"hasty": references.Settled, "newcomer": references.Open} {
		ref := d.add(dissenter, book)[0]
		d.answer(reader(dissenter), dissenter, references.Correct, "volume")
		d.answer(reader(dissenter+"1"), dissenter, references.Confirm, "")
		if got := d.answer(reader(dissenter+"2"), dissenter, references.Confirm, ""); got != want || d.look(ref.ID).Fields["volume"] != "" {
			t.Errorf("two against %s: %+v", dissenter, d.look(ref.ID))
		}
	}
}

func TestAnonymousVisitorsCountHalfAndOncePerAddress(t *testing.T) {
	d := newDesk(t, testkit.Service(t))
	d.add("a", book)
	for i, want := range []references.Status{references.Open, references.Open, references.Settled} {
		who := references.Reader{Address: fmt.Sprint("address ", i)}
		if got := d.answer(who, "a", references.Confirm, ""); got != want || d.task(who, "a") != nil {
			t.Errorf("after %d: %s", i+1, got)
		}
	}
}

func TestDisputesWaitForACuratorWhoCanUndo(t *testing.T) {
	d := newDesk(t, testkit.Service(t))
	id := d.add("a", book)[0].ID
	for i := range 6 {
		d.answer(reader(fmt.Sprint(i)), "a", references.Correct, []string{"container", "editor"}[i%2])
	}
	disputed := d.look(id)
	if disputed.Status != references.Disputed || len(disputed.Readings) != 3 || disputed.Readings[1].Readers != 3 || d.task(reader("late"), "a") != nil {
		t.Fatalf("got %+v", disputed)
	}
	if disputed.Fields["title"] == "" || disputed.Confidence > 0.5 {
		t.Errorf("a dispute should keep the parser's text, and doubt it: %+v", disputed.Parsed)
	}
	ruled := d.rule(id, references.Ruling{Action: references.Settle, Type: "book", Fields: disputed.Readings[1].Fields})
	if ruled.Assurance != references.ByCurator || ruled.Fields["container"] != "Pedagogia do oprimido" || ruled.Confidence != 1 {
		t.Errorf("got %+v", ruled)
	}
	if undone := d.rule(id, references.Ruling{Action: references.Undo}); undone.Assurance == references.ByCurator || undone.Answers != 6 {
		t.Errorf("got %+v", undone)
	}
	if reopened := d.rule(id, references.Ruling{Action: references.Reopen}); reopened.Status != references.Open || reopened.Answers != 0 || reopened.Position != 1 {
		t.Errorf("got %+v", reopened)
	}
	for i := range 3 {
		d.answer(reader(fmt.Sprint(i)), "a", references.Unsure, "")
	}
	if got := d.look(id); got.Status != references.Disputed || got.Unsure != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestATaskLapses(t *testing.T) {
	now := time.Now()
	d := newDesk(t, tagging.New(testkit.SQLite(t), tagging.Options{Now: func() time.Time { return now }}))
	d.add("a", book)
	task := d.task(reader("ana"), "a")
	now = task.Expires.Add(time.Second)
	if _, err := d.Answer(t.Context(), reader("ana"), references.Answer{Task: task.ID, Verdict: references.Confirm}); !fault.Is(err, fault.NotFound) {
		t.Errorf("got %v", err)
	}
	d.answer(reader("ana"), "a", references.Confirm, "")
}

func TestTwoServersTakeOneAnswerForEachTask(t *testing.T) {
	store := testkit.SQLite(t)
	servers := []desk{newDesk(t, testkit.ServiceOn(t, store)), newDesk(t, testkit.ServiceOn(t, store))}
	id := servers[0].add("a", book)[0].ID
	const readers = 5
	var tasks []*references.Task
	for i := range readers {
		tasks = append(tasks, servers[i%2].task(reader(fmt.Sprint(i)), "a"))
	}
	var accepted atomic.Int32
	var all sync.WaitGroup
	for i := range 4 * readers {
		all.Go(func() {
			answer := references.Answer{Task: tasks[i%readers].ID, Verdict: references.Confirm}
			if _, err := servers[i%2].Answer(t.Context(), reader(fmt.Sprint(i%readers)), answer); err == nil {
				accepted.Add(1)
			} else if !fault.Is(err, fault.Conflict) {
				t.Error(err)
			}
		})
	}
	all.Wait()
	if got := servers[1].look(id); accepted.Load() != readers || got.Answers != readers || got.Status != references.Settled {
		t.Errorf("accepted %d: %+v", accepted.Load(), got)
	}
}

func TestErasureRemovesAReaderAndKeepsWhatWasSettled(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		d := newDesk(t, testkit.ServiceOn(t, store))
		settled, reported := d.add("a", book)[0].ID, d.add("b", book)[0].ID
		d.answer(reader("ana"), "a", references.Correct, "container")
		d.answer(reader("rui"), "a", references.Correct, "container")
		_, err := d.Answer(t.Context(), reader("ana"), references.Answer{Task: d.task(reader("ana"), "b").ID, Verdict: references.Problem, Comment: "I wrote this"})
		check(t, err)
		check(t, d.core.EraseUser(t.Context(), library, "", "ana"))
		if got := d.look(settled); got.Status != references.Settled || got.Answers != 1 || got.Fields["container"] == "" || len(d.look(reported).Reports) > 0 {
			t.Errorf("got %+v and %+v", got, d.look(reported))
		}
		if left, err := store.CountDocuments(t.Context(), "reference-reader", ""); left != 1 {
			t.Errorf("%d standings are left: %v", left, err)
		}
	})
}

func TestRetrainingLearnsFromSettledReferences(t *testing.T) {
	d := newDesk(t, testkit.Service(t))
	shelfMark := func(i int) string { return fmt.Sprintf("Fundo Lima; caixa %d; maço %d; Cartas ao bispo", i+1, 2*i+3) }
	for i := range 12 {
		fields := map[string]string{"container": "Fundo Lima", "volume": fmt.Sprint(i + 1), "issue": fmt.Sprint(2*i + 3), "title": "Cartas ao bispo"}
		d.rule(d.add("a", shelfMark(i))[0].ID, references.Ruling{Action: references.Settle, Type: "generic", Fields: fields})
	}
	d.add("a", book)
	var corpus references.Corpus
	if err := corpus.Read(strings.NewReader("\n{\"text\": 1}"), "bad.jsonl"); err == nil || !strings.Contains(err.Error(), "bad.jsonl: line 2") {
		t.Errorf("got %v", err)
	}
	check(t, corpus.AddSettled(t.Context(), d.Service))
	var model bytes.Buffer
	used, err := corpus.Train(t.Context(), &model)
	check(t, err)
	before, after := parse(t, d.Parser(), shelfMark(40)), parse(t, newParser(t, references.ParserOptions{ModelFile: writeFile(t, model.String())}), shelfMark(40))
	if used != 12 || before.Fields["container"] == "Fundo Lima" || after.Fields["container"] != "Fundo Lima" || after.Fields["issue"] != "83" {
		t.Errorf("from %d: %q became %q", used, before.Fields, after.Fields)
	}
}
