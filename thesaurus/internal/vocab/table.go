package vocab

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

var (
	labelNames = []string{"label", "prefLabel", "skos:prefLabel", "preferred label", "preferred term", "term", "termo", "término",
		"descriptor", "descritor", "name", "nome", "keyword", "tag"}
	relationNames = map[relation][]string{
		use:         {"use"},
		usedFor:     {"altLabel", "altLabels", "skos:altLabel", "alt", "hiddenLabel", "synonyms", "synonym", "sinônimos", "UF", "UP", "used for"},
		broader:     {"broader", "skos:broader", "broader term", "parent", "BT", "TG"},
		narrower:    {"narrower", "skos:narrower", "narrower term", "NT", "TE"},
		related:     {"related", "skos:related", "related term", "RT", "TR"},
		category:    {"category", "categoria", "CAT"},
		note:        {"note", "scopeNote", "skos:scopeNote", "definition", "skos:definition", "description", "nota", "SN", "NE"},
		translation: labelNames,
	}
	// withLanguage matches a column such as "prefLabel@pt", "label_en" or "term (pt-BR)".
	withLanguage = regexp.MustCompile(`^(.+?)\s*[@_( ]([A-Za-z]{2}(?:-\w+)?)\)?$`)
)

func (b *builder) openTable(raw []byte) (*textio.Table, error) {
	label := textio.Column{Name: "label", Aliases: slices.Clone(labelNames[1:]), Required: true}
	for _, name := range labelNames[:6] {
		for _, lang := range []string{"en", "pt", "pt-BR", "pt-PT", "es", "fr", "de", "it"} {
			label.Aliases = append(label.Aliases, name+"@"+lang)
		}
	}
	columns := []textio.Column{label, {Name: "uri", Aliases: []string{"iri", "id", "concept", "code", "notation"}},
		{Name: "lang", Aliases: []string{"language"}}}
	for r := use; r < translation; r++ {
		columns = append(columns, textio.Column{Name: relationNames[r][0], Aliases: relationNames[r][1:]})
	}
	return textio.NewTable(bytes.NewReader(raw), textio.TableOptions{Name: b.options.File, Encoding: b.options.Encoding, Columns: columns})
}

// columnMeaning says what the cells under a header hold; the zero value, nothing of use.
func columnMeaning(header string) value {
	if v, known := tags[strings.ToUpper(header)]; known {
		return v
	}
	for r, names := range relationNames {
		if slices.ContainsFunc(names, func(name string) bool { return textio.HeaderKey(name) == textio.HeaderKey(header) }) {
			return value{relation: r}
		}
	}
	if m := withLanguage.FindStringSubmatch(header); m != nil && !strings.EqualFold(m[2], "id") {
		return value{relation: columnMeaning(m[1]).relation, lang: m[2]}
	}
	return value{}
}

func (b *builder) readTable(raw []byte) error {
	table, err := b.openTable(raw)
	if err != nil {
		return err
	}
	meanings := make([]value, len(table.Header))
	for i, header := range table.Header {
		meanings[i] = columnMeaning(header)
	}
	var entries []*entry
	for row, err := range table.Rows() {
		if err != nil {
			return err
		}
		if row.Problem != "" {
			return b.errorf(row.Line, "%s", row.Problem)
		}
		e := rowEntry(table, row, meanings)
		if e.term == "" {
			return b.errorf(row.Line, "the row has no label")
		}
		entries = append(entries, e)
	}
	return b.addEntries(entries)
}

func rowEntry(table *textio.Table, row textio.Record, meanings []value) *entry {
	e := &entry{id: row.Get(table.Index("uri")), line: row.Line}
	for i, v := range meanings {
		if v.line = row.Line; v.lang == "" {
			v.lang = row.Get(table.Index("lang"))
		}
		texts := []string{row.Get(i)}
		if v.relation != note && v.relation != translation {
			texts = strings.FieldsFunc(row.Get(i), func(r rune) bool { return r == '|' || r == ';' || r == '\n' })
		}
		for _, text := range texts {
			if v.text = Clean(text); v.text == "" || v.relation == 0 {
				continue
			}
			if i == table.Index("label") || e.term == "" && v.relation == translation {
				e.term, e.lang = v.text, v.lang
			}
			e.values = append(e.values, v)
		}
	}
	return e
}
