package cv

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/lattestest"
)

const quirky = `<?xml version="1.0" encoding="ISO-8859-1"?>
<CURRICULO-VITAE NUMERO-IDENTIFICADOR="0000000000000007" DATA-ATUALIZACAO="02012023" HORA-ATUALIZACAO="235959">
<DADOS-GERAIS NOME-COMPLETO="Rosa Teste de Amostra" NOME-EM-CITACOES-BIBLIOGRAFICAS="AMOSTRA, R. T.;Teste, Rosa" CPF="12345678909" DATA-NASCIMENTO='03041970'/>
<PRODUCAO-BIBLIOGRAFICA><ARTIGOS-PUBLICADOS><ARTIGO-PUBLICADO SEQUENCIA-PRODUCAO="5">
<DADOS-BASICOS-DO-ARTIGO TITULO-DO-ARTIGO="&amp;#946;-waves &amp;quot;in vitro&lt;/i&gt;&amp;quot; for p&lt;0.5" ANO-DO-ARTIGO="1900" IDIOMA="Ingl` + "\xea" + `s"
 HOME-PAGE-DO-TRABALHO="[http://example.org/?a=1&amp;copy=2][doi:10.5555/ABC]" DOI="" FLAG-RELEVANCIA="SIM"/>
<DETALHAMENTO-DO-ARTIGO TITULO-DO-PERIODICO-OU-REVISTA="Waves" ISSN="1234567x" VOLUME="4" FASCICULO="" SERIE="2" PAGINA-INICIAL="7-9"/>
<AUTORES NOME-COMPLETO-DO-AUTOR="Teste, Rosa" ORDEM-DE-AUTORIA="10" NRO-ID-CNPQ="" CPF="12345678909"/>
<AUTORES NOME-COMPLETO-DO-AUTOR="Rui Amostra" NOME-PARA-CITACAO="AMOSTRA, R.;RUI" ORDEM-DE-AUTORIA="9"/>
<PALAVRAS-CHAVE PALAVRA-CHAVE-1="waves; sleep" PALAVRA-CHAVE-2="2,4-D, herbicides" PALAVRA-CHAVE-3="Silva, J." PALAVRA-CHAVE-4="sleep"/>
<AREAS-DO-CONHECIMENTO><AREA-DO-CONHECIMENTO-1 NOME-GRANDE-AREA-DO-CONHECIMENTO="CIENCIAS_DA_SAUDE" NOME-DA-AREA-DO-CONHECIMENTO="Medicina"/></AREAS-DO-CONHECIMENTO>
</ARTIGO-PUBLICADO>
<ARTIGO-PUBLICADO SEQUENCIA-PRODUCAO="5"><DADOS-BASICOS-DO-ARTIGO TITULO-DO-ARTIGO="Twin" HOME-PAGE-DO-TRABALHO="see the library"/></ARTIGO-PUBLICADO>
<ARTIGO-PUBLICADO SEQUENCIA-PRODUCAO="6"/></ARTIGOS-PUBLICADOS><TRADUCAO SEQUENCIA-PRODUCAO="8"/>
</PRODUCAO-BIBLIOGRAFICA></CURRICULO-VITAE>`

func TestQuirks(t *testing.T) {
	got, err := Read("a.xml", strings.NewReader(quirky))
	if err != nil {
		t.Fatal(err)
	}
	want := Entry{
		Sequence: "5", Type: Article, Title: `β-waves "in vitro" for p<0.5`, Language: "en", Relevant: true,
		DOI: "10.5555/abc", URL: "http://example.org/?a=1&copy=2", Venue: "Waves", ISSN: "1234-567X", Volume: "4", Issue: "2", FirstPage: "7", LastPage: "9",
		Authors:  []Author{{Name: "Rui Amostra", Citation: "AMOSTRA, R."}, {Name: "Teste, Rosa", ID: "0000000000000007"}},
		Keywords: []string{"waves", "sleep", "2,4-D", "herbicides", "Silva, J."}, Areas: []string{"Ciências da Saúde > Medicina"},
	}
	if !reflect.DeepEqual(got.Entries[0], want) {
		t.Errorf("got  %+v\nwant %+v", got.Entries[0], want)
	}
	if twin := got.Entries[1]; twin.Sequence == "5" || twin.URL != "" || got.Passed != 2 || got.Updated.UTC().Day() != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestPublishedSamples(t *testing.T) {
	const folder = "../../../../shared/data/lattes"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the sample CVs are absent")
	}
	types := map[string]int{}
	for file := range Files([]string{folder}) {
		read, err := Read(file.Name, bytes.NewReader(file.Data))
		if err != nil {
			t.Fatal(err)
		}
		for _, entry := range read.Entries {
			types[entry.Type]++
			if strings.ContainsAny(entry.Title, "<Ã\n") && entry.Title != strings.ToUpper(entry.Title) || entry.Year == 0 || entry.Language == "" {
				t.Errorf("%s: misread %+v", file.Name, entry)
			}
		}
	}
	if want := map[string]int{Article: 5, Conference: 2, Book: 2, Chapter: 2}; !reflect.DeepEqual(types, want) {
		t.Errorf("got %v, want %v", types, want)
	}
}

