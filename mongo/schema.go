package mongo

import (
	"context"
	"fmt"

	"go.mongodb.org/mongo-driver/v2/bson"
	driver "go.mongodb.org/mongo-driver/v2/mongo"
)

const (
	formatVersion = 1
	formatID      = "format"
)

type formatDoc struct {
	ID      string `bson:"_id"`
	Version int    `bson:"version"`
}

// prepare may be run by several servers at once, and again after a crash: each step is idempotent.
func (s *store) prepare(ctx context.Context) error {
	formats, err := findAll[formatDoc](ctx, s.meta, is("_id", formatID))
	if err != nil {
		return err
	}
	if len(formats) > 0 && formats[0].Version > formatVersion {
		return fmt.Errorf("its format version is %d, newer than this release's %d: upgrade Tagloom", formats[0].Version, formatVersion)
	}
	ctx, cancel := context.WithTimeout(ctx, longTimeout)
	defer cancel()
	for collection, indexes := range map[*driver.Collection][]bson.D{
		s.taggings:  {ascending("tag", "_id"), ascending("user", "_id"), ascending("batch")},
		s.items:     {ascending("terms", "_id")},
		s.tallies:   {ascending("batch")},
		s.documents: {ascending("kind", "_id"), ascending("keys", "_id")},
	} {
		for _, keys := range indexes {
			if _, err := collection.Indexes().CreateOne(ctx, driver.IndexModel{Keys: keys}); err != nil {
				return err
			}
		}
	}
	if len(formats) > 0 {
		return nil
	}
	if _, err := insertNew(ctx, s.meta, []progressDoc{{ID: progressID}}); err != nil {
		return err
	}
	_, err = insertNew(ctx, s.meta, []formatDoc{{ID: formatID, Version: formatVersion}})
	return err
}
