package storage_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/keytags"
)

// The contract that both stores keep. Each test runs on each.

func key(n byte) storage.ItemKey { return storage.ItemKey{n, 1} }

func tagging(item, n byte, user, tag string) storage.Tagging {
	id := key(item).First()
	id[len(id)-1] = n
	return storage.Tagging{ID: id, Source: "s", User: user, Item: fmt.Sprint("item ", item), Tag: tag}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) && fmt.Sprint(got)+fmt.Sprint(want) != "[][]" {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestTaggingsAreStoredOnceAndSelected(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, s storage.Store) {
		ctx := t.Context()
		all := []storage.Tagging{
			tagging(1, 1, "ann", "Ökonomie"), tagging(1, 2, `{"$ne": 1}`, "$where"), tagging(2, 1, "ann", "ökonomie"), tagging(3, 1, "", "850"),
		}
		all[2].Source, all[3].At, all[3].Keyword, all[3].Lang = "other", -5, true, "pt-BR"
		same(t, "first", must(s.AddTaggings(ctx, []storage.Tagging{all[3], all[0], all[0]}, 10)), []bool{true, true, false})
		same(t, "second", must(s.AddTaggings(ctx, all, 20)), []bool{false, true, true, false})

		// A store may index taggings late, so one of these comes after a batch, and the rest before.
		check(t, s.DeleteTaggings(ctx, all[2:3], 20))
		must(s.OpenBatch(ctx))
		must(s.AddTaggings(ctx, all[2:3], 20))

		for name, c := range map[string]struct {
			query storage.TaggingQuery
			want  []storage.Tagging
		}{
			"all, in order":     {storage.TaggingQuery{}, all},
			"a page":            {storage.TaggingQuery{After: all[0].ID, Limit: 2}, all[1:3]},
			"an item":           {storage.OnItem(key(1)), all[:2]},
			"a user":            {storage.TaggingQuery{User: "ann"}, []storage.Tagging{all[0], all[2]}},
			"a source's user":   {storage.TaggingQuery{User: "ann", Source: "other"}, all[2:3]},
			"text, no operator": {storage.TaggingQuery{User: `{"$ne": 1}`, Tags: []string{"$where"}}, all[1:2]},
			"exact spellings":   {storage.TaggingQuery{Tags: []string{"850", "ökonomie", "absent"}}, all[2:]},
			"spellings, paged":  {storage.TaggingQuery{Tags: []string{"850", "Ökonomie", "ökonomie"}, After: all[0].ID, Limit: 1}, all[2:3]},
		} {
			same(t, name, must(s.Taggings(ctx, c.query)), c.want)
		}
		same(t, "items", must(s.ItemsAfter(ctx, key(1), 5)), []storage.Item{
			{Key: key(2), ID: "item 2", Modified: 20}, {Key: key(3), ID: "item 3", Modified: 10},
		})

		check(t, s.DeleteTaggings(ctx, all[1:3], 30))
		check(t, s.DropBareItems(ctx, []storage.ItemKey{key(1), key(2)}))
		same(t, "what is left", must(s.Taggings(ctx, storage.TaggingQuery{})), []storage.Tagging{all[0], all[3]})
		same(t, "items left", must(s.Items(ctx, []storage.ItemKey{key(1), key(2)})), []storage.Item{{Key: key(1), ID: "item 1", Modified: 30}})
	})
}

func TestOneOfManyRacingWritesWins(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, s storage.Store) {
		ctx := t.Context()
		for version := int64(1); version <= 2; version++ {
			var taggings, items, documents atomic.Int32
			var racers sync.WaitGroup
			for range 12 {
				racers.Go(func() {
					count := func(wins *atomic.Int32, won []bool) {
						if won[0] {
							wins.Add(1)
						}
					}
					count(&taggings, must(s.AddTaggings(ctx, []storage.Tagging{tagging(1, byte(version), "u", "t")}, 1)))
					count(&items, must(s.PutItems(ctx, []storage.ItemWrite{{Item: storage.Item{Key: key(1), ID: "i", Version: version}}})))
					count(&documents, must(s.PutDocuments(ctx, []storage.Document{{Kind: "k", ID: "d", Version: version, Body: []byte("1")}})))
				})
			}
			racers.Wait()
			same(t, "winners", []int32{taggings.Load(), items.Load(), documents.Load()}, []int32{1, 1, 1})
		}
	})
}

