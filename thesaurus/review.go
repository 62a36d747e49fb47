package thesaurus

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

const suggestionsShown = 5

// State says where a key-tag stands with the vocabularies.
type State string

// The states of a key-tag.
const (
	Waiting State = "waiting" // for a curator
	Linked  State = "linked"  // to a concept, automatically or by a curator
	Marked  State = "marked"  // as a person, a place or no concept
)

// Entry is a key-tag with its link, or with what may become one.
type Entry struct {
	KeyTag tagging.KeyTag `json:"keytag"`
	State  State          `json:"state"`
	Link   *Match         `json:"link,omitempty"`
	// Decision is the one that settled it, if any did.
	Decision *tagging.Decision `json:"decision,omitempty"`
	// Suggestions are for a waiting key-tag, likeliest first.
	Suggestions []Match `json:"suggestions"`
}

func (s *Shelf) entry(keyTag tagging.KeyTag, decisions []tagging.Decision) Entry {
	e := Entry{KeyTag: keyTag, State: Waiting, Suggestions: []Match{}}
	spellings := make([]string, len(keyTag.Variants))
	for i, variant := range keyTag.Variants {
		spellings[i] = variant.Tag
	}
	// The core remembers that a key-tag has no link, so most need no second look.
	if len(keyTag.Concepts) > 0 || len(decisions) > 0 {
		e.Link, e.Decision = s.settle(keyTag.Label, spellings, decisions)
	}
	if e.Link != nil {
		e.State = Linked
	} else if e.Decision != nil {
		e.State = Marked
	}
	return e
}

// entries streams the key-tags that the caller may see, most used first.
func (s *Service) entries(ctx context.Context, caller tagging.Caller, prefix string) (*Shelf, iter.Seq[Entry], error) {
	all, err := s.core.AllKeyTags(ctx, caller, tagging.KeyTagQuery{Prefix: prefix})
	shelf := s.loaded.Load().Shelf
	return shelf, func(yield func(Entry) bool) {
		for keyTag, decisions := range all {
			if !yield(shelf.entry(keyTag, decisions)) {
				return
			}
		}
	}, err
}

// ReviewQuery selects key-tags by their state, which by default is Waiting.
type ReviewQuery struct {
	State State
	// Prefix starts the label or any spelling.
	Prefix string
	tagging.Paging
}

// Review lists key-tags, most used first. Of those waiting, personal ones such as "to-read" come last.
func (s *Service) Review(ctx context.Context, caller tagging.Caller, q ReviewQuery) (tagging.Page[Entry], error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return tagging.Page[Entry]{}, err
	}
	state := cmp.Or(q.State, Waiting)
	if state != Waiting && state != Linked && state != Marked {
		return tagging.Page[Entry]{}, fault.New(fault.Invalid, "state must be waiting, linked or marked")
	}
	shelf, entries, err := s.entries(ctx, caller, q.Prefix)
	if err != nil {
		return tagging.Page[Entry]{}, err
	}
	page, err := tagging.PageOf(func(yield func(Entry) bool) {
		var personal []Entry
		for e := range entries {
			switch {
			case e.State != state:
			case state == Waiting && isPersonal(e.KeyTag):
				personal = append(personal, e)
			case !yield(e):
				return
			}
		}
		slices.Values(personal)(yield)
	}, q.Paging)
	if state == Waiting {
		for i, e := range page.Items {
			page.Items[i].Suggestions = shelf.suggest(e.KeyTag.Label, suggestionsShown)
		}
	}
	return page, err
}

func isPersonal(keyTag tagging.KeyTag) bool {
	return !slices.ContainsFunc(keyTag.Properties, func(p profile.Property) bool {
		return p == profile.Subject || p == profile.Type || p == profile.Audience || p == profile.Unclassified
	})
}

// Entry returns one key-tag's state, with suggestions whatever that is.
func (s *Service) Entry(ctx context.Context, caller tagging.Caller, id string) (Entry, error) {
	page, err := s.core.Decisions(ctx, caller, tagging.DecisionQuery{
		Kinds: []string{Link, AddTerm, Person, Place, Unlink}, KeyTag: id, InForce: true, Paging: tagging.Paging{Limit: 1},
	})
	if err != nil {
		return Entry{}, err
	}
	keyTag, err := s.core.KeyTag(ctx, caller, id)
	if err != nil {
		return Entry{}, err
	}
	shelf := s.loaded.Load().Shelf
	e := shelf.entry(keyTag, page.Items)
	e.Suggestions = shelf.suggest(keyTag.Label, suggestionsShown)
	return e, nil
}
