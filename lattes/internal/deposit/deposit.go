// Package deposit keeps the items of a DSpace repository in step with works. A ledger holds what
// was sent, so that a run asks DSpace only about what has changed.
package deposit

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/lattes/internal/dublin"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

// State is how far a work has come in DSpace. One that ends in "ing" is saved before its request
// is sent, so that the run after a crash knows what may have happened.
type State string

// The states. The zero State is that of a work that was never sent.
const (
	Creating    State = "creating"
	Archived    State = "archived"
	Withdrawing State = "withdrawing"
	Withdrawn   State = "withdrawn"
	// Deleted is an item that someone deleted in DSpace. It is not deposited again.
	Deleted State = "deleted"
)

// Entry is the ledger's line for one work.
type Entry struct {
	State State               `json:"state"`
	UUID  string              `json:"uuid,omitempty"`
	Sent  dspacerest.Metadata `json:"sent,omitempty"`
}

// The actions of a Step.
const (
	Create    = "create"
	Update    = "update"
	Withdraw  = "withdraw"
	Reinstate = "reinstate"
	Keep      = "keep" // DSpace is left as it is, for the reason in Note
	Fail      = "fail"
)

// Step is what was done, or would be done, about one work.
type Step struct{ Action, Item, UUID, Title, Note string }

// Work is a work as DSpace should have it.
type Work struct {
	Item     string
	Metadata dspacerest.Metadata
	// Absent says why the work does not belong in DSpace, and is empty for one that does.
	Absent string
	Ledger Entry
}

// Run is one pass over the works.
type Run struct {
	Client     *dspacerest.Client
	Collection string
	// Dry makes the run read only.
	Dry    bool
	Save   func(ctx context.Context, item string, entry Entry) error
	Report func(Step)

	holdings *holdings
	refusals int
}

// maxRefusals in a row show that the fault lies with the settings, not with one work.
const maxRefusals = 10

// Sync brings one work in step. A refusal that concerns this work alone is reported as a Step,
// and an error ends the run.
func (r *Run) Sync(ctx context.Context, w Work) error {
	if !w.due() {
		return nil
	}
	err := r.sync(ctx, &w)
	if status := dspacerest.Status(err); status < http.StatusBadRequest || status == http.StatusUnauthorized || status == http.StatusForbidden {
		r.refusals = 0
		return err
	}
	r.report(&w, Fail, err.Error())
	if r.refusals++; r.refusals == maxRefusals {
		return fmt.Errorf("stopped after %d refusals in a row: %w", maxRefusals, err)
	}
	return nil
}

func (w *Work) due() bool {
	switch w.Ledger.State {
	case "":
		return w.Absent == ""
	case Archived:
		return w.Absent != "" || len(dublin.Changed(w.Ledger.Sent, w.Metadata)) > 0
	case Withdrawn:
		return w.Absent == ""
	}
	return w.Ledger.State != Deleted
}

func (r *Run) sync(ctx context.Context, w *Work) error {
	if w.Ledger.UUID == "" {
		if adopted, err := r.place(ctx, w); !adopted || err != nil || !w.due() {
			return err
		}
	}
	item, err := r.Client.Item(ctx, w.Ledger.UUID)
	switch ours := w.Ledger.State != Archived; {
	case dspacerest.Status(err) == http.StatusNotFound:
		r.report(w, Keep, "deleted in DSpace, and so not deposited again")
		return r.save(ctx, w, Deleted)
	case err != nil:
		return err
	case item.Withdrawn && !ours:
		r.report(w, Keep, "withdrawn in DSpace by someone else")
		return nil
	case w.Absent != "":
		return r.withdraw(ctx, w, item)
	case item.Withdrawn:
		if err := r.change(func() error { return r.Client.Reinstate(ctx, item.UUID) }); err != nil {
			return err
		}
		r.report(w, Reinstate, "")
	}
	return r.update(ctx, w, item)
}

func (r *Run) withdraw(ctx context.Context, w *Work, item dspacerest.Item) error {
	if item.Withdrawn {
		return r.save(ctx, w, Withdrawn)
	}
	if full, err := r.Client.HasFullText(ctx, item.UUID); err != nil {
		return err
	} else if full {
		r.report(w, Keep, w.Absent+", but the item has full text")
		return nil
	}
	if err := r.save(ctx, w, Withdrawing); err != nil {
		return err
	}
	if err := r.change(func() error { return r.Client.Withdraw(ctx, item.UUID) }); err != nil {
		return err
	}
	r.report(w, Withdraw, w.Absent)
	return r.save(ctx, w, Withdrawn)
}

func (r *Run) update(ctx context.Context, w *Work, item dspacerest.Item) error {
	if !words.Alike(title(w.Ledger.Sent), title(w.Metadata)) && !item.Metadata.Has(dublin.Title, title(w.Metadata)) {
		if full, err := r.Client.HasFullText(ctx, item.UUID); err != nil {
			return err
		} else if full {
			r.report(w, Keep, "the title is now that of another work, and the item has full text; if it is right, enter it in DSpace")
			return nil
		}
	}
	changes, edited := dublin.Merge(w.Ledger.Sent, item.Metadata, w.Metadata, func(v dspacerest.Value) string { return v.Value })
	if patch := dspacerest.Diff(item.Metadata, changes); len(patch) > 0 {
		if err := r.change(func() error { return r.Client.Patch(ctx, item.UUID, patch) }); err != nil {
			return err
		}
		r.report(w, Update, strings.Join(slices.Sorted(maps.Keys(changes)), " "))
	}
	if len(edited) > 0 {
		r.report(w, Keep, "edited in DSpace: "+strings.Join(edited, " "))
	}
	w.Ledger.Sent = w.Metadata
	return r.save(ctx, w, Archived)
}

func title(m dspacerest.Metadata) string {
	if values := m[dublin.Title]; len(values) > 0 {
		return values[0].Value
	}
	return ""
}

func (r *Run) report(w *Work, action, note string) {
	r.Report(Step{Action: action, Item: w.Item, UUID: w.Ledger.UUID, Title: title(w.Metadata), Note: note})
}

func (r *Run) change(do func() error) error {
	if r.Dry {
		return nil
	}
	return do()
}

func (r *Run) save(ctx context.Context, w *Work, state State) error {
	w.Ledger.State = state
	return r.change(func() error { return r.Save(ctx, w.Item, w.Ledger) })
}
