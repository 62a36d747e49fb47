package lattes

import (
	"cmp"
	"context"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/lattes/internal/deposit"
	"github.com/tagloom/tagloom/tagging"
)

// Status says why a work is not an item in use.
type Status string

// The reasons.
const (
	Removed  Status = "removed"  // from every CV that listed it
	Excluded Status = "excluded" // by a curator
	merged   Status = "merged"
)

// Work is one publication, however many CVs list it.
type Work struct {
	ID   string `json:"id"`
	Item string `json:"item"`
	// Entry is that of the main record, filled from the others and then edited by curators.
	Entry Entry  `json:"entry"`
	Main  string `json:"main"`
	// Records holds the ids of all its records, removed ones too.
	Records []string `json:"records"`
	Status  Status   `json:"status,omitempty"`
	// NoSync is true if all who list the work asked to be left out of DSpace.
	NoSync bool `json:"noSync,omitempty"`
}

// work is a stored Work. It is never deleted, so its id always resolves.
type work struct {
	Entry   Entry    `json:"entry"`
	Main    string   `json:"main"`
	Records []string `json:"records"`
	Status  Status   `json:"status,omitempty"`
	NoSync  bool     `json:"noSync,omitempty"`
	// Into is the work that this one was merged into. It keeps its own records, to come back with.
	Into string `json:"into,omitempty"`
	// Anchor is the record that the id follows when records part, and AnchorTitle its last title.
	Anchor      string `json:"anchor"`
	AnchorTitle string `json:"anchorTitle"`
	// Born orders works: of two that are merged, the elder keeps its id and its item.
	Born int `json:"born"`
}

type workDoc = document.Doc[work]

// workID names a work after a record. attempt counts the names that were found taken.
func workID(record string, attempt int) string {
	digest := storage.Digest("work", record, strconv.Itoa(attempt))
	return hex.EncodeToString(digest[:8])
}

func itemID(work string) string { return deposit.ItemPrefix + work }

func cvOf(record string) string {
	id, _, _ := strings.Cut(record, "-")
	return id
}

// keys find a merged work by the one that took it in.
func (w work) keys() []string {
	if w.Into != "" {
		return []string{"into " + w.Into}
	}
	return nil
}

// absence says why a work does not belong in DSpace, or is empty.
func (w work) absence() string {
	switch {
	case w.Status == merged:
		return "merged into " + itemID(w.Into)
	case w.Status == Removed:
		return "no CV lists it any more"
	case w.Status == Excluded:
		return "excluded by a curator"
	case w.NoSync:
		return "its owners are not to be synced"
	}
	return ""
}

func showWork(doc workDoc) Work {
	w := doc.Value
	return Work{ID: doc.ID, Item: itemID(doc.ID), Entry: w.Entry, Main: w.Main, Records: append([]string{}, w.Records...), Status: w.Status, NoSync: w.NoSync}
}

// Works returns a page of works, of one person's CV unless that is empty.
func (s *Service) Works(ctx context.Context, person string, paging tagging.Paging) (tagging.Page[Work], error) {
	if person == "" {
		return page(ctx, s.works, "", paging, func(doc workDoc) (Work, bool, error) {
			return showWork(doc), doc.Value.Into == "", nil
		})
	}
	return page(ctx, s.records, person, paging, func(r recordDoc) (Work, bool, error) {
		doc, err := s.works.Get(ctx, workOf(&r))
		// Where a work has several records of this CV, the first stands for it.
		first := slices.IndexFunc(doc.Value.Records, func(id string) bool { return cvOf(id) == person })
		return showWork(doc), first >= 0 && doc.Value.Records[first] == r.ID, err
	})
}

// Work returns a work, by its id or its item's, with its records, the main one first. For a work
// that was merged it returns the one that took it in.
func (s *Service) Work(ctx context.Context, id string) (Work, []Record, error) {
	doc, err := s.works.Get(ctx, strings.TrimPrefix(id, deposit.ItemPrefix))
	for seen := map[string]bool{}; err == nil && doc.Value.Into != "" && !seen[doc.ID]; {
		seen[doc.ID] = true
		doc, err = s.works.Get(ctx, doc.Value.Into)
	}
	if err == nil && doc.Version == 0 {
		err = fault.New(fault.NotFound, "there is no work %.80q", id)
	}
	if err != nil {
		return Work{}, nil, err
	}
	stored, err := s.records.GetMany(ctx, doc.Value.Records)
	if err != nil {
		return Work{}, nil, err
	}
	slices.SortFunc(stored, func(a, b recordDoc) int {
		return cmp.Or(count(b.ID == doc.Value.Main)-count(a.ID == doc.Value.Main), cmp.Compare(a.ID, b.ID))
	})
	records := make([]Record, len(stored))
	for i := range stored {
		if records[i], err = s.show(ctx, &stored[i]); err != nil {
			return Work{}, nil, err
		}
	}
	return showWork(doc), records, nil
}
