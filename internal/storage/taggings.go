package storage

import "context"

// Tagging is a stored tagging. Its JSON is the backup format.
type Tagging struct {
	ID     TaggingID `json:"id"`
	Source string    `json:"source"`
	User   string    `json:"user,omitempty"`
	// Item is the id as it was typed, which may be one of several spellings of a DOI or address.
	Item string `json:"item"`
	Tag  string `json:"tag"`
	// At is in Unix milliseconds, or 0 where unknown.
	At      int64  `json:"at,omitempty"`
	Keyword bool   `json:"keyword,omitempty"`
	Lang    string `json:"lang,omitempty"`
}

// TaggingQuery selects taggings. A zero field selects all.
type TaggingQuery struct {
	// After and Before bound the ids, and are themselves left out.
	After, Before TaggingID
	Source, User  string
	Tags          []string
	Limit         int
}

// OnItem selects the taggings of one item.
func OnItem(key ItemKey) TaggingQuery { return TaggingQuery{After: key.First(), Before: key.Last()} }

// Taggings stores taggings. Each now is in Unix milliseconds.
type Taggings interface {
	// AddTaggings stores those whose ids are new, and says which they were. It creates their
	// items where needed, and moves each one's Modified up to now.
	AddTaggings(ctx context.Context, taggings []Tagging, now int64) (added []bool, err error)
	// DeleteTaggings also marks their spellings stale, and moves their items' Modified up to now.
	DeleteTaggings(ctx context.Context, taggings []Tagging, now int64) error
	// Taggings returns the selected taggings in id order.
	Taggings(ctx context.Context, query TaggingQuery) ([]Tagging, error)
}