func TestItemsAreVersionedAndFoundByTerms(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, s storage.Store) {
		ctx := t.Context()
		write := func(n byte, version int64, terms ...string) storage.ItemWrite {
			return storage.ItemWrite{Terms: terms, Item: storage.Item{
				Key: key(n), ID: "$id", Version: version, Metadata: []byte(`{"dc:date.issued":[]}`), Private: true, Modified: 7,
			}}
		}
		bare := storage.ItemWrite{Item: storage.Item{Key: key(9), ID: "bare", Modified: 3}}
		must(s.AddTaggings(ctx, []storage.Tagging{tagging(2, 1, "u", "t")}, 99))
		writes := []storage.ItemWrite{write(255, 1, "a", "b"), write(2, 1, "a"), write(3, 1, "b", "a"), write(4, 2, "a"), bare}
		same(t, "written", must(s.PutItems(ctx, writes)), []bool{true, true, true, false, true})
		same(t, "an item", must(s.Items(ctx, []storage.ItemKey{key(3)})), []storage.Item{writes[2].Item})
		same(t, "a bare item", must(s.Items(ctx, []storage.ItemKey{key(9)})), []storage.Item{bare.Item})
		same(t, "time never goes back", must(s.Items(ctx, []storage.ItemKey{key(2)}))[0].Modified, 99)
		same(t, "both terms", must(s.ItemsWithTerms(ctx, []string{"a", "b"}, storage.ItemKey{}, 9)), []storage.ItemKey{key(3), key(255)})
		same(t, "a page", must(s.ItemsWithTerms(ctx, []string{"a"}, key(2), 1)), []storage.ItemKey{key(3)})

		again := write(3, 2, "c")
		again.Stale = []string{"t"}
		same(t, "rewritten", must(s.PutItems(ctx, []storage.ItemWrite{again, write(2, 1), bare})), []bool{true, false, false})
		same(t, "old terms", must(s.ItemsWithTerms(ctx, []string{"b"}, storage.ItemKey{}, 9)), []storage.ItemKey{key(255)})
		same(t, "stale", must(s.Stale(ctx))[0].Tag, "t")
		check(t, s.DropBareItems(ctx, []storage.ItemKey{key(3)}))
		same(t, "a described item stays", len(must(s.Items(ctx, []storage.ItemKey{key(3)}))), 1)
	})
}

func TestEachTaggingIsInOneBatch(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, s storage.Store) {
		ctx := t.Context()
		var seen []storage.Tagging
		gather := func(page []storage.Tagging) error {
			seen = append(seen, page...)
			return nil
		}
		scanned := func(err error) []storage.Tagging {
			check(t, err)
			defer func() { seen = nil }()
			return slices.SortedFunc(slices.Values(seen), func(a, b storage.Tagging) int { return a.ID.Compare(b.ID) })
		}
		all := []storage.Tagging{tagging(1, 1, "u", "a"), tagging(2, 1, "u", "b"), tagging(3, 1, "u", "a")}
		same(t, "at first", must(s.Progress(ctx)), storage.Progress{})
		must(s.AddTaggings(ctx, all[:2], 1))
		same(t, "pending", must(s.Progress(ctx)), storage.Progress{Pending: true})
		same(t, "opened", must(s.OpenBatch(ctx)), 1)
		must(s.AddTaggings(ctx, all[2:], 1))
		same(t, "opened again after a crash", must(s.OpenBatch(ctx)), 1)
		same(t, "batch 1", scanned(s.ScanBatch(ctx, 1, gather)), all[:2])
		same(t, "a spelling", scanned(s.ScanSpellings(ctx, []string{"a"}, gather)), all[:1])
		check(t, s.CloseBatch(ctx, 1))
		same(t, "more is pending", must(s.Progress(ctx)), storage.Progress{Closed: 1, Pending: true})
		same(t, "batch 2", scanned(s.ScanBatch(ctx, must(s.OpenBatch(ctx)), gather)), all[2:])
		same(t, "every spelling", scanned(s.ScanSpellings(ctx, nil, gather)), all)
		check(t, errors.Join(s.CloseBatch(ctx, 2), s.CloseBatch(ctx, 1)))
		same(t, "done", must(s.Progress(ctx)), storage.Progress{Closed: 2})

		// The last row's place must not be given out again, or its successor would go uncounted.
		check(t, s.DeleteTaggings(ctx, all[2:], 2))
		marks := must(s.Stale(ctx))
		must(s.AddTaggings(ctx, all[2:], 3))
		same(t, "batch 3", scanned(s.ScanBatch(ctx, must(s.OpenBatch(ctx)), gather)), all[2:])
		check(t, errors.Join(s.CloseBatch(ctx, 3), s.MarkStale(ctx, []string{"a"}), s.ClearStale(ctx, marks)))
		same(t, "a renewed mark stays", must(s.Progress(ctx)).Pending, true)
		check(t, s.ClearStale(ctx, must(s.Stale(ctx))))
		same(t, "cleared", must(s.Progress(ctx)).Pending, false)
	})
}

