package cv

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// draft is an entry whose elements are still being read.
type draft struct {
	Entry
	authors []orderedAuthor
}

type orderedAuthor struct {
	Author
	order int
}

func (d *draft) read(e element) {
	switch tag := e.Name.Local; {
	case tag == "AUTORES":
		d.readAuthor(e)
	case strings.HasPrefix(tag, "DADOS-BASICOS-"):
		d.readBasics(e)
	case strings.HasPrefix(tag, "DETALHAMENTO-"):
		d.readDetails(e)
	case tag == "PALAVRAS-CHAVE":
		for _, attr := range e.Attr {
			d.Keywords = appendNew(d.Keywords, SplitKeywords(e.get(attr.Name.Local))...)
		}
	case strings.HasPrefix(tag, "AREA-DO-CONHECIMENTO-"):
		d.Areas = appendNew(d.Areas, area(e))
	}
}

func (d *draft) readBasics(e element) {
	d.Title = e.get("TITULO-DO-ARTIGO", "TITULO-DO-TRABALHO", "TITULO-DO-CAPITULO-DO-LIVRO", "TITULO-DO-LIVRO")
	d.EnglishTitle = e.get("TITULO-DO-ARTIGO-INGLES", "TITULO-DO-TRABALHO-INGLES", "TITULO-DO-CAPITULO-DO-LIVRO-INGLES", "TITULO-DO-LIVRO-INGLES")
	d.Year = year(e.get("ANO-DO-ARTIGO", "ANO-DO-TRABALHO", "ANO"))
	d.Language = languages[lexicon.Fold(e.get("IDIOMA"))]
	d.Relevant = e.get("FLAG-RELEVANCIA") == "SIM"
	d.Organised = e.get("TIPO") == "LIVRO_ORGANIZADO_OU_EDICAO"
	d.DOI = FindDOI(e.get("DOI"))
	for _, link := range strings.FieldsFunc(e.get("HOME-PAGE-DO-TRABALHO"), func(r rune) bool { return r == '[' || r == ']' || r == ' ' }) {
		switch lower := strings.ToLower(link); {
		case strings.HasPrefix(lower, "doi:"), strings.HasPrefix(lower, "10."), strings.Contains(lower, "doi.org/"):
			d.DOI = cmp.Or(d.DOI, FindDOI(link))
		case strings.HasPrefix(lower, "http://"), strings.HasPrefix(lower, "https://"):
			d.URL = cmp.Or(d.URL, link)
		case strings.HasPrefix(lower, "www."):
			d.URL = cmp.Or(d.URL, "http://"+link)
		}
	}
}

var volumeAndIssue = regexp.MustCompile(`^(\d+) ?\((\w[^()]*)\)$`)

func (d *draft) readDetails(e element) {
	d.Event, d.Publisher = e.get("NOME-DO-EVENTO"), e.get("NOME-DA-EDITORA")
	d.Venue = e.get("TITULO-DO-PERIODICO-OU-REVISTA", "TITULO-DOS-ANAIS-OU-PROCEEDINGS", "TITULO-DO-LIVRO")
	if d.Event != "" && unnamedProceedings[strings.Trim(lexicon.Fold(d.Venue), " .-[]")] {
		d.Venue = d.Event
	}
	d.Year = cmp.Or(d.Year, year(e.get("ANO-DE-REALIZACAO")))
	d.readSerial(e.get("ISSN"))
	d.readSerial(e.get("ISBN"))
	d.Volume, d.Issue = e.get("VOLUME"), e.get("FASCICULO", "SERIE")
	if both := volumeAndIssue.FindStringSubmatch(d.Volume); both != nil && d.Issue == "" {
		d.Volume, d.Issue = both[1], both[2]
	}
	d.FirstPage, d.LastPage = e.get("PAGINA-INICIAL"), e.get("PAGINA-FINAL")
	if first, last, ok := strings.Cut(d.FirstPage, "-"); ok && (d.LastPage == "" || d.LastPage == d.FirstPage) {
		d.FirstPage, d.LastPage = strings.TrimSpace(first), strings.TrimSpace(last)
	}
}

