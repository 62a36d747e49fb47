package formats

import (
	"cmp"
	"io"
	"slices"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/internal/xlsx"
)

// openWorkbook reads the first sheet that has the columns needed, and each later one with the same header.
func (r *Reader) openWorkbook(src io.Reader) error {
	book, err := xlsx.Open(src)
	if err != nil {
		return err
	}
	var (
		parsers []parser
		header  []string
		refusal error
	)
	for _, sheet := range book.Sheets {
		r.format = "xlsx" // each sheet is its own kind of table
		open := func(o textio.TableOptions) (*textio.Table, error) { return textio.NewTableOf(book.Rows(sheet), o) }
		table, err := open(r.tableOptions(open))
		if err == nil && (header == nil || slices.Equal(header, table.Header)) {
			header, parsers = table.Header, append(parsers, r.tableParser(table))
			continue
		}
		refusal = cmp.Or(refusal, err)
		r.note("the sheet %q was not read, since it has other columns or none", sheet.Name)
	}
	if len(parsers) == 0 {
		return cmp.Or(refusal, r.errorf(0, "the workbook has no visible sheet"))
	}
	r.format, r.parse = "xlsx", func(emit emitter) error {
		for _, parse := range parsers {
			if err := parse(emit); err != nil {
				return err
			}
		}
		return nil
	}
	return nil
}
