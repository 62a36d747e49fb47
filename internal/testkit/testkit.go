// Package testkit gives tests real stores, a real server, and a client that holds every reply to
// openapi.yaml.
package testkit

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/sqlite"
	"github.com/tagloom/tagloom/tagging"
)

// Root returns the repository's folder.
func Root(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	for ; err == nil && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "openapi.yaml")); err == nil {
			return folder
		}
	}
	t.Fatal("the tests must run inside the repository")
	return ""
}

// Shared returns the path of a real data file, which is not part of the repository, or skips the test.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", "data", name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("skipped: %s is absent", path)
	}
	return path
}

// SQLite returns a store in a new file.
func SQLite(t testing.TB) storage.Store {
	t.Helper()
	store, err := sqlite.Open(t.Context(), filepath.Join(t.TempDir(), "test.db"))
	return closeAtEnd(t, store, err)
}

func closeAtEnd(t testing.TB, store storage.Store, err error) storage.Store {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := store.Close(); err != nil {
			t.Error(err)
		}
	})
	return store
}

// EachStore runs a test on an empty database of each kind. Keep it small: FerretDB is slow.
func EachStore(t *testing.T, test func(*testing.T, storage.Store)) {
	t.Helper()
	t.Run("sqlite", func(t *testing.T) { test(t, SQLite(t)) })
	t.Run("mongodb", func(t *testing.T) { test(t, MongoDB(t)) })
}

// Service returns a service on a new SQLite database. Without Run, every list is up to date.
func Service(t testing.TB) *tagging.Service {
	t.Helper()
	return ServiceOn(t, SQLite(t))
}

// ServiceOn returns a service on a store. Two on one store stand for two servers.
func ServiceOn(t testing.TB, store storage.Store) *tagging.Service {
	return tagging.New(store, tagging.Options{Log: Log(t)})
}

// Log writes to the test's own output.
func Log(t testing.TB) *slog.Logger { return slog.New(slog.NewTextHandler(t.Output(), nil)) }

// Run runs background work until the test ends.
func Run(t testing.TB, work func(context.Context)) {
	var running sync.WaitGroup
	running.Go(func() { work(t.Context()) })
	t.Cleanup(running.Wait)
}

// Key returns a new key.
func Key(t testing.TB, service *tagging.Service, role tagging.Role, name string) string {
	t.Helper()
	key, _, err := service.CreateKey(t.Context(), tagging.Operator(), role, name)
	if err != nil {
		t.Fatal(err)
	}
	return key
}
