package tagging

import (
	"context"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
)

// OwnerKey is a document key that ties a document to a user, so that erasing them deletes it.
func OwnerKey(source, user string) string { return "owner:" + storage.NewRef(source, user).String() }

// sourcesOf returns the sources in which a user id has taggings.
func (s *Service) sourcesOf(ctx context.Context, user string) ([]string, error) {
	var sources []string
	for query := (storage.TaggingQuery{User: user, Limit: taggingPage}); ; {
		page, err := s.store.Taggings(ctx, query)
		for _, t := range page {
			if query.After = t.ID; !slices.Contains(sources, t.Source) {
				sources = append(sources, t.Source)
			}
		}
		if len(page) < query.Limit {
			slices.Sort(sources)
			return sources, err
		}
	}
}

// EraseUser deletes all that is held of a user, and any item that only they had named. An admin
// must give the source where the same id has taggings in several.
func (s *Service) EraseUser(ctx context.Context, caller Caller, named, user string) error {
	source, err := caller.Source(named)
	if err != nil {
		return err
	}
	if user, err = CleanID("user", user); err != nil {
		return err
	}
	sources := []string{source}
	if caller.Role == Admin && named == "" {
		if sources, err = s.sourcesToErase(ctx, user); err != nil {
			return err
		}
	}
	for _, source := range sources {
		if err := s.erase(ctx, source, user); err != nil {
			return err
		}
	}
	s.stats.mu.Lock()
	s.stats.edition = nil
	s.stats.mu.Unlock()
	return s.Settle(ctx)
}

// sourcesToErase returns the one source in which the user has tagged. One who never tagged may
// still have commented in any.
func (s *Service) sourcesToErase(ctx context.Context, user string) ([]string, error) {
	sources, err := s.sourcesOf(ctx, user)
	if len(sources) > 1 {
		return nil, fault.New(fault.Invalid, "that id is a user of several sources, who may be different people; give source as one of %q", sources)
	}
	if len(sources) == 1 || err != nil {
		return sources, err
	}
	keys, err := s.Keys(ctx, Operator())
	sources = []string{defaultSource}
	for _, key := range keys {
		if key.Role == Repository && !slices.Contains(sources, key.Name) {
			sources = append(sources, key.Name)
		}
	}
	return sources, err
}

func (s *Service) erase(ctx context.Context, source, user string) error {
	for _, hooks := range s.hooks {
		if hooks.Erase != nil {
			if err := hooks.Erase(ctx, source, user); err != nil {
				return err
			}
		}
	}
	if err := s.store.DeleteDocumentsWithKey(ctx, OwnerKey(source, user)); err != nil {
		return err
	}
	for {
		page, err := s.store.Taggings(ctx, storage.TaggingQuery{Source: source, User: user, Limit: taggingPage})
		if len(page) == 0 {
			return err
		}
		keys := make([]storage.ItemKey, len(page))
		for i, t := range page {
			keys[i] = t.ID.Item()
		}
		if err := s.store.DeleteTaggings(ctx, page, s.Now().UnixMilli()); err != nil {
			return err
		}
		if err := s.store.DropBareItems(ctx, slices.Compact(keys)); err != nil {
			return err
		}
	}
}
