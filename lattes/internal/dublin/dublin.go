// Package dublin writes a Lattes entry in Dublin Core: as DSpace qualifies it, as an item's
// metadata, and as batch CSV and DIM files.
package dublin

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/lattes/internal/names"
	"github.com/tagloom/tagloom/profile"
)

// Fields that sync reads back.
const (
	Title = "dc.title"
	URI   = "dc.identifier.uri"
	// Marker holds the work's item id, by which a deposit is known again.
	Marker = "dc.identifier.other"
)

// PersonURL begins the address of a CV, which ends in its Lattes id.
const PersonURL = "http://lattes.cnpq.br/"

// fields pairs each DSpace field, in the order written, with the item's field. Keywords have none,
// since an item holds them as key-tags.
var fields = []struct{ dspace, item string }{
	{Title, "dc:title"},
	{"dc.title.alternative", "dcterms:alternative"},
	{"dc.contributor.author", "dc:creator"},
	{"dc.contributor.editor", "dc:contributor"},
	{"dc.date.issued", "dc:date"},
	{"dc.type", "dc:type"},
	{"dc.language.iso", "dc:language"},
	{"dc.relation.ispartof", "dcterms:isPartOf"},
	{"dc.publisher", "dc:publisher"},
	{URI, "dc:identifier"},
	{"dc.identifier.issn", "dc:source"},
	{"dc.identifier.isbn", "dc:source"},
	{"dc.identifier.citation", "dcterms:bibliographicCitation"},
	{"dc.subject", ""},
	{"dc.subject.classification", "dc:subject"},
	{Marker, ""},
}

// Describe returns an entry as DSpace holds it.
func Describe(item string, e *cv.Entry) dspacerest.Metadata {
	m := dspacerest.Metadata{}
	add := func(field, language string, texts ...string) {
		for _, text := range texts {
			if text != "" {
				m[field] = append(m[field], dspacerest.Text(text, language))
			}
		}
	}
	add(Title, e.Language, e.Title)
	if !strings.EqualFold(e.EnglishTitle, e.Title) {
		add("dc.title.alternative", "en", e.EnglishTitle)
	}
	role := "dc.contributor.author"
	if e.Organised {
		role = "dc.contributor.editor"
	}
	for _, author := range e.Authors {
		if name := names.SurnameFirst(author.Name, author.Citation); author.ID == "" {
			add(role, "", name)
		} else {
			m[role] = append(m[role], dspacerest.Authority(name, author.ID))
		}
	}
	if e.Year != 0 {
		add("dc.date.issued", "", strconv.Itoa(e.Year))
	}
	add("dc.type", "", e.Type)
	add("dc.language.iso", "", e.Language)
	add("dc.relation.ispartof", "", e.Venue)
	add("dc.publisher", "", e.Publisher)
	add(URI, "", labelled("https://doi.org/", doiEscaper.Replace(e.DOI)), e.URL)
	add("dc.identifier.issn", "", e.ISSN)
	add("dc.identifier.isbn", "", e.ISBN)
	add("dc.identifier.citation", "", citation(e))
	add("dc.subject", "", e.Keywords...)
	add("dc.subject.classification", "pt", e.Areas...)
	add(Marker, "", item)
	return m
}

var doiEscaper = strings.NewReplacer("%", "%25", "#", "%23", "?", "%3F", "<", "%3C", ">", "%3E", `"`, "%22")

func labelled(label, text string) string {
	if text == "" {
		return ""
	}
	return label + text
}

// citation writes "v. 12, n. 3, p. 10-20".
func citation(e *cv.Entry) string {
	pages := e.FirstPage
	if pages != "" && e.LastPage != pages {
		pages += labelled("-", e.LastPage)
	}
	parts := []string{labelled("v. ", e.Volume), labelled("n. ", e.Issue), labelled("p. ", pages)}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

var urnOf = map[string]string{"dc.identifier.issn": "urn:issn:", "dc.identifier.isbn": "urn:isbn:"}

// Item returns an entry as an item's metadata.
func Item(e *cv.Entry) profile.Metadata {
	described, m := Describe("", e), profile.Metadata{}
	for _, field := range fields {
		for _, v := range described[field.dspace] {
			if field.item != "" {
				m[field.item] = append(m[field.item], profile.Value{Value: urnOf[field.dspace] + v.Value, Lang: v.Language, URI: labelled(PersonURL, v.Authority)})
			}
		}
	}
	return m
}
