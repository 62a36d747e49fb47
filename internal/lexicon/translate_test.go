package lexicon

import (
	"slices"
	"testing"
)

func english(translator *Translator, tag string) []string {
	var all []string
	for _, t := range translator.Translate(Tokens(tag)) {
		all = append(all, t.English)
	}
	return all
}

func TestTranslate(t *testing.T) {
	translator := NewTranslator(nil)
	for tag, want := range map[string]string{
		"bibliotecas escolares": "school library", "Biblioteca Digital": "digital library", "história da filosofia": "philosophy history",
		"réseaux sociaux": "social network", "Wissensmanagement": "knowledge management", "digitale Bibliotheken": "digital library",
		"letteratura francese": "french literature", "literatura brasileira": "brazilian literature", "à lire": "to read",
		"gestiondelconocimiento": "knowledge management", "fenomenologia": "phenomenology", "Thermodynamik": "thermodynamics",
		"espectroscopía": "spectroscopy", "bases de datos": "database", "oekologie": "ecology", "droit d'auteur": "copyright",
	} {
		if got := english(translator, tag); !slices.Contains(got, want) {
			t.Errorf("%q gives %q, want %q among them", tag, got, want)
		}
	}
	for _, tag := range []string{"xqzzy digital", "metallica", "Spieler", "open source software"} {
		if got := english(translator, tag); len(got) > 0 {
			t.Errorf("%q gives %q, want nothing", tag, got)
		}
	}
}

func TestAddedGlossaryCombinesWithBuiltIn(t *testing.T) {
	translator := NewTranslator([]Glossary{{Source: "bees.tsv", Language: "pt", Terms: map[string][]string{"colmeia": {"beehive"}}}})
	got := translator.Translate(Tokens("colmeias urbanas"))
	if len(got) != 1 || got[0].English != "urban beehive" || got[0].Source != "bees.tsv" {
		t.Errorf("got %+v", got)
	}
}
