package mongo_test

import (
	"strings"
	"testing"

	"go.mongodb.org/mongo-driver/v2/bson"
	driver "go.mongodb.org/mongo-driver/v2/mongo"
	"go.mongodb.org/mongo-driver/v2/mongo/options"
	"go.mongodb.org/mongo-driver/v2/x/mongo/driver/connstring"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/mongo"
)

func TestIndexesAreMadeAndANewerFormatIsRefused(t *testing.T) {
	ctx, uri := t.Context(), testkit.MongoDBURI(t)
	store, err := mongo.Open(ctx, uri)
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	client, err := driver.Connect(options.Client().ApplyURI(uri))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = client.Disconnect(ctx) }()
	parsed, _ := connstring.Parse(uri)
	db := client.Database(parsed.Database)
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
