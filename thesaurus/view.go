package thesaurus

import (
	"sync"
	"time"

	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus/internal/match"
)

const (
	// quick is the time below which a result is simply worked out again.
	quick = 100 * time.Millisecond
	// keepRatio is how much longer a slow result is kept than it took.
	keepRatio = 10
)

// view holds the recent results for one kind of caller.
type view struct {
	census   recent[*census]
	coverage recent[Coverage]
	keyTags  recent[*match.Index]
}

// viewOf returns the public's view, or the one that every key shares, with the caller to count it as.
func (s *Service) viewOf(caller tagging.Caller) (*view, tagging.Caller) {
	if caller.Role == tagging.Anonymous {
		return &s.views[0], caller
	}
	return &s.views[1], tagging.Caller{Role: tagging.Researcher}
}

// recent keeps a slow result for a while, so that it takes a bounded share of the server's time.
type recent[T any] struct {
	mu    sync.Mutex
	value T
	shelf *Shelf
	until time.Time
}

func (r *recent[T]) get(shelf *Shelf, compute func() (T, error)) (T, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	began := time.Now()
	if r.shelf == shelf && began.Before(r.until) {
		return r.value, nil
	}
	value, err := compute()
	if took := time.Since(began); err == nil && took > quick {
		r.value, r.shelf, r.until = value, shelf, time.Now().Add(keepRatio*took)
	}
	return value, err
}
