// Package document keeps Go values as versioned documents, so that a capability needs no code in
// either store, and is covered by backup and restore.
package document

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
)

// ErrConflict says that a document has changed, or was created, since it was read.
var ErrConflict = storage.ErrConflict

// ErrUnchanged ends an Update without a write or an error, when its function returns it.
var ErrUnchanged = errors.New("unchanged")

const (
	pageSize       = 500
	updateAttempts = 100
)

// Doc is a value with its id. Version is the one that was read, or 0 for a new document.
type Doc[T any] struct {
	ID      string
	Version int64
	Value   T
}

// Query selects documents in order of id.
type Query struct {
	// Key, if given, must be among a document's keys.
	Key string
	// After is the id at which the previous page ended.
	After      string
	Descending bool
	// Limit is 0 for all.
	Limit int
}

// Kind is the documents of one name, each a T stored as JSON. Ids and keys are valid UTF-8.
type Kind[T any] struct {
	store storage.Documents
	name  string
	keys  func(T) []string
}

// NewKind names a kind; the name holds no slash. keys, which may be nil, gives the further
// values by which a document is found.
func NewKind[T any](store storage.Documents, name string, keys func(T) []string) Kind[T] {
	return Kind[T]{store: store, name: name, keys: keys}
}

// Get returns a document, with Version 0 and a zero Value where there is none.
func (k Kind[T]) Get(ctx context.Context, id string) (Doc[T], error) {
	found, err := k.GetMany(ctx, []string{id})
	if err != nil || len(found) == 0 {
		return Doc[T]{ID: id}, err
	}
	return found[0], nil
}

// GetMany returns those of the documents that exist, in any order.
func (k Kind[T]) GetMany(ctx context.Context, ids []string) ([]Doc[T], error) {
	return k.decode(k.store.GetDocuments(ctx, k.name, ids))
}

// List returns a page of documents.
func (k Kind[T]) List(ctx context.Context, q Query) ([]Doc[T], error) {
	return k.decode(k.store.Documents(ctx, storage.DocumentQuery{
		Kind: k.name, Key: q.Key, After: q.After, Descending: q.Descending, Limit: q.Limit,
	}))
}

// All streams the documents that have the key, or all where it is empty.
func (k Kind[T]) All(ctx context.Context, key string) iter.Seq2[Doc[T], error] {
	return func(yield func(Doc[T], error) bool) {
		for q := (Query{Key: key, Limit: pageSize}); ; {
			page, err := k.List(ctx, q)
			if err != nil {
				yield(Doc[T]{}, err)
				return
			}
			for _, doc := range page {
				if !yield(doc, nil) {
					return
				}
			}
			if len(page) < pageSize {
				return
			}
			q.After = page[len(page)-1].ID
		}
	}
}

// Count counts the documents that have the key, or all where it is empty.
func (k Kind[T]) Count(ctx context.Context, key string) (int, error) {
	return k.store.CountDocuments(ctx, k.name, key)
}

// Put stores documents that are as they were read. If any has changed since, the others are
// still stored and the error is ErrConflict.
func (k Kind[T]) Put(ctx context.Context, docs ...Doc[T]) error {
	conflict := false
	for chunk := range slices.Chunk(docs, pageSize) {
		encoded := make([]storage.Document, len(chunk))
		for i, doc := range chunk {
			var err error
			if encoded[i], err = k.encode(doc); err != nil {
				return err
			}
		}
		written, err := k.store.PutDocuments(ctx, encoded)
		if err != nil {
			return err
		}
		conflict = conflict || slices.Contains(written, false)
	}
	if conflict {
		return ErrConflict
	}
	return nil
}

// Update changes one document, or creates it, and tries again if someone else got there first.
func (k Kind[T]) Update(ctx context.Context, id string, change func(value *T, exists bool) error) (T, error) {
	for attempt := 1; ; attempt++ {
		doc, err := k.Get(ctx, id)
		if err == nil {
			err = change(&doc.Value, doc.Version > 0)
		}
		if errors.Is(err, ErrUnchanged) {
			return doc.Value, nil
		}
		if err != nil {
			return doc.Value, err
		}
		if err = k.Put(ctx, doc); !errors.Is(err, ErrConflict) {
			return doc.Value, err
		}
		if attempt == updateAttempts {
			return doc.Value, fault.New(fault.Conflict, "too many changes at once; try again")
		}
	}
}

// Delete removes documents. One that does not exist is no error.
func (k Kind[T]) Delete(ctx context.Context, ids ...string) error {
	return k.store.DeleteDocuments(ctx, k.name, ids)
}

func (k Kind[T]) encode(doc Doc[T]) (storage.Document, error) {
	body, err := json.Marshal(doc.Value)
	if err != nil {
		return storage.Document{}, err
	}
	if len(body) > storage.MaxDocumentBytes {
		return storage.Document{}, fault.New(fault.TooLarge, "a stored %s may take up to 4 MiB", k.name)
	}
	encoded := storage.Document{Kind: k.name, ID: doc.ID, Version: doc.Version + 1, Body: body}
	if k.keys != nil {
		encoded.Keys = slices.Compact(slices.Sorted(slices.Values(k.keys(doc.Value))))
	}
	return encoded, nil
}

func (k Kind[T]) decode(stored []storage.Document, err error) ([]Doc[T], error) {
	if err != nil {
		return nil, err
	}
	docs := make([]Doc[T], len(stored))
	for i, s := range stored {
		docs[i] = Doc[T]{ID: s.ID, Version: s.Version}
		if err := json.Unmarshal(s.Body, &docs[i].Value); err != nil {
			return nil, fmt.Errorf("reading a stored %s: %w", k.name, err)
		}
	}
	return docs, nil
}
