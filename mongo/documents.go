package mongo

import (
	"context"
	"strings"

	"go.mongodb.org/mongo-driver/v2/bson"
	"go.mongodb.org/mongo-driver/v2/mongo/options"

	"github.com/tagloom/tagloom/internal/storage"
)

type documentDoc struct {
	// ID is the kind, a slash, and the document's own id.
	ID     string         `bson:"_id"`
	Fields documentFields `bson:",inline"`
}

type documentFields struct {
	Kind    string   `bson:"kind"`
	Version int64    `bson:"version"`
	Keys    []string `bson:"keys"`
	Body    string   `bson:"body"`
}

func (d documentDoc) decode() (storage.Document, error) {
	f := d.Fields
	return storage.Document{Kind: f.Kind, ID: strings.TrimPrefix(d.ID, f.Kind+"/"), Version: f.Version, Keys: f.Keys, Body: []byte(f.Body)}, nil
}

func withIDs(kind string, ids []string) bson.D {
	full := make([]string, len(ids))
	for i, id := range ids {
		full[i] = kind + "/" + id
	}
	return oneOf("_id", full)
}

func withKey(kind, key string) bson.D {
	if key == "" {
		return is("kind", kind)
	}
	return and(is("kind", kind), where("keys", "$in", []string{key}))
}

func (s *store) GetDocuments(ctx context.Context, kind string, ids []string) ([]storage.Document, error) {
	docs, err := findAll[documentDoc](ctx, s.documents, withIDs(kind, ids))
	return convert(docs, err, documentDoc.decode)
}

func (s *store) Documents(ctx context.Context, q storage.DocumentQuery) ([]storage.Document, error) {
	filter, order, beyond := withKey(q.Kind, q.Key), inOrder(q.Limit), "$gt"
	if q.Descending {
		order, beyond = order.SetSort(is("_id", -1)), "$lt"
	}
	if q.After != "" {
		filter = and(filter, where("_id", beyond, q.Kind+"/"+q.After))
	}
	docs, err := findAll[documentDoc](ctx, s.documents, filter, order)
	return convert(docs, err, documentDoc.decode)
}

func (s *store) CountDocuments(ctx context.Context, kind, key string) (int, error) {
	count, err := s.documents.CountDocuments(ctx, withKey(kind, key))
	return int(count), unavailable(err)
}

func (s *store) DocumentKinds(ctx context.Context) ([]string, error) {
	var kinds []string
	for last := ""; ; {
		first := options.Find().SetSort(ascending("kind")).SetLimit(1).SetProjection(is("kind", 1))
		next, err := findAll[documentDoc](ctx, s.documents, where("kind", "$gt", last), first)
		if err != nil || len(next) == 0 {
			return kinds, err
		}
		last = next[0].Fields.Kind
		kinds = append(kinds, last)
	}
}

func (s *store) PutDocuments(ctx context.Context, documents []storage.Document) ([]bool, error) {
	writes := make([]versioned[documentDoc], len(documents))
	for i, d := range documents {
		doc := documentDoc{ID: d.Kind + "/" + d.ID, Fields: documentFields{Kind: d.Kind, Version: d.Version, Keys: d.Keys, Body: string(d.Body)}}
		writes[i] = versioned[documentDoc]{id: doc.ID, version: d.Version, doc: doc, update: set(doc.Fields)}
	}
	written, err := putVersioned(ctx, s.documents, writes)
	return written, s.wrote(err)
}

func (s *store) DeleteDocuments(ctx context.Context, kind string, ids []string) error {
	_, err := s.documents.DeleteMany(ctx, withIDs(kind, ids))
	return s.wrote(err)
}

func (s *store) DeleteDocumentsWithKey(ctx context.Context, key string) error {
	_, err := s.documents.DeleteMany(ctx, where("keys", "$in", []string{key}))
	return s.wrote(err)
}
