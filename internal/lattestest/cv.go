// Package lattestest makes up Lattes CVs, and runs a loopback stand-in for CNPq's service.
// Every person and publication in them is invented.
package lattestest

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/tagloom/tagloom/internal/textio"
)

// CV is a CV to be written as XML.
type CV struct {
	ID, Name, Citations string
	// CPF and Born (dd/MM/yyyy) are written into the file, as the service does.
	CPF, Born string
	Updated   time.Time
	Entries   []Entry
}

// Entry is a publication. Its Kind is an article unless it says otherwise.
type Entry struct {
	Sequence          int
	Kind              Kind
	Title, Venue, DOI string
	Year, Page        int
	Authors           []Author
	Keywords          []string
	Relevant          bool
	// Work is the same for the generated entries that are one work.
	Work int
}

// Author is an author, whose ID may be empty.
type Author struct{ Name, ID string }

// Kind is a type of publication.
type Kind int

// The kinds.
const (
	Article Kind = iota
	Paper
	Book
	Chapter
)

var layouts = [...]struct{ open, close, element, noun, title, year, venue string }{
	Article: {"<ARTIGOS-PUBLICADOS>", "</ARTIGOS-PUBLICADOS>", "ARTIGO-PUBLICADO", "ARTIGO", "TITULO-DO-ARTIGO", "ANO-DO-ARTIGO", "TITULO-DO-PERIODICO-OU-REVISTA"},
	Paper:   {"<TRABALHOS-EM-EVENTOS>", "</TRABALHOS-EM-EVENTOS>", "TRABALHO-EM-EVENTOS", "TRABALHO", "TITULO-DO-TRABALHO", "ANO-DO-TRABALHO", "TITULO-DOS-ANAIS-OU-PROCEEDINGS"},
	Book: {"<LIVROS-E-CAPITULOS><LIVROS-PUBLICADOS-OU-ORGANIZADOS>", "</LIVROS-PUBLICADOS-OU-ORGANIZADOS>",
		"LIVRO-PUBLICADO-OU-ORGANIZADO", "LIVRO", "TITULO-DO-LIVRO", "ANO", "NOME-DA-EDITORA"},
	Chapter: {"<CAPITULOS-DE-LIVROS-PUBLICADOS>", "</CAPITULOS-DE-LIVROS-PUBLICADOS></LIVROS-E-CAPITULOS>",
		"CAPITULO-DE-LIVRO-PUBLICADO", "CAPITULO", "TITULO-DO-CAPITULO-DO-LIVRO", "ANO", "TITULO-DO-LIVRO"},
}

// XML returns the CV as Lattes writes it: in ISO-8859-1, on one line, with its empty attributes.
func (c CV) XML() []byte {
	var out bytes.Buffer
	updated := cmp.Or(c.Updated, time.Date(2024, 1, 1, 12, 0, 0, 0, time.UTC))
	fmt.Fprintf(&out, `<?xml version="1.0" encoding="ISO-8859-1" standalone="no"?><CURRICULO-VITAE SISTEMA-ORIGEM-XML="LATTES_OFFLINE" `+
		`NUMERO-IDENTIFICADOR="%s" DATA-ATUALIZACAO="%s" HORA-ATUALIZACAO="%s">`, c.ID, updated.Format("02012006"), updated.Format("150405"))
	fmt.Fprintf(&out, `<DADOS-GERAIS NOME-COMPLETO="%s" NOME-EM-CITACOES-BIBLIOGRAFICAS="%s" CPF="%s" DATA-NASCIMENTO="%s"/><PRODUCAO-BIBLIOGRAFICA>`,
		textio.EscapeXML(c.Name), textio.EscapeXML(c.Citations), c.CPF, strings.ReplaceAll(c.Born, "/", ""))
	for _, kind := range []Kind{Paper, Article, Book, Chapter} {
		out.WriteString(layouts[kind].open)
		for _, entry := range c.Entries {
			if entry.Kind == kind {
				entry.write(&out)
			}
		}
		out.WriteString(layouts[kind].close)
	}
	out.WriteString("</PRODUCAO-BIBLIOGRAFICA></CURRICULO-VITAE>")
	latin, _ := encoding.HTMLEscapeUnsupported(charmap.ISO8859_1.NewEncoder()).Bytes(out.Bytes())
	return latin
}

