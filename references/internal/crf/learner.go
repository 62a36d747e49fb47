package crf

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

// Schedule sets how a model is trained. The same schedule and examples give the same model.
type Schedule struct {
	Epochs int
	Rate   float32
	// Dropout is the chance that a feature is hidden at one step, which keeps the model from
	// leaning on words that it will not meet again.
	Dropout float64
	// MinCount is how often a feature must occur to get weights.
	MinCount int
	// Floor is the size under which a weight is left out of the model.
	Floor float64
	Seed  uint64
}

// negligible is the size under which a gradient is not worth applying.
const negligible = 2e-3

// learner fits one row of weights to each feature, by AdaGrad.
type learner struct {
	Schedule
	random           *rand.Rand
	width            int
	rows             map[Feature]uint32
	weights, squares []float32
	columns          []int
}

func newLearner(schedule Schedule, width int, counts map[Feature]int) *learner {
	l := &learner{Schedule: schedule, random: rand.New(rand.NewPCG(schedule.Seed, 0)), width: width, rows: map[Feature]uint32{}}
	for _, feature := range slices.Sorted(maps.Keys(counts)) {
		if counts[feature] >= schedule.MinCount {
			l.rows[feature] = uint32(len(l.rows))
		}
	}
	l.weights, l.squares = make([]float32, len(l.rows)*width), make([]float32, len(l.rows)*width)
	return l
}

// rowsOf returns the rows of the features that have one.
func (l *learner) rowsOf(features []Feature) []uint32 {
	rows := make([]uint32, 0, len(features))
	for _, feature := range features {
		if row, ok := l.rows[feature]; ok {
			rows = append(rows, row)
		}
	}
	return rows
}

// sample appends the rows that survive dropout to kept, and sets scores to their sum.
func (l *learner) sample(kept, rows []uint32, scores []float32) []uint32 {
	clear(scores)
	threshold := uint32(l.Dropout * math.MaxUint32)
	for _, row := range rows {
		if l.random.Uint32() < threshold {
			continue
		}
		kept = append(kept, row)
		for i, weight := range l.weights[int(row)*l.width:][:len(scores)] {
			scores[i] += weight
		}
	}
	return kept
}

func (l *learner) update(rows []uint32, gradient []float32) {
	l.columns = l.columns[:0]
	for column, g := range gradient {
		if g > negligible || g < -negligible {
			l.columns = append(l.columns, column)
		}
	}
	for _, row := range rows {
		for _, column := range l.columns {
			at := int(row)*l.width + column
			l.step(&l.weights[at], &l.squares[at], gradient[column])
		}
	}
}

// damping keeps the first small gradients of a weight from moving it by a whole step.
const damping = 0.3

func (l *learner) step(weight, square *float32, gradient float32) {
	*square += gradient * gradient
	*weight += l.Rate * gradient / float32(math.Sqrt(float64(*square+damping)))
}

// table returns the weights, scaled down because no feature is hidden in use.
func (l *learner) table() *table {
	t := &table{}
	for i := range l.weights {
		l.weights[i] *= float32(1 - l.Dropout)
	}
	for _, feature := range slices.Sorted(maps.Keys(l.rows)) {
		t.add(feature, l.weights[int(l.rows[feature])*l.width:][:l.width], l.Floor)
	}
	return t.index()
}
