package tagging

import (
	"bytes"
	"context"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
)

const putAttempts = 50

// ItemChange is an item before and after it was stored. A new one's Old has only its ID.
type ItemChange struct{ Old, New Item }

// itemEdit is one change to one item. After editItems it holds the outcome.
type itemEdit struct {
	id     string
	key    storage.ItemKey
	change func(*Item) error
	// always stores the item even if it is unchanged.
	always bool

	old     storedItem
	result  Item
	changed bool
	// refused says why this item was not stored.
	refused error
}

// PutItem replaces an item, or creates it. Nil metadata leaves the item's as it is.
func (s *Service) PutItem(ctx context.Context, caller Caller, item Item) (Item, error) {
	id, err := CleanID("id", item.ID)
	if err != nil {
		return Item{}, err
	}
	return s.editItem(ctx, caller, &itemEdit{id: id, key: itemKey(id), change: func(stored *Item) error {
		if stored.Deleted = item.Deleted; item.Metadata != nil {
			stored.Metadata = item.Metadata
		}
		// A bare withdrawal must not announce a private item to harvesters.
		stored.Private = item.Private || stored.Private && item.Deleted && item.Metadata == nil
		return nil
	}})
}

// UpdateItem changes an existing item. If someone else changes it first, change runs again.
func (s *Service) UpdateItem(ctx context.Context, caller Caller, id string, change func(*Item) error) (Item, error) {
	item, err := s.visibleItem(ctx, caller, id)
	if err != nil {
		return Item{}, err
	}
	return s.editItem(ctx, caller, &itemEdit{id: item.ID, key: item.key, change: change})
}

// Touch moves an item's Modified, for a capability whose part of its record has changed. It
// creates an unknown item.
func (s *Service) Touch(ctx context.Context, caller Caller, id string) (Item, error) {
	item, err := s.findItem(ctx, id)
	if err == nil && item.exists && !caller.sees(item.Item) {
		err = errNoItem
	}
	if err != nil {
		return Item{}, err
	}
	return s.editItem(ctx, caller, &itemEdit{id: item.ID, key: item.key, always: true, change: func(*Item) error { return nil }})
}

func (s *Service) editItem(ctx context.Context, caller Caller, edit *itemEdit) (Item, error) {
	if err := s.editItems(ctx, caller, []*itemEdit{edit}); err != nil {
		return Item{}, err
	}
	return edit.result, edit.refused
}

// editItems applies edits in order. Its error is the store's; one item's refusal is in its edit.
func (s *Service) editItems(ctx context.Context, caller Caller, edits []*itemEdit) error {
	if err := caller.Require(Admin, Repository); err != nil {
		return err
	}
	for pending, conflicts := edits, 0; len(pending) > 0; {
		// One write to an item at a time: its later edits wait for the next round.
		var round, waiting []*itemEdit
		taken := map[storage.ItemKey]bool{}
		for _, edit := range pending {
			if taken[edit.key] {
				waiting = append(waiting, edit)
			} else {
				taken[edit.key], round = true, append(round, edit)
			}
		}
		lost, err := s.tryEdits(ctx, caller, round)
		if err != nil {
			return err
		}
		if len(lost) > 0 {
			if conflicts++; conflicts == putAttempts {
				return fault.New(fault.Conflict, "too many changes to this item at once; try again")
			}
		}
		pending = append(lost, waiting...)
	}
	return s.afterEdits(ctx, edits)
}

