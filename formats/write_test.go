package formats_test

import (
	"encoding/json"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/piprate/json-gold/ld"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

var hardTexts = []string{
	"a/b", "Checked by: 4.21.4", "Silva, J.", `a "b c"`, "=1+1", "<b>x</b>", `"> .`, `{"$ne": 1}`, `back\slash`, "'=x",
	"历史", "🇩🇪", "850", "c++", "dc:title", "http://example.org/a b", "http://example.org/a?b=1&c=%20", "]]>", "-", "_x000D_",
}

func entry(item, user string, property profile.Property, tags ...string) tagging.Entry {
	e := tagging.Entry{Record: tagging.Record{
		Item:     item,
		Metadata: profile.Metadata{"dc:title": {{Value: "On " + item, Lang: "pt-br"}}},
		STAP:     map[profile.Property][]tagging.Statement{},
	}}
	for _, tag := range tags {
		e.STAP[property] = append(e.STAP[property], tagging.Statement{Value: tag, KeyTag: "k" + tag, Label: tag, Users: 1})
		e.Taggings = append(e.Taggings, tagging.Classified{
			Tagging: tagging.Tagging{Source: "s", User: user, Item: item, Tag: tag, TaggedAt: time.Date(2024, 1, 2, 3, 4, 5, 0, time.UTC)},
			KeyTag:  tagging.KeyTagRef{ID: "k" + tag, Label: tag}, Properties: []profile.Property{property},
		})
	}
	return e
}

func hardEntries() (entries []tagging.Entry) {
	for _, text := range hardTexts {
		entries = append(entries, entry(text, text, profile.Subject, text, "plain"))
	}
	return entries
}

func TestEmptyExportsAreWellFormed(t *testing.T) {
	for _, format := range formats.Names() {
		if out := write(t, format); strings.Contains(formats.ContentType(format), "json") && format != "jsonl" && !json.Valid([]byte(out)) {
			t.Errorf("%s: %s", format, out)
		}
	}
}

func rapper(t *testing.T, syntax, text string) []string {
	t.Helper()
	if _, err := exec.LookPath("rapper"); err != nil {
		t.Skip("rapper (raptor2-utils) is not installed")
	}
	command := exec.Command("rapper", "-q", "-i", syntax, "-o", "ntriples", "-", "http://base.invalid/")
	command.Stdin = strings.NewReader(text)
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("rapper: %v\n%s\n%s", err, out, text)
	}
	return slices.Sorted(strings.Lines(string(out)))
}

func TestTheThreeRDFSyntaxesGiveTheSameTriples(t *testing.T) {
	odd := entry("odd", "", "1 local", "x")
	odd.Metadata = profile.Metadata{
		"dc:title":   {{Value: "line\r\nbreak\v", Lang: "pt_BR"}, {Value: " x ", Lang: "not a language"}},
		"my field/1": {{URI: "relative"}},
		"rdf:about":  {{Value: "x"}},
		"dc:creator": {{URI: "http://example.org/a b", Value: "Ana", Properties: profile.Metadata{"vcard:FN": {{Value: "Ana"}}}}},
	}
	entries := append(hardEntries(), odd)
	turtle, xml := rapper(t, "turtle", write(t, "turtle", entries...)), rapper(t, "rdfxml", write(t, "rdfxml", entries...))
	if !slices.Equal(turtle, xml) || len(turtle) != 3*len(hardTexts)+8 {
		t.Errorf("Turtle gives\n%s\nRDF/XML gives\n%s", turtle, xml)
	}
	if jsonld := rapper(t, "ntriples", jsonldTriples(t, write(t, "jsonld", entries...))); !slices.Equal(turtle, jsonld) {
		t.Errorf("Turtle gives\n%s\nJSON-LD gives\n%s", turtle, jsonld)
	}
}

func jsonldTriples(t *testing.T, text string) string {
	t.Helper()
	var document any
	if err := json.Unmarshal([]byte(text), &document); err != nil {
		t.Fatal(err)
	}
	options := ld.NewJsonLdOptions("")
	options.Format = "application/n-quads"
	triples, err := ld.NewJsonLdProcessor().ToRDF(document, options)
	if err != nil {
		t.Fatal(err)
	}
	return triples.(string)
}

func TestOurExportsAreReadBack(t *testing.T) {
	for _, format := range formats.Names() {
		if format == "skos" { // it holds no items
			continue
		}
		withUsers := !slices.Contains([]string{"jsonld", "turtle", "rdfxml", "dspace-csv"}, format)
		got := read(write(t, format, hardEntries()...), formats.Options{NeedItem: true})
		rows := slices.DeleteFunc(got.rows, func(row tagging.Row) bool { return row.Tag == "" && row.Problem == "" })
		if got.err != nil || got.format != format || len(rows) != 2*len(hardTexts) {
			t.Fatalf("%s was read as %s:\n%s", format, got.format, got)
		}
		for i, text := range hardTexts {
			if row := rows[2*i]; row.Item != text || row.Tag != text || withUsers && (row.User != text || row.TaggedAt.Second() != 5) {
				t.Errorf("%s: %q came back as %+v", format, text, row.Tagging)
			}
		}
	}
}

func TestSKOSShowsWordsAndHidesSlips(t *testing.T) {
	e := entry("a", "u", profile.Subject, "folksonomy", "Folksonomy", "folksonomies", "folksonmy", "social tagging", "social_tagging")
	for i := range e.Taggings {
		e.Taggings[i].KeyTag = tagging.KeyTagRef{ID: "k1", Label: "folksonomy"}
	}
	e.STAP[profile.Subject] = []tagging.Statement{{Value: "folksonomy", KeyTag: "k1", Label: "folksonomy", Concepts: []tagging.Concept{{URI: "http://e.org/c"}}}}
	triples := strings.Join(rapper(t, "turtle", write(t, "skos", e)), "")
	for _, want := range []string{
		`prefLabel> "folksonomy"`, `altLabel> "folksonomies"`, `altLabel> "social tagging"`, `closeMatch> <http://e.org/c>`,
		`hiddenLabel> "Folksonomy"`, `hiddenLabel> "folksonmy"`, `hiddenLabel> "social_tagging"`,
	} {
		if !strings.Contains(triples, want) {
			t.Errorf("no %s in\n%s", want, triples)
		}
	}
}

func TestDSpaceCSVHoldsNothingPersonalOrOfTheRepository(t *testing.T) {
	const uuid = "0b9f1c1e-0000-4000-8000-000000000001"
	e := entry("hdl:1822/5", "ana", profile.Subject, "a", "b", "c||d", "for-anna")
	e.Metadata["dc:identifier"] = []profile.Value{{Value: "urn:uuid:" + uuid}}
	e.STAP[profile.Share] = e.STAP[profile.Subject][3:]
	want := "id,stap.subjectTag,stap.typeTag,stap.audienceTag,stap.category,stap.depth,stap.rate\n" + uuid + ",a||b,,,,,\n"
	if got := write(t, "dspace-csv", e, entry("other", "ana", profile.Action, "to-read")); got != want {
		t.Errorf("got %s", got)
	}
}
