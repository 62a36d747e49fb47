package mongo

import (
	"context"
	"math/rand/v2"
	"time"

	"go.mongodb.org/mongo-driver/v2/bson"
)

const (
	// lotFrom is the number of taggings from which a write is a lot.
	lotFrom = 200
	// lotPatience is how long the pass waits for a lot before it claims its taggings one by one.
	lotPatience = 5 * time.Second
	// lotLife is far beyond operationTimeout, so an older lot gets no more taggings.
	lotLife = time.Hour
)

// lotDoc stands for the taggings of one large write, which carry its negative id as their batch.
// The pass claims them all by writing this one document, and deletes it once they are counted.
type lotDoc struct {
	ID    int64     `bson:"_id"`
	Began time.Time `bson:"began"`
	Whole bool      `bson:"whole"`
	Batch int64     `bson:"batch"`
}

// insertTaggings says which of the taggings were new.
func (s *store) insertTaggings(ctx context.Context, docs []taggingDoc) ([]bool, error) {
	if len(docs) < lotFrom {
		return insertNew(ctx, s.taggings, docs)
	}
	lot := lotDoc{ID: -1 - rand.Int64(), Began: time.Now()}
	if _, err := s.lots.InsertOne(ctx, lot); err != nil {
		return nil, err
	}
	for i := range docs {
		docs[i].Batch = lot.ID
	}
	added, err := insertNew(ctx, s.taggings, docs)
	if err == nil {
		_, err = s.lots.UpdateOne(ctx, is("_id", lot.ID), set(is("whole", true)))
	}
	return added, err
}

// unclaimed returns the lots that are whole, and the others that have been waited for long enough.
func (s *store) unclaimed(ctx context.Context) (whole []int64, late []lotDoc, err error) {
	lots, err := findAll[lotDoc](ctx, s.lots, is("batch", 0))
	for _, lot := range lots {
		if lot.Whole {
			whole = append(whole, lot.ID)
		} else if time.Since(lot.Began) > lotPatience {
			late = append(late, lot)
		}
	}
	return whole, late, err
}

// loose selects the taggings that are claimed one by one.
func loose(late []lotDoc) bson.D {
	batches := []int64{0}
	for _, lot := range late {
		batches = append(batches, lot.ID)
	}
	return where("batch", "$in", batches)
}

func (s *store) anyUnclaimed(ctx context.Context) (bool, error) {
	whole, late, err := s.unclaimed(ctx)
	if err != nil || len(whole) > 0 {
		return len(whole) > 0, err
	}
	return exists(ctx, s.taggings, loose(late))
}

// claim puts into the batch every tagging that is in none, but for lots that are being written.
func (s *store) claim(ctx context.Context, batch int64) error {
	ctx, cancel := context.WithTimeout(ctx, longTimeout)
	defer cancel()
	whole, late, err := s.unclaimed(ctx)
	if err == nil {
		_, err = s.taggings.UpdateMany(ctx, loose(late), set(is("batch", batch)))
	}
	for _, lot := range late {
		if time.Since(lot.Began) > lotLife {
			whole = append(whole, lot.ID)
		}
	}
	if err == nil && len(whole) > 0 {
		_, err = s.lots.UpdateMany(ctx, where("_id", "$in", whole), set(is("batch", batch)))
	}
	return s.wrote(err)
}

// inBatch selects a batch's taggings: its own, and its lots'.
func (s *store) inBatch(ctx context.Context, batch int64) (bson.D, error) {
	lots, err := findAll[lotDoc](ctx, s.lots, is("batch", batch))
	batches := []int64{batch}
	for _, lot := range lots {
		batches = append(batches, lot.ID)
	}
	return where("batch", "$in", batches), err
}

// claimedLots remembers, during one scan, which lots are in a batch.
type claimedLots map[int64]bool

// keep drops the taggings of lots that are in no batch yet. Lots are read after their taggings,
// so none that is new can be mistaken for one that was counted and deleted.
func (known claimedLots) keep(ctx context.Context, s *store, docs []taggingDoc) ([]taggingDoc, error) {
	kept := docs[:0]
	for _, doc := range docs {
		if _, asked := known[doc.Batch]; !asked && doc.Batch < 0 {
			waiting, err := exists(ctx, s.lots, and(is("_id", doc.Batch), is("batch", 0)))
			if err != nil {
				return nil, err
			}
			known[doc.Batch] = !waiting
		}
		if doc.Batch > 0 || known[doc.Batch] {
			kept = append(kept, doc)
		}
	}
	return kept, nil
}
