package journal

import (
	"context"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/tagging"
)

// Document sums up an item of the journal for its editors.
type Document struct {
	Item    string   `json:"item"`
	Title   string   `json:"title"`
	Authors []string `json:"authors"`
	Genre   string   `json:"genre"`
	State   State    `json:"state"`
	// Legal are the states that it can move to.
	Legal []State `json:"legal"`
}

// Column is the documents in one state, newest first.
type Column struct {
	State     State      `json:"state"`
	Count     int        `json:"count"`
	Documents []Document `json:"documents"`
	Next      string     `json:"next,omitempty"`
}

// Summary describes an item as a Document, whose Genre is empty if it is none of the journal's.
func Summary(item tagging.Item) Document {
	g, state := genreOf(item.Metadata), stateOf(item.Metadata)
	d := Document{Item: item.ID, Title: titleOf(item.ID, item.Metadata), Authors: []string{}, Genre: string(g), State: state, Legal: legalMoves(g, state)}
	for _, author := range simpledc.Record(item.Metadata)["dc:creator"] {
		d.Authors = append(d.Authors, author.Value)
	}
	return d
}

// Board returns a page of each state's documents, or only of the given state's.
func (s *Service) Board(ctx context.Context, caller tagging.Caller, only State, paging tagging.Paging) ([]Column, error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return nil, err
	}
	wanted := states
	if only != "" {
		if wanted = []State{term(literal(only), states)}; !slices.Contains(states, wanted[0]) {
			return nil, fault.New(fault.Invalid, "state must be one of %s", join(states))
		}
	} else if paging.Cursor != "" {
		return nil, fault.New(fault.Invalid, "a cursor needs the state whose list gave it")
	}
	columns := make([]Column, len(wanted))
	for i, state := range wanted {
		var err error
		if columns[i], err = s.column(ctx, state, paging); err != nil {
			return nil, err
		}
	}
	return columns, nil
}

func (s *Service) column(ctx context.Context, state State, paging tagging.Paging) (Column, error) {
	page, err := pageOf(ctx, s.entries, document.Query{Key: stateKey(state), Descending: true}, paging)
	if err != nil {
		return Column{}, err
	}
	ids := make([]string, len(page.Items))
	for i, e := range page.Items {
		ids[i] = e.Item
	}
	items, err := s.core.Items(ctx, ids)
	if err != nil {
		return Column{}, err
	}
	column := Column{State: state, Documents: []Document{}, Next: page.Next}
	for _, id := range ids {
		if d := Summary(items[id]); d.State == state {
			column.Documents = append(column.Documents, d)
		}
		delete(items, id)
	}
	column.Count, err = s.entries.Count(ctx, stateKey(state))
	return column, err
}

// Reviews returns the reviews of a document.
func (s *Service) Reviews(ctx context.Context, caller tagging.Caller, id string) ([]Document, error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return nil, err
	}
	record, err := s.core.Record(ctx, caller, id, tagging.Filter{})
	if err != nil {
		return nil, err
	}
	ids := targetsOf(record.Metadata[reviewedField])
	items, err := s.core.Items(ctx, ids)
	var reviews []Document
	for _, id := range ids {
		if item, found := items[id]; found {
			reviews = append(reviews, Summary(item))
		}
	}
	return reviews, err
}
