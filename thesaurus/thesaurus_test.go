package thesaurus_test

import (
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, name, text string) *thesaurus.Vocabulary {
	t.Helper()
	v, err := thesaurus.Read(strings.NewReader(text), thesaurus.Options{Name: name})
	must(t, err)
	return v
}

func ExampleMatcher() {
	v, err := thesaurus.Read(strings.NewReader("digital libraries\nUF: virtual libraries\n"), thesaurus.Options{Name: "lis"})
	if err != nil {
		panic(err)
	}
	var matcher thesaurus.Matcher
	for _, tag := range []string{"Virtual Library", "digital_libaries", "history of digital libraries"} {
		if err := matcher.Add(tagging.Row{Tagging: tagging.Tagging{Tag: tag}}); err != nil {
			panic(err)
		}
	}
	results, _ := matcher.Results(thesaurus.NewShelf(v))
	for tag, m := range results {
		fmt.Println(tag, "→", m.URI, m.Stage)
	}
	// Output:
	// Virtual Library → urn:tagloom:lis:digital-libraries plural
	// digital_libaries → urn:tagloom:lis:digital-libraries variant
	// history of digital libraries → urn:tagloom:lis:digital-libraries suggested-contained
}

func TestALargeVocabularyIsStoredInPartsAndLeavesNoneBehind(t *testing.T) {
	var text strings.Builder
	for term := range 50 {
		fmt.Fprintf(&text, "term %d\nSN:", term)
		for range 1500 { // random, so that it does not compress
			text.WriteString(" " + rand.Text())
		}
		text.WriteString("\n\n")
	}
	store := testkit.SQLite(t)
	writer, reader := thesaurus.New(testkit.ServiceOn(t, store)), thesaurus.New(testkit.ServiceOn(t, store))
	for range 2 {
		_, _, err := writer.Add(t.Context(), tagging.Operator(), read(t, "large", text.String()), 0)
		must(t, err)
	}
	wantParts(t, store, 2)
	if concept, err := reader.Concept(t.Context(), "urn:tagloom:large:term-49"); err != nil || len(concept.Note) < 40000 {
		t.Errorf("the last concept has a note of %d bytes: %v", len(concept.Note), err)
	}
	must(t, reader.Remove(t.Context(), tagging.Operator(), "large"))
	wantParts(t, store, 0)
}

func wantParts(t *testing.T, store storage.Store, want int) {
	t.Helper()
	if got, err := store.CountDocuments(t.Context(), "vocabulary-part", ""); err != nil || got != want {
		t.Errorf("%d parts are stored, want %d: %v", got, want, err)
	}
}

// TestJournalKeywordsKeepTheirLinks guards the coverage that docs/thesauri.md reports.
func TestJournalKeywordsKeepTheirLinks(t *testing.T) {
	text, err := os.ReadFile(testkit.Shared(t, "thesauri/text/tbci-tematres.txt"))
	must(t, err)
	paths, err := filepath.Glob(filepath.Join(testkit.Shared(t, "oai/ojs"), "*.xml"))
	must(t, err)
	var matcher thesaurus.Matcher
	for _, path := range paths {
		reply, err := os.ReadFile(path)
		must(t, err)
		reader, err := formats.NewReader(strings.NewReader(string(reply)), formats.Options{})
		must(t, err)
		for row, err := range reader.Rows() {
			must(t, err)
			must(t, matcher.Add(row))
		}
	}
	if _, c := matcher.Results(thesaurus.NewShelf(read(t, "tbci", string(text)))); c.LinkedItems < 98 || c.Linked*4 < c.Tags {
		t.Errorf("coverage fell to %+v", c)
	}
}
