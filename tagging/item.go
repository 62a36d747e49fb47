package tagging

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

// Item is something that can be tagged, with its repository's own record.
type Item struct {
	ID       string           `json:"id"`
	Metadata profile.Metadata `json:"metadata"`
	// Deleted marks an item that its repository withdrew. Its tags are kept, for admins only.
	Deleted bool `json:"deleted,omitempty"`
	// Private keeps an item from researchers, the public and harvesters.
	Private bool `json:"private,omitempty"`
	// Modified moves when the item or its taggings do. It is never taken from a caller.
	Modified time.Time `json:"modified,omitzero"`
}

// storedItem is an item with its place in the store.
type storedItem struct {
	Item
	key     storage.ItemKey
	version int64
	exists  bool
}

var errNoItem = fault.New(fault.NotFound, "there is no item with that id")

// Item returns an item by its id, or by a DOI, Handle or address that its metadata gives.
func (s *Service) Item(ctx context.Context, caller Caller, id string) (Item, error) {
	item, err := s.visibleItem(ctx, caller, id)
	item.Metadata = s.disclosed(caller, item.Metadata)
	return item.Item, err
}

// Items returns those of the items that exist, by the ids that were asked for. It follows no
// aliases and hides nothing, so it is for capabilities, not for callers.
func (s *Service) Items(ctx context.Context, ids []string) (map[string]Item, error) {
	keys := make([]storage.ItemKey, len(ids))
	for i, id := range ids {
		keys[i] = itemKey(id)
	}
	stored, err := s.itemsByKey(ctx, keys)
	items := make(map[string]Item, len(stored))
	for i, id := range ids {
		if item, ok := stored[keys[i]]; ok {
			items[id] = item.Item
		}
	}
	return items, err
}

// Spellings returns the distinct tags and keywords on an item. Like Items, it is for capabilities.
func (s *Service) Spellings(ctx context.Context, id string) ([]string, error) {
	return s.spellingsOn(ctx, itemKey(id))
}

func (s *Service) spellingsOn(ctx context.Context, key storage.ItemKey) ([]string, error) {
	taggings, err := s.store.Taggings(ctx, storage.OnItem(key))
	tags := make([]string, len(taggings))
	for i, t := range taggings {
		tags[i] = t.Tag
	}
	slices.Sort(tags)
	return slices.Compact(tags), err
}

func (c Caller) sees(item Item) bool {
	return c.Role == Admin || !item.Deleted && (!item.Private || c.Role == Repository)
}

func (s *Service) visibleItem(ctx context.Context, caller Caller, id string) (storedItem, error) {
	item, err := s.findItem(ctx, id)
	if err == nil && (!item.exists || !caller.sees(item.Item)) {
		return storedItem{}, errNoItem
	}
	return item, err
}

// findItem returns the item that an id names, which need not exist yet.
func (s *Service) findItem(ctx context.Context, typed string) (storedItem, error) {
	id, err := CleanID("item", typed)
	if err != nil {
		return storedItem{}, err
	}
	item, err := s.itemByKey(ctx, itemKey(id))
	if err == nil && (!item.exists || item.Deleted && item.isStandIn()) && identifier.Canonical(id) != "" {
		var owner storage.ItemKey
		if owner, err = s.ownerOfAlias(ctx, item.key); err == nil && owner != item.key {
			return s.itemByKey(ctx, owner)
		}
	}
	if !item.exists {
		item.ID = id
	}
	return item, err
}

func (s *Service) itemByKey(ctx context.Context, key storage.ItemKey) (storedItem, error) {
	found, err := s.store.Items(ctx, []storage.ItemKey{key})
	if err != nil || len(found) == 0 {
		return storedItem{key: key, Item: Item{Metadata: profile.Metadata{}}}, err
	}
	return decodeItem(found[0])
}

func (s *Service) itemsByKey(ctx context.Context, keys []storage.ItemKey) (map[storage.ItemKey]storedItem, error) {
	if len(keys) == 0 {
		return nil, nil
	}
	found, err := s.store.Items(ctx, keys)
	if err != nil {
		return nil, err
	}
	items := make(map[storage.ItemKey]storedItem, len(found))
	for _, stored := range found {
		if items[stored.Key], err = decodeItem(stored); err != nil {
			return nil, err
		}
	}
	return items, nil
}

func encodeItem(key storage.ItemKey, version int64, item Item) (stored storage.Item, err error) {
	stored = storage.Item{Key: key, ID: item.ID, Version: version, Deleted: item.Deleted, Private: item.Private, Modified: item.Modified.UnixMilli()}
	if version > 0 {
		stored.Metadata, err = encodeMetadata(item.Metadata)
	}
	return stored, err
}

func decodeItem(stored storage.Item) (storedItem, error) {
	item := storedItem{key: stored.Key, version: stored.Version, exists: true, Item: Item{
		ID: stored.ID, Metadata: profile.Metadata{}, Deleted: stored.Deleted, Private: stored.Private,
		Modified: time.UnixMilli(stored.Modified).UTC(),
	}}
	if len(stored.Metadata) > 0 {
		if err := json.Unmarshal(stored.Metadata, &item.Metadata); err != nil {
			return item, fmt.Errorf("reading a stored item: %w", err)
		}
	}
	return item, nil
}
