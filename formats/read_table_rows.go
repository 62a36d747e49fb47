package formats

import (
	"cmp"
	"errors"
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

// parse holds rows back while the separator or the order of dates is undecided, and keeps their order.
func (t *tagTable) parse(emit emitter) error {
	var held []textio.Record
	for record, err := range t.table.Rows() {
		if err != nil {
			return cmp.Or(t.release(held, emit), err)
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
	case row.Problem != "" || row.Tag != "" && t.separator == noSeparator:
		return emit.one(row)
	}
	return emitTags(row, splitTags(row.Tag, t.separator), emit)
}

func (t *tagTable) row(record textio.Record) (tagging.Row, error) {
	row := tagging.Row{Line: record.Line, Secondhand: !t.options.ItemsOnly, Tagging: tagging.Tagging{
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
