package formats

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

func (r *Reader) openCSV(src io.Reader) error {
	src, head, err := peek(src)
	if err != nil {
		return err
	}
	o := r.tableOptions(func(o textio.TableOptions) (*textio.Table, error) { return textio.NewTable(bytes.NewReader(head), o) })
	table, err := textio.NewTable(src, o)
	if err != nil {
		return err
	}
	r.encodingNote, r.parse = table.Note, r.tableParser(table)
	return nil
}

// tableOptions tries the table's start, since DSpace's tables need neither a tag nor an item column.
func (r *Reader) tableOptions(try func(textio.TableOptions) (*textio.Table, error)) textio.TableOptions {
	o := textio.TableOptions{Name: r.options.Name, Encoding: r.options.Encoding, Columns: dspaceColumns()}
	if table, err := try(o); r.format == "dspace-csv" || err == nil && isDSpaceTable(table) {
		r.format = "dspace-csv"
		return o
	}
	o.Columns = r.options.columns()
	return o
}

func (r *Reader) tableParser(table *textio.Table) parser {
	if r.format == "dspace-csv" {
		return r.dspaceParser(table)
	}
	t := &tagTable{
		Reader: r, table: table, separator: noSeparator,
		item: table.Index("item"), tag: -1, user: -1, time: -1, source: -1, keyword: -1, lang: -1,
	}
	if !r.options.ItemsOnly {
		t.findTagColumns()
	}
	t.findFields()
	return t.parse
}

// tagTable reads a table of taggings or of items. A column that it lacks is at -1.
type tagTable struct {
	*Reader
	table                 *textio.Table
	tag, item, user, time int
	source, keyword, lang int
	fields                []fieldColumn
	// separator splits the tag cell. It is empty until the first rows have decided it.
	separator string
	lists     bool
	lastItem  string
	// doubt is set once a date has read both ways.
	doubt bool
}

func (t *tagTable) column(name string) int {
	return slices.IndexFunc(t.table.Header, func(header string) bool { return isNamed(header, name) })
}

func (t *tagTable) ownExport() bool { return t.column("keytag") >= 0 && t.column("properties") >= 0 }

func (t *tagTable) findTagColumns() {
	t.tag, t.user, t.time = t.table.Index("tag"), t.table.Index("user"), t.table.Index("time")
	t.lists = !isNamed(t.table.Header[t.tag], oneTagNames...)
	usual := noSeparator
	switch {
	case t.ownExport():
		t.source, t.keyword, t.lang = t.column("source"), t.column("keyword"), t.column("lang")
	case t.lists && t.column("time_added") >= 0 && t.column("status") >= 0:
		t.format, usual = "pocket", "|"
	case t.lists:
		usual = ""
	}
	t.separator = t.options.separator(usual)
	if t.item >= 0 && isNamed(t.table.Header[t.item], "id") {
		t.note("the column %q was taken to name the item; if it only numbers the rows, call the right column \"item\"", t.table.Header[t.item])
	}
}

func (t *tagTable) findFields() {
	var unused []string
	for at, header := range t.table.Header {
		if header == "" || slices.Contains([]int{t.tag, t.item, t.user, t.time}, at) {
			continue
		}
		// Beside tags, these may be about the tagging, so they must not overwrite the item's record.
		doubtful := !t.options.ItemsOnly && isNamed(header, "name", "type", "date", "data", "year", "language")
		if field, lang := fieldOf(header); field != "" && t.item >= 0 && !doubtful {
			t.fields = append(t.fields, fieldColumn{at, field, lang})
		} else {
			unused = append(unused, header)
		}
	}
	if len(unused) > 0 && !t.ownExport() && t.format != "pocket" {
		t.note("these columns were not read: %.300s", strings.Join(unused, ", "))
	}
}