// unnamedProceedings are what people type for proceedings that bear their event's name.
var unnamedProceedings = map[string]bool{"": true, "anais": true, "resumos": true, "proceedings": true, "abstracts": true}

// readSerial goes by length, because people put an ISSN where the ISBN is asked for.
func (d *draft) readSerial(text string) {
	code := strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' || r == 'X' {
			return r
		}
		return -1
	}, strings.ToUpper(text))
	switch {
	case strings.Trim(code, "0") == "":
	case len(code) == 8:
		d.ISSN = code[:4] + "-" + code[4:]
	case len(code) == 10, len(code) == 13:
		d.ISBN = code
	}
}

func (d *draft) readAuthor(e element) {
	citation, _, _ := strings.Cut(e.get("NOME-PARA-CITACAO"), ";")
	author := Author{Name: cmp.Or(e.get("NOME-COMPLETO-DO-AUTOR"), citation), Citation: strings.TrimSpace(citation)}
	if id := e.get("NRO-ID-CNPQ"); IsID(id) {
		author.ID = id
	}
	order, err := strconv.Atoi(e.get("ORDEM-DE-AUTORIA"))
	if err != nil {
		order = math.MaxInt
	}
	if author.Name != "" {
		d.authors = append(d.authors, orderedAuthor{author, order})
	}
}

func (d *draft) finish() Entry {
	slices.SortStableFunc(d.authors, func(a, b orderedAuthor) int { return cmp.Compare(a.order, b.order) })
	d.Authors = slices.Grow(d.Authors, len(d.authors))
	for _, author := range d.authors {
		d.Authors = append(d.Authors, author.Author)
	}
	return d.Entry
}

// year returns 0 for what is no year, and for 1900, which means unknown.
func year(text string) int {
	if year, err := strconv.Atoi(text); err == nil && year > 1900 && year < 2200 {
		return year
	}
	return 0
}

func appendNew(list []string, values ...string) []string {
	for _, value := range values {
		if value != "" && !slices.Contains(list, value) {
			list = append(list, value)
		}
	}
	return list
}

// area writes a path in the table of areas of knowledge, from the broadest down.
func area(e element) string {
	great := e.get("NOME-GRANDE-AREA-DO-CONHECIMENTO")
	path := appendNew(nil, cmp.Or(greatAreas[great], great),
		e.get("NOME-DA-AREA-DO-CONHECIMENTO"), e.get("NOME-DA-SUB-AREA-DO-CONHECIMENTO"), e.get("NOME-DA-ESPECIALIDADE"))
	return strings.Join(path, " > ")
}

var greatAreas = map[string]string{
	"CIENCIAS_AGRARIAS":          "Ciências Agrárias",
	"CIENCIAS_BIOLOGICAS":        "Ciências Biológicas",
	"CIENCIAS_DA_SAUDE":          "Ciências da Saúde",
	"CIENCIAS_EXATAS_E_DA_TERRA": "Ciências Exatas e da Terra",
	"CIENCIAS_HUMANAS":           "Ciências Humanas",
	"CIENCIAS_SOCIAIS_APLICADAS": "Ciências Sociais Aplicadas",
	"ENGENHARIAS":                "Engenharias",
	"LINGUISTICA_LETRAS_E_ARTES": "Linguística, Letras e Artes",
	"OUTROS":                     "Outros",
}

// languages maps Portuguese names, without accents, to ISO 639-1.
var languages = map[string]string{
	"portugues": "pt", "ingles": "en", "espanhol": "es", "castelhano": "es", "frances": "fr", "alemao": "de",
	"italiano": "it", "russo": "ru", "japones": "ja", "chines": "zh", "coreano": "ko", "arabe": "ar",
	"holandes": "nl", "polones": "pl", "latim": "la", "grego": "el", "hebraico": "he", "catalao": "ca",
	"galego": "gl", "sueco": "sv", "dinamarques": "da", "noruegues": "no", "finlandes": "fi", "turco": "tr",
	"tcheco": "cs", "hungaro": "hu", "romeno": "ro", "ucraniano": "uk", "esperanto": "eo", "guarani": "gn",
}
