package cli_test

import (
	"encoding/json"
	"net/http"
	"os"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

const formatOne = "testdata/format-1/"

func TestADatabaseOfFormatOneOpens(t *testing.T) {
	c := newCollection(t)
	if err := os.WriteFile(c.db, gunzip(t, formatOne+"tagloom.db.gz"), 0o600); err != nil {
		t.Fatal(err)
	}
	wantFormatOne(t, c.db)
}

func TestABackupOfFormatOneRestores(t *testing.T) {
	testkit.EachDatabase(t, func(t *testing.T, db string) {
		collection{t, db}.run("restore", formatOne+"backup.gz")
		wantFormatOne(t, db)
	})
}

func wantFormatOne(t *testing.T, db string) {
	var given handedOut
	text, err := os.ReadFile(formatOne + "handed-out.json")
	if err != nil || json.Unmarshal(text, &given) != nil || len(given.Taggings) == 0 {
		t.Fatal("handed-out.json cannot be read", err)
	}
	server := testkit.Start(t, db)
	wantSample(t, server.Client, given)

	// Old data must also take changes: a repeat is known for one, and undo and erasure find their targets.
	repository := server.As(given.RepositoryKey)
	repository.Post("/api/v1/taggings", tagging.Post{Item: harvested, User: stayer, Tags: []string{"charts"}}).Want(http.StatusOK).Has(given.Taggings["charts"])
	repository.Do(http.MethodDelete, "/api/v1/taggings/"+given.Taggings["geo101"], nil).Want(http.StatusNoContent)
	server.Post("/api/v1/decisions/"+given.Merge+"/undo", nil).Want(http.StatusOK)
	theirs := []string{"/api/v1/taggings", "/api/v1/references/queue", "/api/v1/journal/comments?item=" + article}
	for _, path := range theirs {
		server.Do(http.MethodGet, path, nil).Has("zyx")
	}
	repository.Do(http.MethodDelete, testkit.Path("/api/v1/users", "user", leaver), nil).Want(http.StatusNoContent)
	for _, path := range theirs {
		server.Do(http.MethodGet, path, nil).Want(http.StatusOK).Lacks("zyx")
	}
}
