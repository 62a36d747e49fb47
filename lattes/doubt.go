package lattes

import (
	"context"
	"fmt"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/tagging"
)

// Doubt is a pair of records that were left apart and may be one work.
type Doubt struct {
	Records [2]Record `json:"records"`
	// Likelihood orders doubts, from 0 to 1. It is no calibrated probability.
	Likelihood float64 `json:"likelihood"`
	Reason     string  `json:"reason"`
}

// doubt stays stored when a curator has ruled on it, so that an undo brings it back.
type doubt struct {
	A          string  `json:"a"`
	B          string  `json:"b"`
	Likelihood float64 `json:"likelihood"`
	Reason     string  `json:"reason"`
}

// id puts the likeliest first.
func (d doubt) id() string { return fmt.Sprintf("%03.0f %s %s", 100*(1-d.Likelihood), d.A, d.B) }

// ruledApart holds the pairs of works that curators have told apart, in both orders.
type ruledApart map[[2]string]bool

func newRuledApart(rulings []Ruling, find func(id string) *recordDoc) ruledApart {
	apart := ruledApart{}
	for _, ruling := range rulings {
		if ruling.Kind != DifferentWorks {
			continue
		}
		if a, b := find(ruling.Records[0]), find(ruling.Records[1]); a != nil && b != nil {
			apart[[2]string{workOf(a), workOf(b)}], apart[[2]string{workOf(b), workOf(a)}] = true, true
		}
	}
	return apart
}

func (apart ruledApart) open(a, b *recordDoc) bool {
	return a != nil && b != nil && workOf(a) != workOf(b) && !apart[[2]string{workOf(a), workOf(b)}]
}

func (sc *scope) countOpen(doubts map[string]doubt) (open int) {
	find := finder(sc.records)
	apart := newRuledApart(sc.rulings, find)
	for _, d := range doubts {
		open += count(apart.open(find(d.A), find(d.B)))
	}
	return open
}

func finder(records []*recordDoc) func(id string) *recordDoc {
	byID := make(map[string]*recordDoc, len(records))
	for _, r := range records {
		byID[r.ID] = r
	}
	return func(id string) *recordDoc { return byID[id] }
}

func (s *Service) finder(ctx context.Context, ids ...string) (func(id string) *recordDoc, error) {
	docs, err := s.records.GetMany(ctx, slices.Compact(slices.Sorted(slices.Values(ids))))
	records := make([]*recordDoc, len(docs))
	for i := range docs {
		records[i] = &docs[i]
	}
	return finder(records), err
}

// Doubts returns a page of the doubts that await a curator, likeliest first.
func (s *Service) Doubts(ctx context.Context, paging tagging.Paging) (tagging.Page[Doubt], error) {
	rulings, err := s.rulings(ctx)
	if err != nil {
		return tagging.Page[Doubt]{}, err
	}
	var named []string
	for _, ruling := range rulings {
		if ruling.Kind == DifferentWorks {
			named = append(named, ruling.Records...)
		}
	}
	find, err := s.finder(ctx, named...)
	if err != nil {
		return tagging.Page[Doubt]{}, err
	}
	apart := newRuledApart(rulings, find)
	return page(ctx, s.doubts, "", paging, func(doc document.Doc[doubt]) (Doubt, bool, error) {
		d := doc.Value
		shown := Doubt{Likelihood: d.Likelihood, Reason: d.Reason}
		find, err := s.finder(ctx, d.A, d.B)
		if err != nil || !apart.open(find(d.A), find(d.B)) {
			return shown, false, err
		}
		if shown.Records[0], err = s.show(ctx, find(d.A)); err == nil {
			shown.Records[1], err = s.show(ctx, find(d.B))
		}
		return shown, true, err
	})
}
