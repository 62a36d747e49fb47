package tagging_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

// dyingStore stops a pass dead after so many of its writes.
type dyingStore struct {
	storage.Store
	writes *int
}

func (s dyingStore) survive(err error) error {
	if *s.writes--; *s.writes < 0 {
		return errors.New("died")
	}
	return err
}

func (s dyingStore) OpenBatch(ctx context.Context) (int64, error) {
	batch, err := s.Store.OpenBatch(ctx)
	return batch, s.survive(err)
}

func (s dyingStore) PutTallies(ctx context.Context, tallies []storage.Tally) error {
	return s.survive(s.Store.PutTallies(ctx, tallies))
}

func (s dyingStore) ClearStale(ctx context.Context, marks []storage.Mark) error {
	return s.survive(s.Store.ClearStale(ctx, marks))
}

func TestAPassThatDiesAtAnyStepCountsEachTaggingOnce(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		healthy, deaths := testkit.ServiceOn(t, store), 0
		for steps := range 4 {
			tags := make([]string, 60)
			for half := range 2 {
				for i := range tags {
					tags[i] = fmt.Sprint("p", 1000+60*half+i)
				}
				post(t, healthy, tagging.Post{Item: "item", User: fmt.Sprint("user", steps), Tags: tags})
			}
			passing := post(t, healthy, tagging.Post{Item: "item", User: "passer-by", Tags: tags[:5]})
			must(0, healthy.Untag(t.Context(), admin, passing[0].ID))
			if testkit.ServiceOn(t, dyingStore{store, &steps}).Settle(t.Context()) != nil {
				deaths++
			}
			for _, each := range passing[1:] {
				must(0, healthy.Untag(t.Context(), admin, each.ID))
			}
			all := must(healthy.KeyTags(t.Context(), admin, tagging.KeyTagQuery{Paging: tagging.Paging{Limit: 1000}})).Items
			if len(all) != 120 || all[0].Count != deaths || all[119].Count != deaths {
				t.Fatalf("after %d deaths: %d key-tags, used %d to %d times", deaths, len(all), all[len(all)-1].Count, all[0].Count)
			}
		}
	})
}
