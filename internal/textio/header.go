package textio

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// headerSearchRows is how far down a header may stand.
const headerSearchRows = 50

// Column is a column that a caller looks for. Names match in any case, with or without accents,
// spaces and punctuation. Where a file has several, Name wins, then the earlier alias.
type Column struct {
	Name     string
	Aliases  []string
	Required bool
}

// HeaderKey folds a column name to its lower-case letters and digits.
func HeaderKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
}

// header is a row that may be the header.
type header struct {
	Record
	delimiter byte
	index     map[string]int
	missing   []Column
	twice     string // a required column that the row names twice
}

func readHeader(record Record, columns []Column) header {
	h := header{Record: record, index: map[string]int{}}
	keys := make([]string, len(record.Cells))
	for i, cell := range record.Cells {
		keys[i] = HeaderKey(cell)
	}
	for _, column := range columns {
		at := -1
		for _, name := range append([]string{column.Name}, column.Aliases...) {
			if at = slices.Index(keys, HeaderKey(name)); at >= 0 {
				break
			}
		}
		if at < 0 {
			if column.Required {
				h.missing = append(h.missing, column)
			}
			continue
		}
		h.index[column.Name] = at
		if column.Required && slices.Contains(record.Cells[at+1:], record.Cells[at]) {
			h.twice = record.Cells[at]
		}
	}
	return h
}

// beats ranks by required columns, then known columns, then width.
func (h header) beats(other header) bool {
	switch {
	case other.Line == 0:
		return h.Line > 0
	case len(h.missing) != len(other.missing):
		return len(h.missing) < len(other.missing)
	case len(h.index) != len(other.index):
		return len(h.index) > len(other.index)
	}
	return h.Line == other.Line && len(h.Cells) > len(other.Cells)
}

func (h header) check(o TableOptions) error {
	switch {
	case h.Line == 0:
		return Errorf(o.Name, 0, "the file is empty")
	case h.twice != "":
		return Errorf(o.Name, h.Line, "two columns are named %q; rename or remove one", h.twice)
	case len(h.missing) == 0:
		return nil
	}
	column, also := h.missing[0], ""
	if len(column.Aliases) > 0 {
		also = " (or " + strings.Join(column.Aliases[:min(len(column.Aliases), 5)], ", ") + ")"
	}
	return Errorf(o.Name, h.Line, "no column is named %q%s; a header row must name it, and this row reads %.200q",
		column.Name, also, strings.Join(h.Cells, ", "))
}

func bestHeader(records []Record, columns []Column) header {
	var best header
	for _, record := range records {
		if candidate := readHeader(record, columns); candidate.beats(best) {
			best = candidate
		}
	}
	return best
}

// firstRecords returns the rows among which the header is sought.
func firstRecords(next func() (Record, error)) ([]Record, error) {
	var records []Record
	for len(records) < headerSearchRows {
		record, err := next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if record.Problem != "" || filledWidth(record.Cells) > 0 {
			record.Cells = slices.Clone(record.Cells)
			records = append(records, record)
		}
	}
	return records, nil
}

// findDelimiter tries each delimiter on the start of the file, and keeps the one that gives the best header.
func findDelimiter(sample []byte, o TableOptions) (header, error) {
	delimiters := []byte{noDelimiter, ',', '\t', ';', '|'}
	firstLine, _, _ := bytes.Cut(sample, []byte("\n"))
	hint := bytes.Trim(firstLine, `"`)
	hinted := len(hint) > len("sep=") && bytes.EqualFold(hint[:len("sep=")], []byte("sep="))
	if hinted {
		delimiters = []byte{hint[len("sep=")]}
	}
	var best header
	for _, delimiter := range delimiters {
		s := splitter{src: bufio.NewReader(bytes.NewReader(sample)), delimiter: delimiter}
		if hinted {
			_, _ = s.nextLine() // the hint is there
		}
		records, err := firstRecords(s.next)
		if err != nil {
			return header{}, err
		}
		if candidate := bestHeader(records, o.Columns); candidate.beats(best) {
			best = candidate
			best.delimiter = delimiter
		}
	}
	if len(best.missing) > 0 && bytes.IndexByte(sample, 0) >= 0 {
		return header{}, Errorf(o.Name, 0, "the file is not text")
	}
	return best, best.check(o)
}
