package tagging

import (
	"context"
	"slices"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

const depositChunk = 1000

// Deposit is an item as a harvest or a CV gives it.
type Deposit struct {
	ID       string
	Metadata profile.Metadata
	// Keywords are the authors' terms, each a Value with an optional Lang.
	Keywords []profile.Value
	// Deleted withdraws the item, and leaves its metadata, keywords and tags as they are.
	Deleted bool
}

// Deposited says what became of one Deposit.
type Deposited struct {
	Created, Changed bool
	// Refused says why the item was not stored.
	Refused error
	// Skipped says why each keyword that could not be stored was left out.
	Skipped []error
}

// PutDeposits stores items, and replaces the keywords that this source gave them before.
// Repeating it changes nothing.
func (s *Service) PutDeposits(ctx context.Context, source string, deposits []Deposit) ([]Deposited, error) {
	source, err := CleanID("source", source)
	if err != nil {
		return nil, err
	}
	outcomes := make([]Deposited, len(deposits))
	for start := 0; start < len(deposits) && err == nil; start += depositChunk {
		end := min(start+depositChunk, len(deposits))
		err = s.putDeposits(ctx, source, deposits[start:end], outcomes[start:end])
	}
	return outcomes, err
}

func (s *Service) putDeposits(ctx context.Context, source string, deposits []Deposit, outcomes []Deposited) error {
	edits := make([]*itemEdit, len(deposits))
	last := map[storage.ItemKey]int{}
	for i, d := range deposits {
		id, err := CleanID("id", d.ID)
		edits[i] = &itemEdit{id: id, key: itemKey(id), change: func(item *Item) error {
			if item.Deleted = d.Deleted; !d.Deleted {
				item.Metadata = d.Metadata
			}
			return err
		}}
		if !d.Deleted {
			last[edits[i].key] = i
		}
	}
	if err := s.editItems(ctx, Operator(), edits); err != nil {
		return err
	}
	var add, remove []storage.Tagging
	for i, edit := range edits {
		outcome := &outcomes[i]
		*outcome = Deposited{Created: edit.changed && edit.old.version == 0, Changed: edit.changed, Refused: edit.refused}
		if edit.refused != nil || deposits[i].Deleted || last[edit.key] != i {
			continue
		}
		wanted := keywordTaggings(source, edit, deposits[i].Keywords, outcome)
		var had []storage.Tagging
		if edit.old.exists {
			query := storage.OnItem(edit.key)
			query.Source = source
			var err error
			if had, err = s.store.Taggings(ctx, query); err != nil {
				return err
			}
		}
		before := len(add) + len(remove)
		add, remove = append(add, without(wanted, had)...), append(remove, without(had, wanted)...)
		outcome.Changed = outcome.Changed || len(add)+len(remove) > before
	}
	now := s.Now().UnixMilli()
	if len(remove) > 0 {
		if err := s.store.DeleteTaggings(ctx, remove, now); err != nil {
			return err
		}
	}
	if len(add) == 0 {
		return nil
	}
	slices.SortFunc(add, func(a, b storage.Tagging) int { return a.ID.Compare(b.ID) })
	_, err := s.store.AddTaggings(ctx, add, now)
	return err
}

func keywordTaggings(source string, edit *itemEdit, keywords []profile.Value, outcome *Deposited) []storage.Tagging {
	var taggings []storage.Tagging
	for _, keyword := range keywords {
		t, err := cleanTagging(Tagging{Source: source, Item: edit.id, Tag: keyword.Value, Lang: keyword.Lang, Keyword: true})
		if err != nil {
			outcome.Skipped = append(outcome.Skipped, err)
			continue
		}
		t.ID = taggingID(edit.key, t)
		if !slices.ContainsFunc(taggings, func(other storage.Tagging) bool { return other.ID == t.ID }) {
			taggings = append(taggings, t)
		}
	}
	return taggings
}

// without returns the keywords among some that are not, in the same language, among others.
func without(some, others []storage.Tagging) []storage.Tagging {
	return slices.DeleteFunc(slices.Clone(some), func(t storage.Tagging) bool {
		return !t.Keyword || slices.ContainsFunc(others, func(o storage.Tagging) bool { return o.ID == t.ID && o.Lang == t.Lang })
	})
}
