package tagging

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
)

const (
	tick = 400 * time.Millisecond
	// longestRest keeps a write within a few seconds of showing on every server.
	longestRest = 1500 * time.Millisecond
	// restRatio is how much longer background work rests than it worked.
	restRatio = 6
	// longestWait is how long a list waits for a pass before it shows what is known.
	longestWait = 2 * time.Second
	leaseRetry  = 25 * time.Millisecond
)

// pace lets lists pull the background pass forward for a bounded share of the time.
type pace struct {
	running atomic.Bool
	// paidUntil, in Unix nanoseconds, moves ahead by restRatio times what lists spend.
	paidUntil atomic.Int64
}

// Run keeps key-tags up to date until the context ends. A server runs it; a command need not.
func (s *Service) Run(ctx context.Context) {
	s.pace.running.Store(true)
	defer s.pace.running.Store(false)
	var loops sync.WaitGroup
	// Apart, so that a long pass does not keep other servers' decisions from showing.
	loops.Go(func() { s.repeat(ctx, "counting new taggings", s.passIfPending) })
	loops.Go(func() { s.repeat(ctx, "updating key-tags", s.refresh) })
	loops.Wait()
}

func (s *Service) repeat(ctx context.Context, name string, work func(context.Context) error) {
	for failing := false; ; {
		began := time.Now()
		err := work(ctx)
		if ctx.Err() != nil {
			return
		}
		if err != nil && !failing {
			s.options.Log.Error(name+" failed, and will be tried again", "error", err)
		}
		failing = err != nil
		select {
		case <-ctx.Done():
			return
		case <-time.After(min(max(tick, restRatio*time.Since(began)), longestRest)):
		}
	}
}

func acquire(ctx context.Context, lock chan struct{}) (release func(), err error) {
	select {
	case lock <- struct{}{}:
		return func() { <-lock }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (s *Service) passIfPending(ctx context.Context) error {
	release, err := acquire(ctx, s.passing)
	if err != nil {
		return err
	}
	defer release()
	progress, err := s.store.Progress(ctx)
	if err == nil && progress.Pending {
		_, err = s.tryPass(ctx)
	}
	return err
}

// countAll returns once every tagging stored before the call is in the tallies. It waits for
// others' passes only while patience lasts.
func (s *Service) countAll(ctx, patience context.Context) error {
	release, err := acquire(patience, s.passing)
	if err != nil {
		return err
	}
	defer release()
	progress, err := s.store.Progress(ctx)
	// The batch that is open now may be older than the call; the one after it is not.
	for goal := progress.Closed + 2; err == nil && progress.Pending && progress.Closed < goal; {
		var ran bool
		if ran, err = s.tryPass(ctx); err != nil {
			return err
		}
		if !ran {
			select {
			case <-patience.Done():
				return patience.Err()
			case <-time.After(leaseRetry):
			}
		}
		progress, err = s.store.Progress(ctx)
	}
	return err
}

// Settle returns once key-tags reflect everything that was stored before the call.
func (s *Service) Settle(ctx context.Context) error {
	if err := s.countAll(ctx, ctx); err != nil {
		return err
	}
	return s.refresh(ctx)
}

// current makes sure that there are key-tags to answer from. A server's may be a moment old.
func (s *Service) current(ctx context.Context) error {
	if s.pace.running.Load() && s.catalogue.loaded.Load() || s.catalogue.refreshedWithin(tick) {
		return nil
	}
	return s.refresh(ctx)
}

// fresh settles where that is cheap, so that on a quiet server a list shows a tag just posted.
func (s *Service) fresh(ctx context.Context) error {
	if !s.pace.running.Load() {
		return s.Settle(ctx)
	}
	began := time.Now()
	if s.pace.paidUntil.Load() > began.Add(restRatio*longestWait).UnixNano() {
		return s.current(ctx)
	}
	defer func() {
		s.pace.paidUntil.Store(max(s.pace.paidUntil.Load(), began.UnixNano()) + int64(restRatio*time.Since(began)))
	}()
	patience, cancel := context.WithTimeout(ctx, longestWait)
	defer cancel()
	// With a full disk nothing can be counted, but what is known can still be read.
	if err := s.countAll(ctx, patience); errors.Is(err, context.Canceled) {
		return err
	}
	return s.refresh(ctx)
}

// refresh brings the catalogue up to the stored tallies and decisions.
func (s *Service) refresh(ctx context.Context) error {
	release, err := acquire(ctx, s.refreshing)
	if err != nil {
		return err
	}
	defer release()
	for _, hooks := range s.hooks {
		if hooks.Refresh != nil {
			if err := hooks.Refresh(ctx); err != nil {
				return err
			}
		}
	}
	c := s.catalogue
	entries, err := s.logAfter(ctx, len(c.log))
	if err != nil {
		return err
	}
	progress, err := s.store.Progress(ctx)
	var tallies []storage.Tally
	if err == nil && progress.Closed > c.batch {
		err = s.store.TalliesSince(ctx, c.batch, func(tally storage.Tally) error {
			tallies = append(tallies, tally)
			return nil
		})
	}
	if err != nil {
		return err
	}
	c.batch = progress.Closed
	c.update(tallies, entries)
	return nil
}