func (e Entry) write(out *bytes.Buffer) {
	layout, relevant, page := layouts[e.Kind], "NAO", ""
	if e.Relevant {
		relevant = "SIM"
	}
	if e.Page > 0 {
		page = fmt.Sprint(e.Page)
	}
	fmt.Fprintf(out, `<%s SEQUENCIA-PRODUCAO="%d"><DADOS-BASICOS-DO-%s NATUREZA="COMPLETO" %s="%s" %s="%d" PAIS-DE-PUBLICACAO="Brasil" IDIOMA="Português" `+
		`MEIO-DE-DIVULGACAO="IMPRESSO" HOME-PAGE-DO-TRABALHO="" FLAG-RELEVANCIA="%s" DOI="%s" %[4]s-INGLES="" FLAG-DIVULGACAO-CIENTIFICA="NAO"/>`,
		layout.element, e.Sequence, layout.noun, layout.title, textio.EscapeXML(e.Title), layout.year, cmp.Or(e.Year, 1900), relevant, textio.EscapeXML(e.DOI))
	fmt.Fprintf(out, `<DETALHAMENTO-DO-%s %s="%s" ISSN="" VOLUME="" FASCICULO="" SERIE="" PAGINA-INICIAL="%s" PAGINA-FINAL="" LOCAL-DE-PUBLICACAO=""/>`,
		layout.noun, layout.venue, textio.EscapeXML(e.Venue), page)
	for i, author := range e.Authors {
		fmt.Fprintf(out, `<AUTORES NOME-COMPLETO-DO-AUTOR="%s" NOME-PARA-CITACAO="%s" ORDEM-DE-AUTORIA="%d" NRO-ID-CNPQ="%s"/>`,
			textio.EscapeXML(author.Name), textio.EscapeXML(cite(author.Name)), i+1, author.ID)
	}
	out.WriteString("<PALAVRAS-CHAVE")
	keywords := make([]string, 6)
	copy(keywords, e.Keywords)
	for i, keyword := range keywords {
		fmt.Fprintf(out, ` PALAVRA-CHAVE-%d="%s"`, i+1, textio.EscapeXML(keyword))
	}
	fmt.Fprintf(out, `/><AREAS-DO-CONHECIMENTO><AREA-DO-CONHECIMENTO-1 NOME-GRANDE-AREA-DO-CONHECIMENTO="ENGENHARIAS" `+
		`NOME-DA-AREA-DO-CONHECIMENTO="Engenharia Civil" NOME-DA-SUB-AREA-DO-CONHECIMENTO="" NOME-DA-ESPECIALIDADE=""/></AREAS-DO-CONHECIMENTO></%s>`, layout.element)
}

// cite turns "Ana Maria Lima" into "LIMA, A. M.".
func cite(name string) string {
	fields := strings.Fields(name)
	if len(fields) < 2 || strings.Contains(name, ",") {
		return name
	}
	citation := strings.ToUpper(fields[len(fields)-1]) + ","
	for _, given := range fields[:len(fields)-1] {
		if initial := string([]rune(given)[:1]); initial != strings.ToLower(initial) {
			citation += " " + initial + "."
		}
	}
	return citation
}

// Zip returns a zip that holds one file.
func Zip(name string, content []byte) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	file, _ := archive.Create(name) // writing to memory cannot fail
	_, _ = file.Write(content)
	_ = archive.Close()
	return out.Bytes()
}

// Folder writes CVs into a new folder, and returns its path.
func Folder(t testing.TB, cvs ...CV) string {
	t.Helper()
	folder := t.TempDir()
	for _, c := range cvs {
		if err := os.WriteFile(filepath.Join(folder, cmp.Or(c.ID, "curriculo")+".xml"), c.XML(), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}
