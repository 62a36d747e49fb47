package tagging

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/internal/storage"
)

// Post is one user's tags on one item.
type Post struct {
	Item string   `json:"item"`
	User string   `json:"user"`
	Tags []string `json:"tags"`
	// TaggedAt is now where it is zero.
	TaggedAt time.Time `json:"taggedAt,omitzero"`
	// Source is for an admin who posts on a repository's behalf.
	Source string `json:"source,omitempty"`
}

// Tag stores a post, all of it or none, and returns its taggings in the order sent. It says
// whether any was new.
func (s *Service) Tag(ctx context.Context, caller Caller, post Post) (taggings []Classified, added bool, err error) {
	stored, err := s.cleanPost(caller, post)
	if err != nil {
		return nil, false, err
	}
	item, err := s.findItem(ctx, post.Item)
	if err == nil {
		err = s.current(ctx)
	}
	if err != nil {
		return nil, false, err
	}
	for i := range stored {
		stored[i].ID = taggingID(item.key, stored[i])
	}
	isNew, err := s.store.AddTaggings(ctx, stored, s.Now().UnixMilli())
	if err == nil && slices.Contains(isNew, false) {
		err = s.readFirstTimes(ctx, stored)
	}
	if err != nil {
		return nil, false, err
	}
	return s.describe(item, stored).classified(), slices.Contains(isNew, true), nil
}

func (s *Service) cleanPost(caller Caller, post Post) ([]storage.Tagging, error) {
	source, err := caller.Source(post.Source)
	if err != nil {
		return nil, err
	}
	if _, err := CleanID("user", post.User); err != nil {
		return nil, err
	}
	if len(post.Tags) == 0 {
		return nil, fault.New(fault.Invalid, "tags is missing or empty")
	}
	if len(post.Tags) > maxTags {
		return nil, fault.New(fault.Invalid, "there are %d tags, over the limit of 100 in a request", len(post.Tags))
	}
	if post.TaggedAt.IsZero() {
		post.TaggedAt = s.Now()
	}
	stored := make([]storage.Tagging, len(post.Tags))
	for i, tag := range post.Tags {
		if stored[i], err = cleanTagging(Tagging{Source: source, User: post.User, Item: post.Item, Tag: tag, TaggedAt: post.TaggedAt}); err != nil {
			return nil, err
		}
	}
	return stored, nil
}

// cleanTagging checks a tagging, and returns it as it is stored, but for its id.
func cleanTagging(t Tagging) (stored storage.Tagging, err error) {
	stored = storage.Tagging{Keyword: t.Keyword}
	if stored.Item, err = CleanID("item", t.Item); err != nil {
		return stored, err
	}
	if stored.Tag, err = CleanTag(t.Tag); err != nil {
		return stored, err
	}
	if stored.Source, err = CleanID("source", t.Source); err != nil {
		return stored, err
	}
	if t.User != "" {
		if stored.User, err = CleanID("user", t.User); err != nil {
			return stored, err
		}
	}
	if !t.TaggedAt.IsZero() {
		if year := t.TaggedAt.UTC().Year(); year < 1 || year > 9999 {
			return stored, fault.New(fault.Invalid, "the time of tagging must lie in the years 1 to 9999")
		}
		stored.At = t.TaggedAt.UnixMilli()
	}
	if t.Lang != "" {
		stored.Lang, err = cleanLanguage(t.Lang)
	}
	return stored, err
}

// readFirstTimes gives repeated taggings the time at which they were first stored.
func (s *Service) readFirstTimes(ctx context.Context, taggings []storage.Tagging) error {
	query := storage.OnItem(taggings[0].ID.Item())
	query.Source, query.User = taggings[0].Source, taggings[0].User
	found, err := s.store.Taggings(ctx, query)
	for i := range taggings {
		if at, ok := slices.BinarySearchFunc(found, taggings[i].ID, compareToID); ok {
			taggings[i].At = found[at].At
		}
	}
	return err
}

func compareToID(t storage.Tagging, id storage.TaggingID) int { return t.ID.Compare(id) }

var errNoTagging = fault.New(fault.NotFound, "there is no tagging with that id")

