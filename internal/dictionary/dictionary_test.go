package dictionary

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestPairsAsPeopleSaveThem(t *testing.T) {
	want := map[string][]string{"colmeia": {"beehive", "hive"}, "pólen": {"pollen"}}
	for name, text := range map[string]string{
		"plain.pt.tsv":   "# Bees\ncolmeia\tbeehive, hive\n\npólen\tpollen\tnoun",
		"header.tsv":     "\ufeffBee words\r\npt\ten\r\ncolmeia\tbeehive\r\ncolmeia\thive\r\npólen\tpollen\r\n",
		"reversed.tsv":   "English\tPortuguês\nbeehive, hive\tcolmeia\npollen\tpólen\n",
		"windows.pt.csv": "term;English\ncolmeia;beehive, hive\np\xf3len;pollen\n;\n",
		"commas.csv":     "pt-BR,en\ncolmeia,\"beehive, hive\"\npólen,pollen\n",
	} {
		got, err := readPairs(strings.NewReader(text), name)
		if err != nil || got.Language != "pt" || got.Source != name || !reflect.DeepEqual(got.Terms, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestFaultyPairsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"mel\thoney\ncera\n":        `bees.tsv: line 2: "cera" has no translation`,
		"mel\thoney\n\"cera\twax\n": "line 2: a quotation mark",
		"mel honey\n":               "has no translations",
		"pt\tes\nmel\tmiel\n":       "must be English",
	} {
		if _, err := readPairs(strings.NewReader(text), "bees.tsv"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestEntries(t *testing.T) {
	for entry, want := range map[string]string{
		"mel /mɛl/\nhoney\n": "mel = honey",
		"cera /x/ <n>\n1. wax, beeswax 2.\numa substância\n2. polish (for floors)\n":  "cera = wax|beeswax|polish",
		"Wabe /x/ <fem, n>\n [zool.] honeycomb <n>\n  Note: of bees\n see: {Waben}\n": "Wabe = honeycomb",
		"Waben /x/\n see: {Wabe}\n": "Waben = ",
	} {
		if head, english := parseEntry(entry); strings.Join(head, "|")+" = "+strings.Join(english, "|") != want {
			t.Errorf("got %q and %q, want %s", head, english, want)
		}
	}
}

func TestFreeDictFromEnglish(t *testing.T) {
	base := filepath.Join(t.TempDir(), "freedict-eng-por")
	write := func(extension, text string) {
		if err := os.WriteFile(base+extension, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write(".dict", "honey /x/\nmel\n")
	write(".index", "honey\tA\tO\n")
	if got, err := Open(base); err != nil || got.Language != "pt" || !slices.Equal(got.Terms["mel"], []string{"honey"}) {
		t.Errorf("got %+v, %v", got, err)
	}
	write(".index", "honey\tA\tzz\n")
	if _, err := Open(base + ".index"); err == nil || !strings.Contains(err.Error(), "line 1: does not point to an entry") {
		t.Errorf("got %v", err)
	}
}

func TestFreeDictAsDebianShipsIt(t *testing.T) {
	const path = "/usr/share/dictd/freedict-por-eng.dict.dz"
	if _, err := os.Stat(path); err != nil {
		t.Skip("Debian's dict-freedict-por-eng is not installed")
	}
	got, err := Open(path)
	if err != nil || got.Language != "pt" || len(got.Terms) < 9000 || !slices.Contains(got.Terms["abelha"], "bee") {
		t.Errorf("got %d terms in %q, abelha = %q, %v", len(got.Terms), got.Language, got.Terms["abelha"], err)
	}
}

func FuzzReaders(f *testing.F) {
	f.Add("mel\tA\tO\n", "mel /x/\n1. honey <n>\n")
	f.Fuzz(func(t *testing.T, index, entries string) {
		b := newBuilder("fuzz")
		_ = b.addEntries(index, entries)
		pairs, _ := readPairs(strings.NewReader(index), "fuzz.tsv")
		for _, all := range []map[string][]string{b.Terms, pairs.Terms} {
			for term, english := range all {
				if term == "" || len(english) == 0 || slices.Contains(english, "") {
					t.Errorf("%q = %q", term, english)
				}
			}
		}
	})
}
