package cite

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

func TestNameLists(t *testing.T) {
	for list, want := range map[string]string{
		"FREIRE, Paulo": "FREIRE, Paulo",
		"CASTELO BRANCO, Ana Maria; SILVA, J. de; et al.":   "CASTELO BRANCO, Ana Maria and SILVA, J. de and others",
		"Card, S. K., Mackinlay, J. D. and Robertson, G.":   "Card, S. K. and Mackinlay, J. D. and Robertson, G.",
		"Morales-Sánchez, R., & García Canclini, N.":        "Morales-Sánchez, R. and García Canclini, N.",
		"Klein NP, van Heyningen V, Lyra Júnior AA, et al":  "Klein, N. P. and van Heyningen, V. and Lyra Júnior, A. A. and others",
		"W. Callister Jr. e D.G. Rethwisch":                 "Callister, Jr., W. and Rethwisch, D.G.",
		"Butler, Judith, Joan W. Scott, and Ana da Silva":   "Butler, Judith and Scott, Joan W. and da Silva, Ana",
		"Jacob Devlin, Ming-Wei Chang and Caio Prado Filho": "Devlin, Jacob and Chang, Ming-Wei and Prado Filho, Caio",
		"King, M. L., Jr., & Wu, D.":                        "King, Jr., M. L. and Wu, D.",
		"Food and Agriculture Organization":                 "{Food and Agriculture Organization}",
		"Smith AB, Jones C, UK Diabetes Study Group":        "Smith, A. B. and Jones, C. and {UK Diabetes Study Group}",
		"BRASIL": "{BRASIL}",
		"":       "",
	} {
		if got := texNames(list); got != want {
			t.Errorf("%q: got %q, want %q", list, got, want)
		}
	}
}

var article = Entry{
	Key: "r1", CSL: "article-journal", BibTeX: "article", RIS: "JOUR",
	Fields: map[string]string{"author": "Lima AB, Wu D", "title": "R&D at 50%", "container": "Rev Bras Inov", "year": "2020a",
		"month": "fev./mar", "volume": "7", "issue": "2", "pages": "352-8", "doi": "10.1234/a_b"},
	Provenance: Provenance{Input: "the text", Type: "journal-article", Assurance: "agreement", Confidence: 0.96, Item: "thesis-1"},
}

func TestEachFormatHoldsResultInputAndAssurance(t *testing.T) {
	want := map[string][]string{
		"csl-json": {`"type":"article-journal"`, `"author":[{"family":"Lima","given":"A. B."},{"family":"Wu","given":"D."}]`,
			`"issued":{"date-parts":[[2020,2]]}`, `"page":"352-358"`, `"input":"the text"`, `"assurance":"agreement","confidence":0.96`},
		"bibtex": {"@article{r1,\n", `title = {R\&D at 50\%}`, "journal = {Rev Bras Inov}", "pages = {352--358}", "month = feb,",
			"doi = {10.1234/a_b}", "input = {the text}", "assurance = {agreement (0.960)}"},
		"ris": {"TY  - JOUR\r\n", "AU  - Lima, A. B.\r\nAU  - Wu, D.\r\n", "DA  - 2020/02//", "SP  - 352\r\nEP  - 358\r\n",
			"N1  - Input: the text\r\n", "N1  - Assurance: agreement (0.960)\r\n"},
	}
	for _, format := range Formats {
		for _, part := range want[format.Name] {
			if got := format.Entry(article); !strings.Contains(got, part) {
				t.Errorf("%s lacks %q:\n%s", format.Name, part, got)
			}
		}
	}
}

var risLine = regexp.MustCompile(`^[A-Z][A-Z0-9]  - [^\r\n]*\r\n$`)

func FuzzValuesStayInsideTheirEntry(f *testing.F) {
	for _, seed := range []string{"}, title = {x", "a\r\nER  - \r\nTY  - BOOK", `\`, ", ; & and", "Jr.", "de, la", "1-", "\xff"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, value string) {
		e := Entry{Key: "k", Fields: map[string]string{}, Provenance: Provenance{Input: value, Item: value}}
		for _, field := range strings.Fields("author editor title year month pages url doi") {
			e.Fields[field] = value
		}
		if !json.Valid([]byte(csl(e))) {
			t.Errorf("not JSON: %s", csl(e))
		}
		for line := range strings.Lines(ris(e)) {
			if !risLine.MatchString(line) || strings.Count(ris(e), "\nER  - ") != 1 {
				t.Errorf("not RIS: %q", line)
			}
		}
		for line := range strings.Lines(bibtex(e)) {
			if line[0] == ' ' && strings.Count(line, "{") != strings.Count(line, "}") {
				t.Errorf("unbalanced: %q", line)
			}
		}
	})
}
