package match_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/thesaurus/internal/match"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

const libraries = `uri,label@en,label@pt,label@fr,altLabel@en,broader
lib,Libraries,bibliotecas,,,
dl,Digital libraries,bibliotecas digitais,,Virtual libraries,lib
sl,School libraries,,,,lib
ir,Information retrieval,recuperação da informação,,,
ont,Ontologies,,,,
db,Databases,bases de dados,,,
beh,Animal behaviour,,,,
ojs,Open Journal Systems,,,,
bread,Bread,,Pain,,
health,World Health Organization,,,WHO,
c,C,,,,
cpp,C++,,,,
net,Net,,,,
news,News,,,,
vit,Vitamins,,,,
rev,Cultural revolution,,,,
learn,Learning,,,,
order,Citation order,ordem de citação,,,
index,Indexing,,,,
planet,Mercury (planet),,,Hermes,
metal,Quicksilver,,,Hermes,
`

func index(t testing.TB, name, table string) *match.Index {
	t.Helper()
	v, err := vocab.Read(strings.NewReader(table), vocab.Options{File: name + ".csv"})
	if err != nil {
		t.Fatal(err)
	}
	return match.NewIndex(name, v)
}

func uri(m match.Match) string { return m.Index.Concepts[m.Concept].URI }

func TestEachStageNamesItself(t *testing.T) {
	shelf := match.Shelf{index(t, "libraries", libraries)}
	for tag, want := range map[string]string{
		"Digital libraries":               "dl identical",
		"Virtual libraries":               "dl identical",
		"DIGITAL LIBRARIES":               "dl normalized",
		"recuperacao de informacao":       "ir normalized",
		"the digital library":             "dl plural",
		"biblioteca digital":              "dl plural",
		"digital_library":                 "dl variant",
		"digitallibraries":                "dl variant",
		"informaton retrieval":            "ir variant",
		"animal behavior":                 "beh variant",
		"Open Journal Systems (OJS)":      "ojs variant",
		"ordens de citação":               "order plural",
		"c++":                             "cpp normalized",
		"WHO":                             "health identical",
		"who":                             "health ambiguous",
		"pain":                            "bread ambiguous",
		"Hermes":                          "planet ambiguous",
		"indexed":                         "index stem",
		"library school":                  "sl stem",
		"biblioteca escolar":              "sl translated",
		"mercury":                         "planet contained",
		"retrieval":                       "ir contained",
		"evaluation of digital libraries": "dl contained",
	} {
		m, found := shelf.First(tag)
		if !found || uri(m)+" "+strings.TrimPrefix(string(m.Stage), "suggested-") != want {
			t.Errorf("%q: got %+v, want %s", tag, m, want)
		}
	}
}

func TestOtherWordsAreNeverLinked(t *testing.T) {
	shelf := match.Shelf{index(t, "libraries", libraries)}
	for _, tag := range []string{
		"oncologies", "c#", ".net", "new", "vitamin c", "vitamin-a", "e-learning", "q-learning", "earning", "antologies",
		"cultural evolution", "culturalevolution", "library school", "***", "", " ",
	} {
		if m, linked := shelf.Link(tag); linked {
			t.Errorf("%q is linked to %s", tag, uri(m))
		}
		shelf.Suggest(tag, 3)
	}
}

func TestPriorityDecidesUnlessTheFirstIsMisspelt(t *testing.T) {
	a := index(t, "a", "label\nDigital libraries\nFolksonomies\n")
	b := index(t, "b", "label\ndigital library\nfolksonamies\n")
	for tag, want := range map[string]string{"digital library": "a", "folksonamies": "b"} {
		if m, _ := (match.Shelf{a, b}).Link(tag); m.Index == nil || m.Index.Name != want {
			t.Errorf("%q: got %+v, want %s", tag, m, want)
		}
	}
}

func TestOfNamesakesTheBroadestIsLinked(t *testing.T) {
	shelf := match.Shelf{index(t, "places", "id,label,broader\ntown,Braga,district\ndistrict,Braga,\n")}
	if m, linked := shelf.Link("braga"); !linked || uri(m) != "district" {
		t.Errorf("got %+v", m)
	}
}

func uris(matches []match.Match) []string {
	var all []string
	for _, m := range matches {
		all = append(all, uri(m))
	}
	return all
}

func TestSearchFindsTheStartsOfWords(t *testing.T) {
	shelf := match.Shelf{index(t, "libraries", libraries)}
	for typed, want := range map[string][]string{"libr": {"lib", "sl", "dl"}, "lib dig": {"dl"}, "recuperaç": {"ir"}, "zzz": nil} {
		if got := uris(shelf.Search(typed, 5)); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", typed, got, want)
		}
	}
}

func TestDescribeRanksTheAbstractLast(t *testing.T) {
	shelf := match.Shelf{index(t, "libraries", libraries)}
	got := uris(shelf.Describe("A digital library for all", "Those who study information retrieval feel no pain.", []string{"open_journal_systems"}, 10))
	if want := []string{"dl", "ir", "ojs"}; !slices.Equal(slices.Sorted(slices.Values(got)), want) || got[2] != "ir" {
		t.Errorf("got %v", got)
	}
}

func FuzzAnyTagIsMatchedSoundly(f *testing.F) {
	for _, tag := range []string{"digital libaries", "Open Journal Systems (OJS)", "ordens de citação", "c++", "ção a", "()"} {
		f.Add(tag)
	}
	shelf := match.Shelf{index(f, "libraries", libraries)}
	f.Fuzz(func(t *testing.T, tag string) {
		link, linked := shelf.Link(tag)
		if first, _ := shelf.First(tag); linked != first.Stage.Links() || linked && first != link {
			t.Errorf("the link is %+v, but the first match %+v", link, first)
		}
		for _, m := range slices.Concat(shelf.Suggest(tag, 3), shelf.Search(tag, 3), shelf.Describe(tag, tag, []string{tag}, 3)) {
			if !(m.Score >= 0 && m.Score <= 1) {
				t.Errorf("the score of %+v is out of range", m)
			}
		}
	})
}
