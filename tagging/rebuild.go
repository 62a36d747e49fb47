package tagging

import (
	"context"
	"maps"
	"slices"

	"github.com/tagloom/tagloom/internal/storage"
)

// Rebuilt counts what a rebuild went through.
type Rebuilt struct{ Items, Taggings, Spellings, KeyTags int }

// Rebuild derives everything again from the taggings, the items and the decisions. It is safe
// beside a running server.
func (s *Service) Rebuild(ctx context.Context) (Rebuilt, error) {
	var done Rebuilt
	tags := map[string]bool{}
	var writes []storage.ItemWrite
	var described []Item
	for tagged, err := range s.walk(ctx, storage.ItemKey{}) {
		if err == nil && tagged.item.version > 0 {
			writes, err = s.reindex(ctx, writes, tagged.item)
			described = append(described, tagged.item.Item)
		}
		if err == nil && len(described) == depositChunk {
			described, err = nil, s.revisit(ctx, described)
		}
		if err != nil {
			return done, err
		}
		done.Items++
		done.Taggings += len(tagged.taggings)
		for _, t := range tagged.taggings {
			tags[t.Tag] = true
		}
	}
	if _, err := s.store.PutItems(ctx, writes); err != nil {
		return done, err
	}
	if err := s.revisit(ctx, described); err != nil {
		return done, err
	}
	done.Spellings = len(tags)
	err := s.store.TalliesSince(ctx, 0, func(tally storage.Tally) error {
		if tally.Uses > 0 {
			tags[tally.Tag] = true
		}
		return nil
	})
	if err == nil {
		err = s.store.MarkStale(ctx, slices.Collect(maps.Keys(tags)))
	}
	if err == nil {
		err = s.Settle(ctx)
	}
	if err == nil {
		done.KeyTags = len(s.catalogue.latest().listing().byUse)
	}
	return done, err
}

// reindex queues an item to be stored as it is, with its terms made afresh. If someone changes it
// meanwhile their write wins, and brings its own terms.
func (s *Service) reindex(ctx context.Context, writes []storage.ItemWrite, item storedItem) ([]storage.ItemWrite, error) {
	write, err := s.itemWrite(item.key, item.version+1, item.Item)
	if writes = append(writes, write); err != nil || len(writes) < depositChunk {
		return writes, err
	}
	_, err = s.store.PutItems(ctx, writes)
	return nil, err
}
