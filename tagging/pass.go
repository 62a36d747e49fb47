package tagging

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/storage"
)

const (
	passLease = "pass"
	// tallyChunk keeps each of the pass's writes short, because callers' writes queue behind it.
	tallyChunk = 100
	// recountAllFrom is the number of stale spellings from which one scan beats a query for each.
	recountAllFrom = 5000
	settingsKept   = 20000
)

// tryPass counts what is pending, unless another process is at it, and says whether it did.
func (s *Service) tryPass(ctx context.Context) (bool, error) {
	began := time.Now()
	ran, err := document.Alone(ctx, s.store, passLease, s.pass)
	if ran && s.options.OnPass != nil {
		s.options.OnPass(time.Since(began))
	}
	return ran, err
}

// pass adds one batch of new taggings to the tallies, and counts the stale spellings afresh.
func (s *Service) pass(ctx context.Context) error {
	// Marks are read first: a recount then covers every tagging that was stored before its mark.
	marks, err := s.store.Stale(ctx)
	if err != nil {
		return err
	}
	batch, err := s.store.OpenBatch(ctx)
	if err != nil {
		return err
	}
	stale := make(map[string][]storage.Mark, len(marks))
	for _, mark := range marks {
		stale[mark.Tag] = append(stale[mark.Tag], mark)
	}
	counts, err := s.count(ctx, batch, stale)
	if err != nil {
		return err
	}
	tallies := slices.SortedFunc(maps.Values(counts), func(a, b *storage.Tally) int { return a.ID.Compare(b.ID) })
	for chunk := range slices.Chunk(tallies, tallyChunk) {
		if err := s.storeCounts(ctx, batch, chunk, stale); err != nil {
			return err
		}
	}
	return s.store.CloseBatch(ctx, batch)
}

func (s *Service) count(ctx context.Context, batch int64, stale map[string][]storage.Mark) (counter, error) {
	counts, settings := counter{}, map[storage.ItemKey]setting{}
	counting := func(wantStale bool) func([]storage.Tagging) error {
		return func(page []storage.Tagging) error {
			page = slices.DeleteFunc(page, func(t storage.Tagging) bool {
				_, isStale := stale[t.Tag]
				return isStale != wantStale
			})
			if err := s.loadSettings(ctx, page, settings); err != nil {
				return err
			}
			for _, t := range page {
				counts.add(t, settings[t.ID.Item()])
			}
			return nil
		}
	}
	if err := s.store.ScanBatch(ctx, batch, counting(false)); err != nil || len(stale) == 0 {
		return counts, err
	}
	var tags []string
	for tag := range stale {
		counts[tag] = &storage.Tally{ID: spellingRef(tag), Tag: tag}
		if len(stale) < recountAllFrom {
			tags = append(tags, tag)
		}
	}
	return counts, s.store.ScanSpellings(ctx, tags, counting(true))
}

// loadSettings adds the items of these taggings to a cache of bounded size.
func (s *Service) loadSettings(ctx context.Context, taggings []storage.Tagging, settings map[storage.ItemKey]setting) error {
	if len(settings) > settingsKept {
		clear(settings)
	}
	var missing []storage.ItemKey
	for _, t := range taggings {
		if _, known := settings[t.ID.Item()]; !known {
			settings[t.ID.Item()] = setting{}
			missing = append(missing, t.ID.Item())
		}
	}
	items, err := s.itemsByKey(ctx, missing)
	var described []Item
	for key, item := range items {
		if settings[key] = settingOf(item.Item); item.version > 0 {
			described = append(described, item.Item)
		}
	}
	if err != nil {
		return err
	}
	return s.revisit(ctx, described)
}

func (s *Service) storeCounts(ctx context.Context, batch int64, counts []*storage.Tally, stale map[string][]storage.Mark) error {
	ids := make([]storage.Ref, len(counts))
	for i, count := range counts {
		ids[i] = count.ID
	}
	found, err := s.store.Tallies(ctx, ids)
	if err != nil {
		return err
	}
	stored := make(map[storage.Ref]storage.Tally, len(found))
	for _, tally := range found {
		stored[tally.ID] = tally
	}
	var tallies []storage.Tally
	var recounted []storage.Mark
	for _, count := range counts {
		tally, old := *count, stored[count.ID]
		if old.Batch >= batch {
			continue // a pass that died got this far; a mark stays for the next batch
		}
		if marks, isStale := stale[tally.Tag]; isStale {
			recounted = append(recounted, marks...)
		} else {
			addCounts(&tally, old)
		}
		succeed(&tally, old, batch, s.Now().UnixNano())
		tallies = append(tallies, tally)
	}
	if err := s.store.PutTallies(ctx, tallies); err != nil || len(recounted) == 0 {
		return err
	}
	return s.store.ClearStale(ctx, recounted)
}
