package dedupe

import (
	"cmp"
	"math"
	"slices"
)

// group is the entries that are so far known to be one work.
type group struct {
	members []*entry
	// fullest has the longest title, and stands for the group.
	fullest *entry
	year    int
	// live is true if any member is not retired.
	live bool
}

type scored struct {
	pair
	points float64
}

// cluster joins pairs, best first, so that a record goes to its best match in each source.
func (c *collection) cluster(pairs []pair) Result {
	ranked := rank(pairs)
	groups := make([]*group, len(c.entries))
	for i, e := range c.entries {
		groups[i] = &group{members: []*entry{e}, fullest: e, year: e.year, live: !e.Retired}
	}
	rivals := rivalsOf(ranked)
	var doubtful []scored
	for _, p := range ranked {
		a, b := groups[p.a.rank], groups[p.b.rank]
		switch {
		case a == b, p.retired() && a.live && b.live:
		case p.points < matchPoints || p.reservation() != "" || rivals.tied(p, groups) || anyBarred(a, b) || !c.coherent(p, a, b):
			doubtful = append(doubtful, p)
		default:
			join(a, b, groups)
		}
	}
	return Result{Work: c.leaders(groups), Doubts: doubts(doubtful, groups)}
}

func (p pair) retired() bool { return p.a.Retired || p.b.Retired }

// rank orders the pairs worth a thought: those of live records first, then by points.
func rank(pairs []pair) []scored {
	var live, retired []scored
	for _, p := range pairs {
		if s := (scored{p, p.points()}); s.points >= doubtPoints && p.retired() {
			retired = append(retired, s)
		} else if s.points >= doubtPoints {
			live = append(live, s)
		}
	}
	best := func(x, y scored) int {
		return cmp.Or(cmp.Compare(y.points, x.points), x.a.rank-y.a.rank, x.b.rank-y.b.rank)
	}
	slices.SortFunc(live, best)
	slices.SortFunc(retired, best)
	return append(live, retired...)
}

// rivals holds, for each entry with a generic title, the pairs that it is in.
type rivals map[*entry][]scored

func rivalsOf(ranked []scored) rivals {
	found := rivals{}
	for _, p := range ranked {
		if (p.title.shared < genericTitle || p.a.recurring) && p.points >= matchPoints && !sameDOI(p.a, p.b) && !p.retired() {
			found[p.a], found[p.b] = append(found[p.a], p), append(found[p.b], p)
		}
	}
	return found
}

// tied reports whether another entry of the same source fits as well, as when a columnist writes
// four "Editor's notes" a year. To choose would be to guess.
func (r rivals) tied(p scored, groups []*group) bool {
	for _, ends := range [][2]*entry{{p.a, p.b}, {p.b, p.a}} {
		own, chosen := ends[0], ends[1]
		for _, other := range r[own] {
			rival := other.a
			if rival == own {
				rival = other.b
			}
			if rival != chosen && chosen.Source != "" && rival.Source == chosen.Source &&
				math.Abs(other.points-p.points) < 0.01 && !anyBarred(groups[own.rank], groups[rival.rank]) {
				return true
			}
		}
	}
	return false
}

func anyBarred(a, b *group) bool {
	for _, x := range a.members {
		for _, y := range b.members {
			if barred(x, y) {
				return true
			}
		}
	}
	return false
}

// coherent keeps a record with a cut title or no year from chaining two works together.
func (c *collection) coherent(p scored, a, b *group) bool {
	if sameDOI(p.a, p.b) || len(a.members)+len(b.members) == 2 {
		return true
	}
	if p.years < 0 {
		if p.years = yearsApart(a.year, b.year); p.years > 0 && p.pair.points() < matchPoints {
			return false
		}
	}
	titles := compareTitles(a.fullest, b.fullest)
	sharedDOI := slices.ContainsFunc(a.members, func(e *entry) bool { return e != a.fullest && sameDOI(e, a.fullest) }) ||
		slices.ContainsFunc(b.members, func(e *entry) bool { return e != b.fullest && sameDOI(e, b.fullest) })
	return sharedDOI && p.title.whole() && !p.a.cut && !p.b.cut || !titles.renumbered && titles.swapped < 0.5
}

func join(a, b *group, groups []*group) {
	if len(a.members) < len(b.members) {
		a, b = b, a
	}
	for _, e := range b.members {
		groups[e.rank] = a
	}
	a.members = append(a.members, b.members...)
	a.year, a.live = cmp.Or(a.year, b.year), a.live || b.live
	if len(b.fullest.spelling) > len(a.fullest.spelling) {
		a.fullest = b.fullest
	}
}

func (c *collection) leaders(groups []*group) []int {
	leaders := make([]int, len(c.entries))
	for rank, g := range groups {
		if g.members[0].rank != rank {
			continue
		}
		leader := slices.MinFunc(g.members, func(a, b *entry) int { return cmp.Compare(a.ID, b.ID) })
		for _, e := range g.members {
			leaders[e.position] = leader.position
		}
	}
	return leaders
}

// doubts keeps the best pair between two works that could still be one. A shared DOI is always
// worth a look: either the works are one, or a DOI is wrong.
func doubts(doubtful []scored, groups []*group) (found []Doubt) {
	seen := map[[2]*group]bool{}
	for _, p := range doubtful {
		a, b := groups[p.a.rank], groups[p.b.rank]
		if a == b || p.retired() || seen[[2]*group{a, b}] || !sameDOI(p.a, p.b) && anyBarred(a, b) {
			continue
		}
		seen[[2]*group{a, b}], seen[[2]*group{b, a}] = true, true
		likelihood := 1 / (1 + math.Exp((matchPoints-min(p.points, 2*matchPoints))/3))
		found = append(found, Doubt{A: p.a.position, B: p.b.position, Likelihood: math.Round(likelihood*100) / 100, Reason: p.describe()})
	}
	return found
}
