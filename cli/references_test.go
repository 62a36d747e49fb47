package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
)

func TestReferencesFromAFileToAModel(t *testing.T) {
	c, folder := newCollection(t), t.TempDir()
	file := func(name, content string) string {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	const book = "FREIRE, Paulo. Educação e mudança. São Paulo: Cortez, 1979."
	lines := file("references.txt", book+"\n\nIbid.\n")

	parsed := c.run("references", "parse", lines)
	if _, err := os.Stat(c.db); err == nil || strings.Count(parsed, "\n") != 3 {
		t.Errorf("want three lines and no database, got %s", parsed)
	}
	wantAll(t, parsed, `"type":"book"`, `"title":"Educação e mudança"`)
	types := file("types.json", strings.Replace(testkit.Tagloom(t, "references", "types"), `"id": "book"`, `"id": "monograph"`, 1))
	wantAll(t, c.run("references", "parse", lines, "--reference-types", types), `"type":"generic"`)
	wantAll(t, c.fail("references", "parse", lines, "--reference-model", types), "types.json: not a usable reference model")

	wantAll(t, c.run("references", "add", "thesis", lines), "1\topen\tbook", "2\tset-aside")
	wantAll(t, c.run("references", "export", "--format", "bibtex"), "@book{", "author = {FREIRE, Paulo}", "assurance = {parser")
	wantAll(t, c.run("export", "--format", "turtle"), "dcterms:references", book)

	model := filepath.Join(folder, "new.model")
	wantAll(t, c.fail("references", "train", lines, "--model-out", model), "references.txt: line 1")
	wantAll(t, c.run("references", "train", file("labelled.jsonl", strings.Split(parsed, "\n")[0]), "--model-out", model), "from 1 labelled and 0 settled")
	wantAll(t, c.run("references", "parse", lines, "--reference-model", model), `"publisher":"Cortez"`)
}
