package cli_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
)

func gunzip(t *testing.T, path string) []byte {
	t.Helper()
	packed, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(unzipped)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// backup is a backup's lines without its header, sorted, and its documents by kind.
type backup struct {
	path      string
	lines     []string
	documents map[string][]storage.Document
}

var versionField = regexp.MustCompile(`"version":\d+`)

func (c collection) backup() backup {
	c.t.Helper()
	b := backup{path: filepath.Join(c.t.TempDir(), "backup.gz"), documents: map[string][]storage.Document{}}
	c.run("backup", b.path)
	for _, text := range strings.Split(strings.TrimSpace(string(gunzip(c.t, b.path))), "\n")[1:] {
		var line struct{ Document *storage.Document }
		if err := json.Unmarshal([]byte(text), &line); err != nil {
			c.t.Fatal(err)
		}
		if line.Document != nil {
			b.documents[line.Document.Kind] = append(b.documents[line.Document.Kind], *line.Document)
		}
		b.lines = append(b.lines, versionField.ReplaceAllString(text, "")) // a restore counts versions anew
	}
	slices.Sort(b.lines)
	return b
}

func TestEverythingSurvivesBackupsAcrossStores(t *testing.T) {
	s, server := fillSample(t, newCollection(t).db)
	s.run("rebuild")
	wantSample(t, server.Client, s.handedOut)
	exported := string(server.As(s.ResearcherKey).Get("/api/v1/export", "format", "csv").Body)
	server.Kill()
	first := s.backup()
	kinds := "decision dspace-item harvest journal-card journal-comment journal-entry journal-event journal-reader key " +
		"lattes-deposit lattes-doubt lattes-file lattes-name lattes-person lattes-record lattes-revision lattes-work " +
		"profile profile-property reference reference-reader secret session vocabularies vocabulary-part"
	for kind := range strings.FieldsSeq(kinds) {
		if len(first.documents[kind]) == 0 {
			t.Errorf("the sample has no %s, only %q", kind, slices.Sorted(maps.Keys(first.documents)))
		}
	}

	last := first
	for _, c := range []collection{{t, testkit.MongoDBURI(t)}, newCollection(t)} {
		c.run("restore", last.path)
		if last = c.backup(); !slices.Equal(first.lines, last.lines) {
			t.Errorf("%s lost %q", c.db, slices.DeleteFunc(slices.Clone(first.lines), func(line string) bool { return slices.Contains(last.lines, line) }))
		}
		server := testkit.Start(t, c.db)
		wantSample(t, server.Client, s.handedOut)
		if got := string(server.As(s.ResearcherKey).Get("/api/v1/export", "format", "csv").Body); got != exported {
			t.Errorf("the export, with its pseudonyms, was\n%s\nand from %s is\n%s", exported, c.db, got)
		}
		browse(t, s.browser, server.URL+"/admin/keytags")
		server.Kill()
	}
}

func TestErasingAUserLeavesNothingOfTheirs(t *testing.T) {
	testkit.EachDatabase(t, func(t *testing.T, db string) {
		s, server := fillSample(t, db)
		before := s.backup()
		s.repository.Do(http.MethodDelete, testkit.Path("/api/v1/users", "user", leaver), nil).Want(http.StatusNoContent)
		after := s.backup()

		wantSample(t, server.Client, s.handedOut)
		server.Get(s.Feeds[leaver]).Want(http.StatusNotFound)
		for _, path := range []string{
			"export?format=csv", "export?format=jsonl", "export?format=skos", "taggings", "keytags", "search", "stats", "decisions", "links", "terms",
			"review?kind=unclassified", "review?kind=merge", "references/queue", "references/export", "journal/comments?item=" + article,
		} {
			server.Get("/api/v1/"+path).Want(http.StatusOK).Lacks("zyx", "Zyx")
		}
		server.Get("/oai", "verb", "ListRecords", "metadataPrefix", "stap").Has(harvested).Lacks("zyx")

		// The hashes that stood for the user must go too. A spelling keeps its hash, which names no user.
		traces := []string{"zyx", "Zyx", storage.NewRef(source, leaver).String()}
		for _, reader := range before.documents["reference-reader"] {
			if !slices.ContainsFunc(after.documents["reference-reader"], func(d storage.Document) bool { return d.ID == reader.ID }) {
				traces = append(traces, reader.ID)
			}
		}
		if len(traces) != 4 {
			t.Errorf("want the standing of one reader gone, got the traces %q", traces)
		}
		for _, trace := range traces {
			holds := func(line string) bool { return strings.Contains(line, trace) }
			if !slices.ContainsFunc(before.lines, holds) {
				t.Errorf("%q was never stored", trace)
			}
			if at := slices.IndexFunc(after.lines, holds); at >= 0 {
				t.Errorf("%q is left in %s", trace, after.lines[at])
			}
		}
	})
}
