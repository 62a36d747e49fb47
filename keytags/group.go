package keytags

import (
	"cmp"
	"slices"

	"github.com/tagloom/tagloom/internal/parallel"
)

// A group is the forms of one key-tag.
type group struct {
	anchor string // the Key of the most used form
	forms  []*form
	edges  []edge // those that joined the forms, with no cycle
	keyTag *KeyTag
	ended  bool
}

// An edge is a link with the form that holds it.
type edge struct {
	from *form
	link
}

// regroup makes new key-tags of the ungrouped forms and of all linked to them.
func (c *Collection) regroup() {
	var made []*group
	var seen formSet
	for _, f := range c.ungrouped.take() {
		if f.gone() && f.group != nil {
			f.group.ended = true
		}
		if f.gone() || !seen.add(f) {
			continue
		}
		start := len(seen.list) - 1
		for i := start; i < len(seen.list); i++ {
			for _, l := range seen.list[i].links {
				seen.add(l.to)
			}
			for _, other := range seen.list[i].linkedBy {
				seen.add(other)
			}
		}
		made = append(made, c.divide(seen.list[start:])...)
	}
	parallel.Each(len(made), func(i int) { made[i].describe() })
	byAnchor := func(a, b *group) int { return cmp.Compare(a.anchor, b.anchor) }
	slices.SortFunc(made, byAnchor)
	all := make([]*group, 0, len(c.groups)+len(made))
	for _, old := range c.groups {
		if old.ended {
			continue
		}
		for len(made) > 0 && byAnchor(made[0], old) < 0 {
			all, made = append(all, made[0]), made[1:]
		}
		all = append(all, old)
	}
	c.groups = append(all, made...)
}

// divide joins linked forms, surest link first, unless that would make a chain
// of misspellings or bring together what must be kept apart.
func (c *Collection) divide(forms []*form) []*group {
	var edges []edge
	previous := make([]*group, len(forms))
	for i, f := range forms {
		if previous[i] = f.group; f.group != nil {
			f.group.ended = true
		}
		f.group = &group{forms: []*form{f}}
		for _, l := range f.links {
			if l.kind != misspelt || !l.to.isMisspelt() {
				edges = append(edges, edge{f, l})
			}
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int {
		return cmp.Or(cmp.Compare(a.kind, b.kind), formsByUse(a.from, b.from))
	})
	for _, e := range edges {
		big, small := e.to.group, e.from.group
		if len(big.forms) < len(small.forms) {
			big, small = small, big
		}
		if big == small || c.keptApart(small, big) {
			continue
		}
		for _, f := range small.forms {
			f.group = big
		}
		big.forms, big.edges = append(big.forms, small.forms...), append(append(big.edges, small.edges...), e)
	}
	var groups []*group
	for i, f := range forms {
		if g := f.group; g.anchor == "" {
			slices.SortFunc(g.forms, formsByUse)
			g.anchor, groups = g.forms[0].key, append(groups, g)
		}
		if f.key == f.group.anchor && previous[i] != nil {
			f.group.keyTag = previous[i].keyTag
		}
	}
	return groups
}

func (f *form) isMisspelt() bool {
	return slices.ContainsFunc(f.links, func(l link) bool { return l.kind == misspelt })
}

func (c *Collection) keptApart(a, b *group) bool {
	for _, f := range a.forms {
		for _, key := range c.apart[f.key] {
			if other := c.forms[key]; other != nil && other.group == b {
				return true
			}
		}
	}
	return false
}

// doubts lists the likeliest doubt between each two key-tags.
func (c *Collection) doubts() []Doubt {
	var edges []edge
	for f := range c.doubters {
		for _, l := range f.doubts {
			if f.group != l.to.group && !c.keptApart(f.group, l.to.group) {
				edges = append(edges, edge{f, l})
			}
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int {
		if a.score != b.score {
			return cmp.Compare(b.score, a.score)
		}
		return cmp.Or(formsByUse(a.from, b.from), formsByUse(a.to, b.to))
	})
	var doubts []Doubt
	asked := make(map[[2]*group]bool, len(edges))
	for _, e := range edges {
		if a, b := e.from.group, e.to.group; !asked[[2]*group{a, b}] && !asked[[2]*group{b, a}] {
			asked[[2]*group{a, b}] = true
			doubts = append(doubts, Doubt{A: e.from.tag(), B: e.to.tag(), Score: e.score, Reason: e.explain(e.from)})
		}
	}
	return doubts
}
