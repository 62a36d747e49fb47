package journal

import (
	"context"
	"encoding/base64"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/tagging"
)

// pageOf reads one page of documents.
func pageOf[T any](ctx context.Context, kind document.Kind[T], q document.Query, paging tagging.Paging) (tagging.Page[T], error) {
	page := tagging.Page[T]{Items: []T{}}
	size, err := paginate.Size(paging.Limit)
	if err != nil {
		return page, err
	}
	after, err := base64.RawURLEncoding.DecodeString(paging.Cursor)
	if err != nil || !utf8.Valid(after) {
		return page, paginate.ErrBadCursor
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
