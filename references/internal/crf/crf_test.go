package crf

import (
	"bytes"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// mass multiplies the factors of one labelling, without the lattice's recursions.
func (l *lattice) mass(labels []int) float64 {
	mass, state := 1.0, l.start()
	for i, label := range labels {
		mass *= l.factors(i, inside)[label]
		if i == 0 || labels[i-1] != label {
			mass *= l.factors(i, first)[label] * l.moves[l.move(state, label)]
			state = l.next(state, label)
		}
		if i == len(labels)-1 || labels[i+1] != label {
			mass *= l.factors(i, last)[label]
		}
	}
	return mass * l.moves[l.move(state, l.end())]
}

func TestLatticeAgreesWithEnumeration(t *testing.T) {
	const labels, length, labellings = 3, 5, 243
	random := rand.New(rand.NewPCG(1, 2))
	noise := func(n int) (values []float32) {
		for range n {
			values = append(values, float32(random.NormFloat64()))
		}
		return values
	}
	for range 30 {
		l := &lattice{shape: labels, moves: make([]float64, shape(labels).moves())}
		l.exponentiate(l.moves, noise(len(l.moves)))
		l.reset(length)
		for i := range length {
			l.setScores(i, noise(l.width()))
		}
		l.forward()
		l.backward(nil)
		var best []Span
		var top, total float64
		bySpan := map[Span]float64{}
		for code := range labellings {
			path := []int{code % 3, code / 3 % 3, code / 9 % 3, code / 27 % 3, code / 81}
			mass := l.mass(path)
			if total += mass; mass > top {
				top, best = mass, l.spans(path)
			}
			for _, span := range l.spans(path) {
				bySpan[span] += mass
			}
		}
		if got := l.spans(l.bestPath()); !slices.Equal(got, best) {
			t.Fatalf("the best spans are %v, not %v", best, got)
		}
		for span, mass := range bySpan {
			if got := l.probability(span); math.Abs(got-mass/total) > 1e-9 {
				t.Fatalf("%v has probability %v, not %v", span, mass/total, got)
			}
		}
	}
}

func TestTaggerLearnsAndSurvivesStorage(t *testing.T) {
	tokens := func() [][]Feature { return [][]Feature{{1}, {1}, {2}, {3}} }
	sequences := []Sequence{{Tokens: tokens(), Labels: []int{1, 1, 0, 2}, Weight: 1}}
	trained, err := TrainTagger(t.Context(), 3, sequences, Schedule{Epochs: 50, Rate: 0.5})
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := trained.Write(&file); err != nil {
		t.Fatal(err)
	}
	if _, err := ReadTagger(bytes.NewReader(file.Bytes()[:file.Len()-1])); err == nil {
		t.Error("a cut file was read")
	}
	read, err := ReadTagger(&file)
	if err != nil {
		t.Fatal(err)
	}
	got := read.Tag(tokens())
	if len(got) != 2 || got[0].To != 2 || got[1].Label != 2 || got[0].Probability < 0.9 || !reflect.DeepEqual(got, trained.Tag(tokens())) {
		t.Errorf("got %v", got)
	}
}
