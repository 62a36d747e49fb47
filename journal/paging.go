package journal

import (
	"cmp"
	"context"
	"encoding/base64"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

const (
	defaultPageSize = 100
	maxPageSize     = 1000
)

var errBadCursor = fault.New(fault.Malformed, "the cursor is not one that this list gave")

func sizeOf(paging tagging.Paging) (int, error) {
	if paging.Limit < 0 || paging.Limit > maxPageSize {
		return 0, fault.New(fault.Invalid, "limit must be from 1 to %d", maxPageSize)
	}
	return cmp.Or(paging.Limit, defaultPageSize), nil
}

// pageOf reads one page of documents.
func pageOf[T any](ctx context.Context, kind document.Kind[T], q document.Query, paging tagging.Paging) (tagging.Page[T], error) {
	page := tagging.Page[T]{Items: []T{}}
	size, err := sizeOf(paging)
	if err != nil {
		return page, err
	}
	after, err := base64.RawURLEncoding.DecodeString(paging.Cursor)
	if err != nil || !utf8.Valid(after) {
		return page, errBadCursor
	}
	q.After, q.Limit = string(after), size+1
	docs, err := kind.List(ctx, q)
	if len(docs) > size {
		docs, page.Next = docs[:size], base64.RawURLEncoding.EncodeToString([]byte(docs[size-1].ID))
	}
	for _, doc := range docs {
		page.Items = append(page.Items, doc.Value)
	}
	return page, err
}
