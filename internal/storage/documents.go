package storage

import (
	"context"
	"encoding/json"
)

// MaxDocumentBytes bounds a document's body, well under MongoDB's 16 MB.
const MaxDocumentBytes = 4 << 20

// Document is a low-volume record of any kind. Its JSON is the backup format.
type Document struct {
	// Kind holds no slash.
	Kind string `json:"kind"`
	ID   string `json:"id"`
	// Version counts the times that the document was put, from 1.
	Version int64 `json:"version"`
	// Keys are further values by which it is found.
	Keys []string        `json:"keys,omitempty"`
	Body json.RawMessage `json:"body"`
}

// DocumentQuery selects documents of one kind, in order of id.
type DocumentQuery struct {
	Kind string
	// Key, if given, must be among a document's keys.
	Key string
	// After is the id at which the previous page ended.
	After      string
	Descending bool
	// Limit is 0 for all.
	Limit int
}

// Documents stores versioned documents.
type Documents interface {
	// GetDocuments returns those of the documents that exist, in any order.
	GetDocuments(ctx context.Context, kind string, ids []string) ([]Document, error)
	Documents(ctx context.Context, query DocumentQuery) ([]Document, error)
	CountDocuments(ctx context.Context, kind, key string) (int, error)
	// PutDocuments stores each document whose Version is one above the stored one, or is 1 where
	// none is stored, and says which it stored.
	PutDocuments(ctx context.Context, documents []Document) (written []bool, err error)
	DeleteDocuments(ctx context.Context, kind string, ids []string) error
	// DeleteDocumentsWithKey deletes the documents of any kind that have the key.
	DeleteDocumentsWithKey(ctx context.Context, key string) error
	DocumentKinds(ctx context.Context) ([]string, error)
}
