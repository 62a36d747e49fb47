package oai

import (
	"context"
	"errors"
	"log/slog"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

const (
	pollEvery        = 5 * time.Second
	shortestInterval = time.Second
	// After a failure, a daily harvest does not wait a whole day.
	retryAfter = time.Hour
)

var errNoHarvest = fault.New(fault.NotFound, "there is no harvest with that id")

// Schedule asks the servers to run a harvest at each interval, and also now if that is set. An interval is like
// "6h" or "7d". An empty one keeps the one that the harvest has, and "0" ends it.
func (h *Harvester) Schedule(ctx context.Context, caller tagging.Caller, source Source, every string, now bool) (Harvest, error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return Harvest{}, err
	}
	source, err := source.normal()
	if err != nil {
		return Harvest{}, err
	}
	interval, err := parseInterval(every)
	if err != nil {
		return Harvest{}, err
	}
	saved, err := h.states.Update(ctx, source.id(), func(s *state, _ bool) error {
		s.ID, s.Source = source.id(), source
		switch {
		case interval > 0:
			s.Every, s.Due = every, h.core.Now().Add(interval)
		case every != "":
			s.Every, s.Due = "", time.Time{}
		}
		if now {
			s.Due = h.core.Now()
		}
		return nil
	})
	select {
	case h.wake <- struct{}{}:
	default:
	}
	return saved.Harvest, err
}

func parseInterval(every string) (time.Duration, error) {
	if every == "" || every == "0" {
		return 0, nil
	}
	interval, err := time.ParseDuration(every)
	if number, inDays := strings.CutSuffix(every, "d"); inDays {
		var days uint64
		days, err = strconv.ParseUint(number, 10, 12)
		interval = time.Duration(days) * 24 * time.Hour
	}
	if err != nil || interval < shortestInterval {
		return 0, fault.New(fault.Invalid, "every must be an interval such as 30m, 6h or 7d, or 0 for none")
	}
	return interval, nil
}

// Harvests lists every harvest that was run or scheduled.
func (h *Harvester) Harvests(ctx context.Context, caller tagging.Caller) ([]Harvest, error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return nil, err
	}
	docs, err := h.states.List(ctx, document.Query{})
	harvests := make([]Harvest, len(docs))
	for i, doc := range docs {
		harvests[i] = doc.Value.Harvest
	}
	return harvests, err
}

// Get returns one harvest.
func (h *Harvester) Get(ctx context.Context, caller tagging.Caller, id string) (Harvest, error) {
	harvests, err := h.Harvests(ctx, caller)
	for _, harvest := range harvests {
		if harvest.ID == id {
			return harvest, nil
		}
	}
	if err == nil {
		err = errNoHarvest
	}
	return Harvest{}, err
}

// Delete stops a harvest and forgets its schedule and dates. The items that it brought stay.
func (h *Harvester) Delete(ctx context.Context, caller tagging.Caller, id string) error {
	if _, err := h.Get(ctx, caller, id); err != nil {
		return err
	}
	return h.states.Delete(ctx, id)
}

// Run carries out harvests as they fall due, until the context ends. Of several servers on one
// database, one runs each harvest, and another goes on with it if that one dies.
func (h *Harvester) Run(ctx context.Context, log *slog.Logger) {
	var runs sync.WaitGroup
	defer runs.Wait()
	var running sync.Map
	for {
		// A database that cannot be read is reported by the core's own loop.
		harvests, _ := h.Harvests(ctx, tagging.Operator())
		pause := pollEvery
		for _, harvest := range harvests {
			if harvest.Due.IsZero() {
				continue
			}
			if pause = min(pause, max(shortestInterval, harvest.Due.Sub(h.core.Now()))); harvest.Due.After(h.core.Now()) {
				continue
			}
			if _, busy := running.LoadOrStore(harvest.ID, true); !busy {
				runs.Go(func() {
					defer running.Delete(harvest.ID)
					h.runDue(ctx, harvest.Source, log.With("repository", harvest.URL))
				})
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-h.wake:
		case <-time.After(pause):
		}
	}
}

func (h *Harvester) runDue(ctx context.Context, source Source, log *slog.Logger) {
	r := &run{Harvester: h, source: source, options: Options{Warn: func(text string) { log.Warn("harvesting", "problem", text) }}}
	_, err := document.Alone(ctx, h.core.Documents(), source.lease(), func(ctx context.Context) error {
		before, err := h.states.Get(ctx, source.id())
		if due := before.Value.Due; err != nil || due.IsZero() || due.After(h.core.Now()) {
			return err // another server has just run it
		}
		failure := r.do(ctx)
		if ctx.Err() != nil {
			return nil // it stays due
		}
		if failure == nil {
			log.Info("harvested", "records", r.report.Records, "stored", r.report.Stored, "deleted", r.report.Deleted)
		}
		return errors.Join(failure, r.save(ctx, func(s *state) {
			if s.Due.Equal(before.Value.Due) { // or else it was asked for again meanwhile
				s.Due = h.nextDue(s.Every, failure != nil)
			}
		}))
	})
	if err != nil && ctx.Err() == nil {
		log.Error("a harvest failed", "error", err)
	}
}

func (h *Harvester) nextDue(every string, failed bool) time.Time {
	interval, _ := parseInterval(every)
	if interval == 0 {
		return time.Time{}
	}
	if failed {
		interval = min(interval, retryAfter)
	}
	return h.core.Now().Add(interval)
}
