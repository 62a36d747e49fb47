package score

import (
	"errors"
	"io"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

// readRows calls each with a row's cells in the order of columns. A row that
// lacks a required cell is an error, as leaving it out would change the score.
func readRows(r io.Reader, name string, columns []textio.Column, each func(cells []string) error) error {
	table, err := textio.NewTable(r, textio.TableOptions{Name: name, Columns: columns})
	if err != nil {
		return err
	}
	cells, rows := make([]string, len(columns)), 0
	for row, err := range table.Rows() {
		if err != nil {
			return err
		}
		if row.Problem != "" {
			return textio.Errorf(name, row.Line, "%s", row.Problem)
		}
		for i, column := range columns {
			if cells[i] = row.Get(table.Index(column.Name)); cells[i] == "" && column.Required {
				return textio.Errorf(name, row.Line, "the %q cell is empty", column.Name)
			} else if table.Index(column.Name) < 0 {
				cells[i] = absent
			}
		}
		if err := each(cells); err != nil {
			return textio.Errorf(name, row.Line, "%v", err)
		}
		rows++
	}
	if rows == 0 {
		return textio.Errorf(name, 0, "has no rows")
	}
	return nil
}

// absent stands for the cell of a column that the file lacks.
const absent = "\x00"

func required(names ...string) []textio.Column {
	columns := make([]textio.Column, len(names))
	for i, name := range names {
		columns[i] = textio.Column{Name: name, Required: true}
	}
	return columns
}

// ReadPairs reads the columns a, b and relation.
func ReadPairs(r io.Reader, name string) ([]Pair, error) {
	var pairs []Pair
	err := readRows(r, name, required("a", "b", "relation"), func(cells []string) error {
		relation := textio.HeaderKey(cells[2])
		switch relation {
		case "no", "false", "0", "distinct", "notsame", "", "unrelated":
			return errors.New(`write "different" for two tags that are not one key-tag: any other relation says that they are`)
		}
		pairs = append(pairs, Pair{cells[0], cells[1], relation})
		return nil
	})
	return pairs, err
}

// ReadPurposes reads the columns tag, properties and, optionally, sample.
// Without that last, every row counts as drawn at random. property gives the
// proper spelling of a property's name, or an error.
func ReadPurposes(r io.Reader, name string, property func(string) (string, error)) ([]Purpose, error) {
	var purposes []Purpose
	err := readRows(r, name, append(required("tag", "properties"), textio.Column{Name: "sample"}), func(cells []string) error {
		label := Purpose{Tag: cells[0], Random: cells[2] == absent || textio.HeaderKey(cells[2]) == "random"}
		for written := range strings.SplitSeq(cells[1], "|") {
			proper, err := property(strings.TrimSpace(written))
			if err != nil {
				return err
			}
			label.Properties = append(label.Properties, proper)
		}
		purposes = append(purposes, label)
		return nil
	})
	return purposes, err
}

// ReadAnswers reads a column of analyze's output, by [Tidy] tag. Of several
// values joined by |, it keeps the first.
func ReadAnswers(r io.Reader, name, column string) (map[string]string, error) {
	answers := map[string]string{}
	err := readRows(r, name, required("tag", column), func(cells []string) error {
		answer := cells[1]
		if column == "properties" {
			answer, _, _ = strings.Cut(answer, "|")
		}
		answers[Tidy(cells[0])] = answer
		return nil
	})
	return answers, err
}
