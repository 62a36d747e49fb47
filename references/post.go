package references

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/references/internal/parser"
	"github.com/tagloom/tagloom/tagging"
)

const (
	maxPerItem = 2000
	// minParts is the least that is worth a reader's time.
	minParts     = 4
	postAttempts = 20
)

// Bibliography is references that an item cites, in their order.
type Bibliography struct {
	Item       string   `json:"item"`
	References []string `json:"references"`
}

// Add parses and stores references after those that the item has, and creates an unknown item.
// It returns them in the order given, and reports whether any was new.
func (s *Service) Add(ctx context.Context, caller tagging.Caller, b Bibliography) ([]Reference, bool, error) {
	if len(b.References) == 0 {
		return nil, false, fault.New(fault.Invalid, "references is missing or empty")
	}
	return s.post(ctx, caller, b, false)
}

// Replace is Add for an item's whole bibliography: it deletes the references that are not given.
// Those whose text is unchanged keep their answers.
func (s *Service) Replace(ctx context.Context, caller tagging.Caller, b Bibliography) ([]Reference, bool, error) {
	if b.References == nil {
		return nil, false, fault.New(fault.Invalid, "references is missing; an empty list deletes them all")
	}
	return s.post(ctx, caller, b, true)
}

func (s *Service) post(ctx context.Context, caller tagging.Caller, b Bibliography, replace bool) ([]Reference, bool, error) {
	if err := caller.Require(tagging.Admin, tagging.Repository); err != nil {
		return nil, false, err
	}
	texts, err := cleanTexts(b.References)
	if err != nil {
		return nil, false, err
	}
	item, err := s.core.Item(ctx, caller, b.Item)
	if fault.Is(err, fault.NotFound) {
		item, err = s.core.Touch(ctx, caller, b.Item)
	}
	if err != nil {
		return nil, false, err
	}
	var p plan
	for attempt := 1; ; attempt++ {
		if p, err = s.plan(ctx, item.ID, texts, replace); err == nil {
			err = s.references.Put(ctx, p.writes...)
		}
		if !errors.Is(err, document.ErrConflict) {
			break
		}
		if attempt == postAttempts {
			return nil, false, fault.New(fault.Conflict, "too many changes to this item's references at once; try again")
		}
	}
	if err == nil && len(p.writes)+len(p.dropped) > 0 {
		s.used.Store(true)
		if err = s.references.Delete(ctx, p.dropped...); err == nil {
			err = s.touch(ctx, item.ID)
		}
	}
	if err != nil {
		return nil, false, err
	}
	references, err := s.present(ctx, s.visibility(caller), p.given)
	return references, p.added, err
}

// cleanTexts puts texts in NFC and on one line, as a PDF's text often is not.
func cleanTexts(typed []string) ([]string, error) {
	if len(typed) > maxPerItem {
		return nil, errTooMany
	}
	texts := make([]string, len(typed))
	for i, text := range typed {
		words := strings.FieldsFunc(strings.ToValidUTF8(text, "\uFFFD"), func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
		texts[i] = norm.NFC.String(strings.Join(words, " "))
		if err := checkLength(texts[i]); err != nil {
			return nil, fault.New(fault.Invalid, "reference %d: %v", i+1, err)
		}
	}
	return texts, nil
}

var errTooMany = fault.New(fault.Invalid, "an item has up to %d references", maxPerItem)

// plan is what a post changes.
type plan struct {
	given, writes []document.Doc[stored]
	dropped       []string
	added         bool
}

func (s *Service) plan(ctx context.Context, item string, texts []string, replace bool) (p plan, err error) {
	existing, err := s.ofItem(ctx, item)
	if err != nil {
		return p, err
	}
	docs, position := map[string]document.Doc[stored]{}, 0
	for _, doc := range existing {
		if docs[doc.ID] = doc; !replace {
			position = doc.Value.Position
		}
	}
	seen := map[string]bool{}
	for _, text := range texts {
		id := referenceID(item, text)
		doc, known := docs[id]
		if !known {
			if doc.Value, err = s.fresh(ctx, item, text); err != nil {
				return p, err
			}
			doc.ID, p.added = id, true
		}
		if !seen[id] && (replace || !known) {
			if position++; doc.Value.Position != position {
				doc.Value.Position = position
				p.writes = append(p.writes, doc)
			}
		}
		docs[id], seen[id], p.given = doc, true, append(p.given, doc)
	}
	for _, doc := range existing {
		if replace && !seen[doc.ID] {
			p.dropped = append(p.dropped, doc.ID)
		}
	}
	if len(docs)-len(p.dropped) > maxPerItem {
		return p, errTooMany
	}
	return p, nil
}

// fresh parses a text into a reference that nobody has looked at.
func (s *Service) fresh(ctx context.Context, item, text string) (stored, error) {
	guess, spans, err := s.parser.parse(text)
	if err != nil {
		return stored{}, err
	}
	ref := stored{Item: item, Guess: guess, Segments: segmentsOf(text, spans), Status: Open}
	ref.screen()
	return ref, s.link(ctx, &ref)
}

// screen sets a text aside if neither its punctuation nor the parser finds enough parts in it.
func (s *stored) screen() {
	if max(len(parser.Clauses(s.Guess.Text)), len(s.Guess.Fields)) < minParts {
		s.Status, s.Reason = SetAside, "The text has fewer than four parts."
	}
}

// ofItem returns an item's references in their order.
func (s *Service) ofItem(ctx context.Context, item string) ([]document.Doc[stored], error) {
	docs, err := s.references.List(ctx, document.Query{Key: itemKey(item)})
	slices.SortStableFunc(docs, byPosition)
	return docs, err
}

func byPosition(a, b document.Doc[stored]) int { return a.Value.Position - b.Value.Position }
