package tagging

import (
	"cmp"
	"context"
	"slices"

	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/internal/storage"
)

// aliasesOf returns the keys of the DOIs, Handles and addresses among an item's identifiers.
func aliasesOf(item Item) []storage.ItemKey {
	var aliases []storage.ItemKey
	for name, values := range item.Metadata {
		if field := localName(name); field != "identifier" && field != "doi" {
			continue
		}
		for _, value := range values {
			if id := cmp.Or(value.URI, value.Value); identifier.Canonical(id) != "" {
				aliases = append(aliases, itemKey(id))
			}
		}
	}
	if len(aliases) == 0 {
		return nil
	}
	own := itemKey(item.ID)
	return slices.DeleteFunc(aliases, func(alias storage.ItemKey) bool { return alias == own })
}

func aliasTerm(alias storage.ItemKey) string { return "alias" + alias.String() }

// ownerOfAlias returns the one item that has the alias, or else the alias itself: an address that
// several records give, such as their journal's, names none of them.
func (s *Service) ownerOfAlias(ctx context.Context, alias storage.ItemKey) (storage.ItemKey, error) {
	owners, err := s.store.ItemsWithTerms(ctx, []string{aliasTerm(alias)}, storage.ItemKey{}, 2)
	if len(owners) == 1 {
		return owners[0], err
	}
	return alias, err
}

// absorb gives items the taggings that were put on their aliases before they were described.
func (s *Service) absorb(ctx context.Context, items []Item) error {
	var aliases []storage.ItemKey
	for _, item := range items {
		aliases = append(aliases, aliasesOf(item)...)
	}
	found, err := s.itemsByKey(ctx, aliases)
	if err != nil {
		return err
	}
	for alias, item := range found {
		if item.version > 0 {
			continue
		}
		owner, err := s.ownerOfAlias(ctx, alias)
		if err == nil && owner != alias {
			err = s.moveTaggings(ctx, alias, owner)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// moveTaggings copies before it deletes, so a crash between the two loses nothing.
func (s *Service) moveTaggings(ctx context.Context, from, to storage.ItemKey) error {
	taggings, err := s.store.Taggings(ctx, storage.OnItem(from))
	if err != nil {
		return err
	}
	moved := slices.Clone(taggings)
	for i := range moved {
		moved[i].ID = moved[i].ID.On(to)
	}
	now := s.Now().UnixMilli()
	if _, err := s.store.AddTaggings(ctx, moved, now); err != nil {
		return err
	}
	if err := s.store.DeleteTaggings(ctx, taggings, now); err != nil {
		return err
	}
	return s.store.DropBareItems(ctx, []storage.ItemKey{from})
}
