package mongo

import (
	"context"
	"slices"

	"go.mongodb.org/mongo-driver/v2/bson"

	"github.com/tagloom/tagloom/internal/storage"
)

type taggingDoc struct {
	ID      string `bson:"_id"`
	Source  string `bson:"source"`
	User    string `bson:"user"`
	Item    string `bson:"item"`
	Tag     string `bson:"tag"`
	At      int64  `bson:"at,omitempty"`
	Keyword bool   `bson:"keyword,omitempty"`
	Lang    string `bson:"lang,omitempty"`
	// Batch is 0 until the background pass claims the tagging, or else is the id of its lot.
	Batch int64 `bson:"batch"`
}

func (d taggingDoc) decode() (storage.Tagging, error) {
	t := storage.Tagging{Source: d.Source, User: d.User, Item: d.Item, Tag: d.Tag, At: d.At, Keyword: d.Keyword, Lang: d.Lang}
	err := t.ID.UnmarshalText([]byte(d.ID))
	return t, err
}

func (s *store) AddTaggings(ctx context.Context, taggings []storage.Tagging, now int64) ([]bool, error) {
	// Items come first, so that a crash leaves no tagging that a scan of items would miss.
	if err := s.createItems(ctx, taggings, now); err != nil {
		return nil, s.wrote(err)
	}
	docs := make([]taggingDoc, len(taggings))
	for i, t := range taggings {
		docs[i] = taggingDoc{ID: t.ID.String(), Source: t.Source, User: t.User, Item: t.Item, Tag: t.Tag, At: t.At, Keyword: t.Keyword, Lang: t.Lang}
	}
	added, err := s.insertTaggings(ctx, docs)
	if err != nil {
		return nil, s.wrote(err)
	}
	var fresh []storage.Tagging
	for i, t := range taggings {
		if added[i] {
			fresh = append(fresh, t)
		}
	}
	all, err := s.touchItems(ctx, fresh, now)
	if err == nil && !all {
		// An erasure dropped a bare item in between.
		err = s.createItems(ctx, fresh, now)
	}
	return added, s.wrote(err)
}

func itemsOf(taggings []storage.Tagging) []string {
	keys := make([]string, len(taggings))
	for i, t := range taggings {
		keys[i] = t.ID.Item().String()
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func (s *store) createItems(ctx context.Context, taggings []storage.Tagging, now int64) error {
	taken, err := existing(ctx, s.items, itemsOf(taggings))
	if err != nil {
		return err
	}
	var bare []itemDoc
	for _, t := range taggings {
		if key := t.ID.Item().String(); !taken[key] {
			taken[key], bare = true, append(bare, itemDoc{Key: key, Modified: now, Fields: itemFields{ID: t.Item}})
		}
	}
	_, err = insertNew(ctx, s.items, bare)
	return err
}

// touchItems says whether all the items were there.
func (s *store) touchItems(ctx context.Context, taggings []storage.Tagging, now int64) (bool, error) {
	keys := itemsOf(taggings)
	if len(keys) == 0 {
		return true, nil
	}
	result, err := s.items.UpdateMany(ctx, oneOf("_id", keys), is("$max", is("modified", now)))
	return err == nil && result.MatchedCount == int64(len(keys)), err
}

func (s *store) DeleteTaggings(ctx context.Context, taggings []storage.Tagging, now int64) error {
	ids, tags := make([]string, len(taggings)), make([]string, len(taggings))
	for i, t := range taggings {
		ids[i], tags[i] = t.ID.String(), t.Tag
	}
	// The first mark covers a crash right after the delete, and the second a pass just before it.
	err := s.MarkStale(ctx, tags)
	if err == nil {
		_, err = s.taggings.DeleteMany(ctx, oneOf("_id", ids))
	}
	if err == nil {
		err = s.MarkStale(ctx, tags)
	}
	if err == nil {
		_, err = s.touchItems(ctx, taggings, now)
	}
	return s.wrote(err)
}

func (s *store) Taggings(ctx context.Context, q storage.TaggingQuery) ([]storage.Tagging, error) {
	bounds := is("$gt", q.After.String())
	if q.Before != (storage.TaggingID{}) {
		bounds = and(bounds, is("$lt", q.Before.String()))
	}
	filters := []bson.D{is("_id", bounds)}
	if q.Source != "" {
		filters = append(filters, is("source", q.Source))
	}
	if q.User != "" {
		filters = append(filters, is("user", q.User))
	}
	if len(q.Tags) > 0 {
		filters = append(filters, oneOf("tag", q.Tags))
	}
	docs, err := findAll[taggingDoc](ctx, s.taggings, and(filters...), inOrder(q.Limit))
	return convert(docs, err, taggingDoc.decode)
}
