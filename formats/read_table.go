package formats

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
)

const (
	// sampleRows is how many rows decide what separates the tags in a cell.
	sampleRows = 1000
	// maxHeldRows bounds the wait for a date that says whether the day or the month comes first.
	maxHeldRows = 200_000
)

func (r *Reader) openCSV(src io.Reader) error {
	table, err := textio.NewTable(src, textio.TableOptions{Name: r.options.Name, Encoding: r.options.Encoding, Columns: r.options.columns()})
	if err != nil {
		return err
	}
	r.format, r.encodingNote = "csv", table.Note
	return r.useTable(table)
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

func (r *Reader) useTable(table *textio.Table) error {
	t := &tagTable{Reader: r, table: table, item: table.Index("item"), tag: -1, user: -1, time: -1, source: -1, keyword: -1, lang: -1}
	t.separator = noSeparator
	if !r.options.ItemsOnly {
		t.findTagColumns()
	}
	t.findFields()
	r.parse = t.parse
	return nil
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

// parse holds rows back while the separator or the order of dates is undecided, and keeps their order.
func (t *tagTable) parse(emit emitter) error {
	var held []textio.Record
	for record, err := range t.table.Rows() {
		if err != nil {
			return errors.Join(t.release(held, emit), err)
		}
		if len(held) == 0 && t.separator != "" {
			if err := t.send(record, emit); err == nil {
				continue
			} else if !errors.Is(err, textio.ErrAmbiguousDate) {
				return err
			}
		}
		record.Cells = slices.Clone(record.Cells)
		held = append(held, record)
		if t.decided(held) {
			if err := t.release(held, emit); err != nil {
				return err
			}
			held = nil
		}
	}
	return t.release(held, emit)
}

func (t *tagTable) decided(held []textio.Record) bool {
	_, err := t.dates.Parse(held[len(held)-1].Get(t.time))
	t.doubt = t.doubt || errors.Is(err, textio.ErrAmbiguousDate)
	return len(held) >= maxHeldRows || (!t.doubt || t.dates.Order != "") && (t.separator != "" || len(held) >= sampleRows)
}

func (t *tagTable) release(held []textio.Record, emit emitter) error {
	if t.separator == "" {
		t.chooseSeparator(held)
	}
	for _, record := range held {
		if err := t.send(record, emit); errors.Is(err, textio.ErrAmbiguousDate) {
			return t.errorf(record.Line, "%v, and no other date settles it; say which with --date-order dmy or --date-order mdy", err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (t *tagTable) chooseSeparator(sample []textio.Record) {
	var lists []string
	for _, record := range sample {
		if cell := record.Get(t.tag); cell != "" {
			lists = append(lists, cell)
		}
	}
	if t.separator = findSeparator(lists); t.separator == noSeparator {
		t.note("each cell of %q was read as one tag; if it lists several, name what parts them with --tag-separator", t.table.Header[t.tag])
	} else {
		t.note("the cells of %q were split at %q; --tag-separator changes that", t.table.Header[t.tag], t.separator)
	}
}

// send emits one record's rows. It emits nothing if the date is ambiguous.
func (t *tagTable) send(record textio.Record, emit emitter) error {
	row, err := t.row(record)
	switch {
	case err != nil:
		return err
	case row.Problem != "" || t.separator == noSeparator:
		if (row.Tag != "" || row.Problem != "" || row.Metadata != nil) && !emit(row) {
			return errStopped
		}
		return nil
	}
	return emitTags(row, splitTags(row.Tag, t.separator), emit)
}

func (t *tagTable) row(record textio.Record) (tagging.Row, error) {
	row := tagging.Row{Line: record.Line, Tagging: tagging.Tagging{
		Tag: record.Get(t.tag), Item: record.Get(t.item), User: record.Get(t.user), Source: record.Get(t.source),
		Keyword: strings.EqualFold(record.Get(t.keyword), "true"), Lang: record.Get(t.lang),
	}}
	switch {
	case record.Problem != "":
		return tagging.Row{Line: record.Line, Problem: record.Problem}, nil
	case row.Item == "" && (t.options.NeedItem || t.options.ItemsOnly):
		return problem(record.Line, "the row names no item"), nil
	case row.Tag == "" && t.tag >= 0 && !t.lists:
		return problem(record.Line, "the row has no tag"), nil
	}
	if cell := record.Get(t.time); cell != "" {
		var err error
		// Only an import keeps the time, so only there does a bad one cost the row.
		if row.TaggedAt, err = t.dates.Parse(cell); err != nil && t.options.NeedItem {
			if errors.Is(err, textio.ErrAmbiguousDate) {
				return row, err
			}
			return problem(record.Line, "%v", err), nil
		}
	}
	if len(t.fields) > 0 && row.Item != "" && (row.Item != t.lastItem || t.options.ItemsOnly) {
		if row.Metadata = metadataOf(record, t.fields); row.Metadata != nil {
			t.lastItem = row.Item
		}
	}
	return row, nil
}

// emitTags emits row once for each tag, with its metadata the first time, or alone if it has only metadata.
func emitTags(row tagging.Row, tags []string, emit emitter) error {
	for _, tag := range tags {
		if row.Tag = strings.TrimSpace(tag); row.Tag == "" {
			continue
		}
		if !emit(row) {
			return errStopped
		}
		row.Metadata = nil
	}
	if row.Tagging = (tagging.Tagging{Item: row.Item}); row.Metadata != nil && !emit(row) {
		return errStopped
	}
	return nil
}
