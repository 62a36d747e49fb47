package tagging

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

const (
	// A walk reads items in growing pages, as a search may need only the first few.
	firstItemPage, lastItemPage = 128, 1024
	taggingPage                 = 5000
)

// Filter narrows a record or an export. The zero value keeps everything.
type Filter struct {
	// Properties keeps the tags that have any of these.
	Properties []profile.Property
	Source     string
	// From and Until bound the time of tagging, both included. Either leaves out undated taggings.
	From, Until time.Time
	// MinUsers keeps a key-tag on an item only where that many users gave it.
	MinUsers int
	// DumbDown moves the STAP description into the metadata, as plain Dublin Core.
	DumbDown bool
}

func (f Filter) narrows() bool {
	return len(f.Properties) > 0 || f.Source != "" || !f.From.IsZero() || !f.Until.IsZero() || f.MinUsers > 0
}

func (f Filter) keepsTagging(t storage.Tagging) bool {
	return (f.Source == "" || t.Source == f.Source) &&
		(f.From.IsZero() || t.At != 0 && t.At >= f.From.UnixMilli()) &&
		(f.Until.IsZero() || t.At != 0 && t.At <= f.Until.UnixMilli())
}

func (f Filter) keepsUse(u *use) bool {
	return u.users >= f.MinUsers && (len(f.Properties) == 0 || slices.ContainsFunc(f.Properties, u.has))
}

func (s *Service) checkFilter(f Filter) error {
	if f.MinUsers < 0 {
		return fault.New(fault.Invalid, "the least number of users cannot be negative")
	}
	if !f.Until.IsZero() && f.Until.Before(f.From) {
		return fault.New(fault.Invalid, "until lies before from")
	}
	return s.catalogue.latest().lens.checkProperties(f.Properties...)
}

func (s *Service) describeFiltered(item storedItem, taggings []storage.Tagging, f Filter) *description {
	return s.describe(item, slices.DeleteFunc(taggings, func(t storage.Tagging) bool { return !f.keepsTagging(t) }))
}

// Record returns an item's record, as far as the caller may see it.
func (s *Service) Record(ctx context.Context, caller Caller, id string, f Filter) (Record, error) {
	d, err := s.describeOne(ctx, caller, id, f)
	if err != nil {
		return Record{}, err
	}
	return s.record(ctx, caller, d, f)
}

// Entry returns what an export holds about one item. A repository gets only its own users'
// taggings, and an anonymous caller none.
func (s *Service) Entry(ctx context.Context, caller Caller, id string, f Filter) (Entry, error) {
	d, err := s.describeOne(ctx, caller, id, f)
	if err != nil {
		return Entry{}, err
	}
	return s.entry(ctx, caller, d, f)
}

func (s *Service) describeOne(ctx context.Context, caller Caller, id string, f Filter) (*description, error) {
	item, err := s.visibleItem(ctx, caller, id)
	if err == nil {
		err = s.current(ctx)
	}
	if err == nil {
		err = s.checkFilter(f)
	}
	if err != nil {
		return nil, err
	}
	taggings, err := s.store.Taggings(ctx, storage.OnItem(item.key))
	return s.describeFiltered(item, taggings, f), err
}

// Export streams every item that the caller may see. With a filter, items that have no tagging
// left are skipped. A researcher gets users under pseudonyms, and no hidden tags.
func (s *Service) Export(ctx context.Context, caller Caller, f Filter) (iter.Seq2[Entry, error], error) {
	if err := caller.Require(Admin, Researcher); err != nil {
		return nil, err
	}
	if err := s.Settle(ctx); err != nil {
		return nil, err
	}
	if err := s.checkFilter(f); err != nil {
		return nil, err
	}
	return func(yield func(Entry, error) bool) {
		for tagged, err := range s.walk(ctx, storage.ItemKey{}) {
			var entry Entry
			if err == nil {
				if !caller.sees(tagged.item.Item) {
					continue
				}
				entry, err = s.entry(ctx, caller, s.describeFiltered(tagged.item, tagged.taggings, f), f)
			}
			if err == nil && f.narrows() && len(entry.Taggings) == 0 {
				continue
			}
			if !yield(entry, err) || err != nil {
				return
			}
		}
	}, nil
}

func (s *Service) entry(ctx context.Context, caller Caller, d *description, f Filter) (Entry, error) {
	record, err := s.record(ctx, caller, d, f)
	var secret []byte
	if err == nil && caller.Role == Researcher {
		secret, err = s.Secret(ctx, "pseudonyms")
	}
	entry := Entry{Record: record, Taggings: []Classified{}}
	if err != nil || caller.Role == Anonymous {
		return entry, err
	}
	all := d.classified()
	entry.Taggings = all[:0]
	for i, t := range all {
		if !f.keepsUse(d.useOf[i]) || caller.Role == Researcher && t.Status != "" || caller.Role == Repository && t.Source != caller.Name {
			continue
		}
		if caller.Role == Researcher {
			// An id is a hash of the user's own, so it would undo the pseudonym.
			t.ID, t.User = "", pseudonym(secret, t.Source, t.User)
		}
		entry.Taggings = append(entry.Taggings, t)
	}
	if caller.Role == Researcher {
		// So would the order of the ids, against which a guess at the user could be tested.
		slices.SortStableFunc(entry.Taggings, func(a, b Classified) int { return cmp.Or(cmp.Compare(a.User, b.User), cmp.Compare(a.Tag, b.Tag)) })
	}
	return entry, nil
}

type taggedItem struct {
	item     storedItem
	taggings []storage.Tagging
}

// walk streams the items after a key with their taggings, by merging two scans in key order.
func (s *Service) walk(ctx context.Context, after storage.ItemKey) iter.Seq2[taggedItem, error] {
	return func(yield func(taggedItem, error) bool) {
		for size := firstItemPage; ; size = min(2*size, lastItemPage) {
			page, err := s.store.ItemsAfter(ctx, after, size)
			if err != nil {
				yield(taggedItem{}, err)
			}
			if len(page) == 0 {
				return
			}
			after = page[len(page)-1].Key
			scan := taggingScan{store: s.store, query: storage.TaggingQuery{After: page[0].Key.First(), Before: after.Last(), Limit: taggingPage}}
			for _, stored := range page {
				var tagged taggedItem
				if tagged.item, err = decodeItem(stored); err == nil {
					tagged.taggings, err = scan.take(ctx, stored.Key)
				}
				if !yield(tagged, err) || err != nil {
					return
				}
			}
		}
	}
}

// taggingScan reads a range of taggings a page at a time, and hands them out by item.
type taggingScan struct {
	store storage.Taggings
	query storage.TaggingQuery
	ahead []storage.Tagging
	done  bool
}

func (t *taggingScan) take(ctx context.Context, key storage.ItemKey) (own []storage.Tagging, err error) {
	for !t.done && (len(t.ahead) == 0 || t.ahead[len(t.ahead)-1].ID.Item().Compare(key) <= 0) {
		page, err := t.store.Taggings(ctx, t.query)
		if err != nil {
			return nil, err
		}
		if t.done = len(page) < t.query.Limit; !t.done {
			t.query.After = page[len(page)-1].ID
		}
		t.ahead = append(slices.Clip(t.ahead), page...)
	}
	own, t.ahead = cutItem(t.ahead, key)
	return slices.Clip(own), nil
}
