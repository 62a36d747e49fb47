package thesaurus

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus/internal/catalog"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

// Service keeps the vocabularies of a collection. Every process on one database sees the same.
type Service struct {
	core    *tagging.Service
	catalog catalog.Catalog

	loading sync.Mutex
	loaded  atomic.Pointer[loaded]
	// consulted is set once this process has read key-tags.
	consulted atomic.Bool
	// views holds what is costly to count: for the public, and for those with a key.
	views [2]view
}

// loaded is the stored vocabularies as this process last read them.
type loaded struct {
	*Shelf
	entries []catalog.Entry
	// ownTerms are the decisions that fill the collection's own vocabulary.
	ownTerms []tagging.Decision
}

// New attaches vocabularies to the core, before that is used. It reads nothing yet.
func New(core *tagging.Service) *Service {
	s := &Service{core: core, catalog: catalog.New(core.Documents(), core.Now)}
	s.loaded.Store(&loaded{Shelf: shelfOf(nil)})
	core.Hook(tagging.Hooks{Refresh: func(ctx context.Context) error {
		s.consulted.Store(true)
		_, err := s.current(ctx)
		return err
	}})
	s.defineDecisions()
	return s
}

// current returns the vocabularies, having read those that changed.
func (s *Service) current(ctx context.Context) (*loaded, error) {
	s.loading.Lock()
	defer s.loading.Unlock()
	old := s.loaded.Load()
	list, everUsed, err := s.catalog.List(ctx)
	if err != nil || !everUsed {
		return old, err
	}
	entries := list.Entries
	next := &loaded{entries: entries}
	if next.ownTerms, err = s.core.InForce(ctx, AddTerm); err != nil {
		return nil, err
	}
	if slices.Equal(entries, old.entries) && list.Changed.Equal(old.changed) &&
		slices.EqualFunc(next.ownTerms, old.ownTerms, func(a, b tagging.Decision) bool { return a.ID == b.ID }) {
		return old, nil
	}
	var books []*book
	for _, e := range entries {
		b, err := s.open(ctx, e, old)
		if errors.Is(err, catalog.ErrReplaced) {
			return old, nil // the next call finds what replaced it
		}
		if err != nil {
			return nil, err
		}
		books = append(books, b)
	}
	if len(next.ownTerms) > 0 {
		books = append(books, ownVocabulary(next.ownTerms).open())
	}
	next.Shelf = shelfOf(books)
	next.changed = list.Changed
	s.loaded.Store(next)
	s.core.SetVocabulary(next.Shelf)
	return next, nil
}

func (s *Service) open(ctx context.Context, e catalog.Entry, old *loaded) (*book, error) {
	if slices.ContainsFunc(old.entries, e.Same) {
		return old.book(e.Name), nil
	}
	content, err := s.catalog.Load(ctx, e)
	if err != nil {
		return nil, err
	}
	return (&Vocabulary{name: e.Name, property: e.Property, content: content}).open(), nil
}

// InUse reports whether the collection had a vocabulary when this process last looked.
func (s *Service) InUse() bool { return len(s.loaded.Load().books) > 0 }

// Info describes a vocabulary of the collection.
type Info struct {
	Name  string `json:"name"`
	Title string `json:"title,omitempty"`
	// Priority is 1 for the vocabulary that is asked first.
	Priority int              `json:"priority"`
	Property profile.Property `json:"property"`
	Concepts int              `json:"concepts"`
	Labels   int              `json:"labels"`
	LoadedAt time.Time        `json:"loadedAt,omitzero"`
}

func infoOf(name string, property profile.Property, content *vocab.Vocabulary) Info {
	info := Info{Name: name, Title: content.Title, Property: property}
	for _, c := range content.Concepts {
		if c.Role != vocab.Group {
			info.Concepts, info.Labels = info.Concepts+1, info.Labels+len(c.Labels)
		}
	}
	return info
}

// Vocabularies lists the vocabularies in order of priority.
func (s *Service) Vocabularies(ctx context.Context) ([]Info, error) {
	l, err := s.current(ctx)
	if err != nil {
		return nil, err
	}
	infos := make([]Info, len(l.books))
	for i, b := range l.books {
		infos[i] = infoOf(b.Name, b.property, b.Vocabulary)
		if infos[i].Priority = i + 1; i < len(l.entries) {
			infos[i].LoadedAt = l.entries[i].LoadedAt
		}
	}
	return infos, nil
}

var errPriority = fault.New(fault.Invalid, "a priority is a number from 1")

// Add stores a vocabulary, or replaces the one of that name, and says which it did. A priority
// of 0 keeps its place, or puts a new one last.
func (s *Service) Add(ctx context.Context, caller tagging.Caller, v *Vocabulary, priority int) (info Info, replaced bool, err error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return info, false, err
	}
	if priority < 0 {
		return info, false, errPriority
	}
	info = infoOf(v.name, v.property, v.content)
	info.LoadedAt = s.core.Now().Truncate(time.Second)
	info.Priority, replaced, err = s.catalog.Put(ctx, catalog.Entry{Name: v.name, Property: v.property, LoadedAt: info.LoadedAt}, v.content, priority)
	return info, replaced, s.changed(ctx, err)
}

// Move gives a vocabulary another priority, from 1.
func (s *Service) Move(ctx context.Context, caller tagging.Caller, name string, priority int) error {
	if err := checkChange(caller, name); err != nil {
		return err
	}
	if priority < 1 {
		return errPriority
	}
	return s.changed(ctx, s.catalog.Move(ctx, name, priority))
}

// Remove deletes a vocabulary. Decisions on its concepts hold again if it comes back.
func (s *Service) Remove(ctx context.Context, caller tagging.Caller, name string) error {
	if err := checkChange(caller, name); err != nil {
		return err
	}
	return s.changed(ctx, s.catalog.Remove(ctx, name))
}

func checkChange(caller tagging.Caller, name string) error {
	if err := caller.Require(tagging.Admin); err != nil || name != Local {
		return err
	}
	return fault.New(fault.Invalid, "the collection's own vocabulary always comes last, and changes only by decisions")
}

// changed puts a change in force at once in a process that reads key-tags, unless it failed.
func (s *Service) changed(ctx context.Context, failure error) error {
	if failure != nil || !s.consulted.Load() {
		return failure
	}
	return s.core.Settle(ctx)
}
