package journal

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

// modelled is what a document should be, after the steps so far.
type modelled struct {
	state   State
	cites   string
	deleted bool
}

func (m modelled) public() bool { return !m.deleted && (m.state == Published || m.state == Archived) }

func TestBoardFeedAndRelationsFollowAnySteps(t *testing.T) {
	ctx, core, admin := t.Context(), testkit.Service(t), tagging.Operator()
	s, random, model := New(core, thesaurus.New(core)), rand.New(rand.NewPCG(7, 7)), map[string]modelled{}
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	for step := range 300 {
		id, to := fmt.Sprint(random.IntN(8)), states[random.IntN(len(states))]
		m, exists := model[id]
		if exists && random.IntN(4) > 0 {
			_, err := s.Move(ctx, admin, id, to)
			if legal := slices.Contains(moves[m.state], to); legal != (err == nil) || !legal && !fault.Is(err, fault.Conflict) {
				t.Fatalf("step %d, from %s to %s: %v", step, m.state, to, err)
			} else if legal {
				m.state = to
			}
		} else {
			m.cites, m.deleted = fmt.Sprint(random.IntN(8)), random.IntN(5) == 0
			metadata := profile.Metadata{genreField: literal(article), "dc:title": literal("T"), "dc:creator": literal("C"), "dcterms:references": literal(m.cites)}
			if !exists {
				m.state, metadata[stateField] = to, literal(to)
			}
			_, err := core.PutItem(ctx, admin, tagging.Item{ID: id, Metadata: metadata, Deleted: m.deleted})
			must(err)
		}
		model[id] = m
		same := func(what string, got []string, test func(modelled) bool) {
			t.Helper()
			var want []string
			for id, m := range model {
				if test(m) {
					want = append(want, id)
				}
			}
			if slices.Sort(got); !slices.Equal(got, distinct(want)) {
				t.Fatalf("step %d, %s: got %v, want %v", step, what, got, want)
			}
		}

		columns, err := s.Board(ctx, admin, "", tagging.Paging{})
		must(err)
		for _, column := range columns {
			ids := make([]string, column.Count)
			for i, d := range column.Documents {
				ids[i] = d.Item
			}
			same(string(column.State), ids, func(m modelled) bool { return !m.deleted && m.state == column.State })
		}
		feed, err := s.Latest(ctx)
		must(err)
		var ids []string
		for _, record := range feed.Records {
			ids = append(ids, record.Item)
			same("those that cite "+record.Item, targetsOf(record.Metadata["dcterms:isReferencedBy"]), func(m modelled) bool { return m.public() && m.cites == record.Item })
		}
		same("the feed", ids, func(m modelled) bool { return m.public() && m.state == Published })
	}
}
