package names

import (
	"slices"
	"testing"
)

func TestParse(t *testing.T) {
	for key, forms := range map[string][]string{
		"joao a silva":         {"João A. da Silva", "SILVA, JOÃO A. DA", "da Silva, Joao A", "JOAO A. DA SILVA"},
		"j a silva":            {"JA Silva", "Silva JA", "SILVA, J.A.", "Silva, JA", "J. A. Silva", "SILVA J. A.", "SILVA, JA"},
		"joao exemplar jr":     {"João Exemplar Júnior", "EXEMPLAR JÚNIOR, JOÃO", "Exemplar Jr., João", "Joao Exemplar, Jr."},
		"ana lima":             {"ANA LIMA", "LIMA, ANA", "ana lima"},
		"wei du":               {"Wei Du", "Du, Wei"},
		"maria e castro silva": {"SILVA, Maria E. Castro", "Maria E. de Castro e Silva"},
		"ana costa lima filho": {"Ana Costa-Lima Filho"},
		"":                     {"", "?", "et al.", "…"},
	} {
		for _, form := range forms {
			if got := Parse(form).Key(); got != key {
				t.Errorf("%q: got %q, want %q", form, got, key)
			}
		}
	}
}

func TestLikeness(t *testing.T) {
	person := Parse("Paulo Roberto Ferreira Neto")
	last := 1.01
	for _, form := range []string{"FERREIRA NETO, Paulo Roberto", "Paulo R. Ferreira Neto", "FERREIRA NETO, P. R.", "Paulo Roberto Fereira Neto", "Ferreira, P."} {
		score := Likeness(person, Parse(form))
		if score >= last || score < 0.6 {
			t.Errorf("%q scores %.2f after %.2f", form, score, last)
		}
		last = score
	}
	for _, other := range []string{"Paula Roberto Ferreira Neto", "Paulo Roberto Ferreira Filho", "FERREIRA NETO, P. S.", "Pedro Ferreira Neto", "Paulo Roberto Pereira Neto"} {
		if score := Likeness(person, Parse(other)); score != 0 {
			t.Errorf("%q scores %.2f", other, score)
		}
	}
}

func TestSurnameFirst(t *testing.T) {
	for _, test := range [][3]string{
		{"Iracema Fictícia da Conceição", "DA CONCEIÇÃO, I. F.", "Conceição, Iracema Fictícia da"},
		{"João Imaginário Exemplar Júnior", "", "Exemplar Júnior, João Imaginário"},
		{"Ana Castelo Branco", "CASTELO BRANCO, A.", "Castelo Branco, Ana"},
		{"HIPOTÉTICA, ÚRSULA", "", "Hipotética, Úrsula"},
		{"ANA DE SÁ D'ÁVILA", "", "D'Ávila, Ana de Sá"},
		{"SILVA, J. A.", "", "Silva, J. A."},
		{"Silva JA", "", "Silva, JA"},
		{"Platão", "", "Platão"},
	} {
		if got := SurnameFirst(test[0], test[1]); got != test[2] {
			t.Errorf("got %q, want %q", got, test[2])
		}
	}
}

func TestSplitList(t *testing.T) {
	for text, want := range map[string][]string{
		"Silva, J.; Ana Lima;":             {"Silva, J.", "Ana Lima"},
		"J Silva, A Lima and B Reis":       {"J Silva", "A Lima", "B Reis"},
		"Silva, J., Castelo Branco, A. M.": {"Silva, J.", "Castelo Branco, A. M."},
		"Silva, João Paulo":                {"Silva, João Paulo"},
		"Eva M&#252;ller; Jo&#227; o Reis": {"Eva Müller", "João Reis"},
	} {
		if got := SplitList(text); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func FuzzNames(f *testing.F) {
	f.Add("SILVA JR., J. A.", "Ana de Sá; B Reis, Jr")
	f.Fuzz(func(t *testing.T, a, b string) {
		SurnameFirst(a, b)
		SplitList(b)
		if score := Likeness(Parse(a), Parse(b)); score < 0 || score > 1 {
			t.Errorf("%q and %q score %v", a, b, score)
		}
	})
}
