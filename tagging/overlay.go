package tagging

import (
	"cmp"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
)

// overlay holds the key-tags that decisions touch, in place of their automatic clusters.
type overlay struct {
	groups    []*group
	byCluster map[*cluster]*group
	// byRef takes a spelling or a form out of its cluster.
	byRef    map[storage.Ref]*group
	rejected map[[2]*group]bool
	// holdSince is when holding new tags began, and released when it last ended.
	holdSince, released time.Time
}

func (o *overlay) groupOf(s *spelling) *group {
	if g := o.byRef[s.ID]; g != nil {
		return g
	}
	return o.groupOfForm(s)
}

func (o *overlay) groupOfForm(s *spelling) *group {
	if g := o.byRef[s.form]; g != nil {
		return g
	}
	return cmp.Or(o.byCluster[s.cluster], s.cluster.plain)
}

// overlay turns the nodes into key-tags.
func (r *replayer) overlay() *overlay {
	// A cluster that loses a spelling is no longer its plain self.
	for _, n := range slices.Clone(r.nodes) {
		if n.cluster == nil {
			for _, s := range r.spellingsOf(n.ref) {
				if r.byCluster[s.next] == nil {
					r.add(&node{cluster: s.next})
				}
			}
		}
	}
	o := &overlay{
		byCluster: map[*cluster]*group{}, byRef: map[storage.Ref]*group{}, rejected: map[[2]*group]bool{},
		holdSince: r.holdSince, released: r.released,
	}
	merged := map[*node][]*node{}
	for _, n := range r.nodes {
		if n.into != nil {
			merged[n.root()] = append(merged[n.root()], n)
		}
	}
	groups := map[*node]*group{}
	for _, n := range r.nodes {
		if n.into == nil {
			groups[n] = r.group(append([]*node{n}, merged[n]...))
			o.groups = append(o.groups, groups[n])
		}
	}
	for cluster, n := range r.byCluster {
		o.byCluster[cluster] = groups[n.root()]
	}
	for ref, n := range r.byRef {
		o.byRef[ref] = groups[n.root()]
	}
	for _, nodes := range r.rejected {
		for _, a := range nodes {
			for _, b := range nodes {
				o.rejected[[2]*group{groups[a.root()], groups[b.root()]}] = true
			}
		}
	}
	return o
}

// group joins nodes into a key-tag. The first that still can gives it its id, and its label.
func (r *replayer) group(nodes []*node) *group {
	var id storage.Ref
	var label string
	var members []member
	rules := nodes[0].rules
	for _, n := range nodes {
		own := r.membersOf(n)
		if ownID, ok := r.idOf(n, own); ok && id == (storage.Ref{}) {
			id, rules.alone = ownID, n.split
		}
		switch {
		case len(own) == 0:
		case label != "":
			for i := range own {
				own[i].reason = "merged by a curator"
			}
		case n.cluster != nil && len(own) == len(n.cluster.plain.members):
			label = n.cluster.plain.label
		default:
			label = labelOf(own)
		}
		members = append(members, own...)
	}
	return r.newGroup(id, label, members, rules)
}

func (r *replayer) membersOf(n *node) []member {
	if n.cluster != nil {
		return slices.DeleteFunc(slices.Clone(n.cluster.plain.members), func(m member) bool {
			return r.byRef[m.ID] != nil || r.byRef[m.form] != nil
		})
	}
	var members []member
	for _, s := range r.spellingsOf(n.ref) {
		if cmp.Or(r.byRef[s.ID], r.byRef[s.form], r.byRef[n.ref]) == n {
			members = append(members, member{spelling: s, reason: "set apart by a curator"})
		}
	}
	return members
}

// idOf returns an id that resolves to the node, unless splits have taken them all.
func (r *replayer) idOf(n *node, own []member) (storage.Ref, bool) {
	switch {
	case n.cluster == nil:
		return n.ref, r.byRef[n.ref] == n
	case r.byRef[n.cluster.plain.id] == nil:
		return n.cluster.plain.id, true
	case len(own) > 0:
		return own[0].form, true
	}
	return storage.Ref{}, false
}
