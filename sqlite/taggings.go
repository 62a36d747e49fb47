package sqlite

import (
	"context"
	"database/sql"

	"github.com/tagloom/tagloom/internal/storage"
)

const (
	taggingColumns = "id, source, user, item, tag, at, keyword, lang"
	// inAnySegment lets a query use an index that leads with the segment.
	inAnySegment = `seq >> 18 IN (WITH RECURSIVE segments(n) AS (
		SELECT last_seq >> 18 FROM progress UNION ALL SELECT n - 1 FROM segments WHERE n > 0) SELECT n FROM segments)`
)

func taggingFields(t *storage.Tagging) []any {
	return []any{fixed(t.ID[:]), &t.Source, &t.User, &t.Item, &t.Tag, &t.At, &t.Keyword, &t.Lang}
}

func scanTagging(rows *sql.Rows, t *storage.Tagging) error { return rows.Scan(taggingFields(t)...) }

func (s *store) AddTaggings(ctx context.Context, taggings []storage.Tagging, now int64) ([]bool, error) {
	added := make([]bool, len(taggings))
	err := s.writer.do(ctx, func(tx *transaction) error {
		var touched storage.ItemKey
		for i := range taggings {
			t := &taggings[i]
			added[i] = tx.exec("INSERT OR IGNORE INTO taggings (seq, "+taggingColumns+") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
				tx.nextSeq(), t.ID[:], t.Source, t.User, t.Item, t.Tag, t.At, t.Keyword, t.Lang)
			if !added[i] {
				continue
			}
			tx.lastSeq++
			if key := t.ID.Item(); key != touched {
				touched = key
				tx.exec(`INSERT INTO items (key, id, modified) VALUES (?, ?, ?)
					ON CONFLICT (key) DO UPDATE SET modified = excluded.modified WHERE modified < excluded.modified`,
					key[:], t.Item, now)
			}
		}
		return tx.err
	})
	return added, err
}

func (s *store) DeleteTaggings(ctx context.Context, taggings []storage.Tagging, now int64) error {
	return s.writer.do(ctx, func(tx *transaction) error {
		for _, t := range taggings {
			if tx.exec("DELETE FROM taggings WHERE id = ?", t.ID[:]) {
				key := t.ID.Item()
				tx.exec("UPDATE items SET modified = max(modified, ?) WHERE key = ?", now, key[:])
				tx.markStale(t.Tag)
			}
		}
		return tx.err
	})
}

func (s *store) Taggings(ctx context.Context, q storage.TaggingQuery) ([]storage.Tagging, error) {
	from, where, args := "taggings", "id > ?", []any{q.After[:]}
	and := func(condition string, arg any) { where, args = where+" AND "+condition, append(args, arg) }
	switch {
	case q.Before != storage.TaggingID{}:
		and("id < ?", q.Before[:])
	case q.User != "":
		from, where = "taggings INDEXED BY taggings_by_user", where+" AND user <> '' AND "+inAnySegment
	case len(q.Tags) > 0:
		from, where = "taggings INDEXED BY taggings_by_tag", where+" AND "+inAnySegment
	}
	if q.Source != "" {
		and("source = ?", q.Source)
	}
	if q.User != "" {
		and("user = ?", q.User)
	}
	if len(q.Tags) > 0 {
		and("tag IN (SELECT value FROM json_each(?))", list(q.Tags))
	}
	query := "SELECT " + taggingColumns + " FROM " + from + " WHERE " + where + " ORDER BY id"
	if q.Limit > 0 {
		query, args = query+limitClause, append(args, q.Limit)
	}
	return collect(ctx, s, scanTagging, query, args...)
}
