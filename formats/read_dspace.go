package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/keywords"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// dspaceColumns serve to find the header, and to tell it from that of a table of taggings.
func dspaceColumns() []textio.Column {
	return []textio.Column{
		{Name: "dc.title", Aliases: []string{"collection", "stap.subjectTag", "dc.subject", "dcterms.title", "dc.identifier.uri", "id"}},
		{Name: "item"}, {Name: "id"}, {Name: "tag", Aliases: slices.Concat(oneTagNames, listNames)},
	}
}

func isDSpaceTable(table *textio.Table) bool {
	return table.Index("tag") < 0 && table.Index("item") < 0 && slices.ContainsFunc(table.Header, func(header string) bool {
		schema, _, _ := strings.Cut(strings.ToLower(header), ".")
		return prefixedHeader.MatchString(header) && (schema == "dc" || schema == "dcterms" || schema == "stap")
	})
}

// dspaceTable reads items: their fields, their subjects as the authors' keywords, and stap.* as tags.
type dspaceTable struct {
	table        *textio.Table
	fields, tags []fieldColumn
}

func (r *Reader) dspaceParser(table *textio.Table) parser {
	d := dspaceTable{table: table}
	for at, header := range table.Header {
		switch field, lang := fieldOf(header); {
		case strings.HasPrefix(field, "stap:"):
			d.tags = append(d.tags, fieldColumn{at, field, lang})
		case field != "":
			d.fields = append(d.fields, fieldColumn{at, field, lang})
		}
	}
	return func(emit emitter) error {
		for record, err := range table.Rows() {
			if err == nil {
				err = d.send(record, emit)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
}

func (d dspaceTable) send(record textio.Record, emit emitter) error {
	if record.Problem != "" {
		return emit.one(problem(record.Line, "%s", record.Problem))
	}
	item, m := dspaceItem(record.Get(d.table.Index("id")), metadataOf(record, d.fields))
	if item == "" {
		return emit.one(problem(record.Line, "the row has no id, identifier or title to name its item by"))
	}
	row := tagging.Row{Line: record.Line, Tagging: tagging.Tagging{Item: item}, Metadata: m}
	err := emitTags(row, nil, emit)
	row.Metadata = nil
	send := func(lang string, keyword bool, tags []string) {
		if row.Lang, row.Keyword = lang, keyword; err == nil {
			err = emitTags(row, tags, emit)
		}
	}
	split := keywords.Split
	if len(m["dc:subject"]) > 1 {
		split = keywords.SplitHeading
	}
	for _, subject := range m["dc:subject"] {
		send(subject.Lang, true, split(subject.Value))
	}
	for _, column := range d.tags {
		send(column.lang, false, cellValues(record.Get(column.at), column.field))
	}
	return err
}

const uuidScheme = "urn:uuid:"

var uuidPattern = regexp.MustCompile(`^(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`)

// dspaceItem prefers the Handle or DOI by which other systems know an item, and keeps DSpace's
// UUID among its identifiers for the way back.
func dspaceItem(id string, m profile.Metadata) (string, profile.Metadata) {
	switch {
	case uuidPattern.MatchString(id):
		id = uuidScheme + strings.ToLower(id)
		if len(m["dc:identifier"]) > 0 {
			m = withValue(m, "dc:identifier", id, "")
		}
		return cmp.Or(publicID(m), id), m
	case id == "" || id == "+":
		return cmp.Or(publicID(m), madeUpID(m)), m
	}
	return id, m
}
