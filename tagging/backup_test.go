package tagging_test

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

func backUp(t *testing.T, s *tagging.Service) *bytes.Reader {
	var file bytes.Buffer
	must(s.Backup(t.Context(), &file))
	return bytes.NewReader(file.Bytes())
}

func TestABackupMovesEverythingBetweenStoresAndBack(t *testing.T) {
	ctx := t.Context()
	original, decisions := curatedAtRandom(t, rand.New(rand.NewPCG(1, 4)), testkit.SQLite(t))
	must(original.Undo(ctx, admin, decisions[0].ID))
	key := testkit.Key(t, original, tagging.Researcher, "scholar")
	gone := post(t, original, tagging.Post{Item: "item1", User: "leaver", Tags: []string{"used once"}})[0].KeyTag.ID
	must(0, original.EraseUser(ctx, admin, "", "leaver"))
	notes := func(s *tagging.Service) document.Kind[string] {
		return document.NewKind(s.Documents(), "note", func(text string) []string { return []string{text} })
	}
	must(0, notes(original).Put(ctx, document.Doc[string]{ID: "1", Value: "a capability's own"}))
	seen := func(s *tagging.Service) []any {
		return []any{
			state(t, s), must(s.Decisions(ctx, admin, tagging.DecisionQuery{})), must(s.Authenticate(ctx, key)), must(s.KeyTag(ctx, admin, gone)),
			must(s.Secret(ctx, "pseudonyms")), must(notes(s).List(ctx, document.Query{Key: "a capability's own"})),
			must(s.Search(ctx, admin, tagging.Query{})), must(s.Search(ctx, admin, tagging.Query{Fields: []tagging.FieldTerm{{Text: "ontologies"}}})),
		}
	}
	want, from := seen(original), original
	for _, store := range []storage.Store{testkit.MongoDB(t), testkit.SQLite(t)} {
		to := testkit.ServiceOn(t, store)
		// A server that has started has made a secret of its own.
		must(testkit.ServiceOn(t, store).Secret(ctx, "sessions"))
		must(to.Restore(ctx, backUp(t, from)))
		for i, got := range seen(to) {
			if !reflect.DeepEqual(got, want[i]) {
				t.Fatalf("part %d:\n got %+v\nwant %+v", i, got, want[i])
			}
		}
		from = to
	}
}

func TestPseudonymsSurviveARestoreOfABackupThatCameBeforeThem(t *testing.T) {
	original, restored := testkit.Service(t), testkit.Service(t)
	must(restored.Restore(t.Context(), backUp(t, original)))
	if !bytes.Equal(must(original.Secret(t.Context(), "pseudonyms")), must(restored.Secret(t.Context(), "pseudonyms"))) {
		t.Error("the restored database has another secret")
	}
}

// failingStore loses its database at the first write of taggings.
type failingStore struct{ storage.Store }

func (failingStore) AddTaggings(context.Context, []storage.Tagging, int64) ([]bool, error) {
	return nil, errors.New("lost")
}

func TestARestoreNeverLeavesAMixtureUnnoticed(t *testing.T) {
	ctx := t.Context()
	original, _ := curatedAtRandom(t, rand.New(rand.NewPCG(2, 4)), testkit.SQLite(t))
	backup := backUp(t, original)
	if _, err := original.Restore(ctx, backup); !fault.Is(err, fault.Conflict) {
		t.Errorf("into a database with data: %v", err)
	}

	store := testkit.SQLite(t)
	whole := make([]byte, backup.Size())
	must(backup.ReadAt(whole, 0))
	flipped := bytes.Clone(whole)
	flipped[len(whole)-6] ^= 1
	for _, damaged := range [][]byte{nil, []byte("item,tag\n"), whole[:len(whole)/2], whole[:len(whole)-1], flipped} {
		if _, err := testkit.ServiceOn(t, store).Restore(ctx, bytes.NewReader(damaged)); !fault.Is(err, fault.Malformed) || len(must(store.DocumentKinds(ctx))) > 0 {
			t.Fatalf("a damaged backup of %d bytes: %v", len(damaged), err)
		}
	}

	if _, err := testkit.ServiceOn(t, failingStore{store}).Restore(ctx, backup); err == nil {
		t.Fatal("the restore did not notice its failure")
	}
	s := testkit.ServiceOn(t, store)
	if s.Whole(ctx) == nil {
		t.Error("a half-restored database passes for whole")
	}
	must(s.Restore(ctx, backup))
	must(0, s.Whole(ctx))
	wantSame(t, "after restoring again", state(t, s), state(t, original))
}
