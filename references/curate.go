package references

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

// Case is a reference with what readers said about it, and without who they are.
type Case struct {
	Reference
	// Readings holds the parser's reading, and then each other one that readers gave.
	Readings []Reading `json:"readings"`
	Unsure   int       `json:"unsure"`
	// Reports are the problems that no curator has dealt with.
	Reports []Report `json:"reports"`
	// RuledBy names the key of the curator who settled the reference or set it aside.
	RuledBy string    `json:"ruledBy,omitempty"`
	RuledAt time.Time `json:"ruledAt,omitzero"`
}

// Reading is one way to structure a reference, with the number of readers who chose it.
type Reading struct {
	Type    string            `json:"type"`
	Fields  map[string]string `json:"fields"`
	Readers int               `json:"readers"`
}

// Report is a problem that a reader saw.
type Report struct {
	Comment string    `json:"comment"`
	At      time.Time `json:"at"`
}

func (s *stored) toCase(reference Reference) Case {
	c := Case{Reference: reference, Readings: []Reading{{Type: s.Guess.Type, Fields: s.Guess.Fields}}, Reports: []Report{}, RuledBy: s.RuledBy, RuledAt: s.RuledAt}
	seen := []map[string]string{s.Guess.values()}
	for _, r := range s.Answers {
		switch {
		case r.Verdict == Unsure:
			c.Unsure++
		case r.pending():
			c.Reports = append(c.Reports, Report{r.Comment, r.At})
		case r.votes():
			values := s.valuesOf(r)
			at := slices.IndexFunc(seen, func(other map[string]string) bool { return sameValues(other, values) })
			if at < 0 {
				fields := maps.Clone(values)
				delete(fields, typeField)
				at, seen, c.Readings = len(seen), append(seen, values), append(c.Readings, Reading{Type: values[typeField], Fields: fields})
			}
			c.Readings[at].Readers++
		}
	}
	return c
}

// Action is what a curator does about a reference.
type Action string

// The actions. Each also marks the reference's reports as dealt with.
const (
	// Settle fixes the type and the fields, whatever readers say.
	Settle Action = "settle"
	// Shelve sets the reference aside.
	Shelve Action = "set-aside"
	// Dismiss changes nothing else.
	Dismiss Action = "dismiss"
	// Undo takes back a curator's Settle or Shelve, so that readers' answers count again.
	Undo Action = "undo"
	// Reopen parses the reference again and hands it out afresh, without the answers so far.
	Reopen Action = "reopen"
)

// Ruling is a curator's word on a reference.
type Ruling struct {
	Action Action `json:"action"`
	// Type and Fields go with Settle. The fields' words must come from the reference.
	Type   string            `json:"type,omitempty"`
	Fields map[string]string `json:"fields,omitempty"`
	// Reason goes with Shelve.
	Reason string `json:"reason,omitempty"`
}

// Rule applies an admin's ruling, and corrects the weights of the readers who answered.
func (s *Service) Rule(ctx context.Context, caller tagging.Caller, id string, ruling Ruling) (Case, error) {
	if _, err := s.Case(ctx, caller, id); err != nil {
		return Case{}, err
	}
	var answers []response
	ref, err := s.references.Update(ctx, id, func(ref *stored, exists bool) error {
		if !exists {
			return errNoReference
		}
		for i := range ref.Answers {
			ref.Answers[i].Handled = ref.Answers[i].Verdict == Problem
		}
		answers = ref.Answers
		if err := s.apply(ctx, ref, ruling, caller.Name); err != nil {
			return err
		}
		return s.link(ctx, ref)
	})
	if err == nil {
		err = s.mark(context.WithoutCancel(ctx), id, ref, answers)
	}
	if err == nil {
		err = s.touch(ctx, ref.Item)
	}
	if err != nil {
		return Case{}, err
	}
	return s.Case(ctx, caller, id)
}

func (s *Service) apply(ctx context.Context, ref *stored, ruling Ruling, curator string) error {
	switch ruling.Action {
	case Settle:
		result, err := s.parser.ruled(ref.Guess.Text, ruling)
		ref.Result, ref.Status, ref.Reason, ref.RuledBy, ref.RuledAt = &result, Settled, "", curator, s.core.Now()
		return err
	case Shelve:
		reason := strings.TrimSpace(ruling.Reason)
		if reason == "" || utf8.RuneCountInString(reason) > maxComment {
			return fault.New(fault.Invalid, "setting a reference aside needs a reason of up to %d characters", maxComment)
		}
		ref.Result, ref.Status, ref.Reason, ref.RuledBy, ref.RuledAt = nil, SetAside, reason, curator, s.core.Now()
	case Undo:
		if ref.RuledAt.IsZero() {
			return fault.New(fault.Conflict, "no curator has settled this reference or set it aside")
		}
		ref.RuledBy, ref.RuledAt = "", time.Time{}
		err := s.decide(ctx, ref)
		ref.screen()
		return err
	case Reopen:
		fresh, err := s.fresh(ctx, ref.Item, ref.Guess.Text)
		fresh.Position = ref.Position
		*ref = fresh
		return err
	case Dismiss:
	default:
		return fault.New(fault.Invalid, "action must be settle, set-aside, dismiss, undo or reopen")
	}
	return nil
}

func (p *Parser) ruled(text string, ruling Ruling) (Parsed, error) {
	kind, err := p.typeNamed(ruling.Type)
	if err != nil {
		return Parsed{}, err
	}
	result := Parsed{Text: text, Type: kind.ID, Confidence: 1, Fields: map[string]string{}, Confidences: map[string]float64{typeField: 1}}
	for field, value := range ruling.Fields {
		words := strings.Fields(norm.NFC.String(value))
		if len(words) == 0 {
			continue
		}
		if !kind.allows(field) {
			return Parsed{}, disallowed(kind, field)
		}
		if at := slices.IndexFunc(words, func(word string) bool { return !strings.Contains(text, word) }); at >= 0 || len(value) > 2*len(text) {
			return Parsed{}, fault.New(fault.Invalid, "the %s must be taken from the reference, and %.60q is not in it", field, words[max(at, 0)])
		}
		result.Fields[field], result.Confidences[field] = strings.Join(words, " "), 1
	}
	if len(result.Fields) == 0 {
		return Parsed{}, fault.New(fault.Invalid, "settling a reference needs at least one field")
	}
	return result, nil
}
