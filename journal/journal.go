// Package journal runs a journal without issues on a collection's metadata: genres, states,
// relations, subjects, comments, and readers' interests and feeds. Files stay in the repository.
package journal

import (
	"cmp"
	"context"
	"sync/atomic"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

// Service is the journal. Any number of them may share one database.
type Service struct {
	core     *tagging.Service
	thesauri *thesaurus.Service

	cards    document.Kind[card]
	entries  document.Kind[entry]
	log      document.Kind[Event]
	comments document.Kind[storedComment]
	readers  document.Kind[reader]
	// carded spares every record a query until some item has a card.
	carded atomic.Bool
}

// New hooks the journal to the core. It reads nothing until it is used.
func New(core *tagging.Service, thesauri *thesaurus.Service) *Service {
	store := core.Documents()
	s := &Service{
		core: core, thesauri: thesauri,
		cards:    document.NewKind(store, "journal-card", card.keys),
		entries:  document.NewKind(store, "journal-entry", func(e entry) []string { return e.Keys }),
		log:      document.NewKind(store, "journal-event", func(e Event) []string { return []string{itemKey(e.Item)} }),
		comments: document.NewKind(store, "journal-comment", storedComment.keys),
		readers:  document.NewKind(store, "journal-reader", reader.keys),
	}
	core.Hook(tagging.Hooks{
		BeforeItem: s.admit, AfterItems: s.changed, Revisit: s.revisit, Record: s.relate, Refresh: s.refresh,
		Absorb: s.moveComments, Confidential: []string{approvalField, reviewedField},
	})
	return s
}

// InUse reports whether the collection holds a journal document or a comment.
func (s *Service) InUse(ctx context.Context) bool {
	if entries, _ := s.entries.List(ctx, document.Query{Limit: 1}); len(entries) > 0 {
		return true
	}
	comments, _ := s.comments.List(ctx, document.Query{Limit: 1})
	return len(comments) > 0
}

func (s *Service) refresh(ctx context.Context) error {
	if s.carded.Load() {
		return nil
	}
	cards, err := s.cards.List(ctx, document.Query{Limit: 1})
	if len(cards) > 0 {
		s.carded.Store(true)
	}
	return err
}

// itemKey is short, and the same for every spelling of a DOI, a Handle or a web address.
func itemKey(id string) string { return key("item", cmp.Or(identifier.Canonical(id), id)) }

// key is a hash, so that an index holds no reader's words.
func key(kind, text string) string { return storage.NewRef(kind, text).String() }

// public is how a reader sees the collection, whoever asks on their behalf.
var public = tagging.Caller{}

func isStaff(caller tagging.Caller) bool {
	return caller.Role == tagging.Admin || caller.Role == tagging.Repository
}

// absent reports whether a look-up failed because there is no such thing, or could be none.
func absent(err error) bool { return fault.Is(err, fault.NotFound) || fault.Is(err, fault.Invalid) }
