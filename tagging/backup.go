package tagging

import (
	"compress/gzip"
	"context"
	"crypto/rand"
	"encoding/json"
	"io"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/storage"
)

const (
	backupVersion = 1
	documentPage  = 100
)

// backupLine is one line of a backup, which is gzipped JSON Lines. Exactly one field is set. The
// header comes first, then documents, spellings, each item with its taggings, and the totals.
type backupLine struct {
	Header   *backupHeader     `json:"tagloom,omitempty"`
	Document *storage.Document `json:"document,omitempty"`
	Spelling *backupSpelling   `json:"spelling,omitempty"`
	Item     *storage.Item     `json:"item,omitempty"`
	Tagging  *storage.Tagging  `json:"tagging,omitempty"`
	Totals   *BackupTotals     `json:"totals,omitempty"`
}

type backupHeader struct {
	Version int       `json:"backup"`
	ID      string    `json:"id"`
	Made    time.Time `json:"made"`
}

// backupSpelling is the part of a tally that cannot be counted again.
type backupSpelling struct {
	ID    storage.Ref   `json:"id"`
	Forms []storage.Ref `json:"forms"`
	Born  int64         `json:"born,string"`
}

// BackupTotals counts what a backup holds. Documents are decisions, keys and capabilities' records.
type BackupTotals struct {
	Items     int `json:"items"`
	Taggings  int `json:"taggings"`
	Documents int `json:"documents"`
}

func (t *BackupTotals) count(line backupLine) {
	switch {
	case line.Item != nil:
		t.Items++
	case line.Tagging != nil:
		t.Taggings++
	case line.Document != nil:
		t.Documents++
	}
}

// Backup writes everything, in a form that either store can restore. Beside a running server it
// holds all that was acknowledged before it began, and may hold some of what came later.
func (s *Service) Backup(ctx context.Context, to io.Writer) (BackupTotals, error) {
	// The secret is made on first use, which may come after the backup that is one day restored.
	// Where it cannot be stored, as on a full disk, the backup matters more.
	_, _ = s.Secret(ctx, "")
	zipped, _ := gzip.NewWriterLevel(to, gzip.BestSpeed) // the level is valid
	encoder := json.NewEncoder(zipped)
	encoder.SetEscapeHTML(false)
	var totals BackupTotals
	write := func(line backupLine) error {
		totals.count(line)
		return encoder.Encode(line)
	}
	if err := write(backupLine{Header: &backupHeader{Version: backupVersion, ID: rand.Text(), Made: s.Now()}}); err != nil {
		return totals, err
	}
	for _, part := range []func(context.Context, func(backupLine) error) error{s.backUpDocuments, s.backUpSpellings, s.backUpItems} {
		if err := part(ctx, write); err != nil {
			return totals, err
		}
	}
	if err := write(backupLine{Totals: &totals}); err != nil {
		return totals, err
	}
	return totals, zipped.Close()
}

func (s *Service) backUpDocuments(ctx context.Context, write func(backupLine) error) error {
	kinds, err := s.store.DocumentKinds(ctx)
	if err != nil {
		return err
	}
	for _, kind := range kinds {
		query := storage.DocumentQuery{Kind: kind, Limit: documentPage}
		for more := kind != document.LeaseKind && kind != restoreKind; more; {
			page, err := s.store.Documents(ctx, query)
			for i := 0; err == nil && i < len(page); i++ {
				query.After, err = page[i].ID, write(backupLine{Document: &page[i]})
			}
			if err != nil {
				return err
			}
			more = len(page) == query.Limit
		}
	}
	return nil
}

func (s *Service) backUpSpellings(ctx context.Context, write func(backupLine) error) error {
	return s.store.TalliesSince(ctx, 0, func(t storage.Tally) error {
		return write(backupLine{Spelling: &backupSpelling{ID: t.ID, Forms: t.Forms, Born: t.Born}})
	})
}

func (s *Service) backUpItems(ctx context.Context, write func(backupLine) error) error {
	for tagged, err := range s.walk(ctx, storage.ItemKey{}) {
		var stored storage.Item
		if err == nil {
			stored, err = encodeItem(tagged.item.key, tagged.item.version, tagged.item.Item)
		}
		if err == nil {
			err = write(backupLine{Item: &stored})
		}
		for i := 0; err == nil && i < len(tagged.taggings); i++ {
			err = write(backupLine{Tagging: &tagged.taggings[i]})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
