package tagging

import (
	"context"
	"maps"
	"time"

	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
)

// Hooks let a capability take part in the core's work. Any of them may be nil.
type Hooks struct {
	// BeforeItem may change or refuse an item that is about to be stored. It may run twice for one write.
	BeforeItem func(ctx context.Context, caller Caller, old Item, item *Item) error
	// AfterItems is told of the items that were stored.
	AfterItems func(ctx context.Context, changes []ItemChange) error
	// Absorb moves what the capability holds on an item that was known only by a Handle, DOI or
	// address to the item that turns out to have it. It may run again.
	Absorb func(ctx context.Context, from, to string) error
	// Record may change a record before it is given out. It runs for every record of an export,
	// so it must cost next to nothing where the capability is not in use.
	Record func(ctx context.Context, caller Caller, record *Record) error
	// Revisit is told of described items by the background pass, at least once after they are
	// tagged, and by Rebuild. It may call Items and Spellings, but nothing that reads key-tags.
	Revisit func(ctx context.Context, items []Item) error
	// Confidential names metadata fields that only admins and repositories see, and no search finds.
	Confidential []string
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

func (s *Service) revisit(ctx context.Context, items []Item) error {
	for _, hooks := range s.hooks {
		if hooks.Revisit != nil && len(items) > 0 {
			if err := hooks.Revisit(ctx, items); err != nil {
				return err
			}
		}
	}
	return nil
}

// disclosed returns metadata without its confidential fields, unless the caller may see those.
func (s *Service) disclosed(caller Caller, metadata profile.Metadata) profile.Metadata {
	if caller.seesPrivate() {
		return metadata
	}
	for _, hooks := range s.hooks {
		for _, field := range hooks.Confidential {
			if _, held := metadata[field]; held {
				metadata = maps.Clone(metadata)
				delete(metadata, field)
			}
		}
	}
	return metadata
}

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
	// Changed is when a vocabulary was last added, replaced, moved or removed.
	Changed() time.Time
}

// SetVocabulary replaces the vocabulary, from the next refresh on.
func (s *Service) SetVocabulary(v Vocabulary) {
	s.catalogue.configure(func(e *evidence) { e.vocabulary = v })
}

// SetCues replaces the collection's own properties and cue words, from the next refresh on.
func (s *Service) SetCues(cues []profile.Cues) {
	s.catalogue.configure(func(e *evidence) { e.cues = cues })
}
