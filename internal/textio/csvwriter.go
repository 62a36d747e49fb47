package textio

import (
	"bufio"
	"encoding/csv"
	"io"
	"strings"
)

// CSVWriter writes CSV whose cells a spreadsheet will not run as formulas.
type CSVWriter struct {
	csv   *csv.Writer
	cells []string
}

// NewCSVWriter returns a buffered writer; call Flush at the end.
func NewCSVWriter(w io.Writer) *CSVWriter {
	return &CSVWriter{csv: csv.NewWriter(bufio.NewWriterSize(w, chunkSize))}
}

// Write writes one row.
func (w *CSVWriter) Write(cells ...string) error {
	w.cells = w.cells[:0]
	for _, cell := range cells {
		w.cells = append(w.cells, Guard(CleanXML(cell)))
	}
	return w.csv.Write(w.cells)
}

// Flush writes what is buffered, and reports any earlier failure.
func (w *CSVWriter) Flush() error {
	w.csv.Flush()
	return w.csv.Error()
}

// Guard puts an apostrophe before a cell that starts as a formula does. A cell that already
// looks guarded gets one more, so that Unguard gives back every cell exactly.
func Guard(cell string) string {
	if startsFormula(cell) {
		return "'" + cell
	}
	return cell
}

// Unguard undoes Guard. A Table does so for every cell.
func Unguard(cell string) string {
	if cell != "" && cell[0] == '\'' && startsFormula(cell) {
		return cell[1:]
	}
	return cell
}

func startsFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "'")
	// A lone plus is no formula, and it is how DSpace's batch CSV marks a new item.
	return cell != "" && cell != "+" && strings.IndexByte("=+-@\t\r", cell[0]) >= 0
}
