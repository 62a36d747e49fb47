// Package sqlite is Tagloom's default store: one file, one writer and a pool of readers.
package sqlite

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"time"

	driver "modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
)

const (
	busyTimeout = 20 * time.Second
	// synchronous(FULL) makes a commit durable; secure_delete overwrites what a user had erased.
	writerPragmas = "&_txlock=immediate&_pragma=synchronous(FULL)&_pragma=secure_delete(ON)" +
		"&_pragma=cache_size(-49152)&_pragma=wal_autocheckpoint(8192)&_pragma=journal_size_limit(67108864)"
	// Every commit empties the readers' caches, and a large one costs more to fill again than it saves.
	readerPragmas = "&_pragma=query_only(ON)&_pragma=cache_size(-1536)"
)

type store struct {
	path    string
	file    os.FileInfo
	readers *statements
	writer  *writer
}

// Open opens the database at path, creating or migrating it as needed. It refuses one that a
// newer release wrote. Other processes may use the file at the same time.
func Open(ctx context.Context, path string) (storage.Store, error) {
	s, err := open(ctx, path)
	if err != nil {
		return nil, fmt.Errorf("cannot open the database %s: %w", path, err)
	}
	return s, nil
}

func open(ctx context.Context, path string) (*store, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	if err := createIfMissing(path); err != nil {
		return nil, err
	}
	file, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	// mode=rw keeps a later connection from making an empty file where the database was lost.
	dsn := fmt.Sprintf("file:%s?mode=rw&_pragma=busy_timeout(%d)",
		(&url.URL{Path: filepath.ToSlash(path)}).EscapedPath(), busyTimeout.Milliseconds())
	writing, err := connect(dsn+writerPragmas, 1)
	if err != nil {
		return nil, err
	}
	if err := migrate(ctx, writing, migrationFiles); err != nil {
		return nil, errors.Join(err, writing.Close())
	}
	if err := useWAL(ctx, writing); err != nil {
		return nil, errors.Join(err, writing.Close())
	}
	reading, err := connect(dsn+readerPragmas, min(max(4, runtime.GOMAXPROCS(0)), 16))
	if err != nil {
		return nil, errors.Join(err, writing.Close())
	}
	s := &store{path: path, file: file, readers: &statements{db: reading}}
	s.writer = startWriter(writing, s.checkFile)
	return s, nil
}

// createIfMissing makes the file readable by its owner alone. It never opens an existing file,
// because closing it would drop the locks that this process's other connections hold.
func createIfMissing(path string) error {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err == nil {
		return file.Close()
	}
	if errors.Is(err, os.ErrExist) {
		return nil
	}
	return errors.Unwrap(err)
}

func connect(dsn string, connections int) (*sql.DB, error) {
	db, err := sql.Open("sqlite", dsn)
	if err == nil {
		db.SetMaxOpenConns(connections)
		db.SetMaxIdleConns(connections)
	}
	return db, err
}

// useWAL waits by itself, because SQLite does not when two processes change the mode at once.
func useWAL(ctx context.Context, db *sql.DB) error {
	for deadline := time.Now().Add(busyTimeout); ; time.Sleep(10 * time.Millisecond) {
		_, err := db.ExecContext(ctx, "PRAGMA journal_mode = WAL")
		if resultCode(err) != codes.SQLITE_BUSY || time.Now().After(deadline) {
			return err
		}
	}
}

// checkFile fails once the file is gone or replaced, when writes would go on into a nameless file.
func (s *store) checkFile() error {
	file, err := os.Stat(s.path)
	if err == nil && !os.SameFile(file, s.file) {
		err = errors.New("it was replaced by another file; restart to use that one")
	}
	if err != nil {
		return &fault.Error{Code: fault.Unavailable, Message: "the database file is missing", Cause: err}
	}
	return nil
}

func (s *store) Ready(ctx context.Context) error {
	if err := s.checkFile(); err != nil {
		return err
	}
	if s.writer.failing.Load() {
		// The probe is large enough not to slip into the last free pages of a full disk.
		return s.writer.do(ctx, func(tx *transaction) error {
			tx.exec("UPDATE progress SET probe = randomblob(262144)")
			return tx.err
		})
	}
	_, err := s.Progress(ctx)
	return err
}

func (s *store) Close() error {
	return errors.Join(s.readers.db.Close(), s.writer.close())
}

func resultCode(err error) int {
	if failure, ok := errors.AsType[*driver.Error](err); ok {
		return failure.Code() & 0xff
	}
	return codes.SQLITE_OK
}

// classify marks the failures that pass once the disk or the lock is free again.
func classify(err error) error {
	switch resultCode(err) {
	case codes.SQLITE_FULL:
		return &fault.Error{Code: fault.Unavailable, Message: "the database's disk is full", Cause: err}
	case codes.SQLITE_BUSY, codes.SQLITE_LOCKED:
		return &fault.Error{Code: fault.Unavailable, Message: "the database is locked by another program", Cause: err}
	case codes.SQLITE_IOERR, codes.SQLITE_CANTOPEN, codes.SQLITE_READONLY, codes.SQLITE_CORRUPT, codes.SQLITE_NOTADB:
		return &fault.Error{Code: fault.Unavailable, Message: "the database cannot be read or written", Cause: err}
	}
	return err
}
