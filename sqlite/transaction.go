package sqlite

import (
	"database/sql"
	"errors"
	"time"

	codes "modernc.org/sqlite/lib"
)

// transaction keeps its first error, and does nothing after it.
type transaction struct {
	writer *writer
	err    error
	// lastSeq is the highest seq given out, once seqRead is true.
	lastSeq int64
	seqRead bool
}

func (tx *transaction) begin() error {
	for deadline := time.Now().Add(busyTimeout); ; time.Sleep(time.Millisecond) {
		tx.err = nil
		tx.exec("BEGIN IMMEDIATE")
		if resultCode(tx.err) != codes.SQLITE_BUSY || time.Now().After(deadline) {
			return tx.err
		}
	}
}

func (tx *transaction) commit() error {
	if tx.seqRead {
		tx.exec("UPDATE progress SET last_seq = ?1 WHERE last_seq <> ?1", tx.lastSeq)
	}
	tx.exec("COMMIT")
	if tx.err != nil {
		tx.rollback()
	}
	return tx.err
}

// rollback ignores its own error: after a full disk SQLite has rolled back already.
func (tx *transaction) rollback() {
	(&transaction{writer: tx.writer}).exec("ROLLBACK")
}

// exec reports whether the statement changed a row.
func (tx *transaction) exec(query string, args ...any) bool {
	stmt := tx.statement(query)
	if stmt == nil {
		return false
	}
	result, err := stmt.Exec(args...)
	var changed int64
	if err == nil {
		changed, err = result.RowsAffected()
	}
	tx.err = err
	return changed > 0
}

// get reads one row into the targets, and reports whether there was one.
func (tx *transaction) get(query string, args []any, targets ...any) bool {
	stmt := tx.statement(query)
	if stmt == nil {
		return false
	}
	err := stmt.QueryRow(args...).Scan(targets...)
	if !errors.Is(err, sql.ErrNoRows) {
		tx.err = err
	}
	return err == nil
}

func (tx *transaction) statement(query string) (stmt *sql.Stmt) {
	if tx.err == nil {
		stmt, tx.err = tx.writer.statement(query)
	}
	return stmt
}

func (tx *transaction) nextSeq() int64 {
	if !tx.seqRead {
		tx.seqRead = tx.get("SELECT last_seq FROM progress", nil, &tx.lastSeq)
	}
	return tx.lastSeq + 1
}
