package references

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/references/internal/training"
	"github.com/tagloom/tagloom/tagging"
)

//go:generate go run .. references train --files-only --model-out internal/parser/model.bin ../../shared/data/references/train-grobid.jsonl ../../shared/data/references/train-scielo.jsonl

// Corpus holds labelled references to train a model on. The zero value is empty.
type Corpus struct {
	records []training.Record
}

// Len counts the references.
func (c *Corpus) Len() int { return len(c.records) }

// Read adds a file, which messages call name. Each line is a JSON object with "text", "fields"
// and, if it is known, "type".
func (c *Corpus) Read(r io.Reader, name string) error {
	return eachLine(r, LineOptions{Name: name}, func(number int, line string, refusal error) error {
		if refusal == nil && strings.TrimSpace(line) != "" {
			refusal = c.add(line)
		}
		if refusal != nil {
			return textio.Errorf(name, number, "%v", refusal)
		}
		return nil
	})
}

func (c *Corpus) add(line string) error {
	var record training.Record
	if err := json.Unmarshal([]byte(line), &record); err != nil || record.Text == "" || record.Fields == nil {
		return errors.New(`expected a JSON object with "text" and "fields"`)
	}
	for field := range record.Fields {
		if !slices.Contains(fieldNames, field) {
			return fmt.Errorf("unknown field %q; the fields are %s", field, strings.Join(fieldNames, ", "))
		}
	}
	if err := checkLength(record.Text); err != nil {
		return err
	}
	c.records = append(c.records, record)
	return nil
}

// AddSettled adds the references that readers or curators have settled.
func (c *Corpus) AddSettled(ctx context.Context, s *Service) error {
	return s.each(ctx, tagging.Operator(), Filter{Status: Settled}, func(r Reference) error {
		c.records = append(c.records, training.Record{Text: r.Text, Type: r.Type, Fields: r.Fields, Confirmed: true})
		return nil
	})
}

// Train writes a model for ParserOptions.ModelFile. It counts the references that it could use:
// those whose fields are found in their text. The same corpus always gives the same model.
func (c *Corpus) Train(ctx context.Context, w io.Writer) (used int, err error) {
	model, used, err := training.Train(ctx, c.records)
	if err != nil {
		return 0, err
	}
	return used, model.Write(w)
}
