package tagging

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
)

// restoreKind holds the id of a backup while it is being restored, so that an interrupted
// restore is known for one, and can be run again.
const restoreKind = "restore"

// Restore fills a database that has no items or decisions from a backup, which it first reads
// whole, so a damaged one changes nothing. Keys that the database already has are kept.
func (s *Service) Restore(ctx context.Context, backup io.ReadSeeker) (BackupTotals, error) {
	var spellings []storage.Tally
	header, totals, err := readBackup(backup, func(line backupLine) error {
		if line.Spelling != nil {
			spellings = append(spellings, storage.Tally{ID: line.Spelling.ID, Forms: line.Spelling.Forms, Born: line.Spelling.Born})
		}
		return ctx.Err()
	})
	if err != nil {
		return totals, err
	}
	if err := s.beginRestore(ctx, header.ID, spellings); err != nil {
		return totals, err
	}
	r := &restorer{Service: s}
	if _, _, err = readBackup(backup, func(line backupLine) error { return r.take(ctx, line) }); err == nil {
		err = r.flush(ctx)
	}
	if err == nil {
		err = s.CountPending(ctx)
	}
	if err != nil {
		return totals, err
	}
	return totals, s.restores().Delete(ctx, restoreKind)
}

func (s *Service) restores() document.Kind[string] {
	return document.NewKind[string](s.store, restoreKind, nil)
}

// Whole fails where a restore began and has not ended.
func (s *Service) Whole(ctx context.Context) error {
	marker, err := s.restores().Get(ctx, restoreKind)
	if marker.Version > 0 {
		return fault.New(fault.Conflict, "a restore into this database has not finished; if it was interrupted, run it again")
	}
	return err
}

func readBackup(backup io.ReadSeeker, visit func(backupLine) error) (header backupHeader, totals BackupTotals, err error) {
	if _, err := backup.Seek(0, io.SeekStart); err != nil {
		return header, totals, err
	}
	var first backupLine
	var decoder *json.Decoder
	if unzipped, err := gzip.NewReader(backup); err == nil {
		decoder = json.NewDecoder(unzipped)
	}
	if decoder == nil || decoder.Decode(&first) != nil || first.Header == nil {
		return header, totals, fault.New(fault.Malformed, `this is not a file that "tagloom backup" wrote`)
	}
	if header = *first.Header; header.Version > backupVersion {
		return header, totals, fault.New(fault.Invalid, "the backup's format version is %d, newer than this release's %d: upgrade Tagloom", header.Version, backupVersion)
	}
	for number := 2; ; number++ {
		var line backupLine
		err := decoder.Decode(&line)
		// Reading on to the end is what checks the gzip checksum.
		if err == nil && line.Totals != nil && *line.Totals == totals && errors.Is(decoder.Decode(&line), io.EOF) {
			return header, totals, nil
		}
		if err != nil || line.Totals != nil {
			return header, totals, fault.New(fault.Malformed, "the backup is damaged or cut short, by its line %d", number)
		}
		totals.count(line)
		if err := visit(line); err != nil {
			return header, totals, err
		}
	}
}

func (s *Service) beginRestore(ctx context.Context, id string, spellings []storage.Tally) error {
	items, err := s.store.ItemsAfter(ctx, storage.ItemKey{}, 1)
	if err != nil {
		return err
	}
	decisions, err := s.log.Count(ctx, "")
	if err != nil {
		return err
	}
	_, err = s.restores().Update(ctx, restoreKind, func(begun *string, _ bool) error {
		if *begun != id && len(items)+decisions > 0 {
			return fault.New(fault.Conflict, "the database already holds data; restore into a new one, named with --db")
		}
		*begun = id
		return nil
	})
	// Once an item is there, the spellings are too, and may have been counted.
	for done := len(items) > 0; err == nil && !done; {
		done, err = document.AloneSoon(ctx, s.store, passLease, func(ctx context.Context) error { return s.seedTallies(ctx, spellings) })
	}
	return err
}

// seedTallies stores empty tallies as a batch of their own, so that running servers see them.
func (s *Service) seedTallies(ctx context.Context, tallies []storage.Tally) error {
	batch, err := s.store.OpenBatch(ctx)
	if err != nil {
		return err
	}
	for i := range tallies {
		tallies[i].Batch = batch
	}
	for chunk := range slices.Chunk(tallies, 10*tallyChunk) {
		if err := s.store.PutTallies(ctx, chunk); err != nil {
			return err
		}
	}
	// A tagging that was posted meanwhile is in this batch, and its tally may have been replaced.
	err = s.store.ScanBatch(ctx, batch, func(page []storage.Tagging) error {
		tags := make([]string, len(page))
		for i, t := range page {
			tags[i] = t.Tag
		}
		return s.store.MarkStale(ctx, tags)
	})
	if err != nil {
		return err
	}
	return s.store.CloseBatch(ctx, batch)
}

// restorer gathers lines into batches.
type restorer struct {
	*Service
	documents []storage.Document
	items     []storage.ItemWrite
	taggings  []storage.Tagging
	bytes     int
}

const restoredBytesAtOnce = 16 << 20

func (r *restorer) take(ctx context.Context, line backupLine) error {
	switch {
	case line.Document != nil:
		r.documents, r.bytes = append(r.documents, *line.Document), r.bytes+len(line.Document.Body)
	case line.Tagging != nil:
		r.taggings = append(r.taggings, *line.Tagging)
	case line.Item != nil:
		item, err := decodeItem(*line.Item)
		var write storage.ItemWrite
		if err == nil {
			write, err = r.itemWrite(item.key, min(item.version, 1), item.Item)
		}
		if err != nil {
			return err
		}
		r.items, r.bytes = append(r.items, write), r.bytes+len(write.Metadata)
	}
	if len(r.documents)+len(r.items) < depositChunk && len(r.taggings) < importedTaggingsAtOnce && r.bytes < restoredBytesAtOnce {
		return nil
	}
	return r.flush(ctx)
}

func (r *restorer) flush(ctx context.Context) error {
	defer func() { *r = restorer{Service: r.Service} }()
	if err := r.overwriteDocuments(ctx); err != nil {
		return err
	}
	if _, err := r.store.PutItems(ctx, r.items); err != nil {
		return err
	}
	// With no time given, the items keep the one at which they were last modified.
	_, err := r.store.AddTaggings(ctx, r.taggings, 0)
	return err
}

// overwriteDocuments replaces what a started server has made for itself, such as its secret.
func (r *restorer) overwriteDocuments(ctx context.Context) error {
	for i := range r.documents {
		r.documents[i].Version = 1
	}
	written, err := r.store.PutDocuments(ctx, r.documents)
	for i := 0; err == nil && i < len(written); i++ {
		for doc, done := r.documents[i], written[i:i+1]; err == nil && !done[0]; {
			var stored []storage.Document
			if stored, err = r.store.GetDocuments(ctx, doc.Kind, []string{doc.ID}); err != nil {
				break
			}
			if doc.Version = 1; len(stored) > 0 {
				doc.Version += stored[0].Version
			}
			done, err = r.store.PutDocuments(ctx, []storage.Document{doc})
		}
	}
	return err
}
