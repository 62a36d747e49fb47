package vocab_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

const prefixes = "@prefix s: <http://www.w3.org/2004/02/skos/core#> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .\n"

// sameVocabulary is one small vocabulary in each format that has non-preferred terms.
var sameVocabulary = map[string]string{
	"turtle": prefixes + `<#acervos> a s:Concept; s:prefLabel "acervos"; s:narrower <#colecoes> .
		<#colecoes> a s:Concept; xl:prefLabel [ xl:literalForm "coleções" ]; s:hiddenLabel "fundos" .`,
	"rdfxml": `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/2004/02/skos/core#">
		<Concept rdf:ID="acervos"><prefLabel>acervos</prefLabel></Concept>
		<Concept rdf:about="#colecoes"><prefLabel>coleções</prefLabel><altLabel>fundos</altLabel><broader rdf:resource="#acervos"/></Concept>
		</rdf:RDF>`,
	"export":  "acervos\nNT: coleções\n\ncoleções\nBT: acervos\n\nfundos\nUSE: coleções\n",
	"printed": "acervos\n  NE: Uma nota que\ncontinua na margem.\n  TE  coleções\ncoleções\n  UP  fundos\n",
	"table":   "Termo;UP;TG\nacervos;;\ncoleções;fundos;acervos\n",
}

func read(text string) (*vocab.Vocabulary, error) {
	return vocab.Read(strings.NewReader(text), vocab.Options{File: "v", Base: "x:"})
}

// outline writes each concept as its URI, its labels and the URIs of its parents.
func outline(t *testing.T, text string) string {
	t.Helper()
	v, err := read(text)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, c := range v.Concepts {
		line := c.URI
		for _, l := range c.Labels {
			line += map[bool]string{false: " =", true: " ~"}[l.Alt] + strings.TrimSuffix(l.Text+"@"+l.Lang, "@")
		}
		for _, parent := range slices.Concat(c.Broader, c.Categories) {
			line += " <" + v.Concepts[parent].URI
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestEveryFormatHoweverSavedGivesTheSameVocabulary(t *testing.T) {
	const want = "x:acervos =acervos\nx:colecoes =coleções ~fundos <x:acervos"
	for format, text := range sameVocabulary {
		utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		latin, _ := charmap.Windows1252.NewEncoder().String(text)
		var packed bytes.Buffer
		zip := gzip.NewWriter(&packed)
		fmt.Fprint(zip, text)
		zip.Close()
		for how, saved := range map[string]string{
			"clean": text, "windows": "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), "utf16": utf16, "latin": latin, "gzip": packed.String(),
		} {
			t.Run(format+" "+how, func(t *testing.T) {
				if got := outline(t, saved); got != want {
					t.Errorf("got\n%s", got)
				}
			})
		}
	}
}

func TestWhatEachFormatAdds(t *testing.T) {
	for text, want := range map[string]string{
		"acervos\n ING: collections, stock (UF holdings (library), funds\n ESP: [fondos]\n CAT: 7.1 Tipos de\n   Documento\n 7 Documentos\n": "" +
			"x:acervos =acervos =collections@en =fondos@es ~stock@en ~holdings (library)@en ~funds@en <x:category-7.1 <x:category-7\n" +
			"x:category-7.1 =7.1 Tipos de Documento ~Tipos de Documento <x:category-7\nx:category-7 =7 Documentos ~Documentos",
		"a\nUSE: b\n\nb\nUSE: c\n\npais\nUF: p\n\npaís\nUF: q": "x:pais =pais ~p\nx:~pa%C3%ADs =país ~q\nx:c =c ~a ~b",
		`<node id="http://e.org/t/scheme" label="T"><isComposedBy><node id="1" label="a"><isComposedBy><node id="2" label="b"/></isComposedBy></node></isComposedBy></node>`: "" +
			"http://e.org/t/1 =a\nhttp://e.org/t/2 =b <http://e.org/t/1",
		"uri,prefLabel@en,prefLabel@pt-BR,altLabel_en,broader\ne:1,Maps,mapas,Charts|Plans,\ne:2,Atlases,,,e:1\n": "" +
			"e:1 =Maps@en =mapas@pt ~Charts@en ~Plans@en\ne:2 =Atlases@en <e:1",
		prefixes + `<e:g> a s:Collection; s:prefLabel "G"; s:member <e:1> . <e:1> s:prefLabel "a" .
			<e:2> a s:Concept; s:prefLabel "old"; <http://www.w3.org/2002/07/owl#deprecated> true .`: "e:g =G\ne:1 =a <e:g",
	} {
		if got := outline(t, text); got != want {
			t.Errorf("%.40q gave\n%s\nwant\n%s", text, got, want)
		}
	}
}

func TestABadFileNamesItsCause(t *testing.T) {
	for text, want := range map[string]string{
		"a\nBT: b\n\nb\nBT: c\n\nc\nBT: a\n": `cycle: "a" is under "b" is under "c" is under "a"`,
		"a\nUSE: b\n\nb\nUSE: a\n":           "USE references form a cycle",
		"a\nBT:\n":                           `"BT:" names no term`,
		"BT: a\nRT: b\n":                     "has no term above it",
		prefixes + `<e:1> s:prefLabel "a"; s:broader <e:1> .`:                  "cycle",
		prefixes + `<e:1> a s:Concept; s:prefLabel "a" . <e:2> a s:Concept .`:  "e:2 has no preferred label",
		prefixes + "<e:1> s:prefLabel \"a .":                                   "not closed",
		prefixes + "<e:1> <e:2> <e:3> .":                                       "holds no concept",
		"<node label='v'><isComposedBy>\n<node id='7'/></isComposedBy></node>": `the node "7" has no label`,
		"<node label='v'><isComposedBy>":                                       "XML is broken",
		"uri,label\ne:1,\n":                                                    "the row has no label",
		"<!DOCTYPE html><html></html>":                                         "web page",
		"just some words\nand more":                                            "this is not SKOS",
		" \n":                                                                  "empty",
	} {
		if _, err := read(text); err == nil || !strings.Contains(fault.From(err).Message, want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range sameVocabulary {
		f.Add(text)
	}
	f.Add("a\n ING: b (UF c), d\n CAT: 1.1 e\n")
	f.Fuzz(func(t *testing.T, text string) {
		v, err := read(text)
		if err != nil {
			if fault.Is(err, fault.Internal) {
				t.Errorf("the cause is hidden: %v", err)
			}
			return
		}
		for i, c := range v.Concepts {
			if c.Label() == "" || slices.Contains(v.Ancestors(i), i) || len(v.TopCategories(i)) == 0 {
				t.Errorf("unsound concept %+v", c)
			}
		}
	})
}
