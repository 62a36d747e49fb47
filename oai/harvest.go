package oai

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/keywords"
	"github.com/tagloom/tagloom/internal/oaipmh"
	"github.com/tagloom/tagloom/tagging"
)

// Harvester fills a collection from repositories, and remembers where each harvest stands.
type Harvester struct {
	core   *tagging.Service
	states document.Kind[state]
	wake   chan struct{}
}

// state is a stored Harvest.
type state struct {
	Harvest
	// Unfinished is where an interrupted run stopped.
	Unfinished *bookmark `json:"unfinished,omitempty"`
}

// NewHarvester returns a Harvester for the collection. It reads nothing until it is used.
func NewHarvester(core *tagging.Service) *Harvester {
	return &Harvester{core: core, states: document.NewKind[state](core.Documents(), "harvest", nil), wake: make(chan struct{}, 1)}
}

// Options adjust one run. The zero value is ready to use.
type Options struct {
	// Full asks for every record, and not only for what changed since the last complete run.
	Full bool
	// MaxReply bounds one reply, in bytes. It is 64 MiB where it is 0.
	MaxReply int64
	// Progress is called after each page, and Warn for each thing that is left out or waited for.
	Progress func(Report)
	Warn     func(string)
}

var errBusy = fault.New(fault.Conflict, "this harvest is already running")

// Harvest runs a harvest to its end. After an error the pages before it are kept, and the next
// run goes on from there.
func (h *Harvester) Harvest(ctx context.Context, caller tagging.Caller, source Source, o Options) (Report, error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return Report{}, err
	}
	source, err := source.normal()
	if err != nil {
		return Report{}, err
	}
	r := &run{Harvester: h, source: source, options: o}
	ran, err := document.AloneSoon(ctx, h.core.Documents(), source.lease(), r.do)
	if !ran && err == nil {
		err = errBusy
	}
	return r.report, err
}

// run is one run of one harvest.
type run struct {
	*Harvester
	source  Source
	options Options
	host    string
	report  Report
}

func (r *run) do(ctx context.Context) error {
	client, err := r.client()
	if err != nil {
		return err
	}
	r.host, r.report = client.Host(), Report{Started: r.core.Now().Truncate(time.Second)}
	w := &walk{client: client, sets: r.source.Sets, take: r.take}
	w.mark = func(ctx context.Context, at bookmark) error {
		return r.save(ctx, func(s *state) { s.Unfinished = &at })
	}
	_, err = r.states.Update(ctx, r.source.id(), func(s *state, _ bool) error {
		switch {
		case s.Unfinished != nil && (!r.options.Full || s.Unfinished.From.IsZero()):
			w.at = *s.Unfinished
		case !r.options.Full:
			w.at = bookmark{From: s.Since}
		}
		s.ID, s.Source, s.Last = r.source.id(), r.source, &r.report
		return nil
	})
	if err != nil {
		return err
	}
	failure := w.run(ctx)
	if r.report.Complete = failure == nil; failure != nil {
		failure = fmt.Errorf("the harvest is incomplete: %w", failure)
		r.report.Error = failure.Error()
	}
	return errors.Join(failure, r.save(context.WithoutCancel(ctx), func(s *state) {
		if s.Unfinished = &w.at; failure == nil {
			s.Since, s.Unfinished = w.at.since(), nil
		}
	}))
}

var errForgotten = fault.New(fault.Conflict, "the harvest was deleted while it ran")

func (r *run) save(ctx context.Context, change func(*state)) error {
	_, err := r.states.Update(ctx, r.source.id(), func(s *state, exists bool) error {
		if !exists {
			return errForgotten
		}
		s.Last = &r.report
		change(s)
		return nil
	})
	return err
}

func (r *run) client() (*oaipmh.Client, error) {
	client, err := oaipmh.NewClient(r.source.URL)
	if err != nil {
		return nil, err
	}
	if r.options.MaxReply > 0 {
		client.MaxReply = r.options.MaxReply
	}
	wait := client.Wait
	client.Wait = func(ctx context.Context, pause time.Duration, reason error) error {
		r.warn("%v; trying again in %v", reason, pause.Round(time.Second))
		return wait(ctx, pause, reason)
	}
	return client, nil
}

func (r *run) warn(format string, args ...any) {
	if r.options.Warn != nil {
		r.options.Warn(fmt.Sprintf(format, args...))
	}
}

// take stores a page.
func (r *run) take(ctx context.Context, page oaipmh.Page, first bool) error {
	r.report.Pages++
	r.report.Records += len(page.Records)
	if first {
		r.report.Total += page.Total
	}
	deposits, err := r.deposits(ctx, page.Records)
	if err != nil {
		return err
	}
	outcomes, err := r.core.PutDeposits(ctx, r.host, deposits)
	if err != nil {
		return err
	}
	for i, outcome := range outcomes {
		r.count(deposits[i], outcome)
	}
	if r.options.Progress != nil {
		r.options.Progress(r.report)
	}
	return nil
}

func (r *run) deposits(ctx context.Context, records []oaipmh.Record) (deposits []tagging.Deposit, err error) {
	var withdrawn []string
	for _, record := range records {
		if record.Deleted() {
			withdrawn = append(withdrawn, record.Identifier)
		}
	}
	known, err := r.core.Items(ctx, withdrawn)
	for _, record := range records {
		switch {
		case record.Deleted():
			r.report.Deleted++
			_, held := known[record.Identifier]
			if held || slices.ContainsFunc(deposits, func(d tagging.Deposit) bool { return d.ID == record.Identifier }) {
				deposits = append(deposits, tagging.Deposit{ID: record.Identifier, Deleted: true})
			}
		case slices.ContainsFunc(r.source.ExcludeSets, record.In):
			r.report.Excluded++
		case record.Identifier == "" || record.Metadata == nil:
			r.report.Skipped++
			r.warn("page %d, line %d: the record %q lacks an identifier or Dublin Core metadata", r.report.Pages, record.Line, record.Identifier)
		default:
			deposits = append(deposits, tagging.Deposit{
				ID: record.Identifier, Metadata: record.Metadata, Keywords: keywords.Of(record.Metadata["dc:subject"]),
			})
		}
	}
	return deposits, err
}

func (r *run) count(deposit tagging.Deposit, outcome tagging.Deposited) {
	if outcome.Refused != nil {
		r.report.Skipped++
		r.warn("page %d: %.200q is left out: %v", r.report.Pages, deposit.ID, outcome.Refused)
		return
	}
	for _, reason := range outcome.Skipped {
		r.warn("page %d: a keyword of %q is left out: %v", r.report.Pages, deposit.ID, reason)
	}
	if outcome.Changed && !deposit.Deleted {
		r.report.Stored++
		r.report.Keywords += len(deposit.Keywords) - len(outcome.Skipped)
	}
}
