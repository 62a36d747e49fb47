package parser

import (
	"context"
	"slices"

	"github.com/tagloom/tagloom/references/internal/crf"
)

// Example is a reference with the right label for each of its tokens.
type Example struct {
	Text   string
	Tokens []Token
	Labels []int
	// Type is empty where it is not known.
	Type   string
	Weight float32
}

var (
	taggerSchedule     = crf.Schedule{Epochs: 6, Rate: 0.1, Dropout: 0.25, MinCount: 3, Floor: 0.03, Seed: 1}
	classifierSchedule = crf.Schedule{Epochs: 5, Rate: 0.2, Dropout: 0.2, MinCount: 3, Floor: 0.03, Seed: 1}
)

// Train fits a model. At least one example must have a type.
func Train(ctx context.Context, examples []Example) (*Model, error) {
	m := &Model{header: header{Version: modelVersion}}
	var sequences []crf.Sequence
	var instances []crf.Instance
	for _, example := range examples {
		if len(example.Tokens) == 0 {
			continue
		}
		l := newLayout(example.Text, example.Tokens)
		sequences = append(sequences, crf.Sequence{Tokens: l.features(), Labels: example.Labels, Weight: example.Weight})
		if example.Type == "" {
			continue
		}
		if !slices.Contains(m.Types, example.Type) {
			m.Types = append(m.Types, example.Type)
		}
		instances = append(instances, crf.Instance{Features: l.typeFeatures(example.Labels), Class: slices.Index(m.Types, example.Type)})
	}
	var err error
	if m.tagger, err = crf.TrainTagger(ctx, len(Fields), sequences, taggerSchedule); err != nil {
		return nil, err
	}
	m.classifier = crf.TrainClassifier(len(m.Types), instances, classifierSchedule)
	return m, nil
}
