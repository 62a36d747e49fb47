package mongo

import (
	"context"
	"math/rand/v2"
	"slices"

	driver "go.mongodb.org/mongo-driver/v2/mongo"
	"go.mongodb.org/mongo-driver/v2/mongo/options"

	"github.com/tagloom/tagloom/internal/storage"
)

const (
	marksAtOnce = 5000
	// updatesAtOnce suits FerretDB too, which hangs on a command of 100 updates.
	updatesAtOnce = 50
)

type tallyDoc struct {
	ID    string `bson:"_id"`
	Batch int64  `bson:"batch"`
	Body  []byte `bson:"body"`
}

func (d tallyDoc) decode() (storage.Tally, error) {
	tally := storage.Tally{Batch: d.Batch}
	err := tally.ID.UnmarshalText([]byte(d.ID))
	if err == nil {
		err = tally.SetBody(d.Body)
	}
	return tally, err
}

func (s *store) Tallies(ctx context.Context, ids []storage.Ref) ([]storage.Tally, error) {
	docs, err := findAll[tallyDoc](ctx, s.tallies, oneOf("_id", texts(ids)))
	return convert(docs, err, tallyDoc.decode)
}

func (s *store) TalliesSince(ctx context.Context, batch int64, visit func(storage.Tally) error) error {
	return scan(ctx, s.tallies, where("batch", "$gt", batch), func(docs []tallyDoc) error {
		tallies, err := convert(docs, nil, tallyDoc.decode)
		for i := 0; err == nil && i < len(tallies); i++ {
			err = visit(tallies[i])
		}
		return err
	})
}

func (s *store) PutTallies(ctx context.Context, tallies []storage.Tally) error {
	docs := make([]tallyDoc, len(tallies))
	for i, t := range tallies {
		docs[i] = tallyDoc{ID: t.ID.String(), Batch: t.Batch, Body: t.Body()}
	}
	inserted, err := insertNew(ctx, s.tallies, docs)
	if err != nil {
		return s.wrote(err)
	}
	var updates []driver.WriteModel
	for i, doc := range docs {
		if !inserted[i] {
			updates = append(updates, driver.NewReplaceOneModel().SetFilter(and(is("_id", doc.ID), where("batch", "$lt", doc.Batch))).SetReplacement(doc))
		}
	}
	for chunk := range slices.Chunk(updates, updatesAtOnce) {
		if _, err := s.tallies.BulkWrite(ctx, chunk, options.BulkWrite().SetOrdered(false)); err != nil {
			return s.wrote(err)
		}
	}
	return s.wrote(nil)
}

// markDoc has an id of its own for each marking, so clearing one never clears a newer one.
type markDoc struct {
	Token int64  `bson:"_id"`
	Tag   string `bson:"tag"`
}

func (s *store) MarkStale(ctx context.Context, tags []string) error {
	var marks []markDoc
	for _, tag := range slices.Compact(slices.Sorted(slices.Values(tags))) {
		marks = append(marks, markDoc{Token: rand.Int64(), Tag: tag})
	}
	if len(marks) == 0 {
		return nil
	}
	_, err := insertNew(ctx, s.stale, marks)
	return s.wrote(err)
}

func (s *store) Stale(ctx context.Context) ([]storage.Mark, error) {
	docs, err := findAll[markDoc](ctx, s.stale, and())
	return convert(docs, err, func(d markDoc) (storage.Mark, error) { return storage.Mark{Tag: d.Tag, Token: d.Token}, nil })
}

func (s *store) ClearStale(ctx context.Context, marks []storage.Mark) error {
	for chunk := range slices.Chunk(marks, marksAtOnce) {
		tokens := make([]int64, len(chunk))
		for i, mark := range chunk {
			tokens[i] = mark.Token
		}
		if _, err := s.stale.DeleteMany(ctx, where("_id", "$in", tokens)); err != nil {
			return s.wrote(err)
		}
	}
	return nil
}
