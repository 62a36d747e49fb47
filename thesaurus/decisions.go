package thesaurus

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus/internal/match"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

// The kinds of decision that this package adds. Each names one key-tag, and the latest stands.
const (
	Link    = "link"     // to the concept whose URI the data gives as "concept"
	AddTerm = "add-term" // to a new term of the collection's own vocabulary, by default with its label
	Person  = "person"   // it names a person, and has no concept
	Place   = "place"    // it names a place, and has no concept
	Unlink  = "unlink"   // it has no concept
)

// choice is the data of a decision. It keeps the label, for an edition that changes its URIs.
type choice struct {
	Concept    string `json:"concept,omitempty"`
	Label      string `json:"label,omitempty"`
	Vocabulary string `json:"vocabulary,omitempty"`
}

func choiceOf(d tagging.Decision) (c choice) {
	_ = json.Unmarshal(d.Data, &c) // the check wrote it; the zero choice names no concept
	return c
}

// Propose returns a decision of one of this package's kinds. The value is the URI for Link, and
// may be the label for AddTerm.
func Propose(kind, keyTag, value string) tagging.Proposal {
	c := choice{Concept: value}
	if kind != Link {
		c = choice{Label: value}
	}
	data, _ := json.Marshal(c)
	return tagging.Proposal{Kind: kind, KeyTag: keyTag, Data: data}
}

func (s *Service) defineDecisions() {
	s.define(Link, s.checkLink)
	s.define(AddTerm, s.checkAddTerm)
	for kind, summary := range map[string]string{Person: "names a person", Place: "names a place", Unlink: "has no concept"} {
		s.define(kind, func(context.Context, tagging.KeyTag, *choice) (string, error) { return summary, nil })
	}
}

func (s *Service) define(kind string, check func(context.Context, tagging.KeyTag, *choice) (summary string, err error)) {
	s.core.DefineDecision(kind, func(ctx context.Context, p *tagging.Proposal) (string, error) {
		if p.KeyTag == "" {
			return "", fault.New(fault.Invalid, "%s needs one key-tag's id, as keytag", kind)
		}
		c := choice{Label: p.Label}
		if len(bytes.TrimSpace(p.Data)) > 0 && json.Unmarshal(p.Data, &c) != nil {
			return "", fault.New(fault.Invalid, `data must be an object, such as {"concept": URI}`)
		}
		keyTag, err := s.core.KeyTag(ctx, tagging.Operator(), p.KeyTag)
		if err != nil {
			return "", err
		}
		summary, err := check(ctx, keyTag, &c)
		if p.Data = nil; err != nil {
			return "", err
		}
		if kind == Link || kind == AddTerm {
			if p.Data, err = json.Marshal(c); err != nil {
				return "", err
			}
		}
		return summary, s.catalog.Use(ctx)
	})
}

func (s *Service) checkLink(ctx context.Context, _ tagging.KeyTag, c *choice) (string, error) {
	l, err := s.current(ctx)
	if err != nil {
		return "", err
	}
	b, at := l.find(c.Concept)
	if b == nil || b.Concepts[at].Role == vocab.Group {
		return "", fault.New(fault.Invalid, `link needs the URI of a concept in a loaded vocabulary, as "data": {"concept": URI}`)
	}
	c.Label, c.Vocabulary = b.Concepts[at].Label(), b.Name
	return fmt.Sprintf("linked to “%s” in %s", c.Label, c.Vocabulary), nil
}

func (s *Service) checkAddTerm(_ context.Context, keyTag tagging.KeyTag, c *choice) (string, error) {
	label, err := tagging.CleanTag(cmp.Or(c.Label, keyTag.Label))
	*c = choice{Concept: vocab.Mint(vocab.Base(Local), vocab.Slug(label)), Label: label, Vocabulary: Local}
	return fmt.Sprintf("added to the collection's own vocabulary as “%s”", label), err
}

// chosen returns the concept that a decision links to, or nil while no vocabulary has it.
func (s *Shelf) chosen(d tagging.Decision) *Match {
	c := choiceOf(d)
	b, at := s.find(c.Concept)
	if b == nil {
		// A term that is known only by its label gets a new URI when another becomes the preferred one.
		if b = s.book(c.Vocabulary); b == nil {
			return nil
		}
		m, linked := match.Shelf{b.Index}.Link(c.Label)
		if !linked || m.Stage == match.Variant {
			return nil
		}
		at = m.Concept
	}
	link := matchOf(match.Match{Index: b.Index, Concept: at, Label: b.Concepts[at].Label(), Score: 1})
	link.Stage = byCurator
	return &link
}

// ownVocabulary holds the terms that decisions added.
func ownVocabulary(decisions []tagging.Decision) *Vocabulary {
	content, seen := &vocab.Vocabulary{}, map[string]bool{}
	for _, d := range slices.Backward(decisions) {
		if c := choiceOf(d); c.Label != "" && !seen[c.Concept] {
			seen[c.Concept] = true
			content.Concepts = append(content.Concepts, vocab.Concept{URI: c.Concept, Labels: []vocab.Label{{Text: c.Label}}})
		}
	}
	return &Vocabulary{name: Local, property: profile.Subject, content: content}
}
