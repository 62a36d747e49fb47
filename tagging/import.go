package tagging

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/internal/spool"
	"github.com/tagloom/tagloom/internal/storage"
)

const (
	importedItemsAtOnce    = 1000
	importedTaggingsAtOnce = 20000
)

// ImportOptions steer an import.
type ImportOptions struct {
	// Source replaces the rows' own. Without either, it is "default".
	Source string
	// DryRun checks and counts the rows, and does not touch the store.
	DryRun bool
	// OnProblem is told of each bad row. The import goes on without it.
	OnProblem func(line int, problem string)
	// OnStored is told how many of the taggings have been stored, once all are read.
	OnStored func(stored, total int)
}

// ImportReport counts what an import did.
type ImportReport struct {
	// Taggings counts the good ones that were read, and Added those of them that were new.
	Taggings int `json:"taggings"`
	Added    int `json:"added"`
	// Items counts those whose metadata changed or, in a dry run, was given.
	Items int `json:"items"`
	Bad   int `json:"bad"`
}

type importer struct {
	*Service
	ImportOptions
	caller Caller
	report ImportReport
	spool  spool.Spool
	// described gathers the metadata of the latest rows by item, in order.
	described []*describedItem
	byKey     map[storage.ItemKey]*describedItem
	lastItem  string
	lastKey   storage.ItemKey
	// knownAs leads from the latest reference's id to the stored item that another of its identifiers found.
	knownAs struct{ from, to string }
}

// Import stores rows. Running it again changes nothing. If reading fails on the way, the rows
// before that point are stored and the error is returned.
func (s *Service) Import(ctx context.Context, caller Caller, rows iter.Seq2[Row, error], options ImportOptions) (ImportReport, error) {
	source, err := caller.Source(options.Source)
	if err != nil {
		return ImportReport{}, err
	}
	if options.Source != "" || caller.Role != Admin {
		options.Source = source
	}
	im := &importer{Service: s, ImportOptions: options, caller: caller, byKey: map[storage.ItemKey]*describedItem{}}
	defer im.spool.Close()
	var unreadable error
	for row, err := range rows {
		if unreadable = err; err != nil {
			break
		}
		if err := cmp.Or(ctx.Err(), im.take(ctx, row)); err != nil {
			return im.report, err
		}
	}
	if err = im.storeItems(ctx); err == nil && !options.DryRun {
		err = im.storeTaggings(ctx)
	}
	return im.report, cmp.Or(err, unreadable)
}

func (im *importer) problem(line int, problem string) {
	if im.report.Bad++; im.OnProblem != nil {
		im.OnProblem(line, problem)
	}
}

func (im *importer) keyOf(id string) storage.ItemKey {
	if id != im.lastItem {
		im.lastItem, im.lastKey = id, itemKey(id)
	}
	return im.lastKey
}

func (im *importer) take(ctx context.Context, row Row) error {
	if row.Problem != "" {
		im.problem(row.Line, row.Problem)
		return nil
	}
	id, err := CleanID("item", row.Item)
	if err != nil {
		im.problem(row.Line, err.Error())
		return nil
	}
	if len(row.Metadata) > 0 {
		if err := im.takeMetadata(ctx, id, row); err != nil {
			return err
		}
	}
	if id == im.knownAs.from {
		id, row.Item = im.knownAs.to, im.knownAs.to
	}
	if row.Tag == "" {
		return nil
	}
	row.Source = cmp.Or(im.Source, row.Source, defaultSource)
	t, err := cleanTagging(row.Tagging)
	if err != nil {
		im.problem(row.Line, err.Error())
		return nil
	}
	if im.report.Taggings++; im.DryRun {
		return nil
	}
	t.ID = taggingID(im.keyOf(id), t)
	return im.spool.Add(t)
}

// ownerOf is the key of the item that an id names, without a query for an id that has no aliases.
func (im *importer) ownerOf(ctx context.Context, id string) (storage.ItemKey, error) {
	if identifier.Canonical(id) == "" {
		return itemKey(id), nil
	}
	item, err := im.findItem(ctx, id)
	return item.key, err
}

func (im *importer) storeTaggings(ctx context.Context) error {
	stored := 0
	var from, to storage.ItemKey
	return im.spool.Drain(func(run []storage.Tagging) (err error) {
		for chunk := range slices.Chunk(run, importedTaggingsAtOnce) {
			for i, t := range chunk {
				if t.ID.Item() != from {
					from = t.ID.Item()
					if to, err = im.ownerOf(ctx, t.Item); err != nil {
						return err
					}
				}
				chunk[i].ID = t.ID.On(to)
			}
			added, err := im.store.AddTaggings(ctx, chunk, im.Now().UnixMilli())
			if err != nil {
				return err
			}
			for _, isNew := range added {
				if isNew {
					im.report.Added++
				}
			}
			if stored += len(chunk); im.OnStored != nil {
				im.OnStored(stored, im.report.Taggings)
			}
		}
		return nil
	})
}

// CountPending does the background pass's counting now. A command calls it after an import, so
// that the next server or export need not.
func (s *Service) CountPending(ctx context.Context) error { return s.countAll(ctx, ctx) }
