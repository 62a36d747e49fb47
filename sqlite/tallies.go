package sqlite

import (
	"context"
	"database/sql"

	"github.com/tagloom/tagloom/internal/storage"
)

const scanPage = 500

func (s *store) Progress(ctx context.Context) (storage.Progress, error) {
	scan := func(rows *sql.Rows, p *storage.Progress) error { return rows.Scan(&p.Closed, &p.Pending) }
	rows, err := collect(ctx, s, scan,
		"SELECT closed, opened > closed OR last_seq > counted OR EXISTS (SELECT 1 FROM stale) FROM progress")
	if err != nil {
		return storage.Progress{}, err
	}
	return rows[0], nil
}

func (s *store) OpenBatch(ctx context.Context) (batch int64, err error) {
	err = s.writer.do(ctx, func(tx *transaction) error {
		tx.file()
		tx.exec("UPDATE progress SET opened = opened + 1, claimed = filed WHERE opened = closed")
		tx.get("SELECT opened FROM progress", nil, &batch)
		return tx.err
	})
	return batch, err
}

func (s *store) CloseBatch(ctx context.Context, batch int64) error {
	return s.writer.do(ctx, func(tx *transaction) error {
		tx.exec("UPDATE progress SET closed = opened, counted = claimed WHERE opened = ?", batch)
		return tx.err
	})
}

type span struct{ opened, counted, claimed int64 }

func (s *store) span(ctx context.Context) (span, error) {
	scan := func(rows *sql.Rows, p *span) error { return rows.Scan(&p.opened, &p.counted, &p.claimed) }
	rows, err := collect(ctx, s, scan, "SELECT opened, counted, claimed FROM progress")
	if err != nil {
		return span{}, err
	}
	return rows[0], nil
}

func (s *store) ScanBatch(ctx context.Context, batch int64, visit func([]storage.Tagging) error) error {
	span, err := s.span(ctx)
	if err != nil {
		return err
	}
	if span.opened != batch {
		return storage.ErrConflict
	}
	return s.scanRange(ctx, span.counted, span.claimed, visit)
}

func (s *store) scanRange(ctx context.Context, after, last int64, visit func([]storage.Tagging) error) error {
	for ; after < last; after += scanPage {
		page, err := collect(ctx, s, scanTagging, "SELECT "+taggingColumns+" FROM taggings WHERE seq > ? AND seq <= ?",
			after, min(after+scanPage, last))
		if err == nil {
			err = visit(page)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *store) ScanSpellings(ctx context.Context, tags []string, visit func([]storage.Tagging) error) error {
	span, err := s.span(ctx)
	if err != nil {
		return err
	}
	if tags == nil {
		return s.scanRange(ctx, 0, span.claimed, visit)
	}
	for _, tag := range tags {
		if err := s.scanSpelling(ctx, tag, span.claimed, visit); err != nil {
			return err
		}
	}
	return nil
}

func (s *store) scanSpelling(ctx context.Context, tag string, last int64, visit func([]storage.Tagging) error) error {
	var after storage.TaggingID
	for segment := int64(0); segment <= last>>18; {
		page, err := collect(ctx, s, scanTagging, "SELECT "+taggingColumns+` FROM taggings INDEXED BY taggings_by_tag
			WHERE filed AND seq >> 18 = ? AND tag = ? AND id > ? AND seq <= ? ORDER BY id`+limitClause,
			segment, tag, after[:], last, scanPage)
		if err == nil && len(page) > 0 {
			err = visit(page)
		}
		if err != nil {
			return err
		}
		if len(page) == scanPage {
			after = page[scanPage-1].ID
		} else {
			segment, after = segment+1, storage.TaggingID{}
		}
	}
	return nil
}

type tallyRow struct {
	storage.Tally
	rowid int64
}

const selectTallies = "SELECT rowid, id, batch, body FROM tallies "

func scanTally(rows *sql.Rows, t *tallyRow) error {
	var body sql.RawBytes
	if err := rows.Scan(&t.rowid, fixed(t.ID[:]), &t.Batch, &body); err != nil {
		return err
	}
	return t.SetBody(body)
}

func (s *store) Tallies(ctx context.Context, ids []storage.Ref) ([]storage.Tally, error) {
	rows, err := collect(ctx, s, scanTally, selectTallies+"WHERE id IN (SELECT unhex(value) FROM json_each(?))", list(ids))
	tallies := make([]storage.Tally, len(rows))
	for i, row := range rows {
		tallies[i] = row.Tally
	}
	return tallies, err
}

func (s *store) TalliesSince(ctx context.Context, batch int64, visit func(storage.Tally) error) error {
	// A tally that is rewritten meanwhile moves to a later batch, where the scan still meets it.
	for {
		next, err := collect(ctx, s, scanValue[int64], "SELECT batch FROM tallies WHERE batch > ? ORDER BY batch LIMIT 1", batch)
		if err != nil || len(next) == 0 {
			return err
		}
		batch = next[0]
		if err := s.talliesOf(ctx, batch, visit); err != nil {
			return err
		}
	}
}

func (s *store) talliesOf(ctx context.Context, batch int64, visit func(storage.Tally) error) error {
	for after := int64(0); ; {
		page, err := collect(ctx, s, scanTally, selectTallies+"WHERE batch = ? AND rowid > ? ORDER BY rowid"+limitClause,
			batch, after, scanPage)
		if err != nil {
			return err
		}
		for _, row := range page {
			if err := visit(row.Tally); err != nil {
				return err
			}
			after = row.rowid
		}
		if len(page) < scanPage {
			return nil
		}
	}
}

func (s *store) PutTallies(ctx context.Context, tallies []storage.Tally) error {
	return s.writer.do(ctx, func(tx *transaction) error {
		for _, t := range tallies {
			tx.exec(`INSERT INTO tallies (id, batch, body) VALUES (?, ?, ?)
				ON CONFLICT (id) DO UPDATE SET batch = excluded.batch, body = excluded.body WHERE batch < excluded.batch`,
				t.ID[:], t.Batch, t.Body())
		}
		return tx.err
	})
}

func (tx *transaction) markStale(tag string) {
	tx.exec("INSERT OR REPLACE INTO stale (tag, token) VALUES (?, random())", tag)
}

func (s *store) MarkStale(ctx context.Context, tags []string) error {
	return s.writer.do(ctx, func(tx *transaction) error {
		for _, tag := range tags {
			tx.markStale(tag)
		}
		return tx.err
	})
}

func (s *store) Stale(ctx context.Context) ([]storage.Mark, error) {
	scan := func(rows *sql.Rows, m *storage.Mark) error { return rows.Scan(&m.Tag, &m.Token) }
	return collect(ctx, s, scan, "SELECT tag, token FROM stale")
}

func (s *store) ClearStale(ctx context.Context, marks []storage.Mark) error {
	return s.writer.do(ctx, func(tx *transaction) error {
		for _, mark := range marks {
			tx.exec("DELETE FROM stale WHERE tag = ? AND token = ?", mark.Tag, mark.Token)
		}
		return tx.err
	})
}