func TestALargeWriteIsInOneBatchToo(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, s storage.Store) {
		ctx, seen := t.Context(), 0
		count := func(page []storage.Tagging) error {
			seen += len(page)
			return nil
		}
		counted := func(err error) int {
			check(t, err)
			defer func() { seen = 0 }()
			return seen
		}
		add := func(firstItem byte) {
			var many []storage.Tagging
			for i := range 600 {
				many = append(many, tagging(firstItem+byte(i/200), byte(1+i%200), "u", "a"))
			}
			must(s.AddTaggings(ctx, many, 1))
		}
		must(s.AddTaggings(ctx, []storage.Tagging{tagging(1, 1, "u", "a")}, 1))
		add(1)
		batch := must(s.OpenBatch(ctx))
		add(11)
		same(t, "batch 1", counted(s.ScanBatch(ctx, batch, count)), 600)
		same(t, "in any batch", counted(s.ScanSpellings(ctx, []string{"a"}, count)), 600)
		same(t, "stored", len(must(s.Taggings(ctx, storage.TaggingQuery{Tags: []string{"a"}}))), 1200)
		check(t, s.CloseBatch(ctx, batch))
		same(t, "more is pending", must(s.Progress(ctx)).Pending, true)
		same(t, "batch 2", counted(s.ScanBatch(ctx, must(s.OpenBatch(ctx)), count)), 600)
		check(t, s.CloseBatch(ctx, batch+1))
		same(t, "in any batch at last", counted(s.ScanSpellings(ctx, nil, count)), 1200)
		same(t, "done", must(s.Progress(ctx)), storage.Progress{Closed: 2})
	})
}

func TestATallyTakesEachBatchOnce(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, s storage.Store) {
		ctx := t.Context()
		tally := func(id byte, batch int64, uses int) storage.Tally {
			return storage.Tally{
				ID: storage.Ref{id}, Batch: batch, Tag: "パ", Forms: []storage.Ref{{7}, {8}}, Born: 1e18, Uses: uses,
				Concealed: 1, InTitle: 2, Repeats: 3, OwnName: 4, RepeatedField: "dc:date", Users: keytags.Sample{1, 1 << 31},
			}
		}
		check(t, s.PutTallies(ctx, []storage.Tally{tally(1, 1, 10), tally(2, 2, 20), tally(3, 1, 30)}))
		check(t, s.PutTallies(ctx, []storage.Tally{tally(1, 3, 11), tally(2, 2, 21)}))
		same(t, "kept", must(s.Tallies(ctx, []storage.Ref{{2}, {9}})), []storage.Tally{tally(2, 2, 20)})
		var uses []int
		check(t, s.TalliesSince(ctx, 1, func(t storage.Tally) error {
			uses = append(uses, t.Uses)
			return nil
		}))
		same(t, "since batch 1", slices.Sorted(slices.Values(uses)), []int{11, 20})
	})
}

func TestDocuments(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, s storage.Store) {
		ctx := t.Context()
		doc := func(kind, id string, version int64, keys ...string) storage.Document {
			return storage.Document{Kind: kind, ID: id, Version: version, Keys: keys, Body: []byte(`{"$set":"é"}`)}
		}
		all := []storage.Document{doc("k", "$a/b", 1, "x"), doc("k", "Z", 1), doc("k", "a", 1, "$x", "x"), doc("k", "é", 1, "x"), doc("k2", "a", 1, "x")}
		same(t, "written", must(s.PutDocuments(ctx, append(all, doc("k", "late", 2)))), []bool{true, true, true, true, true, false})
		same(t, "by id", must(s.GetDocuments(ctx, "k", []string{"$a/b", "absent"})), all[:1])
		same(t, "in byte order", must(s.Documents(ctx, storage.DocumentQuery{Kind: "k"})), all[:4])
		same(t, "by key", must(s.Documents(ctx, storage.DocumentQuery{Kind: "k", Key: "x", After: "$a/b", Limit: 1})), all[2:3])
		same(t, "backwards", must(s.Documents(ctx, storage.DocumentQuery{Kind: "k", Descending: true, After: "a"})), []storage.Document{all[1], all[0]})
		same(t, "kinds", must(s.DocumentKinds(ctx)), []string{"k", "k2"})

		same(t, "next version", must(s.PutDocuments(ctx, []storage.Document{doc("k", "a", 2, "y"), doc("k", "Z", 1)})), []bool{true, false})
		counts := func() []int {
			return []int{must(s.CountDocuments(ctx, "k", "")), must(s.CountDocuments(ctx, "k", "x")), must(s.CountDocuments(ctx, "k", "y")), must(s.CountDocuments(ctx, "k2", ""))}
		}
		same(t, "counts", counts(), []int{4, 2, 1, 1})
		check(t, errors.Join(s.DeleteDocumentsWithKey(ctx, "x"), s.DeleteDocuments(ctx, "k", []string{"a", "absent"}), s.Ready(ctx)))
		same(t, "counts after deleting", counts(), []int{1, 0, 0, 0})
	})
}
