package sqlite

import (
	"context"
	"database/sql"
	"errors"
	"sync/atomic"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
)

const maxGroup = 256

// writer owns the one writing connection. Writes that arrive while a commit is under way share
// the next one, and so its fsync; none is answered before that.
type writer struct {
	db        *sql.DB
	checkFile func() error
	jobs      chan job
	quit      chan struct{}
	stopped   chan struct{}
	closed    atomic.Bool
	// failing is true from a write that found the database unavailable until one succeeds.
	failing atomic.Bool

	conn     *sql.Conn
	prepared map[string]*sql.Stmt
}

// A job's work may run again after a rollback, so it sets its results and never adds to them.
type job struct {
	work func(*transaction) error
	done chan error
}

func startWriter(db *sql.DB, checkFile func() error) *writer {
	w := &writer{
		db: db, checkFile: checkFile, prepared: map[string]*sql.Stmt{},
		jobs: make(chan job), quit: make(chan struct{}), stopped: make(chan struct{}),
	}
	go w.run()
	return w
}

func (w *writer) do(ctx context.Context, work func(*transaction) error) error {
	j := job{work: work, done: make(chan error, 1)}
	select {
	case w.jobs <- j:
		return <-j.done
	case <-w.quit:
		return fault.New(fault.Unavailable, "the database is closed")
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (w *writer) run() {
	defer close(w.stopped)
	var busy time.Duration
	for {
		var group []job
		select {
		case first := <-w.jobs:
			group = w.gather(first)
		case <-w.quit:
			return
		}
		began := time.Now()
		w.answer(group)
		// SQLite's lock is not fair: without a pause, an import would starve a server's writes.
		if busy += time.Since(began); busy > courtesyEvery {
			busy = 0
			time.Sleep(courtesyPause)
		}
	}
}

const (
	courtesyEvery = 250 * time.Millisecond
	courtesyPause = 3 * time.Millisecond
)

func (w *writer) gather(first job) []job {
	group := []job{first}
	for len(group) < maxGroup {
		select {
		case next := <-w.jobs:
			group = append(group, next)
		default:
			return group
		}
	}
	return group
}

func (w *writer) answer(group []job) {
	err := classify(w.commit(group))
	unavailable := fault.Is(err, fault.Unavailable)
	if err != nil && !unavailable && len(group) > 1 {
		// One bad write must not fail those that it happened to travel with.
		for i := range group {
			w.answer(group[i : i+1])
		}
		return
	}
	w.failing.Store(unavailable)
	for _, j := range group {
		j.done <- err
	}
}

func (w *writer) commit(group []job) error {
	if err := w.checkFile(); err != nil {
		return err
	}
	tx := &transaction{writer: w}
	if err := tx.begin(); err != nil {
		return err
	}
	for _, j := range group {
		if err := j.work(tx); err != nil {
			tx.rollback()
			return err
		}
	}
	return tx.commit()
}

func (w *writer) statement(query string) (*sql.Stmt, error) {
	if stmt, ok := w.prepared[query]; ok {
		return stmt, nil
	}
	if w.conn == nil {
		conn, err := w.db.Conn(context.Background())
		if err != nil {
			return nil, err
		}
		w.conn = conn
		// The writer does its own waiting, in steps fine enough to find another's short pause.
		if _, err := conn.ExecContext(context.Background(), "PRAGMA busy_timeout = 0"); err != nil {
			return nil, err
		}
	}
	stmt, err := w.conn.PrepareContext(context.Background(), query)
	if err == nil {
		w.prepared[query] = stmt
	}
	return stmt, err
}

func (w *writer) close() error {
	if w.closed.Swap(true) {
		return nil
	}
	close(w.quit)
	<-w.stopped
	var errs []error
	for _, stmt := range w.prepared {
		errs = append(errs, stmt.Close())
	}
	if w.conn != nil {
		errs = append(errs, w.conn.Close())
	}
	return errors.Join(append(errs, w.db.Close())...)
}