// tryEdits returns the edits that another writer got ahead of.
func (s *Service) tryEdits(ctx context.Context, caller Caller, edits []*itemEdit) (lost []*itemEdit, err error) {
	keys := make([]storage.ItemKey, len(edits))
	for i, edit := range edits {
		keys[i] = edit.key
	}
	stored, err := s.itemsByKey(ctx, keys)
	if err != nil {
		return nil, err
	}
	var writes []storage.ItemWrite
	var writing []*itemEdit
	for _, edit := range edits {
		if edit.old = stored[edit.key]; !edit.old.exists {
			edit.old = storedItem{key: edit.key, Item: Item{ID: edit.id}}
		}
		var write storage.ItemWrite
		if write, edit.refused = s.applyEdit(ctx, caller, edit); fault.Is(edit.refused, fault.Unavailable) {
			return nil, edit.refused
		}
		if !edit.changed {
			continue
		}
		if write.Stale, err = s.outdatedSpellings(ctx, edit.old, edit.result); err != nil {
			return nil, err
		}
		writes, writing = append(writes, write), append(writing, edit)
	}
	if len(writes) == 0 {
		return nil, nil
	}
	written, err := s.store.PutItems(ctx, writes)
	if err != nil {
		return nil, err
	}
	for i, edit := range writing {
		if !written[i] {
			lost = append(lost, edit)
		}
	}
	return lost, nil
}

func (s *Service) applyEdit(ctx context.Context, caller Caller, edit *itemEdit) (write storage.ItemWrite, err error) {
	old, item := edit.old, edit.old.Item
	edit.changed = false
	if item.Metadata, err = cleanMetadata(old.Metadata, 1); err != nil {
		return write, err
	}
	if err := edit.change(&item); err != nil {
		return write, err
	}
	if item.Metadata, err = cleanMetadata(item.Metadata, 1); err != nil {
		return write, err
	}
	for _, hooks := range s.hooks {
		if hooks.BeforeItem != nil {
			if err := hooks.BeforeItem(ctx, caller, old.Item, &item); err != nil {
				return write, err
			}
		}
	}
	item.ID, item.Modified = old.ID, s.Now().Truncate(time.Millisecond)
	if !edit.always && old.version > 0 && sameContent(old.Item, item) {
		edit.result = old.Item
		return write, nil
	}
	if old.version == 0 {
		item.ID = edit.id // the repository's spelling replaces that of whoever tagged it first
	}
	write, err = s.itemWrite(edit.key, old.version+1, item)
	edit.result, edit.changed = item, err == nil
	return write, err
}

func sameContent(a, b Item) bool {
	first, _ := encodeMetadata(a.Metadata)
	second, _ := encodeMetadata(b.Metadata)
	return a.Deleted == b.Deleted && a.Private == b.Private && bytes.Equal(first, second)
}

func (s *Service) itemWrite(key storage.ItemKey, version int64, item Item) (storage.ItemWrite, error) {
	stored, err := encodeItem(key, version, item)
	searchable := Item{ID: item.ID, Metadata: s.disclosed(Caller{}, item.Metadata)}
	return storage.ItemWrite{Item: stored, Terms: termsOf(searchable)}, err
}

// outdatedSpellings returns the item's tags that its new record gives other evidence for.
func (s *Service) outdatedSpellings(ctx context.Context, old storedItem, item Item) ([]string, error) {
	if !old.exists {
		return nil, nil
	}
	tags, err := s.spellingsOn(ctx, old.key)
	if len(tags) == 0 {
		return nil, err
	}
	before, after := settingOf(old.Item), settingOf(item)
	return slices.DeleteFunc(tags, func(tag string) bool { return before.observe(tag) == after.observe(tag) }), nil
}

func (s *Service) afterEdits(ctx context.Context, edits []*itemEdit) error {
	var items []Item
	var changes []ItemChange
	for _, edit := range edits {
		if edit.refused == nil {
			items = append(items, edit.result)
		}
		if edit.changed {
			changes = append(changes, ItemChange{Old: edit.old.Item, New: edit.result})
		}
	}
	err := s.absorb(ctx, items)
	for _, hooks := range s.hooks {
		if err == nil && hooks.AfterItems != nil && len(changes) > 0 {
			err = hooks.AfterItems(ctx, changes)
		}
	}
	return err
}
