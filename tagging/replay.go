package tagging

import (
	"cmp"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
)

// node is a key-tag while the log is replayed: an automatic cluster, or one ref that a decision
// set apart or named before any tagging used it. A merge is a pointer to the surviving node.
type node struct {
	into    *node
	cluster *cluster
	ref     storage.Ref
	split   bool
	rules   rules
}

func (n *node) root() *node {
	for n.into != nil {
		n = n.into
	}
	return n
}

// replayer applies the decisions in force, in order, to the automatic clusters. Undoing one is
// replaying without it, which is why an undo is exact.
type replayer struct {
	*catalogue
	nodes     []*node
	byCluster map[*cluster]*node
	byRef     map[storage.Ref]*node
	rejected  [][]*node
	holdSince time.Time
	released  time.Time
}

func (c *catalogue) replay(log []logEntry) *overlay {
	r := &replayer{catalogue: c, byCluster: map[*cluster]*node{}, byRef: map[storage.Ref]*node{}}
	undone := undoings(log)
	for i := range log {
		if entry, undo := &log[i], undone[log[i].Number]; undo != nil {
			r.noteUndone(entry, undo.At)
		} else if entry.Kind != undoKind {
			r.apply(entry)
		}
	}
	return r.overlay()
}

func (r *replayer) add(n *node) *node {
	r.nodes = append(r.nodes, n)
	if n.cluster != nil {
		r.byCluster[n.cluster] = n
	} else {
		r.byRef[n.ref] = n
	}
	return n
}

// find returns the node of the first ref that stands for anything, or nil.
func (r *replayer) find(refs []storage.Ref) *node {
	for _, ref := range refs {
		if n := r.byRef[ref]; n != nil {
			return n.root()
		}
		spellings := r.spellingsOf(ref)
		if len(spellings) == 0 {
			continue
		}
		s := spellings[0]
		if n := cmp.Or(r.byRef[s.form], r.byCluster[s.next]); n != nil {
			return n.root()
		}
		return r.add(&node{cluster: s.next})
	}
	return nil
}

// nodeOf returns nil for a key-tag that a split made, once that split is undone.
func (r *replayer) nodeOf(s subject) *node {
	if s.Alone && r.byRef[s.Refs[0]] == nil {
		return nil
	}
	if n := r.find(s.Refs); n != nil {
		return n
	}
	return r.add(&node{ref: s.Refs[0]})
}

func (r *replayer) noteUndone(entry *logEntry, at time.Time) {
	if entry.Kind == Hold && at.After(r.released) {
		r.released = at
	}
	for _, s := range entry.Subjects {
		if n := r.find(s.Refs); n != nil {
			n.rules.note(entry.Number, at)
		}
	}
}

func (r *replayer) apply(entry *logEntry) {
	if entry.Kind == Hold && r.holdSince.IsZero() {
		r.holdSince = entry.At
	}
	var nodes []*node
	for i, s := range entry.Subjects {
		var n *node
		if entry.Kind == Split && i == 1 {
			n = r.add(&node{ref: s.Refs[0], split: true})
		} else if n = r.nodeOf(s); n == nil {
			continue
		}
		n.rules.note(entry.Number, entry.At)
		nodes = append(nodes, n)
	}
	if len(nodes) > 0 && entry.Kind != Split {
		r.rule(entry, nodes)
	}
}

func (r *replayer) rule(entry *logEntry, nodes []*node) {
	first := nodes[0]
	switch entry.Kind {
	case Merge:
		for _, other := range nodes[1:] {
			if other = other.root(); other != first {
				other.into = first
				first.rules.absorb(other.rules)
			}
		}
	case Classify:
		if entry.ItemKey != nil {
			first.rules.classifyOn(*entry.ItemKey, entry)
		} else {
			first.rules.class, first.rules.approved = entry, true
		}
	case Rename:
		first.rules.label = entry.Label
		if entry.LabelForm != nil && r.byRef[*entry.LabelForm] == nil {
			r.add(&node{ref: *entry.LabelForm, into: first})
		}
	case Hide:
		first.rules.status = Hidden
	case Block:
		first.rules.status = Blocked
	case Approve:
		first.rules.approved, first.rules.status = true, ""
	case Reject:
		first.rules.dismissed = first.rules.dismissed || len(entry.Subjects) == 1
		r.rejected = append(r.rejected, nodes)
	default:
		first.rules.custom = append(first.rules.custom, entry)
	}
}

// rejectedPairs returns spellings of the key-tags that curators said are not the same.
func (c *catalogue) rejectedPairs(log []logEntry) [][2]string {
	var pairs [][2]string
	undone := undoings(log)
	for _, entry := range log {
		if entry.Kind != Reject || undone[entry.Number] != nil {
			continue
		}
		var tags []string
		for _, s := range entry.Subjects {
			if at := slices.IndexFunc(s.Refs, func(ref storage.Ref) bool { return len(c.spellingsOf(ref)) > 0 }); at >= 0 {
				tag := c.spellingsOf(s.Refs[at])[0].Tag
				for _, other := range tags {
					pairs = append(pairs, [2]string{other, tag})
				}
				tags = append(tags, tag)
			}
		}
	}
	return pairs
}
