package tagging

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
)

const unknownCohesion = -1

// group is a key-tag as it stands after the decisions. Apart from its memos it never changes.
type group struct {
	id    storage.Ref
	label string
	// members are most used first. A key-tag that only a decision keeps alive has none.
	members         []member
	uses, concealed int
	// born is when its first spelling was counted, in Unix nanoseconds.
	born     int64
	cohesion float64
	rules    rules
	memo     atomic.Pointer[judgement]
	keys     atomic.Pointer[[]string]
}

type member struct {
	*spelling
	reason string
}

// newGroup is for the updater, as it reads the collection.
func (c *catalogue) newGroup(id storage.Ref, label string, members []member, r rules) *group {
	slices.SortFunc(members, func(a, b member) int { return cmp.Or(b.Uses-a.Uses, cmp.Compare(a.Tag, b.Tag)) })
	g := &group{id: id, label: cmp.Or(r.label, label), members: members, born: math.MaxInt64, cohesion: unknownCohesion, rules: r}
	oneUser := true
	for _, m := range members {
		g.uses += m.Uses
		g.concealed += m.Concealed
		g.born = min(g.born, m.Born)
		oneUser = oneUser && len(m.Users) == 1 && m.Users[0] == members[0].Users[0]
	}
	if oneUser && g.uses > 1 {
		g.cohesion = c.collection.Cohesion(g.spellings())
	}
	return g
}

// provisional is the key-tag of a tag that the background pass has yet to count.
func provisional(tag string, id storage.Ref, r rules) *group {
	members := []member{{spelling: &spelling{Tally: storage.Tally{Tag: tag, Uses: 1}}}}
	return &group{
		id: id, label: cmp.Or(r.label, labelOf(members)), members: members,
		born: math.MaxInt64, cohesion: unknownCohesion, rules: r,
	}
}

func labelOf(members []member) string {
	if len(members) == 0 {
		return ""
	}
	spellings := make([]keytags.Spelling, len(members))
	for i, m := range members {
		spellings[i] = keytags.Spelling{Tag: m.Tag, Uses: m.Uses, Users: m.Users, Items: m.Items}
	}
	return keytags.Label(spellings)
}

func byUse(a, b *group) int {
	if a.uses != b.uses {
		return b.uses - a.uses
	}
	return cmp.Or(cmp.Compare(a.label, b.label), a.id.Compare(b.id))
}

func (g *group) ref() KeyTagRef { return KeyTagRef{ID: g.id.String(), Label: g.label} }

// counted is false for a provisional key-tag, and for one that has lost its last tagging.
func (g *group) counted() bool { return g.uses > 0 }

func (g *group) spellings() []string {
	tags := make([]string, len(g.members))
	for i, m := range g.members {
		tags[i] = m.Tag
	}
	return tags
}

func (g *group) asTag() profile.Tag {
	var sum storage.Tally
	for i, m := range g.members {
		if i == 0 {
			sum = m.Tally
		} else {
			addCounts(&sum, m.Tally)
		}
	}
	return profile.Tag{Label: g.label, Spellings: g.spellings(), Usage: profile.Usage{
		Uses: sum.Uses, Users: sum.Users.Size(), Items: sum.Items.Size(), InTitle: sum.InTitle,
		Repeats: sum.Repeats, RepeatedField: sum.RepeatedField, OwnName: sum.OwnName, Cohesion: g.cohesion,
	}}
}

// status says why a key-tag is out of sight, or is empty.
func (e *edition) status(g *group) Status {
	switch hold := e.overlay.holdSince; {
	case g.rules.status != "":
		return g.rules.status
	case len(g.members) == 0:
		return Retired
	case !hold.IsZero() && g.born > hold.UnixNano() && !g.rules.approved:
		return Held
	}
	return ""
}
