package tagging_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// Seeded property tests: each seed makes up a small collection, and a history of decisions on it.

const seeds = 12

var (
	admin     = tagging.Operator()
	spellings = []string{
		"Digital Libraries", "digital libraries", "digital_library", "digitallibraries", "biblioteca digital", "dl", "deep learning",
		"folksonomy", "folksonomy", "folksonomy", "Folksonomies", "folksonmy", "ontology", "ontologies", "oncology", "behaviour", "behavior",
		"hci", "human-computer-interaction", "networks-social", "social networks", "_toread", "ToRead", "excellent", "xq7", "cs101", "c", "c++", "2019",
	}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

func madeUpPosts(r *rand.Rand, n int) []tagging.Post {
	posts := make([]tagging.Post, n)
	for i := range posts {
		posts[i] = tagging.Post{
			Item: fmt.Sprint("item", r.IntN(12)), User: fmt.Sprint("user", r.IntN(8)),
			Tags: []string{pick(r, spellings), pick(r, spellings)}, TaggedAt: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC),
		}
	}
	return posts
}

func post(t *testing.T, s *tagging.Service, p tagging.Post) []tagging.Classified {
	t.Helper()
	taggings, _, err := s.Tag(t.Context(), admin, p)
	if err != nil {
		t.Fatal(err)
	}
	return taggings
}

func keyTags(t *testing.T, s *tagging.Service) []tagging.KeyTag {
	return must(s.KeyTags(t.Context(), admin, tagging.KeyTagQuery{})).Items
}

// state is all that a caller can see, but for the times of modification.
func state(t *testing.T, s *tagging.Service) string {
	var text bytes.Buffer
	lines := json.NewEncoder(&text)
	for _, k := range keyTags(t, s) {
		must(0, lines.Encode(k))
	}
	for entry, err := range must(s.Export(t.Context(), admin, tagging.Filter{})) {
		entry.Modified = time.Time{}
		must(0, lines.Encode(must(entry, err)))
	}
	return text.String()
}

func wantSame(t *testing.T, what, got, want string) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i] != want[i] {
			from := max(0, i-300)
			t.Fatalf("%s:\n got …%.500s\nwant …%.500s", what, got[from:], want[from:])
		}
	}
}

func describe(t *testing.T, s *tagging.Service) {
	must(s.PutItem(t.Context(), admin, tagging.Item{ID: "item1", Metadata: profile.Metadata{
		"dc:title": {{Value: "Folksonomies and ontologies"}}, "dc:date": {{Value: "2019"}},
	}}))
}

func TestArrivalOrderDoesNotChangeKeyTags(t *testing.T) {
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 1))
		posts := madeUpPosts(r, 50)
		atOnce := testkit.Service(t)
		describe(t, atOnce)
		for _, p := range posts {
			post(t, atOnce, p)
		}

		// The same facts in another order, counted at random moments, amid taggings that come and go.
		piecemeal := testkit.Service(t)
		r.Shuffle(len(posts), func(i, j int) { posts[i], posts[j] = posts[j], posts[i] })
		for _, p := range posts {
			post(t, piecemeal, p)
			if r.IntN(5) == 0 {
				passing := post(t, piecemeal, tagging.Post{Item: p.Item, User: "passer-by", Tags: []string{pick(r, spellings)}})
				must(0, piecemeal.Settle(t.Context()))
				must(0, piecemeal.Untag(t.Context(), admin, passing[0].ID))
			}
		}
		describe(t, piecemeal)
		wantSame(t, fmt.Sprint("seed ", seed), state(t, piecemeal), state(t, atOnce))
	}
}

// decideAtRandom returns false where the made-up decision was refused, as it may rightly be.
func decideAtRandom(t *testing.T, r *rand.Rand, s *tagging.Service) (tagging.Decision, bool) {
	shown := keyTags(t, s)
	a, b := pick(r, shown), pick(r, shown)
	properties := []profile.Property{pick(r, profile.Terms()).Name}
	decision, err := s.Decide(t.Context(), admin, pick(r, []tagging.Proposal{
		{Kind: tagging.Merge, KeyTags: []string{a.ID, b.ID}},
		{Kind: tagging.Merge, KeyTags: []string{a.ID, b.ID}, Into: b.ID},
		{Kind: tagging.Split, Tag: pick(r, a.Variants).Tag},
		{Kind: tagging.Split, Tag: pick(r, shown[0].Variants).Tag},
		{Kind: tagging.Classify, KeyTag: a.ID, Properties: properties},
		{Kind: tagging.Classify, KeyTag: a.ID, Properties: properties, Item: "item1"},
		{Kind: tagging.Rename, KeyTag: a.ID, Label: fmt.Sprint("label ", r.IntN(3))},
		{Kind: tagging.Reject, KeyTags: []string{a.ID, b.ID}},
		{Kind: tagging.Hide, KeyTag: shown[len(shown)-1].ID},
	}))
	if err != nil && !fault.Is(err, fault.Conflict) && a.ID != b.ID {
		t.Fatal(err)
	}
	return decision, err == nil
}