// Untag deletes a tagging. To a repository, another source's tagging does not exist.
func (s *Service) Untag(ctx context.Context, caller Caller, id string) error {
	if err := caller.Require(Admin, Repository); err != nil {
		return err
	}
	var parsed storage.TaggingID
	if parsed.UnmarshalText([]byte(id)) != nil {
		return errNoTagging
	}
	found, err := s.taggingByID(ctx, parsed)
	if err == nil && len(found) == 0 {
		// Its item may have been absorbed since the id was given out.
		var owner storage.ItemKey
		if owner, err = s.ownerOfAlias(ctx, parsed.Item()); err == nil {
			found, err = s.taggingByID(ctx, parsed.On(owner))
		}
	}
	if err != nil {
		return err
	}
	if len(found) == 0 || caller.Role == Repository && found[0].Source != caller.Name {
		return errNoTagging
	}
	return s.store.DeleteTaggings(ctx, found, s.Now().UnixMilli())
}

func (s *Service) taggingByID(ctx context.Context, id storage.TaggingID) ([]storage.Tagging, error) {
	query := storage.OnItem(id.Item())
	query.After, query.Limit = id.Previous(), 1
	found, err := s.store.Taggings(ctx, query)
	return slices.DeleteFunc(found, func(t storage.Tagging) bool { return t.ID != id }), err
}

// TaggingQuery selects taggings. A zero field selects all that the caller may read.
type TaggingQuery struct {
	Item, User, KeyTag, Source string
	Paging
}

// Taggings lists taggings, those of one item together. A repository gets its own users' only.
func (s *Service) Taggings(ctx context.Context, caller Caller, q TaggingQuery) (Page[Classified], error) {
	page := Page[Classified]{Items: []Classified{}}
	query, err := s.taggingQuery(ctx, caller, q)
	if err != nil || query.Limit == 0 {
		return page, err
	}
	found, err := s.store.Taggings(ctx, query)
	if err != nil {
		return page, err
	}
	if size := query.Limit - 1; len(found) > size {
		found, page.Next = found[:size], found[size-1].ID.String()
	}
	var keys []storage.ItemKey
	for _, t := range found {
		keys = append(keys, t.ID.Item())
	}
	keys = slices.Compact(keys)
	items, err := s.itemsByKey(ctx, keys)
	for _, key := range keys {
		var own []storage.Tagging
		own, found = cutItem(found, key)
		item := items[key]
		item.key, item.ID = key, cmp.Or(item.ID, own[0].Item)
		page.Items = append(page.Items, s.describe(item, own).classified()...)
	}
	return page, err
}

// cutItem takes one item's taggings off the front of a list in id order.
func cutItem(taggings []storage.Tagging, key storage.ItemKey) (own, rest []storage.Tagging) {
	start, _ := slices.BinarySearchFunc(taggings, key.First(), compareToID)
	end, _ := slices.BinarySearchFunc(taggings, key.Last(), compareToID)
	return taggings[start:end], taggings[end:]
}

// taggingQuery returns a Limit of 0 where nothing can match.
func (s *Service) taggingQuery(ctx context.Context, caller Caller, q TaggingQuery) (query storage.TaggingQuery, err error) {
	source, err := caller.Source(q.Source)
	if err != nil {
		return query, err
	}
	size, err := q.size()
	if err != nil {
		return query, err
	}
	if q.Item != "" {
		item, err := s.findItem(ctx, q.Item)
		if err != nil {
			return query, err
		}
		query = storage.OnItem(item.key)
	}
	if caller.Role == Repository || q.Source != "" {
		query.Source = source
	}
	if q.User != "" {
		if query.User, err = CleanID("user", q.User); err != nil {
			return query, err
		}
	}
	if q.Cursor != "" {
		var after storage.TaggingID
		if after.UnmarshalText([]byte(q.Cursor)) != nil || after.Compare(query.After) < 0 {
			return query, paginate.ErrBadCursor
		}
		query.After = after
	}
	if err := s.fresh(ctx); err != nil {
		return query, err
	}
	if q.KeyTag != "" {
		g, err := s.findKeyTag(ctx, q.KeyTag)
		if err != nil || len(g.members) == 0 {
			return query, err
		}
		query.Tags = g.spellings()
	}
	query.Limit = size + 1
	return query, nil
}
