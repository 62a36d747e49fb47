package oai

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"net/url"
	"time"

	"github.com/tagloom/tagloom/internal/oaipmh"
)

const (
	// A list that filters its records can hold a few empty pages in a row, but not this many.
	maxIdlePages = 25
	// DSpace shows a change only after its nightly indexing, under the time when it was made.
	maxIndexLag = 48 * time.Hour
)

var errEndless = fmt.Errorf("%d pages in a row brought nothing new", maxIdlePages)

// bookmark is how far a run has got. A later run goes on from it.
type bookmark struct {
	// From is the datestamp that the run asks from, and List counts the lists that it has ended.
	From  time.Time `json:"from,omitzero"`
	List  int       `json:"list"`
	Token string    `json:"token,omitempty"`
	// Began is the repository's clock at the first reply, and Newest the latest datestamp seen.
	Began  time.Time `json:"began,omitzero"`
	Newest time.Time `json:"newest,omitzero"`
}

// since returns the datestamp that the run after this complete one must start from.
func (b bookmark) since() time.Time {
	switch earliest := b.Began.Add(-maxIndexLag); {
	case b.Began.IsZero():
		return latest(b.From, b.Newest)
	case b.Newest.After(b.Began):
		return b.Began
	default:
		return latest(b.From, latest(b.Newest, earliest))
	}
}

func latest(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// walk reads a source's lists page by page.
type walk struct {
	client *oaipmh.Client
	sets   []string
	at     bookmark
	// take stores a page. It is given the records not seen before in this run.
	take func(ctx context.Context, page oaipmh.Page, first bool) error
	// mark saves the bookmark, once the page before it is stored.
	mark func(ctx context.Context, at bookmark) error

	identity *oaipmh.Identity
	seed     maphash.Seed
	seen     map[uint64]bool
}

func (w *walk) run(ctx context.Context) error {
	w.seed, w.seen = maphash.MakeSeed(), map[uint64]bool{}
	if len(w.sets) == 0 {
		w.sets = []string{""}
	}
	for w.at.List < len(w.sets) {
		if err := w.list(ctx, w.sets[w.at.List]); err != nil {
			return err
		}
	}
	return nil
}

func (w *walk) list(ctx context.Context, set string) error {
	inList := map[uint64]bool{}
	for pages, idle := 0, 0; idle < maxIdlePages; pages++ {
		page, err := w.ask(ctx, set, pages == 0)
		if err != nil {
			return err
		}
		if w.at.Began.IsZero() {
			w.at.Began = page.Date
		}
		before := len(inList)
		page.Records = w.unseen(page.Records, inList)
		if idle++; len(inList) > before {
			idle = 0
		}
		if err := w.take(ctx, page, pages == 0); err != nil {
			return err
		}
		if w.at.Token = page.Token; page.Token == "" {
			w.at.List++
			return w.mark(ctx, w.at)
		}
		if err := w.mark(ctx, w.at); err != nil {
			return err
		}
	}
	// The next run starts this list again, or a repository that loops would never show its news.
	w.at.Token = ""
	return errEndless
}

// unseen drops the records that an earlier page, or another set, already gave.
func (w *walk) unseen(records []oaipmh.Record, inList map[uint64]bool) (fresh []oaipmh.Record) {
	for _, record := range records {
		inList[maphash.String(w.seed, record.Identifier)] = true
		if key := maphash.String(w.seed, record.Identifier+"\x00"+record.Datestamp+record.Status); !w.seen[key] || record.Identifier == "" {
			w.seen[key] = true
			fresh = append(fresh, record)
			w.at.Newest = latest(w.at.Newest, oaipmh.ParseStamp(record.Datestamp))
		}
	}
	return fresh
}

// ask fetches the page at the bookmark. An empty list is an empty last page.
func (w *walk) ask(ctx context.Context, set string, first bool) (page oaipmh.Page, err error) {
	if w.at.Token != "" {
		page, err = w.client.Ask(ctx, url.Values{"verb": {"ListRecords"}, "resumptionToken": {w.at.Token}})
		// A token kept from an earlier run may have expired, which not every server says properly.
		expired := first && err != nil && ctx.Err() == nil
		if expired || oaipmh.Code(err) == oaipmh.BadResumptionToken {
			w.at.Token = ""
		}
		if expired {
			page, err = w.open(ctx, set)
		}
	} else {
		page, err = w.open(ctx, set)
	}
	if oaipmh.Code(err) == oaipmh.NoRecordsMatch {
		return oaipmh.Page{Reply: oaipmh.Reply{Date: page.Date}}, nil
	}
	if refusal, ok := errors.AsType[*oaipmh.Error](err); ok {
		err = fmt.Errorf("the repository answered %w", refusal)
	}
	return page, err
}

// open fetches the first page of a list.
func (w *walk) open(ctx context.Context, set string) (oaipmh.Page, error) {
	query := url.Values{"verb": {"ListRecords"}, "metadataPrefix": {"oai_dc"}}
	if set != "" {
		query.Set("set", set)
	}
	if w.at.From.IsZero() {
		return w.client.Ask(ctx, query)
	}
	if w.identity == nil {
		// Where Identify fails, the empty identity asks by the day, which every repository takes.
		reply, _ := w.client.Ask(ctx, url.Values{"verb": {"Identify"}})
		w.identity = &reply.Identity
	}
	query.Set("from", w.identity.Stamp(w.at.From))
	page, err := w.client.Ask(ctx, query)
	if oaipmh.Code(err) == oaipmh.BadArgument && len(query.Get("from")) > len(time.DateOnly) {
		w.identity = &oaipmh.Identity{} // it claims to know seconds, and does not
		return w.open(ctx, set)
	}
	return page, err
}
