package tagging

import (
	"context"

	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
)

// Hooks let a capability take part in the core's work. Any of them may be nil.
type Hooks struct {
	// BeforeItem may change or refuse an item that is about to be stored. It may run twice for one write.
	BeforeItem func(ctx context.Context, caller Caller, old Item, item *Item) error
	// AfterItems is told of the items that were stored.
	AfterItems func(ctx context.Context, changes []ItemChange) error
	// Record may change a record before it is given out. It runs for every record of an export,
	// so it must cost next to nothing where the capability is not in use.
	Record func(ctx context.Context, caller Caller, record *Record) error
	// Decided is told of a decision that this process made or undid.
	Decided func(ctx context.Context, decision Decision) error
	// Erase removes what the capability holds of a user, beyond documents that have their OwnerKey.
	Erase func(ctx context.Context, source, user string) error
	// Refresh runs before key-tags are brought up to date, about twice a second in a server. It may
	// read documents, and call SetVocabulary and SetCues, but nothing that reads key-tags.
	Refresh func(ctx context.Context) error
}

// Hook adds a capability's hooks. Call it before the service is used.
func (s *Service) Hook(hooks Hooks) { s.hooks = append(s.hooks, hooks) }

// Vocabulary is the installed thesauri, as evidence. It is a pointer to something immutable and
// safe for concurrent use.
type Vocabulary interface {
	Synonyms() []keytags.Synonyms
	// Link returns the concepts that a key-tag is linked to, and the property that they imply, if
	// any. Spellings are most used first. Decisions are those in force on this key-tag, oldest
	// first, of the kinds that DefineDecision added.
	Link(label string, spellings []string, decisions []Decision) ([]Concept, profile.Property)
	// Narrower returns the URIs of all the concepts below one.
	Narrower(uri string) []string
}

// SetVocabulary replaces the vocabulary, from the next refresh on.
func (s *Service) SetVocabulary(v Vocabulary) {
	s.catalogue.configure(func(e *evidence) { e.vocabulary = v })
}

// SetCues replaces the collection's own properties and cue words, from the next refresh on.
func (s *Service) SetCues(cues []profile.Cues) {
	s.catalogue.configure(func(e *evidence) { e.cues = cues })
}
