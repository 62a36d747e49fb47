package sqlite

import (
	"context"
	"database/sql"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/storage"
)

const selectItems = `SELECT key, items.id, version, deleted, private, modified, metadata
	FROM items LEFT JOIN descriptions ON descriptions.id = description `

func scanItem(rows *sql.Rows, i *storage.Item) error {
	return rows.Scan(fixed(i.Key[:]), &i.ID, &i.Version, &i.Deleted, &i.Private, &i.Modified, (*[]byte)(&i.Metadata))
}

func (s *store) Items(ctx context.Context, keys []storage.ItemKey) ([]storage.Item, error) {
	if len(keys) == 1 {
		return collect(ctx, s, scanItem, selectItems+"WHERE key = ?", keys[0][:])
	}
	return collect(ctx, s, scanItem, selectItems+"WHERE key IN (SELECT unhex(value) FROM json_each(?))", list(keys))
}

func (s *store) ItemsAfter(ctx context.Context, after storage.ItemKey, n int) ([]storage.Item, error) {
	return collect(ctx, s, scanItem, selectItems+"WHERE key > ? ORDER BY key"+limitClause, after[:], limit(n))
}

// termsRow is the rowid of an item's terms.
func termsRow(key storage.ItemKey) int64 { return int64(binary.BigEndian.Uint64(key[:]) >> 1) }

func (s *store) ItemsWithTerms(ctx context.Context, terms []string, after storage.ItemKey, n int) ([]storage.ItemKey, error) {
	scan := func(rows *sql.Rows, key *storage.ItemKey) error { return rows.Scan(fixed(key[:])) }
	// A rowid gives the first 63 bits of a key, so the two 64-bit prefixes bound it. The plus keeps
	// the planner from taking the cursor as the lower bound instead.
	return collect(ctx, s, scan, `SELECT key FROM item_terms CROSS JOIN items
		ON key >= unhex(format('%016x', item_terms.rowid << 1)) AND key <= unhex(format('%016xffffffff', item_terms.rowid << 1 | 1))
		WHERE item_terms MATCH ? AND item_terms.rowid >= ? AND +key > ? ORDER BY item_terms.rowid`+limitClause,
		`"`+strings.Join(terms, `" "`)+`"`, termsRow(after), after[:], limit(n))
}

func (s *store) PutItems(ctx context.Context, writes []storage.ItemWrite) ([]bool, error) {
	// The index of terms writes a new segment whenever a rowid is lower than the last.
	order := make([]int, len(writes))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return writes[a].Key.Compare(writes[b].Key) })
	written := make([]bool, len(writes))
	err := s.writer.do(ctx, func(tx *transaction) error {
		for _, i := range order {
			written[i] = tx.putItem(writes[i])
		}
		for _, i := range order {
			if written[i] && writes[i].Version > 0 {
				tx.putTerms(writes[i])
			}
		}
		return tx.err
	})
	return written, err
}

func (tx *transaction) putItem(w storage.ItemWrite) bool {
	if w.Version == 0 {
		return tx.exec("INSERT OR IGNORE INTO items (key, id, modified) VALUES (?, ?, ?)", w.Key[:], w.ID, w.Modified)
	}
	var version int64
	var description sql.NullInt64
	tx.get("SELECT version, description FROM items WHERE key = ?", []any{w.Key[:]}, &version, &description)
	if version != w.Version-1 {
		return false
	}
	tx.exec("INSERT OR REPLACE INTO descriptions (id, metadata) VALUES (?, ?)", description, []byte(w.Metadata))
	tx.exec(`INSERT INTO items (key, id, version, deleted, private, modified, description)
		VALUES (?, ?, ?, ?, ?, ?, last_insert_rowid())
		ON CONFLICT (key) DO UPDATE SET id = excluded.id, version = excluded.version, deleted = excluded.deleted,
			private = excluded.private, modified = max(modified, excluded.modified), description = excluded.description`,
		w.Key[:], w.ID, w.Version, w.Deleted, w.Private, w.Modified)
	for _, tag := range w.Stale {
		tx.markStale(tag)
	}
	return true
}

func (tx *transaction) putTerms(w storage.ItemWrite) {
	if w.Version > 1 {
		tx.exec("DELETE FROM item_terms WHERE rowid = ?", termsRow(w.Key))
	}
	tx.exec("INSERT INTO item_terms (rowid, terms) VALUES (?, ?)", termsRow(w.Key), strings.Join(w.Terms, " "))
}

func (s *store) DropBareItems(ctx context.Context, keys []storage.ItemKey) error {
	return s.writer.do(ctx, func(tx *transaction) error {
		for _, key := range keys {
			first, last := key.First(), key.Last()
			tx.exec(`DELETE FROM items WHERE key = ? AND version = 0
				AND NOT EXISTS (SELECT 1 FROM taggings WHERE taggings.id BETWEEN ? AND ?)`, key[:], first[:], last[:])
		}
		return tx.err
	})
}
