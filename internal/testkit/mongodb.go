package testkit

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	driver "go.mongodb.org/mongo-driver/v2/mongo"
	"go.mongodb.org/mongo-driver/v2/mongo/options"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/mongo"
)

var ferretDB = program{name: "ferretdb", folder: "scripts/ferretdb"}

// FerretDB starts the stand-in for MongoDB, and returns it with its port. Port "0" is a free one.
func FerretDB(t testing.TB, port, folder string) (*Process, string) {
	t.Helper()
	p := Launch(t, exec.Command(ferretDB.build(t), port, folder))
	return p, p.Await(t, `mongodb://127.0.0.1:(\d+)/`)
}

// MongoDBURI names a new database: on the server of TAGLOOM_TEST_MONGODB_URI, where it is dropped
// afterwards, or else on a FerretDB of the test's own.
func MongoDBURI(t testing.TB) string {
	t.Helper()
	given := os.Getenv("TAGLOOM_TEST_MONGODB_URI")
	if given == "" {
		_, port := FerretDB(t, "0", t.TempDir())
		return "mongodb://127.0.0.1:" + port + "/tagloom"
	}
	name := "tagloom_test_" + strings.ToLower(rand.Text())
	address, query, _ := strings.Cut(given, "?")
	scheme, rest, _ := strings.Cut(address, "://")
	hosts, named, _ := strings.Cut(rest, "/")
	if strings.Contains(hosts, "@") && !strings.Contains(query, "authSource=") {
		// The user is defined in the database that the given URI names, or else in admin.
		query = strings.TrimPrefix(query+"&authSource="+cmp.Or(named, "admin"), "&")
	}
	t.Cleanup(func() {
		client, err := driver.Connect(options.Client().ApplyURI(given))
		if err == nil {
			err = errors.Join(client.Database(name).Drop(context.Background()), client.Disconnect(context.Background()))
		}
		if err != nil {
			t.Errorf("dropping %s: %v", name, err)
		}
	})
	return strings.TrimSuffix(scheme+"://"+hosts+"/"+name+"?"+query, "?")
}

// MongoDB returns a store on a new database.
func MongoDB(t testing.TB) storage.Store {
	t.Helper()
	store, err := mongo.Open(t.Context(), MongoDBURI(t))
	return closeAtEnd(t, store, err)
}

// EachDatabase runs a test with a --db of each kind.
func EachDatabase(t *testing.T, test func(t *testing.T, db string)) {
	t.Helper()
	t.Run("sqlite", func(t *testing.T) { test(t, filepath.Join(t.TempDir(), "test.db")) })
	t.Run("mongodb", func(t *testing.T) { test(t, MongoDBURI(t)) })
}
