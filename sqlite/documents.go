package sqlite

import (
	"context"
	"database/sql"
	"encoding/json"

	"github.com/tagloom/tagloom/internal/storage"
)

const documentColumns = "SELECT d.kind, d.id, d.version, d.keys, d.body FROM "

func scanDocument(rows *sql.Rows, d *storage.Document) error {
	var keys sql.RawBytes
	if err := rows.Scan(&d.Kind, &d.ID, &d.Version, &keys, (*[]byte)(&d.Body)); err != nil || string(keys) == "[]" {
		return err
	}
	return json.Unmarshal(keys, &d.Keys)
}

func (s *store) GetDocuments(ctx context.Context, kind string, ids []string) ([]storage.Document, error) {
	return collect(ctx, s, scanDocument,
		documentColumns+"documents d WHERE kind = ? AND id IN (SELECT value FROM json_each(?))", kind, list(ids))
}

func (s *store) Documents(ctx context.Context, q storage.DocumentQuery) ([]storage.Document, error) {
	query, id, args := "documents d WHERE d.kind = ?", "d.id", []any{q.Kind}
	if q.Key != "" {
		query = "document_keys k CROSS JOIN documents d ON d.kind = k.kind AND d.id = k.id WHERE k.kind = ? AND k.key = ?"
		id, args = "k.id", append(args, q.Key)
	}
	beyond, direction := " > ?", ""
	if q.Descending {
		beyond, direction = " < ?", " DESC"
	}
	if q.After != "" {
		query, args = query+" AND "+id+beyond, append(args, q.After)
	}
	return collect(ctx, s, scanDocument, documentColumns+query+" ORDER BY "+id+direction+limitClause, append(args, limit(q.Limit))...)
}

func (s *store) CountDocuments(ctx context.Context, kind, key string) (int, error) {
	query, args := "SELECT count(*) FROM documents WHERE kind = ?", []any{kind}
	if key != "" {
		query, args = "SELECT count(*) FROM document_keys WHERE kind = ? AND key = ?", append(args, key)
	}
	counts, err := collect(ctx, s, scanValue[int], query, args...)
	if err != nil {
		return 0, err
	}
	return counts[0], nil
}

func (s *store) DocumentKinds(ctx context.Context) ([]string, error) {
	return collect(ctx, s, scanValue[string], "SELECT DISTINCT kind FROM documents ORDER BY kind")
}

func (s *store) PutDocuments(ctx context.Context, documents []storage.Document) ([]bool, error) {
	written := make([]bool, len(documents))
	err := s.writer.do(ctx, func(tx *transaction) error {
		for i, d := range documents {
			written[i] = tx.putDocument(d)
		}
		return tx.err
	})
	return written, err
}

func (tx *transaction) putDocument(d storage.Document) bool {
	keys, oldKeys := list(d.Keys), "[]"
	if d.Version == 1 {
		if !tx.exec("INSERT OR IGNORE INTO documents VALUES (?, ?, 1, ?, ?)", d.Kind, d.ID, keys, []byte(d.Body)) {
			return false
		}
	} else {
		if !tx.get("SELECT keys FROM documents WHERE kind = ? AND id = ? AND version = ?", []any{d.Kind, d.ID, d.Version - 1}, &oldKeys) {
			return false
		}
		tx.exec("UPDATE documents SET version = ?, keys = ?, body = ? WHERE kind = ? AND id = ?",
			d.Version, keys, []byte(d.Body), d.Kind, d.ID)
	}
	if keys != oldKeys {
		tx.deleteKeys(d.Kind, d.ID, oldKeys)
		for _, key := range d.Keys {
			tx.exec("INSERT OR IGNORE INTO document_keys VALUES (?, ?, ?)", key, d.Kind, d.ID)
		}
	}
	return true
}

func (tx *transaction) deleteKeys(kind, id, keys string) {
	if keys != "[]" {
		tx.exec("DELETE FROM document_keys WHERE key IN (SELECT value FROM json_each(?)) AND kind = ? AND id = ?", keys, kind, id)
	}
}

func (tx *transaction) deleteDocument(kind, id string) {
	var keys string
	if tx.get("SELECT keys FROM documents WHERE kind = ? AND id = ?", []any{kind, id}, &keys) {
		tx.deleteKeys(kind, id, keys)
		tx.exec("DELETE FROM documents WHERE kind = ? AND id = ?", kind, id)
	}
}

func (s *store) DeleteDocuments(ctx context.Context, kind string, ids []string) error {
	return s.writer.do(ctx, func(tx *transaction) error {
		for _, id := range ids {
			tx.deleteDocument(kind, id)
		}
		return tx.err
	})
}

func (s *store) DeleteDocumentsWithKey(ctx context.Context, key string) error {
	return s.writer.do(ctx, func(tx *transaction) error {
		var kind, id string
		for tx.get("SELECT kind, id FROM document_keys WHERE key = ? LIMIT 1", []any{key}, &kind, &id) {
			tx.deleteDocument(kind, id)
			tx.exec("DELETE FROM document_keys WHERE key = ? AND kind = ? AND id = ?", key, kind, id)
		}
		return tx.err
	})
}
