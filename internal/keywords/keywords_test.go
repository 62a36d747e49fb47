package keywords

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

var lists = map[string][]string{
	"Indexação. Análise de redes.":               {"Indexação", "Análise de redes"},
	"indexação. análise de redes":                {"indexação", "análise de redes"},
	"a; b; c":                                    {"a", "b", "c"},
	"a;;b;\r\n c;":                               {"a", "b", "c"},
	"Web 2.0. Redes sociais.":                    {"Web 2.0", "Redes sociais"},
	"Web 2.0; Silva, J.; Node.js.":               {"Web 2.0", "Silva, J.", "Node.js"},
	"Silva, J., Souza, M. A., peer review":       {"Silva, J.", "Souza, M. A.", "peer review"},
	"Maps, Atlases, Globes.":                     {"Maps", "Atlases", "Globes"},
	"open access, peer review":                   {"open access", "peer review"},
	"tags,folksonomy,indexing":                   {"tags", "folksonomy", "indexing"},
	"Vitamin D. Calcium. Hepatitis B.":           {"Vitamin D", "Calcium", "Hepatitis B"},
	"AI. Machine learning. Robots.":              {"AI", "Machine learning", "Robots"},
	"XA. Old maps. XB. New maps.":                {"XA. Old maps", "XB. New maps"},
	"R&amp;D; policy":                            {"R&D", "policy"},
	"Palavras-chave: Museus; Arquivos":           {"Museus", "Arquivos"},
	"Rivers (Minho; Douro); Lakes":               {"Rivers (Minho; Douro)", "Lakes"},
	"Rivers (Minho; Lakes":                       {"Rivers (Minho", "Lakes"},
	"历史，文学":                                      {"历史", "文学"},
	"one || two":                                 {"one", "two"},
	"Museus; Escolas, Arquivos, Bibliotecas; TI": {"Museus", "Escolas", "Arquivos", "Bibliotecas", "TI"},
	" - ; . ": nil,
}

func TestLists(t *testing.T) {
	for subject, want := range lists {
		if got := Split(subject); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", subject, got, want)
		}
	}
}

func TestWhatStaysWhole(t *testing.T) {
	for _, subject := range []string{
		"Web 2.0", "Silva, J.", "Silva, J.A.", "Silva, João", "García Márquez, Gabriel", "Assis, Machado de, 1839-1908",
		"John F. Kennedy", "E. coli", "U.S. Congress", "St. Louis", "Bacillus sp.", "Lei n. 8.666", "Law 8,666", ".NET", "C++",
		"N,N-dimethylformamide", "Diabetes Mellitus, Type 2", "Science, technology and innovation", "Brasil - História",
		"Education, science, and culture", "TCP/IP", "Apple, Inc.", "Brasil, 1964", "004.6", "Washington, D.C.",
	} {
		if got := Split(subject); !slices.Equal(got, []string{subject}) {
			t.Errorf("%q became %q", subject, got)
		}
	}
}

func TestHeadings(t *testing.T) {
	for subject, want := range map[string]int{"Lymphoma, Large B-Cell, Diffuse": 1, "Public libraries, Rural": 1, "maps, atlases, globes": 3} {
		if got := SplitHeading(subject); len(got) != want {
			t.Errorf("%q became %q", subject, got)
		}
	}
}

func FuzzSplit(f *testing.F) {
	for subject := range lists {
		f.Add(subject)
	}
	f.Fuzz(func(t *testing.T, subject string) {
		for _, keyword := range Split(subject) {
			if keyword == "" || keyword != strings.Trim(keyword, " ") || (utf8.ValidString(subject) && !utf8.ValidString(keyword)) {
				t.Errorf("%q gave %q", subject, keyword)
			}
		}
	})
}
