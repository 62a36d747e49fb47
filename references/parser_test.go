package references_test

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/references"
)

func newParser(t testing.TB, o references.ParserOptions) *references.Parser {
	t.Helper()
	p, err := references.NewParser(o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func parse(t testing.TB, p *references.Parser, text string) references.Parsed {
	t.Helper()
	parsed, err := p.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func writeFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const book = "FREIRE, Paulo. Pedagogia do oprimido. 17. ed. Rio de Janeiro: Paz e Terra, 1987."

func TestEveryTypeAndStyle(t *testing.T) {
	p := newParser(t, references.ParserOptions{})
	for _, c := range []struct{ kind, text, fields string }{
		{"book", book, "author=FREIRE, Paulo|title=Pedagogia do oprimido|edition=17|place=Rio de Janeiro|publisher=Paz e Terra|year=1987"},
		{"journal-article", "Lima AB, Wu D. Sleep in the elderly. J Clin Med. 2019 Mar;10(2):12-9. doi:10.1234/jcm.19.",
			"author=Lima AB, Wu D|title=Sleep in the elderly|container=J Clin Med|year=2019|month=Mar|volume=10|issue=2|pages=12-9|doi=10.1234/jcm.19"},
		{"chapter", "Reis, A. (2006). Tags as metadata. In B. Costa & C. Hall (Eds.), Digital libraries (pp. 18–36). London: Facet.",
			"author=Reis, A.|year=2006|title=Tags as metadata|editor=B. Costa & C. Hall|container=Digital libraries|pages=18–36|place=London|publisher=Facet"},
		{"journal-article", "SMITH, Jane. Reading the archive. Library Trends. 2004, vol. 52, no. 3, pp. 41-58. ISSN 0024-2594.",
			"author=SMITH, Jane|title=Reading the archive|container=Library Trends|year=2004|volume=52|issue=3|pages=41-58"},
		{"proceedings", `A. Reis and B. Wu, "Clustering of tags," in Proceedings of the Conference on Digital Libraries, 2010, pp. 1-8.`,
			"author=A. Reis and B. Wu|title=Clustering of tags|container=Proceedings of the Conference on Digital Libraries|year=2010|pages=1-8"},
		{"newspaper", "COSTA, Ana. Bibliotecas abrem aos domingos. O Globo, Rio de Janeiro, 12 mar. 2015.",
			"author=COSTA, Ana|title=Bibliotecas abrem aos domingos|container=O Globo|place=Rio de Janeiro|month=mar|year=2015"},
		{"legal-case", "Brown v. Board of Education, 347 U.S. 483 (1954).", "title=Brown v. Board of Education|volume=347|container=U.S.|pages=483|year=1954"},
		{"report", "B. Smith. Planning under uncertainty. Technical Report 94-101, Stanford University, 1994.",
			"author=B. Smith|title=Planning under uncertainty|institution=Stanford University|year=1994"},
		{"academic-work", "LIMA, Rui. Etiquetagem social. 2009. 120 f. Tese (Doutorado em Educação) – Universidade do Minho, Braga, 2009.",
			"author=LIMA, Rui|title=Etiquetagem social|year=2009|course=Educação|institution=Universidade do Minho|place=Braga"},
		{"handout", "SILVA, João. Cálculo numérico. Apostila do curso de Engenharia Civil, Universidade Federal de Viçosa, Viçosa, 2010.",
			"author=SILVA, João|title=Cálculo numérico|course=Engenharia Civil|institution=Universidade Federal de Viçosa|place=Viçosa|year=2010"},
		{"web-page", "Hall, C. (2020). How to tag a photograph. Retrieved May 2, 2021, from https://example.org/tags",
			"author=Hall, C.|year=2020|title=How to tag a photograph|url=https://example.org/tags"},
		{"working-paper", "Wu, D. (2017). Robots and wages. NBER Working Paper No. 232.", "author=Wu, D.|year=2017|title=Robots and wages"},
		{"generic", "", ""},
	} {
		want := map[string]string{}
		for pair := range strings.FieldsFuncSeq(c.fields, func(r rune) bool { return r == '|' }) {
			field, value, _ := strings.Cut(pair, "=")
			want[field] = value
		}
		if got := parse(t, p, c.text); got.Type != c.kind || !maps.Equal(got.Fields, want) {
			t.Errorf("%s\n got %s %q\nwant %s %q", c.text, got.Type, got.Fields, c.kind, want)
		}
	}
}

func TestNoBreakSpacesEndALink(t *testing.T) {
	text := strings.ReplaceAll(book+" Disponível em: https://example.org/a Acesso em: 2 maio 2020.", " ", "\u00a0")
	if got := parse(t, newParser(t, references.ParserOptions{}), text).Fields; got["url"] != "https://example.org/a" || got["year"] != "1987" {
		t.Errorf("got %q", got)
	}
}

func TestEveryLineGivesOneLine(t *testing.T) {
	lines := []string{book, "", "...", strings.Repeat("a. ", 3000), strings.Repeat("x", 20000), strings.Repeat("long ", 1<<20), "历史，文学", book}
	var out bytes.Buffer
	var warnings []string
	o := references.LineOptions{Name: "in.txt", Warn: func(message string) { warnings = append(warnings, message) }}
	if err := newParser(t, references.ParserOptions{}).ParseLines(t.Context(), &out, strings.NewReader("\uFEFF"+strings.Join(lines, "\r\n")), o); err != nil {
		t.Fatal(err)
	}
	got := strings.Split(strings.TrimSpace(out.String()), "\n")
	if len(got) != len(lines) || got[0] != got[len(got)-1] {
		t.Fatalf("%d lines; the first is %s", len(got), got[0])
	}
	for i, line := range got {
		var result struct {
			Fields map[string]string
			Error  string
		}
		if err := json.Unmarshal([]byte(line), &result); err != nil || result.Fields == nil || (result.Error != "") != (i == 4 || i == 5) {
			t.Errorf("line %d: %v, %.200s", i+1, err, line)
		}
	}
	if len(warnings) != 2 || !strings.HasPrefix(warnings[0], "in.txt: line 5: a reference has up to 10000") {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestTypesFileDecidesTypesAndFields(t *testing.T) {
	types := `{"types": [{"id": "book", "fields": ["author", "title", "place", "publisher", "year"]}, {"id": "generic", "fields": ["title"]}]}`
	p := newParser(t, references.ParserOptions{TypesFile: writeFile(t, types)})
	if got := parse(t, p, book); got.Type != "book" || len(got.Fields) != 5 || got.Fields["edition"] != "" {
		t.Errorf("got %+v", got)
	}
	if got := parse(t, p, "Brown v. Board of Education, 347 U.S. 483 (1954)."); got.Type != "generic" || len(got.Fields) != 1 {
		t.Errorf("got %+v", got)
	}
	for content, cause := range map[string]string{
		strings.Replace(types, "place", "city", 1):    `"city"`,
		strings.Replace(types, "generic", "other", 1): `"generic" is missing`,
		strings.Replace(types, "generic", "book", 1):  "id of its own",
		"{\n\"types\": [,]}":                          "line 2",
	} {
		if _, err := references.NewParser(references.ParserOptions{TypesFile: writeFile(t, content)}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %s, got %v", cause, err)
		}
	}
	if _, err := references.NewParser(references.ParserOptions{ModelFile: writeFile(t, types)}); err == nil {
		t.Error("a file that is no model was loaded")
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{book, "", "\x00\xff", "doi.org/10.1", "((((", "http://a)]", "www.(", "10.1234/.", "“a", "a\u0301 ²"} {
		f.Add(seed)
	}
	p := newParser(f, references.ParserOptions{})
	f.Fuzz(func(t *testing.T, text string) {
		got, err := p.Parse(text)
		if err != nil && len(text) <= 10000 || !(0 <= got.Confidence && got.Confidence <= 1) {
			t.Fatalf("%v, confidence %v", err, got.Confidence)
		}
		for field, value := range got.Fields {
			if confidence, ok := got.Confidences[field]; value == "" || !strings.Contains(text, value) || !ok || !(0 <= confidence && confidence <= 1) {
				t.Errorf("%s is %q with confidence %v", field, value, confidence)
			}
		}
	})
}
