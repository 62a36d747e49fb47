package sqlite

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"slices"
	"sync"
)

// usualRows is the room made for a result once it has more than one row.
const usualRows = 31

// statements prepares each query once.
type statements struct {
	db       *sql.DB
	prepared sync.Map
}

func (s *statements) get(query string) (*sql.Stmt, error) {
	if known, ok := s.prepared.Load(query); ok {
		return known.(*sql.Stmt), nil
	}
	stmt, err := s.db.Prepare(query)
	if err != nil {
		return nil, err
	}
	if known, raced := s.prepared.LoadOrStore(query, stmt); raced {
		return known.(*sql.Stmt), stmt.Close()
	}
	return stmt, nil
}

// collect reads every row before it returns, so no caller holds a connection or delays a
// checkpoint. Queries are short, and are not watched for cancellation, which costs a goroutine each.
func collect[T any](ctx context.Context, s *store, scan func(*sql.Rows, *T) error, query string, args ...any) ([]T, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	stmt, err := s.readers.get(query)
	if err != nil {
		return nil, classify(err)
	}
	rows, err := stmt.Query(args...)
	if err != nil {
		return nil, classify(err)
	}
	defer rows.Close()
	var all []T
	for rows.Next() {
		if len(all) == 1 {
			all = slices.Grow(all, usualRows)
		}
		var next T
		all = append(all, next)
		if err := scan(rows, &all[len(all)-1]); err != nil {
			return nil, classify(err)
		}
	}
	return all, classify(rows.Err())
}

func scanValue[T any](rows *sql.Rows, value *T) error { return rows.Scan(value) }

// list binds a list as one parameter, for json_each. Ids become hex, for unhex.
func list[T any](values []T) string {
	if len(values) == 0 {
		return "[]"
	}
	text, _ := json.Marshal(values) // strings and ids always encode
	return string(text)
}

// limit turns "no limit" into SQLite's spelling of it.
func limit(n int) int {
	if n <= 0 {
		return -1
	}
	return n
}

// fixed scans a blob into an id of a known length.
type fixed []byte

func (f fixed) Scan(value any) error {
	blob, ok := value.([]byte)
	if !ok || len(blob) != len(f) {
		return fmt.Errorf("a stored id is damaged")
	}
	copy(f, blob)
	return nil
}

// limitClause hides the limit's value from the planner, which would otherwise plan again on every call.
const limitClause = " LIMIT ? + 0"
