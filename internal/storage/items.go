package storage

import (
	"context"
	"encoding/json"
)

// Item is a stored item. Its JSON is the backup format.
type Item struct {
	Key ItemKey `json:"key"`
	ID  string  `json:"id"`
	// Version counts the times that the item was put. It is 0 for one that was only tagged.
	Version  int64           `json:"version,omitempty"`
	Metadata json.RawMessage `json:"metadata,omitempty"`
	Deleted  bool            `json:"deleted,omitempty"`
	Private  bool            `json:"private,omitempty"`
	// Modified is in Unix milliseconds.
	Modified int64 `json:"modified"`
}

// ItemWrite replaces an item whose stored version is Version-1, or creates it where that is 0.
// With Version 0 it creates a bare item, as a tagging does, unless the item exists.
type ItemWrite struct {
	Item
	// Terms are words of lower-case ASCII letters and digits by which the item is found.
	Terms []string
	// Stale are the spellings whose tallies the change outdates.
	Stale []string
}

// Items stores items.
type Items interface {
	// Items returns those of the items that exist, in any order.
	Items(ctx context.Context, keys []ItemKey) ([]Item, error)
	// ItemsAfter returns a page of items in key order.
	ItemsAfter(ctx context.Context, after ItemKey, limit int) ([]Item, error)
	// ItemsWithTerms returns a page of the keys of the items that have every term, in order.
	ItemsWithTerms(ctx context.Context, terms []string, after ItemKey, limit int) ([]ItemKey, error)
	// PutItems makes each write whose version is the next one, and says which it made.
	PutItems(ctx context.Context, writes []ItemWrite) (written []bool, err error)
	// DropBareItems deletes those of the items that were never put and have no taggings.
	DropBareItems(ctx context.Context, keys []ItemKey) error
}
