package cli_test

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
)

// collection runs commands on a database of its own.
type collection struct {
	t  *testing.T
	db string
}

func newCollection(t *testing.T) collection {
	return collection{t, filepath.Join(t.TempDir(), "tags.db")}
}

func (c collection) run(args ...string) string {
	c.t.Helper()
	return testkit.Tagloom(c.t, append(args, "--db", c.db)...)
}

// fail returns all that a command prints, and requires it to fail.
func (c collection) fail(args ...string) string {
	c.t.Helper()
	out, err := testkit.Command(c.t, append(args, "--db", c.db)...).CombinedOutput()
	if err == nil {
		c.t.Errorf("%q did not fail: %s", args, out)
	}
	return string(out)
}

func wantAll(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("want %q in\n%.2000s", part, got)
		}
	}
}

func TestImportingTwiceExportsEachTaggingOnce(t *testing.T) {
	path, c := testkit.Shared(t, "tags/movielens-small.csv"), newCollection(t)
	c.run("import", path)
	wantAll(t, c.run("import", path), " 0 of them new")
	file, _ := os.ReadFile(path) // it has just been imported
	given, _ := csv.NewReader(strings.NewReader(string(file))).ReadAll()
	exported, _ := csv.NewReader(strings.NewReader(c.run("export"))).ReadAll()
	var want, got []string
	for _, row := range given[1:] {
		want = append(want, row[1]+"|"+row[0]+"|"+strings.Join(strings.Fields(row[2]), " "))
	}
	for _, row := range exported[1:] {
		got = append(got, strings.Join(row[:3], "|"))
	}
	slices.Sort(want)
	if slices.Sort(got); !slices.Equal(got, slices.Compact(want)) {
		t.Errorf("%d taggings came out of %d", len(got), len(want))
	}
}

func TestAnExportImportsAsTheSameCollection(t *testing.T) {
	first := newCollection(t)
	first.run("import", "--source", "library", tableFile(t, "t.csv", "item,user,tag,date", `a b,ana,=1+1,2024-01-31`, `10.1000/X,,"Silva, J.",`))
	want := first.run("export")
	for _, format := range []string{"csv", "json", "jsonl", "xlsx"} {
		path := filepath.Join(t.TempDir(), "export")
		if err := os.WriteFile(path, []byte(first.run("export", "--format", format)), 0o600); err != nil {
			t.Fatal(err)
		}
		second := newCollection(t)
		if second.run("import", path); second.run("export") != want {
			t.Errorf("%s gave\n%s\nwant\n%s", format, second.run("export"), want)
		}
	}
}

func TestDryRunPreviewsAndCreatesNothing(t *testing.T) {
	c := newCollection(t)
	wantAll(t, c.run("import", "--dry-run", tableFile(t, "t.txt", "URL;Tags", "a;x|y", ";z")), `"y"`, "read as csv: 2 taggings", "1 bad rows")
	if _, err := os.Stat(c.db); err == nil {
		t.Error("the dry run created the database")
	}
}

func TestABrokenFileKeepsWhatCameBefore(t *testing.T) {
	c := newCollection(t)
	wantAll(t, c.fail("import", tableFile(t, "t.json", `[{"url": "a", "tags": ["kept"]},`, `{"url": }]`)), "t.json: line 2: the JSON is broken")
	wantAll(t, c.run("export"), "kept")
	wantAll(t, c.fail("import", tableFile(t, "other.json", `[{"name": "x"}]`)), "no row that can be used")
}

