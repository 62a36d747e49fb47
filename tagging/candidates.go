package tagging

import (
	"context"
	"iter"
	"slices"

	"github.com/tagloom/tagloom/internal/storage"
)

const (
	fewestKeys = 32
	mostKeys   = 2000
)

// keySource returns, in order, the next keys of the items that may meet one condition. It
// returns none only at the end.
type keySource func(ctx context.Context, after storage.ItemKey, limit int) ([]storage.ItemKey, error)

func (s *Service) withTerms(terms []string) keySource {
	return func(ctx context.Context, after storage.ItemKey, limit int) ([]storage.ItemKey, error) {
		return s.store.ItemsWithTerms(ctx, terms, after, limit)
	}
}

func (s *Service) withSpellings(tags []string) keySource {
	return func(ctx context.Context, after storage.ItemKey, limit int) ([]storage.ItemKey, error) {
		taggings, err := s.store.Taggings(ctx, storage.TaggingQuery{After: after.Last(), Tags: tags, Limit: limit})
		keys := make([]storage.ItemKey, len(taggings))
		for i, t := range taggings {
			keys[i] = t.ID.Item()
		}
		return slices.Compact(keys), err
	}
}

// candidates streams the items that every source gives, or all items where there is no source.
func (s *Service) candidates(ctx context.Context, sources []keySource, after storage.ItemKey, needed int) iter.Seq2[taggedItem, error] {
	if len(sources) == 0 {
		return s.walk(ctx, after)
	}
	return func(yield func(taggedItem, error) bool) {
		cursors := make([]keyCursor, len(sources))
		for i, source := range sources {
			cursors[i] = keyCursor{source: source, limit: max(needed, fewestKeys)}
		}
		for {
			key, found, err := nextCommon(ctx, cursors, after)
			if err == nil && !found {
				return
			}
			var tagged taggedItem
			if err == nil {
				tagged.item, err = s.itemByKey(ctx, key)
			}
			if err == nil {
				tagged.taggings, err = s.store.Taggings(ctx, storage.OnItem(key))
			}
			if (tagged.item.exists || err != nil) && (!yield(tagged, err) || err != nil) {
				return
			}
			after = key
		}
	}
}

// keyCursor reads a source ahead, in growing pages.
type keyCursor struct {
	source keySource
	limit  int
	ahead  []storage.ItemKey
}

func (c *keyCursor) next(ctx context.Context, after storage.ItemKey) (key storage.ItemKey, found bool, err error) {
	for len(c.ahead) > 0 && c.ahead[0].Compare(after) <= 0 {
		c.ahead = c.ahead[1:]
	}
	if len(c.ahead) == 0 {
		if c.ahead, err = c.source(ctx, after, c.limit); err != nil || len(c.ahead) == 0 {
			return key, false, err
		}
		c.limit = min(2*c.limit, mostKeys)
	}
	return c.ahead[0], true, nil
}

// nextCommon lets each cursor skip to the furthest of the others, so the rarest condition sets the cost.
func nextCommon(ctx context.Context, cursors []keyCursor, after storage.ItemKey) (storage.ItemKey, bool, error) {
	var candidate storage.ItemKey
	for i, agreed := 0, 0; agreed < len(cursors); i = (i + 1) % len(cursors) {
		key, found, err := cursors[i].next(ctx, after)
		if !found {
			return key, false, err
		}
		if key != candidate {
			candidate, agreed, after = key, 0, key.First().Previous().Item()
		}
		agreed++
	}
	return candidate, true, nil
}
