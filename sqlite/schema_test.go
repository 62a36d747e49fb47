package sqlite

import (
	"database/sql"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
)

func execute(t *testing.T, path, script string) {
	t.Helper()
	db, err := sql.Open("sqlite", path)
	if err == nil {
		_, err = db.Exec(script)
	}
	if err != nil || db.Close() != nil {
		t.Fatal(err)
	}
}

// withOneTagging returns a closed database, under a name that a DSN must escape.
func withOneTagging(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "tags #1 100%.db")
	s, err := Open(t.Context(), path)
	if err == nil {
		_, err = s.AddTaggings(t.Context(), []storage.Tagging{{ID: storage.TaggingID{1}, Tag: "kept"}}, 1)
	}
	if err != nil || s.Close() != nil {
		t.Fatal(err)
	}
	return path
}

func TestADatabaseThatIsNotOursIsRefusedUntouched(t *testing.T) {
	newer, foreign, text := withOneTagging(t), filepath.Join(t.TempDir(), "other.db"), filepath.Join(t.TempDir(), "tags.csv")
	execute(t, newer, "PRAGMA user_version = 999")
	execute(t, foreign, "CREATE TABLE accounts (id)")
	if err := os.WriteFile(text, []byte(strings.Repeat("item,tag\n", 100)), 0o600); err != nil {
		t.Fatal(err)
	}
	for path, cause := range map[string]string{newer: "newer than this release", foreign: "another program", text: "not a database"} {
		before, _ := os.ReadFile(path)
		_, err := Open(t.Context(), path)
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), cause) || string(after) != string(before) {
			t.Errorf("want %q and no change, got %v", cause, err)
		}
	}
}

// endlessMigration destroys the data, and then writes until it is killed.
const endlessMigration = `DELETE FROM taggings; CREATE TABLE filler (n);
	WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < 1e8) INSERT INTO filler SELECT n FROM counter`

func TestAKillDuringAMigrationLosesNothing(t *testing.T) {
	const variable = "TAGLOOM_TEST_MIGRATE"
	if path := os.Getenv(variable); path != "" {
		db, _ := sql.Open("sqlite", path)
		names, _ := migrationFiles.ReadDir("migrations")
		files := fstest.MapFS{"migrations/999.sql": {Data: []byte(endlessMigration)}}
		for _, name := range names {
			files["migrations/"+name.Name()] = &fstest.MapFile{}
		}
		t.Fatal("the migration ended:", migrate(t.Context(), db, files))
	}

	path := withOneTagging(t)
	child := exec.Command(os.Args[0], "-test.run", t.Name())
	child.Env = append(os.Environ(), variable+"="+path)
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	underWay := false
	for deadline := time.Now().Add(time.Minute); !underWay && time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		log, err := os.Stat(path + "-wal")
		underWay = err == nil && log.Size() > 1<<20
	}
	_ = child.Process.Kill()
	_ = child.Wait()

	s, err := Open(t.Context(), path)
	if err != nil || !underWay {
		t.Fatalf("under way: %v; %v", underWay, err)
	}
	defer s.Close()
	if kept, err := s.Taggings(t.Context(), storage.TaggingQuery{}); err != nil || len(kept) != 1 {
		t.Errorf("got %v, %v", kept, err)
	}
}