// checkIDs holds the key-tags to their promises, and adds their ids to those given out.
func checkIDs(t *testing.T, s *tagging.Service, given map[string]bool) {
	t.Helper()
	homes := map[string]string{}
	for _, k := range slices.Concat(keyTags(t, s), must(s.KeyTags(t.Context(), admin, tagging.KeyTagQuery{Status: tagging.Hidden})).Items) {
		if resolved := must(s.KeyTag(t.Context(), admin, k.ID)); resolved.ID != k.ID || resolved.Count != k.Count {
			t.Fatalf("%+v resolves to %+v", k, resolved)
		}
		given[k.ID] = true
		for _, variant := range k.Variants {
			if homes[variant.Tag] != "" {
				t.Fatalf("%q is in two key-tags", variant.Tag)
			}
			homes[variant.Tag] = k.ID
		}
	}
	for _, each := range must(s.Taggings(t.Context(), admin, tagging.TaggingQuery{Paging: tagging.Paging{Limit: 1000}})).Items {
		if homes[each.Tag] != each.KeyTag.ID {
			t.Fatalf("%q is listed under %q, but its tagging has %s", each.Tag, homes[each.Tag], each.KeyTag.ID)
		}
	}
	for id := range given {
		must(s.KeyTag(t.Context(), admin, id))
	}
}

func curatedAtRandom(t *testing.T, r *rand.Rand, store storage.Store) (*tagging.Service, []tagging.Decision) {
	s := testkit.ServiceOn(t, store)
	describe(t, s)
	for _, p := range madeUpPosts(r, 25) {
		post(t, s, p)
	}
	var decisions []tagging.Decision
	for range 8 {
		if decision, ok := decideAtRandom(t, r, s); ok {
			decisions = append(decisions, decision)
		}
	}
	return s, decisions
}

func TestUndoRestoresTheState(t *testing.T) {
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 2))
		s, _ := curatedAtRandom(t, r, testkit.SQLite(t))
		start, given := state(t, s), map[string]bool{}
		var made []tagging.Decision
		for range 12 {
			before := state(t, s)
			decision, ok := decideAtRandom(t, r, s)
			checkIDs(t, s, given)
			if ok && r.IntN(3) == 0 {
				must(s.Undo(t.Context(), admin, decision.ID))
				wantSame(t, fmt.Sprintf("seed %d, undoing %+v", seed, decision), state(t, s), before)
			} else if ok {
				made = append(made, decision)
			}
		}
		for _, i := range r.Perm(len(made)) {
			must(s.Undo(t.Context(), admin, made[i].ID))
			checkIDs(t, s, given)
		}
		wantSame(t, fmt.Sprintf("seed %d, undoing all in any order", seed), state(t, s), start)
	}
}

func TestIDsResolveAsTaggingsComeAndGoUnderDecisions(t *testing.T) {
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 3))
		store := testkit.SQLite(t)
		s, _ := curatedAtRandom(t, r, store)
		given := map[string]bool{}
		for _, p := range madeUpPosts(r, 10) {
			for _, posted := range post(t, s, p) {
				given[posted.KeyTag.ID] = true
			}
			if r.IntN(3) == 0 {
				must(0, s.EraseUser(t.Context(), admin, "", p.User))
			}
			decideAtRandom(t, r, s)
			checkIDs(t, s, given)
		}
		want := state(t, s)
		restarted := testkit.ServiceOn(t, store)
		wantSame(t, fmt.Sprintf("seed %d, after a restart", seed), state(t, restarted), want)
		must(restarted.Rebuild(t.Context()))
		wantSame(t, fmt.Sprintf("seed %d, after a rebuild", seed), state(t, restarted), want)
		checkIDs(t, restarted, given)
	}
}
