package lattes

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/lattes/internal/names"
)

// Authority is a person with a Lattes id: the owner of a CV, or a co-author whom a CV identifies.
type Authority struct {
	LattesID string `json:"lattes_ID"`
	// Name has the surname first.
	Name string `json:"name"`
	// Variants are the CV's citation names, and then the names used in records, commonest first.
	Variants []string `json:"variants"`
	ORCID    string   `json:"orcid,omitempty"`
	// Score, in the result of a search, is 1 for a name as it stands and less for a looser form.
	Score float64 `json:"score,omitempty"`
}

const maxVariants = 50

// keys are the words by which the person may be cited: any of the surnames.
func (a Authority) keys() (keys []string) {
	for _, variant := range a.Variants {
		name := names.Parse(variant)
		for i, word := range append(name.Given, name.Surname) {
			if word != "" && (i == len(name.Given) || i > 0 && len(word) > 1) {
				keys = append(keys, word)
			}
		}
	}
	return keys
}

func (sc *scope) authorities() map[string]Authority {
	uses := map[string]map[string]int{}
	use := func(id, name string) {
		if uses[id] == nil {
			uses[id] = map[string]int{}
		}
		uses[id][name]++
	}
	for id := range sc.people {
		use(id, "")
	}
	for _, r := range sc.records {
		for _, author := range r.Value.Entry.Authors {
			if author.ID != "" && !r.Value.Removed {
				use(author.ID, author.Name)
				use(author.ID, author.Citation)
			}
		}
	}
	found := map[string]Authority{}
	for id, used := range uses {
		owner := sc.people[id].Value
		commonest := slices.SortedFunc(maps.Keys(used), func(a, b string) int { return cmp.Or(used[b]-used[a], len(b)-len(a), cmp.Compare(a, b)) })
		a := Authority{LattesID: id, ORCID: owner.ORCID}
		for _, name := range slices.Concat([]string{owner.Name}, owner.Citations, commonest) {
			if name != "" && len(a.Variants) < maxVariants && !slices.Contains(a.Variants, name) {
				a.Variants = append(a.Variants, name)
			}
		}
		if len(a.Variants) > 0 && cv.IsID(id) {
			fullest := slices.MaxFunc(a.Variants, func(a, b string) int { return len(a) - len(b) })
			a.Name = names.SurnameFirst(cmp.Or(owner.Name, fullest), a.Variants[min(1, len(a.Variants)-1)])
			found[id] = a
		}
	}
	return found
}

// FindPeople returns up to limit people whom a Lattes id, a CV's address or a name may stand for,
// best first. The name may be any citation variant, with or without accents, inverted or not.
func (s *Service) FindPeople(ctx context.Context, query string, limit int) ([]Authority, error) {
	found := []Authority{}
	if id := cv.FindID(query); id != "" {
		doc, err := s.names.Get(ctx, id)
		if doc.Value.Score = 1; doc.Version > 0 {
			found = append(found, doc.Value)
		}
		return found, err
	}
	sought := names.Parse(query)
	if sought.Surname == "" {
		return found, nil
	}
	docs, err := s.names.List(ctx, document.Query{Key: sought.Surname})
	for _, doc := range docs {
		if doc.Value.Score = doc.Value.score(sought); doc.Value.Score > 0 {
			found = append(found, doc.Value)
		}
	}
	slices.SortStableFunc(found, func(a, b Authority) int { return cmp.Compare(b.Score, a.Score) })
	return found[:min(len(found), limit)], err
}

// score takes a variant as it stands, and looser forms only of the full name: "SILVA, J." among
// João's variants does not make him José.
func (a Authority) score(sought names.Name) float64 {
	full := names.Parse(a.Name)
	switch {
	case slices.ContainsFunc(a.Variants, func(variant string) bool { return names.Parse(variant).Key() == sought.Key() }):
		return 1
	case len(sought.Given) == 0:
		return 0.3
	}
	return math.Round(names.Likeness(sought, full)*100) / 100
}
