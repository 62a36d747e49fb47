package deposit

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/lattes/internal/dublin"
)

// ItemPrefix begins the id of every work's item, and so the marker of every deposit.
const ItemPrefix = "lattes:"

// holdings are the UUIDs of what DSpace held before this run's first deposit.
type holdings struct {
	byMarker map[string]string
	// byDOI has only the items that others deposited.
	byDOI map[string]string
}

// survey lists the items from DSpace's database, since its search index can lag.
func survey(ctx context.Context, client *dspacerest.Client) (*holdings, error) {
	h := &holdings{byMarker: map[string]string{}, byDOI: map[string]string{}}
	for item, err := range client.Items(ctx) {
		if err != nil {
			return nil, err
		}
		marked := false
		for _, v := range item.Metadata[dublin.Marker] {
			if strings.HasPrefix(v.Value, ItemPrefix) {
				h.byMarker[v.Value], marked = item.UUID, true
			}
		}
		if doi := doiOf(item.Metadata); doi != "" && !marked {
			h.byDOI[doi] = item.UUID
		}
	}
	return h, nil
}

func doiOf(m dspacerest.Metadata) string {
	for _, field := range []string{"dc.identifier.doi", dublin.URI, "dc.identifier"} {
		for _, v := range m[field] {
			// A DOI within another address, or a Handle such as 10.1/2, may name something else.
			if text := strings.ToLower(v.Value); !strings.HasPrefix(text, "http") || strings.Contains(text, "doi.org/") {
				if doi := cv.FindDOI(text); doi != "" {
					return doi
				}
			}
		}
	}
	return ""
}

// place deposits a work that has no item in the ledger, unless DSpace has it already. It reports
// true if it found an item with the work's marker, which the work then adopts.
func (r *Run) place(ctx context.Context, w *Work) (adopted bool, err error) {
	if w.Ledger.UUID, err = r.find(ctx, w); err != nil {
		return false, err
	}
	other := r.holdings.byDOI[doiOf(w.Metadata)]
	switch {
	case w.Ledger.UUID != "":
		if w.Ledger.Sent == nil { // it came by batch CSV, or the ledger was lost
			w.Ledger.Sent = w.Metadata
		}
		r.report(w, Keep, "already deposited")
		return true, r.save(ctx, w, Archived)
	case w.Absent != "":
		return false, r.save(ctx, w, "")
	case other != "":
		w.Ledger.UUID = other
		r.report(w, Keep, "DSpace has another item with this DOI")
		return false, nil
	}
	return false, r.create(ctx, w)
}

func (r *Run) find(ctx context.Context, w *Work) (uuid string, err error) {
	if r.holdings == nil {
		if r.holdings, err = survey(ctx, r.Client); err != nil {
			return "", &unlisted{err.Error()}
		}
	}
	if uuid := r.holdings.byMarker[w.Item]; uuid != "" || w.Ledger.State != Creating {
		return uuid, nil
	}
	// A list that is paged while others write can skip an item, so a likely one is sought again.
	item, _, err := r.Client.Find(ctx, dublin.Marker, w.Item)
	return item.UUID, err
}

// unlisted ends a run whatever its cause, since nothing can then be deposited safely.
type unlisted struct{ cause string }

func (e *unlisted) Error() string {
	return "cannot list DSpace's items, which takes an administrator: " + e.cause
}

func (r *Run) create(ctx context.Context, w *Work) error {
	w.Ledger.Sent = w.Metadata
	if err := r.save(ctx, w, Creating); err != nil {
		return err
	}
	err := r.change(func() error {
		item, err := r.Client.Create(ctx, r.Collection, title(w.Metadata), w.Metadata)
		w.Ledger.UUID = item.UUID
		return err
	})
	if status := dspacerest.Status(err); status >= http.StatusBadRequest && status < http.StatusInternalServerError {
		return errors.Join(err, r.save(ctx, w, "")) // surely not deposited
	} else if err != nil {
		return err
	}
	r.report(w, Create, "")
	return r.save(ctx, w, Archived)
}