func TestWhatIsNoCV(t *testing.T) {
	for text, want := range map[string]string{
		quirky[:len(quirky)-20]: "a.xml: line 15",
		"":                      "ends too soon",
		"<html></html>":         "not a Lattes CV",
		"<MENSAGEM><ERRO>CPF 123.456.789-09 negado</ERRO></MENSAGEM>": "CPF [CPF] negado",
	} {
		if _, err := Read("a.xml", strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFindDOI(t *testing.T) {
	for _, text := range []string{"10.5555/A(1)", "doi: 10.5555/a(1).", "https://dx.doi.org/10.5555%2Fa%281%29", "[DOI:10.5555/a(1)]"} {
		if got := FindDOI(text); got != "10.5555/a(1)" {
			t.Errorf("%q: got %q", text, got)
		}
	}
	if got := FindDOI("n/a") + FindDOI("https://doi.org/"); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestScrubLeavesTheRest(t *testing.T) {
	clean, ok := Scrub([]byte(quirky))
	want := strings.NewReplacer("12345678909", "", "'03041970'", `""`).Replace(quirky)
	if !ok || string(clean) != want {
		t.Errorf("got %s", clean)
	}
}

func TestFilesNameWhatTheySkip(t *testing.T) {
	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "cv.xml", Method: zip.Deflate, UncompressedSize64: MaxBytes + 1}); err != nil {
		t.Fatal(err)
	}
	_ = archive.Close()
	good := lattestest.Zip("curriculo.xml", []byte(quirky))
	folder := t.TempDir()
	for name, content := range map[string][]byte{
		"a.XML": []byte(quirky), "b.zip": huge.Bytes(), "c.zip": good[:50], "d.zip": lattestest.Zip("12345678909.zip", good),
		"e.zip": lattestest.Zip("f.zip", lattestest.Zip("g.zip", good)), "notes.txt": nil, "._a.xml": nil,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want := []string{"a.XML", "b.zip/cv.xml: it is over the limit of 64 MiB", "c.zip: the zip is broken", "d.zip/[CPF].zip/curriculo.xml", "g.zip: zips may be nested", "absent: no such file"}
	for file := range Files([]string{folder, filepath.Join(folder, "absent")}) {
		got := file.Name
		if file.Err != nil {
			got = file.Err.Error()
		} else if string(file.Data) != quirky {
			t.Errorf("%s was misread", got)
		}
		if len(want) == 0 || !strings.Contains(got, want[0]) {
			t.Fatalf("got %q, want %q", got, want)
		}
		want = want[1:]
	}
	if len(want) > 0 {
		t.Errorf("never saw %q", want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(quirky))
	f.Add(lattestest.Zip("a.xml", []byte(quirky)))
	f.Fuzz(func(t *testing.T, data []byte) {
		for file := range Unpack("f", data) {
			read, err := Read(file.Name, bytes.NewReader(file.Data))
			if err != nil {
				continue
			}
			seen := map[string]bool{"": true}
			for _, entry := range read.Entries {
				if seen[entry.Sequence] {
					t.Errorf("the sequence %q is empty or taken", entry.Sequence)
				}
				seen[entry.Sequence] = true
			}
		}
	})
}
