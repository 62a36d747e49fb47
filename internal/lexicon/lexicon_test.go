package lexicon

import (
	"slices"
	"strings"
	"testing"
)

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"Ökonomie": "okonomie", "o\u0308": "o", "Straße": "strasse", "ＡＩ": "ai", "İstanbul": "istanbul", "ŁÓDŹ": "lodz",
		"パ": "パ", "ﾊﾟ": "パ", "Ёлка": "елка", "йод": "йод", "ΛΌΓΟΣ": "λογοσ", "λόγος": "λογοσ", "a\u200bb": "ab", "한국": "한국",
	} {
		if got := Fold(text); got != want {
			t.Errorf("Fold(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"ToRead": "to read", "toread": "to read", "Kid'sBooks_2": "kids books 2", "XMLSchema": "xml schema", "mRNA": "mrna",
		"digitallibraries": "digital libraries", "forensics": "forensics", "booksiown": "books i own",
		"xqzdatabase": "xqz database", "历史": "历史", "***": "", "mustread": "must read", "therapist": "therapist",
	} {
		if got := strings.Join(Words(text), " "); got != want {
			t.Errorf("Words(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestSingular(t *testing.T) {
	for word, want := range map[string]string{
		"ontologies": "ontology", "movies": "movie", "searches": "search", "viruses": "virus", "matrices": "matrix",
		"children": "child", "snps": "snp", "databases": "database", "heroes": "hero", "germans": "german",
		"avaliacoes": "avaliacao", "canciones": "cancion", "journaux": "journal", "bucher": "buch", "zeitungen": "zeitung",
		"news": "news", "aids": "aids", "physics": "physics", "analysis": "analysis", "corpus": "corpus", "data": "data",
		"williams": "williams", "saas": "saas", "class": "class", "status": "status",
	} {
		if got := Singular(word); got != want {
			t.Errorf("Singular(%q) = %q, want %q", word, got, want)
		}
	}
}

func TestCompare(t *testing.T) {
	for typed, want := range map[string]Slip{
		"colection": Doubled, "collectionn": Doubled, "collcetion": Swapped, "collecton": Dropped, "collectiuon": Added,
		"kollection": SoundAlike, "collectiob": NextKey, "collextiob": Unrelated, "colektion": TwoSlips,
		"collection": Unrelated, "collection2": Unrelated, "collecpion": Replaced,
	} {
		if got := Compare(typed, "collection"); got != want {
			t.Errorf("Compare(%q) = %d, want %d", typed, got, want)
		}
	}
}

func TestNearIndex(t *testing.T) {
	var index NearIndex
	terms := []string{"folksonomy", "recommendation", "paper2019", "библиотека"}
	for id, term := range terms {
		index.Add(term, id)
	}
	for typed, want := range map[string][]int{
		"folksonmy": {0}, "folksnoomy": {0}, "recomandation": {1}, "paper2018": nil, "библиотка": {3}, "taxonomy": nil,
	} {
		if got := index.Near(typed); !slices.Equal(got, want) {
			t.Errorf("Near(%q) = %v, want %v", typed, got, want)
		}
	}
	index.Remove("folksonomy", 0)
	if got := index.Near("folksonomy"); len(got) > 0 {
		t.Errorf("found %v after Remove", got)
	}
}

func FuzzWords(f *testing.F) {
	for _, seed := range []string{"ToRead", "socialnetworks", "ö\xff", "パ 2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, want := strings.Join(Words(text), ""), strings.Join(Tokens(text), ""); got != want {
			t.Errorf("splitting %q changed its letters: %q, want %q", text, got, want)
		}
		for _, token := range Tokens(text) {
			if Unnumbered(token) == "" {
				t.Errorf("Unnumbered(%q) is empty", token)
			}
		}
	})
}

func TestFoldingLatinLettersByTableChangesNothing(t *testing.T) {
	for a := range rune(0x180) {
		for b := rune(0x80); b < 0x180; b++ {
			if text := string([]rune{a, b, 'A', a}); Fold(text) != foldAny(text) {
				t.Fatalf("%+q folds to %+q, not %+q", text, Fold(text), foldAny(text))
			}
		}
	}
}
