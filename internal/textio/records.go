package textio

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"
)

// A quoted cell that passes these bounds is taken for an unclosed quote.
const (
	maxRecordBytes = 4 << 20
	maxRecordLines = 1000
)

const unclosedQuote = "a quote opens a cell and is not closed"

// noDelimiter splits nothing: it is for a table of one column.
const noDelimiter = '\n'

// Record is one row of a table.
type Record struct {
	// Line is where the row starts, from 1.
	Line int
	// Cells are trimmed. The slice is reused for the next record; its strings are not.
	Cells []string
	// Problem says why the row could not be read.
	Problem string
}

// Get returns the cell in a column, or "" if the row or the table (column -1) has none.
func (r Record) Get(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// splitter cuts delimited text into records. Unlike encoding/csv, it gives the lines that a
// stray quote swallowed a second reading, so one bad row costs one row.
type splitter struct {
	src       *bufio.Reader
	delimiter byte
	line      int
	again     []string // lines to read again, last first
	taken     []string // lines of the current record after its first
	size      int
	cells     []string
	err       error
}

// ErrLongLine is ReadLine's refusal. The reader is then at the next line.
var ErrLongLine = errors.New("the line is longer than 4 MiB")

// ReadLine returns the next line without its end. It refuses one of more than 4 MiB, after
// passing over it.
func ReadLine(r *bufio.Reader) (string, error) {
	line, err := r.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		line = slices.Clone(line)
		for errors.Is(err, bufio.ErrBufferFull) {
			var more []byte
			if more, err = r.ReadSlice('\n'); len(line) <= maxRecordBytes {
				line = append(line, more...)
			}
		}
		if len(line) > maxRecordBytes {
			return "", ErrLongLine
		}
	}
	if errors.Is(err, io.EOF) && len(line) > 0 {
		err = nil
	}
	return strings.TrimSuffix(string(line), "\n"), err
}

func (s *splitter) nextLine() (line string, err error) {
	switch n := len(s.again); {
	case n > 0:
		line, s.again = s.again[n-1], s.again[:n-1]
	case s.err != nil:
		return "", s.err
	default:
		if line, err = ReadLine(s.src); err != nil {
			s.err = err
			return "", err
		}
	}
	s.line++
	return line, nil
}

// next returns the next record, or io.EOF.
func (s *splitter) next() (Record, error) {
	rest, err := s.nextLine()
	if errors.Is(err, ErrLongLine) {
		s.line, s.err = s.line+1, nil
		return Record{Line: s.line, Problem: err.Error()}, nil
	}
	if err != nil {
		return Record{}, err
	}
	record, firstLine := Record{Line: s.line}, rest
	s.cells, s.taken, s.size = s.cells[:0], s.taken[:0], 0
	for more := true; more; {
		var cell string
		if cell, rest, more, record.Problem = s.cell(rest); record.Problem != "" {
			s.giveBack()
			return record, nil
		}
		s.cells = append(s.cells, Unguard(strings.TrimSpace(cell)))
	}
	if s.swallowedRows(firstLine) {
		s.giveBack()
		record.Problem = unclosedQuote
		return record, nil
	}
	record.Cells = s.cells
	return record, nil
}

// swallowedRows is true where a later row's inch mark closed a stray quote. Unlike commas, tabs
// are not found in prose, so lines that all have as many are rows.
func (s *splitter) swallowedRows(firstLine string) bool {
	if s.delimiter != '\t' || len(s.taken) == 0 {
		return false
	}
	tabs := strings.Count(firstLine, "\t")
	return tabs > 0 && tabs == len(s.cells)-1 &&
		!slices.ContainsFunc(s.taken, func(line string) bool { return line != "" && strings.Count(line, "\t") != tabs })
}

func (s *splitter) giveBack() {
	for _, line := range slices.Backward(s.taken) {
		s.again = append(s.again, line)
	}
	s.line -= len(s.taken)
}

func (s *splitter) cell(text string) (cell, rest string, more bool, problem string) {
	if start := strings.TrimLeft(text, " "); start != "" && start[0] == '"' {
		first := len(s.taken) == 0
		cell, after, closed := s.quoted(start[1:])
		after = strings.TrimLeft(after, " ")
		switch {
		case closed && after == "":
			return cell, "", false, ""
		case closed && after[0] == s.delimiter:
			return cell, after[1:], true, ""
		case !closed || len(s.taken) > 0:
			return "", "", false, unclosedQuote
		case s.delimiter != '\t' || !first: // programs that write tabs seldom quote, so there it is text
			return "", "", false, `text follows a closing quote; a quote inside a quoted cell is written ""`
		}
	}
	if end := strings.IndexByte(text, s.delimiter); end >= 0 {
		return text[:end], text[end+1:], true, ""
	}
	return text, "", false, ""
}

// quoted reads up to the closing quote, through further lines if it must.
func (s *splitter) quoted(text string) (cell, after string, closed bool) {
	var b strings.Builder
	for {
		part, rest, found := strings.Cut(text, `"`)
		b.WriteString(part)
		switch {
		case found && !strings.HasPrefix(rest, `"`):
			return b.String(), rest, true
		case found:
			b.WriteByte('"')
			text = rest[1:]
		case s.size > maxRecordBytes || len(s.taken) >= maxRecordLines:
			return "", "", false
		default:
			line, err := s.nextLine()
			if err != nil {
				return "", "", false
			}
			b.WriteByte('\n')
			s.taken, s.size, text = append(s.taken, line), s.size+len(line), line
		}
	}
}
