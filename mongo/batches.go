package mongo

import (
	"context"

	"go.mongodb.org/mongo-driver/v2/bson"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
)

const progressID = "progress"

// progressDoc gives the last batch that was begun, that has all its taggings, and that is counted.
type progressDoc struct {
	ID      string `bson:"_id"`
	Opened  int64  `bson:"opened"`
	Stamped int64  `bson:"stamped"`
	Closed  int64  `bson:"closed"`
}

func (s *store) progress(ctx context.Context) (progressDoc, error) {
	docs, err := findAll[progressDoc](ctx, s.meta, is("_id", progressID))
	if err != nil {
		return progressDoc{}, err
	}
	if len(docs) == 0 {
		return progressDoc{}, fault.New(fault.Unavailable, "the database has been dropped")
	}
	return docs[0], nil
}

func (s *store) Progress(ctx context.Context) (storage.Progress, error) {
	// The flags are read before the state, so work that moves from one to the other is not missed.
	pending, err := exists(ctx, s.stale, bson.D{})
	if err == nil && !pending {
		pending, err = s.anyUnclaimed(ctx)
	}
	if err != nil {
		return storage.Progress{}, err
	}
	p, err := s.progress(ctx)
	return storage.Progress{Closed: p.Closed, Pending: pending || p.Opened > p.Closed}, err
}

func (s *store) advance(ctx context.Context, field string, batch int64) error {
	_, err := s.meta.UpdateOne(ctx, is("_id", progressID), is("$max", is(field, batch)))
	return s.wrote(err)
}

func (s *store) OpenBatch(ctx context.Context) (int64, error) {
	p, err := s.progress(ctx)
	if err != nil || p.Stamped > p.Closed {
		return p.Stamped, err
	}
	batch := p.Closed + 1
	if err := s.advance(ctx, "opened", batch); err != nil {
		return 0, err
	}
	if err := s.claim(ctx, batch); err != nil {
		return 0, err
	}
	return batch, s.advance(ctx, "stamped", batch)
}

func (s *store) CloseBatch(ctx context.Context, batch int64) error {
	if err := s.advance(ctx, "closed", batch); err != nil {
		return err
	}
	_, err := s.lots.DeleteMany(ctx, is("batch", and(is("$gt", 0), is("$lt", batch+1))))
	return s.wrote(err)
}

func (s *store) ScanBatch(ctx context.Context, batch int64, visit func([]storage.Tagging) error) error {
	filter, err := s.inBatch(ctx, batch)
	if err != nil {
		return err
	}
	return s.scanTaggings(ctx, filter, visit)
}

func (s *store) ScanSpellings(ctx context.Context, tags []string, visit func([]storage.Tagging) error) error {
	filter := where("batch", "$ne", 0)
	if tags != nil {
		filter = and(oneOf("tag", tags), filter)
	}
	return s.scanTaggings(ctx, filter, visit)
}

func (s *store) scanTaggings(ctx context.Context, filter bson.D, visit func([]storage.Tagging) error) error {
	lots := claimedLots{}
	return scan(ctx, s.taggings, filter, func(docs []taggingDoc) error {
		docs, err := lots.keep(ctx, s, docs)
		page, err := convert(docs, err, taggingDoc.decode)
		if err != nil {
			return err
		}
		return visit(page)
	})
}
