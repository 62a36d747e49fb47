package tagging

import (
	"context"
	"iter"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

// Queue names a list of what awaits a curator.
type Queue string

// The review queues.
const (
	UnclassifiedQueue Queue = "unclassified"
	MergeQueue        Queue = "merge"
	HeldQueue         Queue = "held"
)

const examplesShown = 3

// ReviewEntry is a key-tag that awaits a decision, with what helps to make it.
type ReviewEntry struct {
	KeyTag KeyTag `json:"keytag"`
	// Suggestions are properties to consider, likeliest first.
	Suggestions []profile.Suggestion `json:"suggestions"`
	// Candidates, in the merge queue, may be the same tag.
	Candidates []Candidate `json:"candidates,omitempty"`
	Examples   []Example   `json:"examples"`
}

// Candidate is a key-tag that may belong with another.
type Candidate struct {
	KeyTag   KeyTag    `json:"keytag"`
	Score    float64   `json:"score"`
	Reason   string    `json:"reason"`
	Examples []Example `json:"examples"`
}

// Example is an item that has a key-tag.
type Example struct {
	Item  string `json:"item"`
	Title string `json:"title,omitempty"`
}

type waiting struct {
	*group
	doubts []doubt
}

type doubt struct {
	other  *group
	score  float64
	reason string
}

// Review lists a queue, most used first.
func (s *Service) Review(ctx context.Context, caller Caller, queue Queue, paging Paging) (Page[ReviewEntry], error) {
	e, all, err := s.queue(ctx, caller, queue)
	if err != nil {
		return Page[ReviewEntry]{}, err
	}
	return pageOf(all, paging, func(w waiting) (entry ReviewEntry, err error) {
		entry = ReviewEntry{KeyTag: e.keyTag(caller, w.group), Suggestions: append([]profile.Suggestion{}, e.lens.judge(w.group).verdict.Suggestions...)}
		for _, d := range w.doubts {
			candidate := Candidate{KeyTag: e.keyTag(caller, d.other), Score: d.score, Reason: d.reason}
			if candidate.Examples, err = s.examples(ctx, d.other); err != nil {
				return entry, err
			}
			entry.Candidates = append(entry.Candidates, candidate)
		}
		entry.Examples, err = s.examples(ctx, w.group)
		return entry, err
	})
}

// Waiting counts the entries of a queue.
func (s *Service) Waiting(ctx context.Context, caller Caller, queue Queue) (int, error) {
	_, all, err := s.queue(ctx, caller, queue)
	count := 0
	if err == nil {
		for range all {
			count++
		}
	}
	return count, err
}

func (s *Service) queue(ctx context.Context, caller Caller, queue Queue) (*edition, iter.Seq[waiting], error) {
	if err := caller.Require(Admin); err != nil {
		return nil, nil, err
	}
	if queue != UnclassifiedQueue && queue != MergeQueue && queue != HeldQueue {
		return nil, nil, fault.New(fault.Invalid, "kind must be unclassified, merge or held")
	}
	if err := s.fresh(ctx); err != nil {
		return nil, nil, err
	}
	e := s.catalogue.latest()
	if queue == MergeQueue {
		return e, slices.Values(s.doubtful(e)), nil
	}
	return e, func(yield func(waiting) bool) {
		for _, g := range e.listing().byUse {
			if (queue == HeldQueue && e.status(g) == Held || queue == UnclassifiedQueue && e.needsClass(g)) && !yield(waiting{group: g}) {
				return
			}
		}
	}, nil
}

// needsClass passes over a tag that only ever repeats its items' fields, as it is in no description.
func (e *edition) needsClass(g *group) bool {
	return e.status(g) == "" && g.rules.class == nil && !g.rules.dismissed &&
		e.lens.judge(g).verdict.Properties[0] == profile.Unclassified &&
		slices.ContainsFunc(g.members, func(m member) bool { return m.Repeats < m.Uses })
}

// doubtful files each doubtful pair under the more used of its key-tags.
func (s *Service) doubtful(e *edition) []waiting {
	var all []waiting
	place := map[*group]int{}
	for _, d := range e.doubts {
		a, b := s.catalogue.groupOf(d.A), s.catalogue.groupOf(d.B)
		if byUse(a, b) > 0 {
			a, b = b, a
		}
		if a == b || e.status(a) != "" || e.status(b) != "" || a.rules.alone || b.rules.alone || e.overlay.rejected[[2]*group{a, b}] {
			continue
		}
		if _, filed := place[a]; !filed {
			place[a], all = len(all), append(all, waiting{group: a})
		}
		if w := &all[place[a]]; !slices.ContainsFunc(w.doubts, func(known doubt) bool { return known.other == b }) {
			w.doubts = append(w.doubts, doubt{other: b, score: d.Score, reason: d.Reason})
		}
	}
	slices.SortFunc(all, func(a, b waiting) int { return byUse(a.group, b.group) })
	return all
}

func (s *Service) examples(ctx context.Context, g *group) ([]Example, error) {
	keys, err := s.withSpellings(g.spellings())(ctx, storage.ItemKey{}, 4*examplesShown)
	if err != nil {
		return nil, err
	}
	keys = keys[:min(len(keys), examplesShown)]
	items, err := s.itemsByKey(ctx, keys)
	examples := []Example{}
	for _, key := range keys {
		if item, ok := items[key]; ok {
			examples = append(examples, Example{Item: item.ID, Title: item.Metadata.First("dc:title", "dcterms:title")})
		}
	}
	return examples, err
}
