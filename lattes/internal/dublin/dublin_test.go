package dublin

import (
	"encoding/csv"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/lattes/internal/cv"
)

func sample(visit func(dspacerest.Metadata) error) error {
	_ = visit(Describe("lattes:1", &cv.Entry{
		Type: cv.Article, Title: `Água & <sal> || "std::map"`, Language: "pt", Year: 2020, DOI: "10.5555/a<1>", Venue: "=Revista",
		Volume: "3", FirstPage: "10", LastPage: "20", Keywords: []string{"água", "sal"},
		Authors: []cv.Author{{Name: "Ana da Silva Júnior", ID: "0000000000000001"}, {Name: "LIMA, B."}},
	}))
	return visit(Describe("lattes:2", &cv.Entry{Type: cv.Book, Title: "Salt", Language: "en", Organised: true, Authors: []cv.Author{{Name: "Rui Costa"}}}))
}

func TestBatchCSV(t *testing.T) {
	var out strings.Builder
	if err := WriteCSV(&out, "123456789/2", sample); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil || len(rows) != 3 {
		t.Fatalf("%v in %s", err, &out)
	}
	for column, want := range map[string][2]string{
		"id":                     {"+", "+"},
		"collection":             {"123456789/2", "123456789/2"},
		"dc.title[pt]":           {`Água & <sal> | | "std: :map"`, ""},
		"dc.title[en]":           {"", "Salt"},
		"dc.contributor.author":  {"Silva Júnior, Ana da::0000000000000001::600||Lima, B.", ""},
		"dc.contributor.editor":  {"", "Costa, Rui"},
		"dc.relation.ispartof":   {"'=Revista", ""},
		"dc.identifier.uri":      {"https://doi.org/10.5555/a%3C1%3E", ""},
		"dc.identifier.citation": {"v. 3, p. 10-20", ""},
		"dc.subject":             {"água||sal", ""},
		"dc.identifier.other":    {"lattes:1", "lattes:2"},
	} {
		if at := slices.Index(rows[0], column); at < 0 || [2]string{rows[1][at], rows[2][at]} != want {
			t.Errorf("column %s: want %q in %q", column, want, rows)
		}
	}
}

func TestDIM(t *testing.T) {
	var out strings.Builder
	if err := WriteDIM(&out, sample); err != nil {
		t.Fatal(err)
	}
	type field struct {
		Element   string `xml:"element,attr"`
		Qualifier string `xml:"qualifier,attr"`
		Lang      string `xml:"lang,attr"`
		Authority string `xml:"authority,attr"`
		Text      string `xml:",chardata"`
	}
	var file struct {
		Items []struct {
			Fields []field `xml:"http://www.dspace.org/xmlns/dspace/dim field"`
		} `xml:"http://www.dspace.org/xmlns/dspace/dim dim"`
	}
	if err := xml.Unmarshal([]byte(out.String()), &file); err != nil || len(file.Items) != 2 {
		t.Fatalf("%v in %s", err, &out)
	}
	want := []field{{"title", "", "pt", "", `Água & <sal> || "std::map"`}, {"contributor", "author", "", "0000000000000001", "Silva Júnior, Ana da"}}
	if got := file.Items[0].Fields[:2]; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestMergeKeepsWhatOthersEdited(t *testing.T) {
	for _, test := range []struct {
		name, field, sent, have, want, result string
		edited                                bool
	}{
		{"untouched", "f", "a", "a", "b", "b", false},
		{"a value was added", "f", "a", "a x", "b", "b x", false},
		{"a value was changed", "f", "a", "x", "b", "x", true},
		{"a value was removed", "f", "a b", "a", "a b c", "a", true},
		{"a gap was filled", "f", "", "x", "b", "x", true},
		{"the Handle is no edit", URI, "", "handle", "doi", "doi handle", false},
		{"already written", "f", "a", "b", "b", "b", false},
		{"dropped", "f", "a", "a", "", "", false},
		{"nothing new", "f", "a", "x", "a", "x", false},
	} {
		of := func(values string) map[string][]string {
			return map[string][]string{test.field: strings.Fields(values)}
		}
		changes, edited := Merge(of(test.sent), of(test.have), of(test.want), func(v string) string { return v })
		result := test.have
		if values, changed := changes[test.field]; changed {
			result = strings.Join(values, " ")
		}
		if result != test.result || len(edited) > 0 != test.edited {
			t.Errorf("%s: got %q, edited %v", test.name, result, edited)
		}
	}
}
