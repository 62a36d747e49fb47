package textio

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func readXML(file string) (string, error) {
	var text string
	d := NewXMLDecoder(strings.NewReader(file))
	if err := d.Decode(&text); err != nil {
		return "", XMLError("f.xml", d, err)
	}
	return text, nil
}

var savedXML = []string{
	"<a>é b</a>",
	bom + "\n<?xml version='1.0'?><a>&eacute;\x0bb</a>",
	"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9&#11;b</a>",
	"<?xml version='1.0' encoding='ISO-8859-1'?><a>é&#xB;b</a>",
	"<?xml version='1.0' encoding='UTF-8'?><a>\xe9\uFFFFb</a>",
	encode(charmap.Macintosh, "<?xml version='1.0' encoding='macintosh'?><a>é b</a>"),
	encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "<?xml version='1.0' encoding='UTF-16'?><a>é b</a>"),
	`<!DOCTYPE a [<!ENTITY e "&#233;"><!ENTITY all '&e; b'>]><a>&all;</a>`,
}

func TestXMLAsItIsServed(t *testing.T) {
	for _, file := range savedXML {
		if got, err := readXML(file); err != nil || got != "é b" {
			t.Errorf("%q: got %q, %v", file, got, err)
		}
	}
	if got, err := readXML("<a>" + strings.Repeat("ab&#11;", chunkSize) + "</a>"); err != nil || got != strings.Repeat("ab ", chunkSize) {
		t.Errorf("references across chunks were not cleaned: %v", err)
	}
}

func TestLongAndExternalEntitiesAreRefused(t *testing.T) {
	for _, doctype := range []string{
		`<!ENTITY a "` + strings.Repeat("x", 300) + `"><!ENTITY b "&a;&a;"><!ENTITY e "&b;&b;">`,
		`<!ENTITY e SYSTEM "other.xml">`,
	} {
		if _, err := readXML("<!DOCTYPE a [" + doctype + "]>\n<a>&e;</a>"); err == nil || !strings.Contains(err.Error(), "f.xml: line 2") {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzXML(f *testing.F) {
	for _, file := range savedXML {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = readXML(text) // must not panic
		if got, err := readXML("<a>" + EscapeXML(text) + "</a>"); err != nil || got != CleanXML(text) {
			t.Errorf("%q came back as %q, %v", text, got, err)
		}
	})
}
