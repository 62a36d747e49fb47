package references

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/references/internal/training"
)

// Corpus holds labelled references to train a model on. The zero value is empty.
type Corpus struct {
	records []training.Record
}

// Len counts the references.
func (c *Corpus) Len() int { return len(c.records) }

// Read adds a file, which messages call name. Each line is a JSON object with "text", "fields"
// and, if it is known, "type".
func (c *Corpus) Read(r io.Reader, name string) error {
	in := bufio.NewReader(textio.NewText(r, name, ""))
	for number := 1; ; number++ {
		line, err := textio.ReadLine(in)
		if errors.Is(err, io.EOF) {
			return nil
		} else if errors.Is(err, textio.ErrLongLine) {
			return textio.Errorf(name, number, "%v", err)
		} else if err != nil {
			return err
		}
		if strings.TrimSpace(line) == "" {
			continue
		}
		var record training.Record
		if err := json.Unmarshal([]byte(line), &record); err != nil || record.Text == "" || record.Fields == nil {
			return textio.Errorf(name, number, `expected a JSON object with "text" and "fields"`)
		}
		for field := range record.Fields {
			if !slices.Contains(fieldNames, field) {
				return textio.Errorf(name, number, "unknown field %q; the fields are %s", field, strings.Join(fieldNames, ", "))
			}
		}
		if utf8.RuneCountInString(record.Text) > maxLength {
			return textio.Errorf(name, number, "a reference has up to %d characters", maxLength)
		}
		c.records = append(c.records, record)
	}
}

// Train writes a model for ParserOptions.ModelFile. It counts the references that it could use:
// those whose fields are found in their text. The same corpus always gives the same model.
func (c *Corpus) Train(w io.Writer) (used int, err error) {
	model, used, err := training.Train(c.records)
	if err != nil {
		return 0, err
	}
	return used, model.Write(w)
}
