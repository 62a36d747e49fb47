package mongo_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"go.mongodb.org/mongo-driver/v2/bson"
	driver "go.mongodb.org/mongo-driver/v2/mongo"
	"go.mongodb.org/mongo-driver/v2/mongo/options"
	"go.mongodb.org/mongo-driver/v2/x/mongo/driver/connstring"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/mongo"
	"github.com/tagloom/tagloom/tagging"
)

// openBoth returns the store, and its database as MongoDB's own client sees it.
func openBoth(t *testing.T, uri string) (storage.Store, *driver.Database) {
	store, err := mongo.Open(t.Context(), uri)
	if err != nil {
		t.Fatal(err)
	}
	client, err := driver.Connect(options.Client().ApplyURI(uri))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = store.Close(), client.Disconnect(context.Background()) })
	parsed, _ := connstring.Parse(uri)
	return store, client.Database(parsed.Database)
}

func TestIndexesAreMadeAndANewerFormatIsRefused(t *testing.T) {
	ctx, uri := t.Context(), testkit.MongoDBURI(t)
	store, db := openBoth(t, uri)
	if indexes, err := db.Collection("taggings").Indexes().ListSpecifications(ctx); err != nil || len(indexes) != 4 {
		t.Errorf("indexes: %v, %v", indexes, err)
	}

	if _, err := db.Collection("meta").UpdateByID(ctx, "format", bson.M{"$set": bson.M{"version": 999}}); err != nil {
		t.Fatal(err)
	}
	if _, err := mongo.Open(ctx, uri); err == nil || !strings.Contains(err.Error(), "newer than this release") {
		t.Errorf("got %v", err)
	}
	if err := db.Drop(ctx); err != nil || store.Ready(ctx) == nil {
		t.Errorf("a dropped database passes for ready: %v", err)
	}
}

func TestAFailureNeverShowsThePassword(t *testing.T) {
	stopped, port := testkit.FerretDB(t, "0", t.TempDir())
	stopped.Kill()
	for _, rest := range []string{"/tags?serverSelectionTimeoutMS=50", "/tags?w=-1", ":x/"} {
		if _, err := mongo.Open(t.Context(), "mongodb://user:hunter2@127.0.0.1:"+port+rest); err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("got %v", err)
		}
	}
}

func TestTheTaggingsOfAWriterThatDiedAreCountedOnce(t *testing.T) {
	ctx, uri := t.Context(), testkit.MongoDBURI(t)
	store, db := openBoth(t, uri)
	// What a process leaves when it is killed in the middle of a large write.
	_, lotErr := db.Collection("lots").InsertOne(ctx, bson.M{"_id": -7, "began": time.Now().Add(-time.Minute), "whole": false, "batch": 0})
	_, err := db.Collection("taggings").InsertOne(ctx, bson.M{"_id": strings.Repeat("ab", 20), "tag": "ontology", "batch": -7})
	if err != nil || lotErr != nil {
		t.Fatal(err, lotErr)
	}
	service := testkit.ServiceOn(t, store)
	for want := 1; want <= 2; want++ {
		page, err := service.KeyTags(ctx, tagging.Operator(), tagging.KeyTagQuery{})
		if progress, _ := store.Progress(ctx); err != nil || len(page.Items) != 1 || page.Items[0].Count != want || progress.Pending {
			t.Fatalf("got %+v, %+v, %v; want a count of %d", page.Items, progress, err, want)
		}
		if _, _, err := service.Tag(ctx, tagging.Operator(), tagging.Post{Item: "item", User: "reader", Tags: []string{"ontology"}}); err != nil {
			t.Fatal(err)
		}
	}
}
