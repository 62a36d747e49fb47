package rdf_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/tagloom/tagloom/internal/rdf"
)

const readBase = "http://example.org/a/b"

const trickyTurtle = `# a comment
@prefix : <http://example.org/ns#> . PREFIX a: <../up/>
@base <http://example.org/x/y?q> .
<> a :Thing ; a:b <#f>, <z/./w/../v>, <//other/p>, </root> ;; :n 1, -2.50, 1e3, .5, true ; .
:s.t :p\-q "tab\there \u00e9 \U0001F600 \"q\""@pt-br, '''two
lines "" ''', """say "hi" """^^:type, 'x' .
[ :p [ :q "deep" ] ] :r ( 1 :two ( ) ) .
_:x :p _:x, [] .
[ :alone 7].
:é :a:b :0.`

const trickyXML = `<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY ex "http://example.org/"> <!ENTITY ns '&ex;ns#'> ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="&ns;" xml:lang="pt">
  <e:Thing rdf:ID="one" xml:base="&ex;base">
    <e:p>ol&#225; <![CDATA[<b>]]></e:p>
    <e:p xml:lang="">plain</e:p>
    <e:empty/>
    <e:n rdf:datatype="&ns;int" rdf:ID="said">1</e:n>
    <e:r rdf:resource="other"/>
    <e:r xml:lang="" e:short="form"/>
    <e:r rdf:parseType="Resource"><e:q rdf:nodeID="n"/></e:r>
    <e:r rdf:parseType="Collection"><rdf:Description rdf:about="#1"/><e:Thing/></e:r>
    <e:r><rdf:Seq><rdf:li>a</rdf:li><rdf:li>b</rdf:li></rdf:Seq></e:r>
    <e:x rdf:parseType="Literal">some <b>bold</b></e:x>
  </e:Thing>
  <rdf:Description rdf:nodeID="n" rdf:type="&ns;T" xml:lang="" e:title="t"/>
</rdf:RDF>`

// readLines returns a document's distinct triples in order, with blank nodes unnamed.
func readLines(t *testing.T, text string, isXML bool) []string {
	t.Helper()
	read := rdf.ReadTurtle
	if isXML {
		read = rdf.ReadXML
	}
	seen := map[rdf.Triple]bool{}
	var lines []string
	err := read(text, readBase, func(triple rdf.Triple) {
		if seen[triple] {
			return
		}
		seen[triple] = true
		for _, term := range []*rdf.Term{&triple.Subject, &triple.Object} {
			if term.Lang = strings.ToLower(term.Lang); term.Kind == rdf.KindBlank {
				term.Value = ""
			}
		}
		lines = append(lines, fmt.Sprint(triple))
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(lines)
	return lines
}

func agreeWithRapper(t *testing.T, path string) {
	t.Helper()
	if _, err := exec.LookPath("rapper"); err != nil {
		t.Skip("rapper is not installed")
	}
	isXML, syntax := filepath.Ext(path) == ".rdf", "turtle"
	if isXML {
		syntax = "rdfxml"
	}
	theirs, err := exec.Command("rapper", "-q", "-i", syntax, "-o", "ntriples", path, readBase).Output()
	if err != nil {
		t.Fatalf("rapper: %v", err)
	}
	data, err := os.ReadFile(path)
	if err == nil && strings.Contains(string(data[:60]), "ISO-8859-1") {
		data, err = charmap.ISO8859_1.NewDecoder().Bytes(data)
	}
	if err != nil {
		t.Fatal(err)
	}
	got, want := readLines(t, string(data), isXML), readLines(t, string(theirs), false)
	if len(got) != len(want) || len(got) == 0 {
		t.Errorf("read %d triples, rapper %d", len(got), len(want))
	}
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("read   %s\nrapper %s", got[i], want[i])
		}
	}
}

func TestReadersAgreeWithRapperOnEveryConstruct(t *testing.T) {
	for name, text := range map[string]string{"tricky.ttl": trickyTurtle, "tricky.rdf": trickyXML} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		t.Run(name, func(t *testing.T) { agreeWithRapper(t, path) })
	}
}

func TestReadersAgreeWithRapperOnRealVocabularies(t *testing.T) {
	paths, _ := filepath.Glob("../../../shared/data/thesauri/*")
	if len(paths) == 0 {
		t.Skip("../shared/data/thesauri is absent")
	}
	for _, path := range paths {
		if slices.Contains([]string{".rdf", ".ttl", ".nt"}, filepath.Ext(path)) {
			t.Run(filepath.Base(path), func(t *testing.T) { agreeWithRapper(t, path) })
		}
	}
}

func TestReadTurtleDecodesEscapes(t *testing.T) {
	var got rdf.Triple
	err := rdf.ReadTurtle(`<a\u0020b> <p> "\u00e9\U0001F600\t\\n\""@pt .`, "x:/", func(triple rdf.Triple) { got = triple })
	want := rdf.Triple{Subject: rdf.IRI("x:/a b"), Predicate: "x:/p", Object: rdf.Literal("é😀\t\\n\"", "pt")}
	if err != nil || got != want {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestReadErrorsNameTheLineAndTheCause(t *testing.T) {
	const root = `<rdf:RDF xmlns:rdf="` + rdf.NS + `" xmlns:e="x:">` + "\n"
	swelling := `<!DOCTYPE r [<!ENTITY a "` + strings.Repeat("a", 200) + `"><!ENTITY b "&a;&a;&a;&a;&a;&a;">]>`
	for text, want := range map[string]string{
		"<a> <b> <c> .\n<a> x:b <c> .":           `line 2: the prefix "x:" is not declared`,
		"<a> <b> <c>\n<a> <b> <c> .":             `line 2: expected "."`,
		"\n\n<a> <b> \"open .\n":                 "line 3: a text in quotes is not closed",
		"<a> <b>":                                "line 1: the file ends",
		`<a> <b> "\q" .`:                         "bad escape",
		"<a> <b> " + strings.Repeat("(", 100000): "nested more than",
		root + "<e:A>\n":                         "line 3: the file ends too early",
		root + "<f:A/></rdf:RDF>":                "line 2: the element <A> has no declared namespace",
		root + "<e:A>text</e:A></rdf:RDF>":       `line 2: the text "text"`,
		root + strings.Repeat("<e:A>", 100000):   "nested more than",
		swelling + root:                          "expand to too much text",
		`<!DOCTYPE r [<!ENTITY x SYSTEM "other.txt">]>` + root + "<e:A><e:p>&x;</e:p></e:A>": "entity &x;",
	} {
		read := rdf.ReadTurtle
		if strings.Contains(text, "rdf:RDF") {
			read = rdf.ReadXML
		}
		if err := read(text, readBase, func(rdf.Triple) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %q", text, err, want)
		}
	}
}

func fuzzReader(f *testing.F, seed string, read func(string, string, func(rdf.Triple)) error) {
	f.Add(seed)
	f.Add(seed[:len(seed)/2])
	f.Fuzz(func(t *testing.T, text string) {
		err := read(text, readBase, func(triple rdf.Triple) {
			if triple.Subject.Kind == 0 || triple.Subject.Kind == rdf.KindLiteral || triple.Object.Kind == 0 {
				t.Errorf("malformed triple %v", triple)
			}
		})
		if err != nil && !strings.HasPrefix(err.Error(), "line ") {
			t.Errorf("the error names no line: %v", err)
		}
	})
}

func FuzzReadTurtle(f *testing.F) { fuzzReader(f, trickyTurtle, rdf.ReadTurtle) }
func FuzzReadXML(f *testing.F)    { fuzzReader(f, trickyXML, rdf.ReadXML) }