func TestBookmarksFindTheRepositorysItemAndLeaveItsRecord(t *testing.T) {
	c := newCollection(t)
	c.run("import", "--items", tableFile(t, "items.csv", "item,title,handle,url", "oai:x:1,Official,1822/5,https://e.org/paper"),
		tableFile(t, "b.html", `<DL><DT><A HREF="http://www.e.org/paper/" TAGS="one">My name for it</A></DL>`),
		tableFile(t, "b.bib", `@misc{k, title={Theirs}, author={X}, doi={10.1000/1}, url={https://e.org/paper}, keywords={two}}`),
		tableFile(t, "d.csv", "id,dc.identifier.uri,stap.subjectTag", "0b9f1c1e-0000-4000-8000-000000000001,http://hdl.handle.net/1822/5,drosophila"))
	got := c.run("export", "--format", "jsonl")
	wantAll(t, got, "Official", `"tag":"one"`, `"tag":"two"`)
	if strings.Count(got, "\n") != 1 || strings.Contains(got, "dc:creator") {
		t.Errorf("got %s", got)
	}
	wantAll(t, c.run("export", "--format", "dspace-csv", "--item", "hdl:1822/5"), "\n0b9f1c1e-0000-4000-8000-000000000001,drosophila")
}

func TestRapperReadsTheSameTriplesInBothSyntaxes(t *testing.T) {
	if _, err := exec.LookPath("rapper"); err != nil {
		t.Skip("rapper (raptor2-utils) is not installed")
	}
	c := newCollection(t)
	c.run("import", testkit.Shared(t, "tags/movielens-small.csv"), testkit.Shared(t, "bookmarks/bibtex/bibsonomy-dice.bib"))
	triples := func(syntax string) []string {
		rapper := exec.Command("rapper", "-q", "-i", syntax, "-o", "ntriples", "-", "http://base.invalid/")
		rapper.Stdin = strings.NewReader(c.run("export", "--format", syntax))
		out, err := rapper.Output()
		if err != nil {
			t.Fatalf("%s: %v", syntax, err)
		}
		return slices.Sorted(strings.Lines(string(out)))
	}
	if turtle, xml := triples("turtle"), triples("rdfxml"); len(turtle) < 10_000 || !slices.Equal(turtle, xml) {
		t.Errorf("%d triples in Turtle, and %d in RDF/XML", len(turtle), len(xml))
	}
}

func TestProfileCommands(t *testing.T) {
	c := newCollection(t)
	table := tableFile(t, "my thesis.csv", "propertyID,mandatory,valueDataType,mapFrom", "dct:title,TRUE,,", "dct:issued,,xsd:gYear,", "sdo:comment,,,local:selfReference")
	items := tableFile(t, "items.csv", "item,title,year", "a,Emma,1815", "b,,soon")
	wantAll(t, c.run("profile", "show"), "stap:utility")
	wantAll(t, c.fail("profile", "validate", table, "--items", items), "b,dct:title,violation,", "must be an xsd:gYear", "1 of 2 records")
	if _, err := os.Stat(c.db); err == nil {
		t.Error("reading a profile created the database")
	}

	c.run("import", "--items", items, tableFile(t, "t.csv", "item,tag", "a,my-paper"))
	c.run("profile", "property", "set", "selfReference", "--cue", "mine,my paper")
	wantAll(t, c.run("profile", "property", "list"), "selfReference,,,mine|my paper")
	wantAll(t, c.run("export"), ",selfReference")
	wantAll(t, c.run("profile", "add", table), "Added the profile my-thesis")
	wantAll(t, c.run("profile", "map", "my-thesis", "--format", "turtle"), `dcterms:issued "1815"`, `<https://schema.org/comment> "my-paper"`)
	c.run("profile", "validate", "my-thesis", "--item", "a")
	c.run("profile", "remove", "my-thesis")
	c.run("profile", "property", "remove", "selfReference")
	if got := c.run("profile", "list") + c.run("export"); strings.Contains(got, "my-thesis") || strings.Contains(got, "selfReference") {
		t.Errorf("after removal: %s", got)
	}
}

func TestAStrayQuoteInTSVCostsOneRow(t *testing.T) {
	c := newCollection(t)
	wantAll(t, c.run("import", tableFile(t, "t.tsv", "item\ttag", "1\t\"artsy", "2\tjazz", "3\t12\"")), "2 taggings", "1 bad rows")
	wantAll(t, c.run("export"), "2,,jazz,", `3,,"12""",`)
}
