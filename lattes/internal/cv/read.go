package cv

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/lattes/internal/names"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

var entryTypes = map[string]string{
	"ARTIGO-PUBLICADO":              Article,
	"TRABALHO-EM-EVENTOS":           Conference,
	"LIVRO-PUBLICADO-OU-ORGANIZADO": Book,
	"CAPITULO-DE-LIVRO-PUBLICADO":   Chapter,
}

// element is a start tag whose attributes are read cleaned.
type element xml.StartElement

// get returns the first of the attributes that is not empty.
func (e element) get(names ...string) string {
	for _, name := range names {
		for _, attr := range e.Attr {
			if attr.Value != "" && attr.Name.Local == name {
				if value := words.Clean(attr.Value); value != "" {
					return value
				}
			}
		}
	}
	return ""
}

// Read reads one CV, which messages call name. It does not validate, since most real CVs would
// fail, but it reads to the end: a CV that was cut short must not look like one that lost entries.
func Read(name string, r io.Reader) (*CV, error) {
	decoder := textio.NewXMLDecoder(r)
	var reader reader
	for depth := 0; ; {
		token, err := decoder.Token()
		if err != nil {
			return nil, textio.XMLError(name, decoder, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if depth++; depth == 1 && token.Name.Local != "CURRICULO-VITAE" {
				return nil, notCV(name, decoder, token)
			}
			reader.start(element(token), depth)
		case xml.EndElement:
			reader.end(depth)
			if depth--; depth == 0 {
				return reader.finish(), nil
			}
		}
	}
}

func notCV(name string, decoder *xml.Decoder, root xml.StartElement) error {
	var message struct {
		Error string `xml:"ERRO"`
	}
	if root.Name.Local == "MENSAGEM" && decoder.DecodeElement(&message, &root) == nil {
		return textio.Errorf(name, 0, "this is a refusal by CNPq, not a CV: %s", Mask(words.Clean(message.Error)))
	}
	return textio.Errorf(name, 0, "this is not a Lattes CV: its root is <%.60s>, not <CURRICULO-VITAE>", root.Name.Local)
}

type reader struct {
	cv             CV
	inBibliography bool
	// entry is the one being read, which began at entryDepth.
	entry      *draft
	entryDepth int
}

func (r *reader) start(e element, depth int) {
	switch tag := e.Name.Local; {
	case r.entry != nil:
		r.entry.read(e)
	case depth == 1:
		r.cv.ID = FindID(e.get("NUMERO-IDENTIFICADOR"))
		r.cv.Updated, _ = time.ParseInLocation("02012006150405", e.get("DATA-ATUALIZACAO")+cmp.Or(e.get("HORA-ATUALIZACAO"), "000000"), Brasilia)
	case depth == 2 && tag == "DADOS-GERAIS":
		r.cv.Name, r.cv.ORCID = e.get("NOME-COMPLETO"), e.get("ORCID-ID")
		r.cv.Citations = splitCitations(e.get("NOME-EM-CITACOES-BIBLIOGRAFICAS"))
	case depth == 2:
		r.inBibliography = tag == "PRODUCAO-BIBLIOGRAFICA"
	case r.inBibliography && entryTypes[tag] != "":
		r.entry, r.entryDepth = &draft{Entry: Entry{Type: entryTypes[tag], Sequence: e.get("SEQUENCIA-PRODUCAO")}}, depth
	case r.inBibliography && e.get("SEQUENCIA-PRODUCAO") != "":
		r.cv.Passed++
	}
}

func (r *reader) end(depth int) {
	if r.entry == nil || depth != r.entryDepth {
		return
	}
	if r.entry.Title == "" {
		r.cv.Passed++
	} else {
		r.cv.Entries = append(r.cv.Entries, r.entry.finish())
	}
	r.entry = nil
}

func (r *reader) finish() *CV {
	used := map[string]int{}
	for i := range r.cv.Entries {
		r.cv.Entries[i].Sequence = uniqueSequence(&r.cv.Entries[i], used)
	}
	if r.cv.ID != "" {
		r.cv.SetID(r.cv.ID)
	}
	return &r.cv
}

// SetID gives a CV its id, and gives that to its owner among each entry's authors.
func (c *CV) SetID(id string) {
	c.ID = id
	var owner []names.Name
	for _, name := range append([]string{c.Name}, c.Citations...) {
		owner = append(owner, names.Parse(name))
	}
	for _, entry := range c.Entries {
		Identify(entry.Authors, id, owner...)
	}
}

// uniqueSequence stands a digest of the title in for a sequence that is missing or taken.
func uniqueSequence(entry *Entry, used map[string]int) string {
	sequence := entry.Sequence
	if sequence == "" || len(sequence) > 20 || used[sequence] > 0 {
		sequence = fmt.Sprintf("t%08x", crc32.ChecksumIEEE([]byte(entry.Title)))
	}
	if used[sequence]++; used[sequence] > 1 {
		return fmt.Sprintf("%s-%d", sequence, used[sequence])
	}
	return sequence
}

// Identify gives an id to the one author without an id whose name is nearest to a person's
// names. It does nothing where the id is there already, or two authors are as near.
func Identify(authors []Author, id string, person ...names.Name) {
	if slices.ContainsFunc(authors, func(a Author) bool { return a.ID == id }) {
		return
	}
	const nearEnough = 0.6
	best, at := nearEnough, -1
	for i, author := range authors {
		if author.ID != "" {
			continue
		}
		if score := nearness(names.Parse(author.Name), person); score > best {
			best, at = score, i
		} else if score == best {
			at = -1
		}
	}
	if at >= 0 {
		authors[at].ID = id
	}
}

// nearness compares a name with a person's, the first of which is their full name. A citation
// name counts only where it is used as it stands: "SILVA, J." does not make José of João.
func nearness(name names.Name, person []names.Name) float64 {
	score := names.Likeness(name, person[0])
	if score < 0.95 && slices.ContainsFunc(person[1:], func(other names.Name) bool { return other.Key() == name.Key() }) {
		return 0.95
	}
	return score
}

func splitCitations(text string) (citations []string) {
	for citation := range strings.SplitSeq(text, ";") {
		if citation = strings.TrimSpace(citation); citation != "" && !slices.Contains(citations, citation) {
			citations = append(citations, citation)
		}
	}
	return citations
}
