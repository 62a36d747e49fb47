package tagging

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/internal/storage"
)

// Decide logs a curator's decision. It is in force when the call returns.
func (s *Service) Decide(ctx context.Context, caller Caller, proposal Proposal) (Decision, error) {
	decisions, err := s.DecideAll(ctx, caller, []Proposal{proposal})
	if err != nil {
		return Decision{}, err
	}
	return decisions[0], nil
}

// DecideAll logs decisions that do not depend on one another. If one is refused, none is made.
func (s *Service) DecideAll(ctx context.Context, caller Caller, proposals []Proposal) ([]Decision, error) {
	if err := caller.Require(Admin); err != nil {
		return nil, err
	}
	if err := s.Settle(ctx); err != nil {
		return nil, err
	}
	entries := make([]logEntry, len(proposals))
	for i, proposal := range proposals {
		var err error
		if entries[i], err = s.prepare(ctx, proposal); err != nil {
			return nil, err
		}
	}
	numbers, err := s.appendToLog(ctx, caller, entries)
	if err != nil {
		return nil, err
	}
	return s.announce(ctx, numbers)
}

// Undo takes a decision back, leaving everything as if it had never been made.
func (s *Service) Undo(ctx context.Context, caller Caller, id string) (Decision, error) {
	if err := caller.Require(Admin); err != nil {
		return Decision{}, err
	}
	if err := s.refresh(ctx); err != nil {
		return Decision{}, err
	}
	log := s.catalogue.entries()
	number, err := strconv.Atoi(id)
	if err != nil || number < 1 || number > len(log) || log[number-1].Kind == undoKind {
		return Decision{}, fault.New(fault.NotFound, "there is no decision with that id")
	}
	if undoings(log)[number] != nil {
		return Decision{}, fault.New(fault.Conflict, "that decision has been undone already")
	}
	if _, err := s.appendToLog(ctx, caller, []logEntry{{Kind: undoKind, Undoes: number}}); err != nil {
		return Decision{}, err
	}
	decisions, err := s.announce(ctx, []int{number})
	if err != nil {
		return Decision{}, err
	}
	return decisions[0], nil
}

// logAfter reads the stored entries that follow the one with this number.
func (s *Service) logAfter(ctx context.Context, number int) ([]logEntry, error) {
	docs, err := s.log.List(ctx, document.Query{After: logID(number)})
	entries := make([]logEntry, len(docs))
	for i, doc := range docs {
		entries[i] = doc.Value
	}
	return entries, err
}

// appendToLog gives each entry the next free number, which the store's unique ids decide among
// servers, so the log has no gaps.
func (s *Service) appendToLog(ctx context.Context, caller Caller, entries []logEntry) ([]int, error) {
	s.deciding.Lock()
	defer s.deciding.Unlock()
	number := len(s.catalogue.entries())
	numbers := make([]int, len(entries))
	for i, entry := range entries {
		for err := document.ErrConflict; err != nil; {
			if !errors.Is(err, document.ErrConflict) {
				return nil, err
			}
			number++
			entry.Number, entry.Author, entry.At = number, caller.Name, s.Now()
			err = s.log.Put(ctx, document.Doc[logEntry]{ID: logID(number), Value: entry})
		}
		numbers[i] = number
	}
	return numbers, s.refresh(ctx)
}

func (s *Service) announce(ctx context.Context, numbers []int) ([]Decision, error) {
	decisions, err := s.showDecisions(ctx, s.catalogue.entries(), numbers)
	for _, hooks := range s.hooks {
		for _, decision := range decisions {
			if err == nil && hooks.Decided != nil {
				err = hooks.Decided(ctx, decision)
			}
		}
	}
	return decisions, err
}

// DecisionQuery selects from the log. A zero field selects all.
type DecisionQuery struct {
	Kinds  []string
	KeyTag string
	// InForce leaves out those that were undone.
	InForce bool
	Paging
}

// Decisions lists the log, newest first.
func (s *Service) Decisions(ctx context.Context, caller Caller, q DecisionQuery) (Page[Decision], error) {
	size, err := q.size()
	if err = errors.Join(caller.Require(Admin), err); err == nil {
		err = s.refresh(ctx)
	}
	if err != nil {
		return Page[Decision]{}, err
	}
	log := s.catalogue.entries()
	before := len(log) + 1
	if q.Cursor != "" {
		if before, err = strconv.Atoi(q.Cursor); err != nil || before > len(log) {
			return Page[Decision]{}, paginate.ErrBadCursor
		}
	}
	var on *group
	if q.KeyTag != "" {
		if on, err = s.findKeyTag(ctx, q.KeyTag); err != nil {
			return Page[Decision]{}, err
		}
	}
	var page Page[Decision]
	var numbers []int
	undone := undoings(log)
	for number := before - 1; number > 0; number-- {
		if kind := log[number-1].Kind; kind == undoKind || len(q.Kinds) > 0 && !slices.Contains(q.Kinds, kind) ||
			q.InForce && undone[number] != nil || on != nil && !slices.Contains(on.rules.history, number) {
			continue
		}
		if len(numbers) == size {
			page.Next = strconv.Itoa(numbers[size-1])
			break
		}
		numbers = append(numbers, number)
	}
	page.Items, err = s.showDecisions(ctx, log, numbers)
	return page, err
}

// InForce returns, oldest first, the decisions of these kinds that were not undone. It gives
// them without their key-tags.
func (s *Service) InForce(ctx context.Context, kinds ...string) ([]Decision, error) {
	log := slices.Clip(s.catalogue.entries())
	newer, err := s.logAfter(ctx, len(log))
	if err != nil {
		return nil, err
	}
	log = append(log, newer...)
	var decisions []Decision
	undone := undoings(log)
	for _, entry := range log {
		if slices.Contains(kinds, entry.Kind) && undone[entry.Number] == nil {
			decisions = append(decisions, entry.decision())
		}
	}
	return decisions, nil
}

// showDecisions looks up the labels and item ids that the log holds only as hashes.
func (s *Service) showDecisions(ctx context.Context, log []logEntry, numbers []int) ([]Decision, error) {
	undone := undoings(log)
	decisions := make([]Decision, len(numbers))
	for i, number := range numbers {
		entry := &log[number-1]
		d := entry.decision()
		for _, subject := range entry.Subjects {
			d.KeyTags = append(d.KeyTags, s.subjectInLog(entry, subject.Refs[0]))
		}
		if entry.Kind == Split {
			d.Tag = s.catalogue.spellingOfRef(entry.Subjects[1].Refs[0])
		}
		if entry.ItemKey != nil {
			item, err := s.itemByKey(ctx, *entry.ItemKey)
			if err != nil {
				return nil, err
			}
			d.Item = item.ID
		}
		if undo := undone[number]; undo != nil {
			d.Undone, d.UndoneBy, d.UndoneAt = true, undo.Author, undo.decision().At
		}
		decisions[i] = d
	}
	return decisions, nil
}

// subjectInLog gives a key-tag the label that it has in every list. One that has since joined
// another, or that this entry renamed, goes by its own spelling.
func (s *Service) subjectInLog(entry *logEntry, id storage.Ref) KeyTagRef {
	if g := s.catalogue.resolve(id); g != nil && g.id == id && g.counted() && entry.Kind != Rename {
		return g.ref()
	}
	return KeyTagRef{ID: id.String(), Label: s.catalogue.labelOfRef(id)}
}
