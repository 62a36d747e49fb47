package sqlite

import (
	"context"
	"database/sql"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/storage"
)

const (
	// bulkFrom is the number of taggings from which a write files them itself.
	bulkFrom       = 500
	taggingColumns = "id, source, user, item, tag, at, keyword, lang"
	// inAnySegment lets a query use an index that leads with the segment.
	inAnySegment = `seq >> 18 IN (WITH RECURSIVE segments(n) AS (
		SELECT last_seq >> 18 FROM progress UNION ALL SELECT n - 1 FROM segments WHERE n > 0) SELECT n FROM segments)`
)

func scanTagging(rows *sql.Rows, t *storage.Tagging) error {
	return rows.Scan(fixed(t.ID[:]), &t.Source, &t.User, &t.Item, &t.Tag, &t.At, &t.Keyword, &t.Lang)
}

func (s *store) AddTaggings(ctx context.Context, taggings []storage.Tagging, now int64) ([]bool, error) {
	added := make([]bool, len(taggings))
	err := s.writer.do(ctx, func(tx *transaction) error {
		var touched storage.ItemKey
		filed := len(taggings) >= bulkFrom
		if filed {
			tx.file()
		}
		for i := range taggings {
			t := &taggings[i]
			added[i] = tx.exec("INSERT OR IGNORE INTO taggings (seq, "+taggingColumns+", filed) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
				tx.nextSeq(), t.ID[:], t.Source, t.User, t.Item, t.Tag, t.At, t.Keyword, t.Lang, filed)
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
		if filed {
			tx.exec("UPDATE progress SET filed = ?", tx.nextSeq()-1)
		}
		return tx.err
	})
	return added, err
}

// file enters the latest taggings in the indexes by tag and by user.
func (tx *transaction) file() {
	tx.exec("UPDATE taggings SET filed = 1 WHERE seq > (SELECT filed FROM progress)")
	tx.exec("UPDATE progress SET filed = ?", tx.nextSeq()-1)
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
	where, args := "id > ?1", []any{q.After[:]}
	// bind numbers a parameter, so that both halves of a union can use it.
	bind := func(clause string, arg any) string {
		args = append(args, arg)
		return strings.Replace(clause, "?", "?"+strconv.Itoa(len(args)), 1)
	}
	if q.Before != (storage.TaggingID{}) {
		where += bind(" AND id < ?", q.Before[:])
	}
	if q.Source != "" {
		where += bind(" AND source = ?", q.Source)
	}
	if q.User != "" {
		where += bind(" AND user = ? AND user <> ''", q.User)
	}
	if len(q.Tags) > 0 {
		where += bind(" AND tag IN (SELECT value FROM json_each(?))", list(q.Tags))
	}
	order := " ORDER BY id"
	if q.Limit > 0 {
		order += bind(limitClause, q.Limit)
	}
	const from = "SELECT " + taggingColumns + " FROM taggings "
	if q.Before != (storage.TaggingID{}) || q.User == "" && len(q.Tags) == 0 {
		return collect(ctx, s, scanTagging, from+"WHERE "+where+order, args...)
	}
	index := "taggings_by_tag"
	if q.User != "" {
		index = "taggings_by_user"
	}
	filed := from + "INDEXED BY " + index + " WHERE filed AND " + inAnySegment + " AND " + where + order
	latest := from + "NOT INDEXED WHERE seq > (SELECT filed FROM progress) AND " + where + order
	return collect(ctx, s, scanTagging, "SELECT * FROM ("+filed+") UNION ALL SELECT * FROM ("+latest+")"+order, args...)
}
