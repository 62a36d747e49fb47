package textio

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var tagColumns = []Column{{Name: "item", Aliases: []string{"movieId"}}, {Name: "tag", Aliases: []string{"tags"}, Required: true}}

// readTable gives "item=tag" for each good row and "line!" for each bad one.
func readTable(file, charset string) (string, error) {
	table, err := NewTable(strings.NewReader(file), TableOptions{Name: "f.csv", Encoding: charset, Columns: tagColumns})
	if err != nil {
		return "", err
	}
	var rows []string
	for record, err := range table.Rows() {
		switch {
		case err != nil:
			return "", err
		case record.Problem != "":
			rows = append(rows, fmt.Sprintf("%d!", record.Line))
		default:
			rows = append(rows, record.Get(table.Index("item"))+"="+record.Get(table.Index("tag")))
		}
	}
	return strings.Join(rows, " "), nil
}

func encode(enc encoding.Encoding, text string) string {
	out, err := enc.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return out
}

const cleanTable = "item,tag\n1,educação\n2,\"Silva, J.\"\n"

var savedTables = map[string]string{
	"clean":        cleanTable,
	"BOM":          bom + cleanTable,
	"UTF-16":       encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), cleanTable),
	"bare UTF-16":  encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanTable),
	"Windows-1252": encode(charmap.Windows1252, cleanTable),
	"old Mac":      strings.ReplaceAll(cleanTable, "\n", "\r"),
	"DOS":          strings.ReplaceAll(cleanTable, "\n", "\r\n") + "\x1a",
	"semicolons":   "Tags;\n\nMovie ID;TAG;\n1;educação;\n;;\n2;Silva, J.;",
	"hint":         "sep=|\nitem|tag\n1|educação\n2|Silva, J.\n",
	"tabs":         "Report, 2024\ntag\titem\neducação\t1\nSilva, J.\t2\n",
	"padded":       "item , tag\n 1 , educação \n2, \"Silva, J.\" \n",
	"joined":       "item,tag\n1,educação\n" + bom + "item,tag\n2,\"Silva, J.\"\n",
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for name, file := range savedTables {
		if got, err := readTable(file, ""); err != nil || got != "1=educação 2=Silva, J." {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestBadRowsCostOneRowEach(t *testing.T) {
	for file, want := range map[string]string{
		"item,tag\n1,\"open\n2,b\n3,c\n":                        "2! 2=b 3=c",
		"item,tag\n1,\"open\n2,b\n3,\"c\"\n4,d,e\n":             "2! 2=b 3=c 5!",
		"item,tag\n1,\"a\nb\"\n2,\"x\"y\n3,5\" disk\n":          "1=a\nb 4! 3=5\" disk",
		"item\ttag\n1\t\"big\" data\n":                          "1=\"big\" data",
		"tag\nSilva, J.\ntag\n\"a \"\"b\"\"\"\n":                "=Silva, J. =tag =a \"b\"",
		"item,tag\n1," + strings.Repeat("x", 5<<20) + "\n2,b\n": "2! 2=b",
	} {
		if got, err := readTable(file, ""); err != nil || got != want {
			t.Errorf("%.60q: got %.60q, %v; want %q", file, got, err, want)
		}
	}
}

func TestUnreadableTablesNameTheCause(t *testing.T) {
	russian := encode(charmap.Windows1251, "item,tag\n1,история\n")
	for file, want := range map[string]string{
		"":                                    "f.csv: the file is empty",
		"a,b\n1,2\n":                          `f.csv: line 1: no column is named "tag"`,
		"tag,tag\na,b\n":                      `two columns are named "tag"`,
		russian:                               "f.csv: line 2: the text is neither",
		encode(charmap.Macintosh, cleanTable): "--encoding",
	} {
		if _, err := readTable(file, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
	if got, err := readTable(russian, "windows-1251"); got != "1=история" {
		t.Errorf("with its encoding named: %q, %v", got, err)
	}
}

func TestCharactersAndLineEndsSurviveChunkBoundaries(t *testing.T) {
	for pad := range 8 {
		long := strings.Repeat("x", pad) + strings.Repeat("語", chunkSize)
		got, err := readTable("item,tag\r\n"+strings.Repeat("\r\n", chunkSize)+"1,"+long+"\r\n1,2,3", "")
		if want := fmt.Sprintf("1=%s %d!", long, chunkSize+3); err != nil || got != want {
			t.Errorf("pad %d: the text changed (%v)", pad, err)
		}
	}
}

func TestFormulasAreGuardedAndComeBack(t *testing.T) {
	for _, tag := range []string{"=1+1", "@a", "-x", "'=a", "'tis"} {
		var file bytes.Buffer
		w := NewCSVWriter(&file)
		if err := errors.Join(w.Write("tag", "item"), w.Write(tag, "1"), w.Flush()); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(file.String(), "\n'") {
			t.Errorf("%q is not guarded", file.String())
		}
		if got, _ := readTable(file.String(), ""); got != "1="+tag {
			t.Errorf("%q came back as %q", tag, got)
		}
	}
}

func FuzzTable(f *testing.F) {
	for _, file := range savedTables {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if got, err := readTable(file, ""); err == nil && !utf8.ValidString(got) {
			t.Errorf("the rows are not UTF-8: %q", got)
		}
	})
}
