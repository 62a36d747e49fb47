// Package training turns labelled references into a parser model.
package training

import (
	"context"
	"errors"
	"slices"

	"github.com/tagloom/tagloom/references/internal/parser"
)

// Record is a labelled reference. Each field's value is a piece of the text.
type Record struct {
	Text   string            `json:"text"`
	Type   string            `json:"type"`
	Fields map[string]string `json:"fields"`
	// Confirmed marks readers' work, whose labels are complete and whose type is one of ours.
	Confirmed bool `json:"-"`
}

const (
	madeUpPerRecord = 1.5
	madeUpWeight    = 0.5
	// minMadeUp is enough made-up references to teach every type, however few the records are.
	minMadeUp = 600
)

// Train fits a model to the records, and to references that it makes up from their fields in other
// styles. It also counts the records that it could use: those whose fields are found in their text.
func Train(ctx context.Context, records []Record) (model *parser.Model, used int, err error) {
	var examples []parser.Example
	for _, record := range records {
		a, ok := align(record)
		if !ok || len(a.tokens) == 0 || slices.Max(a.labels) == parser.Outside {
			continue
		}
		kind := record.Type
		if !record.Confirmed {
			kind = a.kind(kind)
			a.complete(kind)
		}
		examples = append(examples, parser.Example{Text: record.Text, Tokens: a.tokens, Labels: a.labels, Type: kind, Weight: 1})
	}
	if used = len(examples); used == 0 {
		return nil, 0, errors.New("no labelled reference has fields that are found in its text")
	}
	examples = append(examples, makeUp(examples, max(minMadeUp, int(madeUpPerRecord*float64(used))))...)
	model, err = parser.Train(ctx, examples)
	return model, used, err
}
