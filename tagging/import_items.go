package tagging

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

const identifierField = "dc:identifier"

type describedItem struct {
	id         string
	line       int
	metadata   profile.Metadata
	secondhand bool
}

func (im *importer) takeMetadata(ctx context.Context, id string, row Row) error {
	if row.Secondhand && !im.DryRun && len(row.Metadata[identifierField]) > 1 {
		if known, err := im.findReference(ctx, id, row.Metadata[identifierField]); err != nil || known != "" {
			im.knownAs.from, im.knownAs.to = id, known
			return err
		}
	}
	if known := im.byKey[im.keyOf(id)]; known != nil {
		if !row.Secondhand {
			maps.Copy(known.metadata, row.Metadata)
			known.secondhand = false
		}
		return nil
	}
	if len(im.described) == importedItemsAtOnce {
		if err := im.storeItems(ctx); err != nil {
			return err
		}
	}
	item := &describedItem{id: id, line: row.Line, metadata: maps.Clone(row.Metadata), secondhand: row.Secondhand}
	im.byKey[im.keyOf(id)], im.described = item, append(im.described, item)
	return nil
}

// findReference returns the stored record that a reference names by another identifier than its
// id. One with a different DOI or Handle is another work, which shares only an address.
func (im *importer) findReference(ctx context.Context, id string, identifiers []profile.Value) (string, error) {
	scheme, _, _ := strings.Cut(identifier.Canonical(id), ":")
	if own, err := im.findItem(ctx, id); err != nil || own.exists || scheme == "url" {
		return "", err
	}
	sameScheme := func(v profile.Value) bool { return strings.HasPrefix(identifier.Canonical(v.Value), scheme+":") }
	for _, other := range identifiers {
		if identifier.Canonical(other.Value) == "" {
			continue
		}
		item, err := im.findItem(ctx, other.Value)
		if err != nil {
			return "", err
		}
		if len(item.Metadata) > 0 && !sameScheme(profile.Value{Value: item.ID}) && !slices.ContainsFunc(item.Metadata[identifierField], sameScheme) {
			return item.ID, nil
		}
	}
	return "", nil
}

// apply never lets a bookmark or a reference alter a repository's record.
func (d *describedItem) apply(item *Item) error {
	if d.secondhand && len(item.Metadata) > 0 {
		return nil
	}
	identifiers := item.Metadata[identifierField]
	maps.Copy(item.Metadata, d.metadata)
	// An item that was found by one of its identifiers keeps them all.
	if itemKey(item.ID) != itemKey(d.id) {
		for _, id := range d.metadata[identifierField] {
			if !slices.ContainsFunc(identifiers, func(known profile.Value) bool { return known.Value == id.Value && known.URI == id.URI }) {
				identifiers = append(identifiers, id)
			}
		}
		item.Metadata[identifierField] = identifiers
	}
	return nil
}

func (im *importer) storeItems(ctx context.Context) error {
	described := im.described
	im.described, im.byKey = nil, map[storage.ItemKey]*describedItem{}
	edits := make([]*itemEdit, len(described))
	for i, d := range described {
		edits[i] = &itemEdit{id: d.id, change: d.apply}
	}
	if im.DryRun {
		for i, edit := range edits {
			_, edit.refused = cleanMetadata(described[i].metadata, 1)
			edit.changed = true
		}
	} else if err := im.editOwners(ctx, edits); err != nil {
		return err
	}
	for i, edit := range edits {
		if edit.refused != nil {
			im.problem(described[i].line, fault.From(edit.refused).Message)
		} else if edit.changed {
			im.report.Items++
		}
	}
	return nil
}

func (im *importer) editOwners(ctx context.Context, edits []*itemEdit) (err error) {
	for _, edit := range edits {
		if edit.key, err = im.ownerOf(ctx, edit.id); err != nil {
			return err
		}
	}
	return im.editItems(ctx, im.caller, edits)
}
