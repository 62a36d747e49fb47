package journal

import (
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

// Event is a line of a document's log: a move between states, or a choice of subjects.
type Event struct {
	Item string    `json:"item"`
	From State     `json:"from,omitempty"`
	To   State     `json:"to,omitempty"`
	By   string    `json:"by"`
	At   time.Time `json:"at"`
	// Subjects are the concepts that were confirmed. It is nil for a move.
	Subjects []tagging.Concept `json:"subjects,omitzero"`
}

var errNotInJournal = fault.New(fault.Invalid, "that item has no %s, so it is not a document of the journal", genreField)

// illegal is a conflict that lists the moves that the item can make.
func illegal(item tagging.Item, format string, args ...any) error {
	refusal, state := fault.New(fault.Conflict, format, args...), stateOf(item.Metadata)
	refusal.Extra = struct {
		State State   `json:"state"`
		Legal []State `json:"legal"`
	}{state, legalMoves(genreOf(item.Metadata), state)}
	return refusal
}

// Move takes a document to another state, and logs it.
func (s *Service) Move(ctx context.Context, caller tagging.Caller, id string, to State) (Event, error) {
	if to = term(literal(to), states); !slices.Contains(states, to) {
		return Event{}, fault.New(fault.Invalid, "to must be one of %s", join(states))
	}
	event := Event{To: to}
	return s.edit(ctx, caller, id, &event, func(item *tagging.Item) error {
		event.From = stateOf(item.Metadata)
		if legal := legalMoves(genreOf(item.Metadata), event.From); !slices.Contains(legal, to) {
			return illegal(*item, "a document that is %s cannot move to %s, only to: %s", event.From, to, join(legal))
		}
		item.Metadata[stateField] = literal(to)
		if to == Published && len(item.Metadata[issuedField]) == 0 {
			item.Metadata[issuedField] = literal(s.core.Now().Format(time.DateOnly))
		}
		return nil
	})
}

// edit makes an editor's change to a document, and then logs the event.
func (s *Service) edit(ctx context.Context, caller tagging.Caller, id string, event *Event, change func(*tagging.Item) error) (Event, error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return Event{}, err
	}
	// A client that hangs up must not leave a change without its line in the log.
	ctx = context.WithValue(context.WithoutCancel(ctx), byEditor{}, true)
	item, err := s.core.UpdateItem(ctx, caller, id, func(item *tagging.Item) error {
		if genreOf(item.Metadata) == "" {
			return errNotInJournal
		}
		return change(item)
	})
	if err != nil {
		return Event{}, err
	}
	now := s.core.Now()
	event.Item, event.By, event.At = item.ID, caller.Name, now.Truncate(time.Millisecond)
	return *event, s.log.Put(ctx, document.Doc[Event]{ID: newID(now), Value: *event})
}

// newID sorts by time.
func newID(now time.Time) string { return fmt.Sprintf("%016x%s", now.UnixNano(), rand.Text()[:6]) }

// Log lists the events of one document, or of all, newest first.
func (s *Service) Log(ctx context.Context, caller tagging.Caller, id string, paging tagging.Paging) (tagging.Page[Event], error) {
	err := caller.Require(tagging.Admin)
	q := document.Query{Descending: true}
	if err == nil && id != "" {
		var item tagging.Item
		item, err = s.core.Item(ctx, caller, id)
		q.Key = itemKey(item.ID)
	}
	if err != nil {
		return tagging.Page[Event]{}, err
	}
	return pageOf(ctx, s.log, q, paging)
}
