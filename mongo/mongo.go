// Package mongo stores Tagloom's data in MongoDB, for several servers on one database. It uses
// no transactions, and no unique index but _id, so every collection can be sharded.
package mongo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"go.mongodb.org/mongo-driver/v2/bson"
	driver "go.mongodb.org/mongo-driver/v2/mongo"
	"go.mongodb.org/mongo-driver/v2/mongo/options"
	"go.mongodb.org/mongo-driver/v2/mongo/readconcern"
	"go.mongodb.org/mongo-driver/v2/mongo/readpref"
	"go.mongodb.org/mongo-driver/v2/mongo/writeconcern"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
)

const (
	defaultDatabase = "tagloom"
	// selectionTimeout is how long a request waits for a primary, unless the URI says otherwise.
	selectionTimeout = 5 * time.Second
	// operationTimeout keeps background work from waiting for ever on a server that has hung.
	operationTimeout = 2 * time.Minute
	// longTimeout is for work on a whole collection: an index, or claiming a large import.
	longTimeout = 12 * time.Hour
)

type store struct {
	client                                                 *driver.Client
	meta, taggings, lots, items, tallies, stale, documents *driver.Collection
	// failing is true from a write that failed until one succeeds.
	failing atomic.Bool
}

// Open connects to the database that the URI names, or else "tagloom", and makes its indexes.
// It refuses a database that a newer release wrote.
func Open(ctx context.Context, uri string) (storage.Store, error) {
	hosts, name := splitURI(uri)
	// What follows ApplyURI is not the URI's to weaken.
	client, err := driver.Connect(options.Client().SetAppName("tagloom").
		SetServerSelectionTimeout(selectionTimeout).SetTimeout(operationTimeout).ApplyURI(uri).
		SetWriteConcern(writeconcern.Majority()).SetReadConcern(readconcern.Majority()).SetReadPreference(readpref.Primary()))
	if err != nil {
		return nil, fmt.Errorf("cannot use the MongoDB URI: %w", err)
	}
	db := client.Database(name)
	s := &store{
		client: client, meta: db.Collection("meta"), taggings: db.Collection("taggings"), items: db.Collection("items"),
		lots: db.Collection("lots"), tallies: db.Collection("tallies"), stale: db.Collection("stale"), documents: db.Collection("documents"),
	}
	if err := s.prepare(ctx); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot open the database %s at %s: %w", name, hosts, err), s.Close())
	}
	return s, nil
}

// splitURI leaves out the password, so that its results may be shown.
func splitURI(uri string) (hosts, database string) {
	_, rest, _ := strings.Cut(uri, "://")
	rest, _, _ = strings.Cut(rest, "?")
	hosts, database, _ = strings.Cut(rest[strings.LastIndexByte(rest, '@')+1:], "/")
	if plain, err := url.PathUnescape(database); err == nil {
		database = plain
	}
	return hosts, cmp.Or(database, defaultDatabase)
}

func (s *store) Ready(ctx context.Context) error {
	if _, err := s.progress(ctx); err != nil || !s.failing.Load() {
		return err
	}
	_, err := s.meta.UpdateOne(ctx, is("_id", formatID), set(bson.D{{Key: "probe", Value: time.Now()}}))
	return s.wrote(err)
}

func (s *store) Close() error {
	ctx, cancel := context.WithTimeout(context.Background(), selectionTimeout)
	defer cancel()
	if err := s.client.Disconnect(ctx); !errors.Is(err, driver.ErrClientDisconnected) {
		return err
	}
	return nil
}

// unavailable stands for any failure of the server: nothing that a caller sends can cause one.
func unavailable(err error) error {
	if err == nil || errors.Is(err, context.Canceled) || fault.Is(err, fault.Unavailable) {
		return err
	}
	return &fault.Error{Code: fault.Unavailable, Message: "the database cannot be reached or written", Cause: err}
}

// wrote notes how a write went, for Ready.
func (s *store) wrote(err error) error {
	if !errors.Is(err, context.Canceled) {
		s.failing.Store(err != nil)
	}
	return unavailable(err)
}
