package mongo

import (
	"context"

	"go.mongodb.org/mongo-driver/v2/mongo/options"

	"github.com/tagloom/tagloom/internal/storage"
)

type itemDoc struct {
	Key      string     `bson:"_id"`
	Modified int64      `bson:"modified"`
	Fields   itemFields `bson:",inline"`
}

// itemFields are what a put replaces.
type itemFields struct {
	ID      string `bson:"id"`
	Version int64  `bson:"version"`
	// Metadata is JSON text, because its field names are users' and may hold dots.
	Metadata string   `bson:"metadata"`
	Deleted  bool     `bson:"deleted"`
	Private  bool     `bson:"private"`
	Terms    []string `bson:"terms"`
}

func (d itemDoc) decode() (storage.Item, error) {
	f := d.Fields
	item := storage.Item{ID: f.ID, Version: f.Version, Deleted: f.Deleted, Private: f.Private, Modified: d.Modified}
	if f.Metadata != "" {
		item.Metadata = []byte(f.Metadata)
	}
	err := item.Key.UnmarshalText([]byte(d.Key))
	return item, err
}

func (s *store) Items(ctx context.Context, keys []storage.ItemKey) ([]storage.Item, error) {
	docs, err := findAll[itemDoc](ctx, s.items, oneOf("_id", texts(keys)), options.Find().SetProjection(is("terms", 0)))
	return convert(docs, err, itemDoc.decode)
}

func (s *store) ItemsAfter(ctx context.Context, after storage.ItemKey, limit int) ([]storage.Item, error) {
	docs, err := findAll[itemDoc](ctx, s.items, where("_id", "$gt", after.String()), inOrder(limit).SetProjection(is("terms", 0)))
	return convert(docs, err, itemDoc.decode)
}

func (s *store) ItemsWithTerms(ctx context.Context, terms []string, after storage.ItemKey, limit int) ([]storage.ItemKey, error) {
	filter := and(where("terms", "$all", terms), where("_id", "$gt", after.String()))
	docs, err := findAll[idDoc](ctx, s.items, filter, inOrder(limit).SetProjection(is("_id", 1)))
	return convert(docs, err, func(doc idDoc) (key storage.ItemKey, err error) {
		err = key.UnmarshalText([]byte(doc.ID))
		return key, err
	})
}

func (s *store) PutItems(ctx context.Context, items []storage.ItemWrite) ([]bool, error) {
	writes := make([]versioned[itemDoc], len(items))
	var stale []string
	for i, w := range items {
		fields := itemFields{ID: w.ID, Version: w.Version, Metadata: string(w.Metadata), Deleted: w.Deleted, Private: w.Private, Terms: w.Terms}
		writes[i] = versioned[itemDoc]{
			id: w.Key.String(), version: w.Version, doc: itemDoc{Key: w.Key.String(), Modified: w.Modified, Fields: fields},
			update: and(set(fields), is("$max", is("modified", w.Modified))),
		}
		stale = append(stale, w.Stale...)
	}
	// Marked twice, as in DeleteTaggings.
	if err := s.MarkStale(ctx, stale); err != nil {
		return nil, err
	}
	written, err := putVersioned(ctx, s.items, writes)
	if err == nil {
		err = s.MarkStale(ctx, stale)
	}
	return written, s.wrote(err)
}

func (s *store) DropBareItems(ctx context.Context, keys []storage.ItemKey) error {
	items, err := s.Items(ctx, keys)
	for _, item := range items {
		if err == nil && item.Version == 0 {
			err = s.dropIfUntagged(ctx, item)
		}
	}
	return s.wrote(err)
}

func (s *store) dropIfUntagged(ctx context.Context, item storage.Item) error {
	query := storage.OnItem(item.Key)
	query.Limit = 1
	if taggings, err := s.Taggings(ctx, query); err != nil || len(taggings) > 0 {
		return err
	}
	if _, err := s.items.DeleteOne(ctx, and(is("_id", item.Key.String()), is("version", 0))); err != nil {
		return err
	}
	// Someone may have tagged it in between.
	taggings, err := s.Taggings(ctx, query)
	if err != nil || len(taggings) == 0 {
		return err
	}
	return s.createItems(ctx, taggings, item.Modified)
}
