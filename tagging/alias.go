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

// isStandIn says whether an item is known only by its id, as when it was tagged or given references.
func (i storedItem) isStandIn() bool { return len(i.Metadata) == 0 && !i.Private }

// absorb gives items what was put on their aliases before they were described.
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
		if !item.isStandIn() || item.Deleted {
			continue
		}
		owner, err := s.ownerOfAlias(ctx, alias)
		if err == nil && owner != alias {
			err = s.absorbOne(ctx, item, owner)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// absorbOne ends with the stand-in's withdrawal, so that an interrupted one is taken up again.
func (s *Service) absorbOne(ctx context.Context, standIn storedItem, owner storage.ItemKey) error {
	into, err := s.itemByKey(ctx, owner)
	for _, hooks := range s.hooks {
		if err == nil && hooks.Absorb != nil {
			err = hooks.Absorb(ctx, standIn.ID, into.ID)
		}
	}
	if err == nil {
		err = s.moveTaggings(ctx, standIn.key, owner)
	}
	if err != nil || standIn.version == 0 {
		return err
	}
	_, err = s.editItem(ctx, Operator(), &itemEdit{id: standIn.ID, key: standIn.key, change: func(item *Item) error {
		item.Deleted = item.Deleted || len(item.Metadata) == 0
		return nil
	}})
	return err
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
