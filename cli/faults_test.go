package cli_test

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/sqlite"
	"github.com/tagloom/tagloom/tagging"
)

// These tests run the real program, and do to it what goes wrong in years of service.

func postTag(server *testkit.Process, item, tag string) testkit.Reply {
	return server.Post("/api/v1/taggings", tagging.Post{Item: item, User: "reader", Tags: []string{tag}})
}

// counted sums the key-tags' counts, which the background pass keeps.
func counted(server *testkit.Process) (sum int) {
	for cursor, more := "", true; more; more = cursor != "" {
		page := testkit.JSON[struct {
			KeyTags []tagging.KeyTag
			Next    string
		}](server.Get("/api/v1/keytags", "limit", "1000", "cursor", cursor).Want(http.StatusOK))
		for _, k := range page.KeyTags {
			sum += k.Count
		}
		cursor = page.Next
	}
	return sum
}

func tagFile(t *testing.T, rows, spellings int) string {
	var text strings.Builder
	text.WriteString("item,user,tag\n")
	for i := range rows {
		fmt.Fprintf(&text, "item%d,user%d,p%d\n", i/20, i, i%spellings)
	}
	path := filepath.Join(t.TempDir(), "tags.csv")
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAKillDuringWritesLosesNothingAcknowledged(t *testing.T) {
	testkit.EachDatabase(t, func(t *testing.T, db string) {
		server := testkit.Start(t, db)
		var acknowledged sync.Map
		var count atomic.Int32
		var clients sync.WaitGroup
		for client := range 8 {
			clients.Go(func() {
				for i := range 1000 {
					user := fmt.Sprintf("user-%d-%d,", client, i)
					reply, err := server.Try(http.MethodPost, "/api/v1/taggings", tagging.Post{Item: "item", User: user, Tags: []string{"ontology"}})
					if err != nil || reply.Status != http.StatusCreated {
						return
					}
					acknowledged.Store(user, true)
					count.Add(1)
				}
			})
		}
		testkit.Eventually(t, "writes are under way", func() bool { return count.Load() >= 40 })
		server.Kill()
		clients.Wait()

		restarted := testkit.Start(t, db)
		export := restarted.Get("/api/v1/export", "format", "csv").Want(http.StatusOK)
		for user := range acknowledged.Range {
			export.Has(user.(string))
		}
		if stored := strings.Count(string(export.Body), "\n") - 1; counted(restarted) != stored {
			t.Errorf("%d taggings are counted, and %d stored", counted(restarted), stored)
		}
	})
}

func TestAKillDuringAnImportOrThePassLosesNothing(t *testing.T) {
	const rows = 45_000
	c, file := newCollection(t), tagFile(t, rows, 5000)
	store, err := sqlite.Open(t.Context(), c.db)
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	killWhen := func(p *testkit.Process, holds func() bool) {
		for !holds() && !p.Ended() {
			time.Sleep(time.Millisecond)
		}
		p.Kill()
	}
	stored := func() int {
		taggings, _ := store.Taggings(t.Context(), storage.TaggingQuery{Limit: rows})
		return len(taggings)
	}
	killWhen(testkit.Launch(t, testkit.Command(t, "import", file, "--db", c.db)), func() bool { return stored() > 0 })
	if n := stored(); n == 0 || n == rows {
		t.Logf("the kill came when %d of %d rows were stored", n, rows)
	}

	// The import ends with the pass, which holds a lease, and is killed at its first tally.
	killWhen(testkit.Launch(t, testkit.Command(t, "import", file, "--db", c.db)), func() bool {
		return store.TalliesSince(t.Context(), 0, func(storage.Tally) error { return document.ErrUnchanged }) != nil
	})
	if stored() != rows {
		t.Fatalf("%d of %d rows are stored", stored(), rows)
	}

	// A server takes over from the dead process, by itself.
	server := testkit.Start(t, c.db)
	testkit.Eventually(t, "the pass is finished", func() bool {
		progress, err := store.Progress(t.Context())
		return err == nil && !progress.Pending
	})
	testkit.Eventually(t, "the server has read the tallies", func() bool { return counted(server) >= rows })
	if got := counted(server); got != rows {
		t.Errorf("%d taggings are counted, want %d", got, rows)
	}
}

func TestServersAndCommandsShareADatabase(t *testing.T) {
	testkit.EachDatabase(t, func(t *testing.T, db string) {
		first, second, c := testkit.Start(t, db), testkit.Start(t, db), collection{t, db}
		shows := func(server *testkit.Process, item, text string) {
			t.Helper()
			// A record never asks for a pass, so this is what the background work does alone.
			testkit.Eventually(t, "a record has "+text, func() bool {
				return strings.Contains(string(server.Get("/api/v1/record", "item", item).Body), text)
			})
		}
		id := testkit.JSON[struct{ Taggings []tagging.Classified }](postTag(first, "paper", "xq7").Want(http.StatusCreated)).Taggings[0].KeyTag.ID
		second.Post("/api/v1/decisions", tagging.Proposal{Kind: tagging.Rename, KeyTag: id, Label: "Project Q"}).Want(http.StatusCreated)
		shows(first, "paper", "Project Q")

		c.run("import", tagFile(t, 30, 3))
		shows(first, "item1", `"p2"`)
		key := strings.TrimSuffix(c.run("keys", "create", "--role", "researcher", "--name", "scholar"), "\n")
		second.As(key).Get("/api/v1/keytags").Want(http.StatusOK).Has("p2")
		wantAll(t, c.run("keys", "revoke", "scholar")+c.run("keys", "list"), "revoked")
		testkit.Eventually(t, "the key is refused", func() bool { return second.As(key).Get("/api/v1/keytags").Status == http.StatusUnauthorized })

		backup, restored := filepath.Join(t.TempDir(), "backup"), newCollection(t)
		c.run("backup", backup)
		c.run("rebuild")
		servingRestored := testkit.Start(t, restored.db)
		restored.run("restore", backup)
		shows(servingRestored, "paper", "Project Q")
		if got, want := restored.run("export"), c.run("export"); got != want {
			t.Errorf("restored:\n%s\noriginal:\n%s", got, want)
		}

		first.Kill()
		postTag(second, "later", "digital libraries").Want(http.StatusCreated)
		second.Post("/api/v1/taggings", tagging.Post{Item: "last", User: "reader", Tags: []string{"digitallibraries"}}).Want(http.StatusCreated)
		shows(second, "last", `"label":"digital libraries"`)
	})
}

// wantOutage checks that a server says that its database is lost, and then that it recovers.
func wantOutage(t *testing.T, server *testkit.Process, lose, restore func()) {
	t.Helper()
	postTag(server, "before", "ontology").Want(http.StatusCreated)
	server.Get("/readyz").Want(http.StatusOK)
	lose()
	if reply := postTag(server, "during", "ontology").Want(http.StatusServiceUnavailable); reply.Header.Get("Retry-After") == "" {
		t.Error("no Retry-After")
	}
	server.Get("/readyz").Want(http.StatusServiceUnavailable)
	server.Get("/healthz").Want(http.StatusOK)
	restore()
	testkit.Eventually(t, "the server is ready", func() bool { return server.Get("/readyz").Status == http.StatusOK })
	postTag(server, "after", "ontology").Want(http.StatusCreated)
	server.Get("/api/v1/export").Want(http.StatusOK).Has("before", "after").Lacks("during")
}

func TestALostDatabaseGives503AndRecovers(t *testing.T) {
	t.Run("sqlite", func(t *testing.T) {
		folder := filepath.Join(t.TempDir(), "volume")
		check := func(err error) {
			if err != nil {
				t.Fatal(err)
			}
		}
		check(os.Mkdir(folder, 0o700))
		wantOutage(t, testkit.Start(t, filepath.Join(folder, "tags.db")),
			func() { check(os.Rename(folder, folder+".away")) }, func() { check(os.Rename(folder+".away", folder)) })
	})
	t.Run("mongodb", func(t *testing.T) {
		folder := t.TempDir()
		database, port := testkit.FerretDB(t, "0", folder)
		wantOutage(t, testkit.Start(t, "mongodb://127.0.0.1:"+port+"/tags?serverSelectionTimeoutMS=2000"),
			database.Kill, func() { testkit.FerretDB(t, port, folder) })
	})
}

func TestSIGTERMLetsARequestFinish(t *testing.T) {
	c := newCollection(t)
	server := testkit.Start(t, c.db)
	conn, err := net.Dial("tcp", strings.TrimPrefix(server.URL, "http://"))
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	replies := bufio.NewReader(conn)
	wantStatus := func(status int) {
		t.Helper()
		if reply, err := http.ReadResponse(replies, nil); err != nil || reply.StatusCode != status {
			t.Fatalf("got %v, %v; want %d", reply, err, status)
		}
	}
	body := `{"item": "paper", "user": "slow reader", "tags": ["ontology"]}`
	fmt.Fprintf(conn, "POST /api/v1/taggings HTTP/1.1\r\nHost: test\r\nAuthorization: Bearer %s\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n", server.Key, len(body))
	wantStatus(http.StatusContinue)
	if err := server.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	server.Await(t, "stopping")
	fmt.Fprint(conn, body)
	wantStatus(http.StatusCreated)
	if err := server.Exit(); err != nil {
		t.Error(err, server.Printed())
	}
	wantAll(t, c.run("export"), "slow reader")
}
