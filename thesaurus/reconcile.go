package thesaurus

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus/internal/match"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

// The types of entity. The concepts of one vocabulary are also of the type "concept/NAME".
const (
	KeyTagType  = "keytag"
	ConceptType = "concept"
)

// Question asks which key-tags or concepts some text names.
type Question struct {
	Text string
	// Types, if given, keep the candidates of any of them.
	Types []string
	// Partial takes the text as still being typed.
	Partial bool
	// Limit is 0 for 10.
	Limit int
}

func (q Question) wants(types ...string) bool {
	return len(q.Types) == 0 || slices.ContainsFunc(q.Types, func(t string) bool { return slices.Contains(types, t) })
}

// Candidate is a key-tag, by its id, or a concept, by its URI.
type Candidate struct {
	ID, Name, Description string
	// Vocabulary is empty for a key-tag.
	Vocabulary string
	// Score is from 0 to 1. At most one candidate is Sure, and it comes first.
	Score float64
	Sure  bool
}

// Reconcile answers each question with its candidates, likeliest first.
func (s *Service) Reconcile(ctx context.Context, caller tagging.Caller, questions []Question) ([][]Candidate, error) {
	l, err := s.current(ctx)
	if err != nil {
		return nil, err
	}
	var keyTags *match.Index
	if slices.ContainsFunc(questions, func(q Question) bool { return q.wants(KeyTagType) }) {
		if keyTags, err = s.keyTagIndex(ctx, caller, l.Shelf); err != nil {
			return nil, err
		}
	}
	answers := make([][]Candidate, len(questions))
	for i, q := range questions {
		if len(q.Text) > maxQuery || strings.TrimSpace(q.Text) == "" {
			continue // a stray cell must not fail the rest of its batch
		}
		q.Text, q.Limit = vocab.Clean(q.Text), min(cmp.Or(max(q.Limit, 0), defaultLimit), maxLimit)
		all := q.candidates(slices.DeleteFunc(slices.Clone(l.indexes), func(x *match.Index) bool { return !q.wants(ConceptType, ConceptType+"/"+x.Name) }))
		if q.wants(KeyTagType) {
			own, err := s.stillShown(ctx, caller, q.candidates(match.Shelf{keyTags}))
			if err != nil {
				return nil, err
			}
			all = append(all, own...)
		}
		slices.SortStableFunc(all, func(a, b Candidate) int { return cmp.Compare(b.Score, a.Score) })
		for at := 1; at < len(all); at++ {
			all[at].Sure = false
		}
		answers[i] = all[:min(len(all), q.Limit)]
	}
	return answers, nil
}

func (q Question) candidates(indexes match.Shelf) []Candidate {
	var found []match.Match
	link, linked := indexes.Link(q.Text)
	if q.Partial {
		found, linked = indexes.Search(q.Text, q.Limit), false
	} else if found = indexes.Suggest(q.Text, q.Limit); linked {
		found = slices.DeleteFunc(found, func(m match.Match) bool { return m.Index == link.Index && m.Concept == link.Concept })
		found = slices.Insert(found, 0, link)
	}
	candidates := make([]Candidate, len(found))
	for i, m := range matchesOf(found) {
		c := Candidate{ID: m.URI, Name: m.Label, Vocabulary: m.Vocabulary, Description: m.Vocabulary, Score: min(m.Score, 0.99)}
		if i == 0 && linked {
			c.Score, c.Sure = 1, true
		}
		if m.Broader != "" {
			c.Description += ", under " + m.Broader
		}
		candidates[i] = c
	}
	return candidates
}

// keyTagIndex makes the key-tags a vocabulary without a name, so that one matcher serves both.
func (s *Service) keyTagIndex(ctx context.Context, caller tagging.Caller, shelf *Shelf) (*match.Index, error) {
	view, caller := s.viewOf(caller)
	return view.keyTags.get(shelf, func() (*match.Index, error) {
		all, err := s.core.AllKeyTags(ctx, caller, tagging.KeyTagQuery{})
		if err != nil {
			return nil, err
		}
		content := &vocab.Vocabulary{}
		for keyTag := range all {
			c := vocab.Concept{URI: keyTag.ID, Labels: []vocab.Label{{Text: keyTag.Label}}}
			for _, variant := range keyTag.Variants {
				if variant.Tag != keyTag.Label {
					c.Labels = append(c.Labels, vocab.Label{Text: variant.Tag, Alt: true})
				}
			}
			content.Concepts = append(content.Concepts, c)
		}
		return match.NewIndex("", content), nil
	})
}

// stillShown checks candidates from an index that may be older than a decision to hide one.
func (s *Service) stillShown(ctx context.Context, caller tagging.Caller, candidates []Candidate) ([]Candidate, error) {
	var shown []Candidate
	for _, c := range candidates {
		keyTag, err := s.core.KeyTag(ctx, caller, c.ID)
		if fault.Is(err, fault.NotFound) || err == nil && keyTag.Status != "" {
			continue
		}
		if err != nil {
			return nil, err
		}
		c.ID, c.Name, c.Description = keyTag.ID, keyTag.Label, "key-tag, "+string(keyTag.Properties[0])
		shown = append(shown, c)
	}
	return shown, nil
}
