package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
)

// TableOptions say how to read a table.
type TableOptions struct {
	// Name stands for the file in messages.
	Name string
	// Encoding is normally empty; see NewText.
	Encoding string
	// Columns are the ones that the caller knows. The header is the early row that names most of them.
	Columns []Column
}

// Table reads the rows under a header.
type Table struct {
	// Header holds the column names as the file spells them.
	Header []string
	// HeaderLine is where the header stands.
	HeaderLine int

	index map[string]int
	next  func() (Record, error)
	text  *Text
}

// NewTable reads CSV or TSV. It finds the encoding, the delimiter and the header, and fails
// with the cause if a required column is missing.
func NewTable(r io.Reader, o TableOptions) (*Table, error) {
	text := NewText(r, o.Name, o.Encoding)
	// Bytes past the sample are not looked at, so the header must stand within it.
	sample := make([]byte, chunkSize)
	n, err := io.ReadFull(text, sample)
	sample = sample[:n]
	if n == 0 && !errors.Is(err, io.EOF) {
		return nil, err
	}
	found, err := findDelimiter(sample, o)
	if err != nil {
		return nil, err
	}
	s := &splitter{src: bufio.NewReaderSize(io.MultiReader(bytes.NewReader(sample), text), chunkSize), delimiter: found.delimiter}
	for s.line < found.Line {
		if _, err := s.next(); err != nil {
			return nil, err
		}
	}
	return &Table{Header: found.Cells, HeaderLine: found.Line, index: found.index, next: s.next, text: text}, nil
}

// NewTableOf finds the header among records that are already split, as a spreadsheet's are.
// next returns io.EOF at their end.
func NewTableOf(next func() (Record, error), o TableOptions) (*Table, error) {
	first, err := firstRecords(next)
	if err != nil {
		return nil, err
	}
	found := bestHeader(first, o.Columns)
	if err := found.check(o); err != nil {
		return nil, err
	}
	first = slices.DeleteFunc(first, func(r Record) bool { return r.Line <= found.Line })
	return &Table{Header: found.Cells, HeaderLine: found.Line, index: found.index, next: func() (Record, error) {
		if len(first) == 0 {
			return next()
		}
		record := first[0]
		first = first[1:]
		return record, nil
	}}, nil
}

// Index returns the position of the column with that Column.Name, or -1.
func (t *Table) Index(name string) int {
	if i, ok := t.index[name]; ok {
		return i
	}
	return -1
}

// Note says what was assumed about the encoding so far, and is empty if nothing was.
func (t *Table) Note() string {
	if t.text == nil {
		return ""
	}
	return t.text.Note()
}

// Rows yields the rows once, without blank ones and repeats of the header. A bad row has a
// Problem, and reading goes on; an error ends the file.
func (t *Table) Rows() iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		for {
			record, err := t.next()
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield(Record{}, err)
				}
				return
			}
			width := filledWidth(record.Cells)
			if record.Problem == "" && (width == 0 || t.repeatsHeader(record.Cells)) {
				continue
			}
			if width > len(t.Header) {
				record.Problem = fmt.Sprintf("the row has %d cells and the header %d; put quotes around a cell that holds the delimiter", width, len(t.Header))
			}
			if !yield(record, nil) {
				return
			}
		}
	}
}

// repeatsHeader recognises the seam in files that were joined end to end.
func (t *Table) repeatsHeader(cells []string) bool {
	return len(cells) > 1 && len(cells) == len(t.Header) &&
		slices.Equal(cells[1:], t.Header[1:]) && strings.TrimPrefix(cells[0], bom) == t.Header[0]
}

// filledWidth counts the cells up to the last that is not empty.
func filledWidth(cells []string) int {
	width := len(cells)
	for width > 0 && cells[width-1] == "" {
		width--
	}
	return width
}
