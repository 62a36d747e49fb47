// Package storage is the contract between the tagging service and its stores. It asks only for
// single-document atomicity and unique ids. It is internal so that it can grow between releases.
package storage

import (
	"context"
	"errors"
)

// ErrConflict says that what was to be replaced has changed since it was read.
var ErrConflict = errors.New("changed by someone else")

// Store holds everything that Tagloom keeps. A write that returns nil is durable.
// A store that cannot be reached or written returns a fault.Unavailable.
type Store interface {
	Taggings
	Items
	Tallies
	Documents
	// Ready fails while the store cannot be read or written.
	Ready(ctx context.Context) error
	Close() error
}
