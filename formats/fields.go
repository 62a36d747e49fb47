package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
)

// plainFieldNames gives the column names that people use for each Dublin Core field.
var plainFieldNames = map[string][]string{
	"dc:title":       {"title", "título", "name"},
	"dc:creator":     {"creator", "creators", "author", "authors", "autor", "autores", "artist"},
	"dc:contributor": {"contributor", "contributors", "editor"},
	"dc:date":        {"date", "year", "issued", "published", "publication year", "publication date", "original publication year", "data", "ano"},
	"dc:publisher":   {"publisher", "editora"},
	"dc:identifier":  {"identifier", "doi", "handle", "url", "uri", "link", "isbn", "isbn13"},
	"dc:description": {"description", "abstract", "abstract note", "descrição", "resumo"},
	"dc:subject":     {"subject", "subjects", "keywords", "assunto", "palavras-chave"},
	"dc:type":        {"type", "item type", "tipo"},
	"dc:language":    {"language", "language code", "idioma"},
	"dc:format":      {"format"},
	"dc:source":      {"journal", "venue", "publication title"},
	"dc:relation":    {"relation"},
	"dc:coverage":    {"coverage"},
	"dc:rights":      {"rights", "license", "licence"},
}

// qualifiedFields are DSpace's fields that are not simply their element. An empty one is about the
// deposit, not the work; provenance also holds the submitter's address.
var qualifiedFields = map[string]string{
	"dc.contributor.author":     "dc:creator",
	"dc.identifier.citation":    "dcterms:bibliographicCitation",
	"dc.identifier.issn":        "dc:source",
	"dc.date.accessioned":       "",
	"dc.date.available":         "",
	"dc.description.provenance": "",
	"dcterms.title":             "dc:title",
	"dcterms.creator":           "dc:creator",
	"dcterms.issued":            "dc:date",
	"dcterms.subject":           "dc:subject",
	"dcterms.publisher":         "dc:publisher",
	"dcterms.type":              "dc:type",
	"dcterms.language":          "dc:language",
}

// prefixedHeader matches dc:title, dc.contributor.author and dc.title[pt_BR].
var prefixedHeader = regexp.MustCompile(`^([A-Za-z]\w*)([.:])([A-Za-z][\w-]*)(\.[\w-]+)?\s*(?:\[([\w*-]*)\])?$`)

// fieldColumn is a column that holds a metadata field.
type fieldColumn struct {
	at          int
	field, lang string
}

// fieldOf returns the field that a column name stands for, or "".
func fieldOf(header string) (field, lang string) {
	m := prefixedHeader.FindStringSubmatch(header)
	if m == nil {
		for field, names := range plainFieldNames {
			if isNamed(header, names...) {
				return field, ""
			}
		}
		return "", ""
	}
	schema, element, qualifier := strings.ToLower(m[1]), m[3], m[4]
	lang = strings.ReplaceAll(strings.Trim(m[5], "*"), "_", "-")
	if language, region, _ := strings.Cut(lang, "-"); len(region) == 0 || len(region) == 2 {
		lang = strings.TrimSuffix(strings.ToLower(language)+"-"+strings.ToUpper(region), "-")
	}
	if field, ok := qualifiedFields[strings.ToLower(schema+m[2]+element+qualifier)]; ok {
		return field, lang
	}
	switch {
	case schema == "dc":
		return "dc:" + strings.ToLower(element), lang
	case strings.EqualFold(element+qualifier, "identifier.doi"):
		return "dc:identifier", lang
	}
	return schema + ":" + element + qualifier, lang
}

// metadataOf reads a row's fields. It returns nil where all are empty.
func metadataOf(record textio.Record, columns []fieldColumn) profile.Metadata {
	var m profile.Metadata
	for _, column := range columns {
		for _, value := range cellValues(record.Get(column.at), column.field) {
			m = withValue(m, column.field, value, column.lang)
		}
	}
	return m
}

var authoritySuffix = regexp.MustCompile(`::[^:]+(:[^:]+)*::-?\d+$`)

// cellValues splits a cell at DSpace's "||", and lists of names or subjects at ";" too.
func cellValues(cell, field string) []string {
	if cell == "" {
		return nil
	}
	values := strings.Split(cell, "||")
	if len(values) == 1 && (field == "dc:creator" || field == "dc:contributor" || field == "dc:subject") {
		values = strings.Split(cell, ";")
	}
	for i, value := range values {
		if value = strings.TrimSpace(value); strings.Contains(value, "::") {
			value = authoritySuffix.ReplaceAllString(value, "")
		}
		values[i] = value
	}
	return slices.DeleteFunc(values, func(value string) bool { return value == "" })
}

// withValue adds a value to m, which may be nil. An empty value adds nothing.
func withValue(m profile.Metadata, field, text, lang string) profile.Metadata {
	if text = strings.TrimSpace(text); text == "" {
		return m
	}
	if m == nil {
		m = profile.Metadata{}
	}
	// Repeats stand together in real files, and looking further back would be quadratic.
	recent := m[field][max(0, len(m[field])-8):]
	if !slices.ContainsFunc(recent, func(v profile.Value) bool { return v.Value == text && v.Lang == lang }) {
		m[field] = append(m[field], profile.Value{Value: text, Lang: lang})
	}
	return m
}
