package tagging

import (
	"maps"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
)

// rules are what the decisions in force say of one key-tag.
type rules struct {
	label  string
	class  *logEntry
	onItem map[storage.ItemKey]*logEntry
	status Status
	// dismissed takes an unclassified key-tag off the review queue.
	approved, dismissed bool
	// alone marks a key-tag that a split made.
	alone  bool
	custom []*logEntry
	// history numbers the decisions on it, undone ones too, and changed is the time of the last.
	history []int
	changed time.Time
}

func (r *rules) note(number int, at time.Time) {
	r.history = append(r.history, number)
	if at.After(r.changed) {
		r.changed = at
	}
}

func (r *rules) classifyOn(item storage.ItemKey, decision *logEntry) {
	if r.onItem == nil {
		r.onItem = map[storage.ItemKey]*logEntry{}
	}
	r.onItem[item] = later(r.onItem[item], decision)
}

// absorb takes in the rules of a key-tag that is merged into this one. The label and the status
// stay this one's; of two classifications, the later stands.
func (r *rules) absorb(other rules) {
	r.class = later(r.class, other.class)
	for item, decision := range maps.All(other.onItem) {
		r.classifyOn(item, decision)
	}
	r.approved = r.approved || other.approved
	r.custom = append(r.custom, other.custom...)
	slices.SortFunc(r.custom, func(a, b *logEntry) int { return a.Number - b.Number })
	for _, number := range other.history {
		r.note(number, other.changed)
	}
}

func later(a, b *logEntry) *logEntry {
	if a == nil || b != nil && b.Number > a.Number {
		return b
	}
	return a
}

func (r *rules) customDecisions() []Decision {
	var decisions []Decision
	for _, entry := range r.custom {
		decisions = append(decisions, entry.decision())
	}
	return decisions
}
