package mongo

import (
	"context"
	"errors"
	"fmt"

	"go.mongodb.org/mongo-driver/v2/bson"
	driver "go.mongodb.org/mongo-driver/v2/mongo"
	"go.mongodb.org/mongo-driver/v2/mongo/options"
	"golang.org/x/sync/errgroup"
)

const (
	duplicateKey = 11000
	scanPage     = 500
	// writesAtOnce bounds the conditional writes in flight, each of which needs its own answer.
	writesAtOnce = 16
)

// Users' text is only ever a value in these filters, never a key, so it cannot be an operator.

func is(field string, value any) bson.D { return bson.D{{Key: field, Value: value}} }

func where(field, operator string, value any) bson.D { return is(field, is(operator, value)) }

func oneOf(field string, values []string) bson.D {
	if len(values) == 1 {
		return is(field, values[0])
	}
	return where(field, "$in", append([]string{}, values...))
}

func and(filters ...bson.D) bson.D {
	all := bson.D{}
	for _, filter := range filters {
		all = append(all, filter...)
	}
	return all
}

func set(fields any) bson.D { return is("$set", fields) }

func ascending(fields ...string) bson.D {
	var keys bson.D
	for _, field := range fields {
		keys = append(keys, bson.E{Key: field, Value: 1})
	}
	return keys
}

func inOrder(limit int) *options.FindOptionsBuilder {
	return options.Find().SetSort(ascending("_id")).SetLimit(int64(limit))
}

func onlyIDs() *options.FindOptionsBuilder { return options.Find().SetProjection(is("_id", 1)) }

type idDoc struct {
	ID string `bson:"_id"`
}

func texts[T fmt.Stringer](ids []T) []string {
	all := make([]string, len(ids))
	for i, id := range ids {
		all[i] = id.String()
	}
	return all
}

func findAll[T any](ctx context.Context, in *driver.Collection, filter bson.D, opts ...options.Lister[options.FindOptions]) ([]T, error) {
	cursor, err := in.Find(ctx, filter, opts...)
	var all []T
	if err == nil {
		err = cursor.All(ctx, &all)
	}
	return all, unavailable(err)
}

func exists(ctx context.Context, in *driver.Collection, filter bson.D) (bool, error) {
	found, err := findAll[bson.Raw](ctx, in, filter, onlyIDs().SetLimit(1))
	return len(found) > 0, err
}

// existing returns which of the ids are taken.
func existing(ctx context.Context, in *driver.Collection, ids []string) (map[string]bool, error) {
	found, err := findAll[idDoc](ctx, in, oneOf("_id", ids), onlyIDs())
	taken := make(map[string]bool, len(found))
	for _, doc := range found {
		taken[doc.ID] = true
	}
	return taken, err
}

// scan visits a query's results a page at a time.
func scan[T any](ctx context.Context, in *driver.Collection, filter bson.D, visit func([]T) error) error {
	cursor, err := in.Find(ctx, filter, options.Find().SetBatchSize(4*scanPage))
	if err != nil {
		return unavailable(err)
	}
	defer cursor.Close(context.WithoutCancel(ctx))
	var page []T
	for cursor.Next(ctx) {
		var doc T
		if err := cursor.Decode(&doc); err != nil {
			return err
		}
		if page = append(page, doc); len(page) == scanPage {
			if err := visit(page); err != nil {
				return err
			}
			page = nil
		}
	}
	if cursor.Err() != nil || len(page) == 0 {
		return unavailable(cursor.Err())
	}
	return visit(page)
}

// convert turns documents into what the store gives out.
func convert[Doc, T any](docs []Doc, err error, decode func(Doc) (T, error)) ([]T, error) {
	all := make([]T, len(docs))
	for i := 0; err == nil && i < len(docs); i++ {
		all[i], err = decode(docs[i])
	}
	if err != nil {
		return nil, err
	}
	return all, nil
}

// insertNew inserts the documents whose ids are free, and says which those were.
func insertNew[T any](ctx context.Context, into *driver.Collection, docs []T) ([]bool, error) {
	inserted := make([]bool, len(docs))
	if len(docs) == 0 {
		return inserted, nil
	}
	for i := range inserted {
		inserted[i] = true
	}
	_, err := into.InsertMany(ctx, docs, options.InsertMany().SetOrdered(false))
	bulk, partly := errors.AsType[driver.BulkWriteException](err)
	if !partly || bulk.WriteConcernError != nil {
		return inserted, err
	}
	for _, failure := range bulk.WriteErrors {
		if failure.Code != duplicateKey {
			return nil, err
		}
		inserted[failure.Index] = false
	}
	return inserted, nil
}

// versioned is a write that holds only over the version before its own.
type versioned[Doc any] struct {
	id      string
	version int64
	doc     Doc
	update  bson.D
}

// putVersioned inserts first versions, and updates the rest. A first version may also replace a
// version 0, as an item's description replaces the bare item.
func putVersioned[Doc any](ctx context.Context, into *driver.Collection, writes []versioned[Doc]) ([]bool, error) {
	var firsts []Doc
	var places []int
	for i, w := range writes {
		if w.version <= 1 {
			firsts, places = append(firsts, w.doc), append(places, i)
		}
	}
	inserted, err := insertNew(ctx, into, firsts)
	if err != nil {
		return nil, err
	}
	written := make([]bool, len(writes))
	for i, place := range places {
		written[place] = inserted[i]
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(writesAtOnce)
	for i, w := range writes {
		if !written[i] && w.version > 0 {
			group.Go(func() error {
				result, err := into.UpdateOne(ctx, and(is("_id", w.id), is("version", w.version-1)), w.update)
				written[i] = err == nil && result.MatchedCount == 1
				return err
			})
		}
	}
	return written, group.Wait()
}
