package crf

import (
	"math"
	"math/bits"
)

// quantum is the step to which stored weights are rounded, so that each fits a byte.
const quantum = 1.0 / 32

// table holds the non-zero weights of each feature.
type table struct {
	features []Feature // in rising order
	ends     []uint32  // where each feature's cells end
	cells    []cell
	slots    []slot // open addressing by feature
}

type cell struct {
	Column uint8
	Weight int8
}

type slot struct {
	feature  Feature
	from, to uint32
}

// add appends a feature's row, without the weights that are smaller than floor.
func (t *table) add(feature Feature, row []float32, floor float64) {
	before := len(t.cells)
	for column, weight := range row {
		if w := float64(weight); math.Abs(w) >= floor {
			t.cells = append(t.cells, cell{uint8(column), int8(max(-127, min(127, math.Round(w/quantum))))})
		}
	}
	if len(t.cells) > before {
		t.features, t.ends = append(t.features, feature), append(t.ends, uint32(len(t.cells)))
	}
}

func (t *table) index() *table {
	t.slots = make([]slot, 2<<bits.Len(uint(len(t.features))))
	var from uint32
	for i, feature := range t.features {
		*t.find(feature) = slot{feature, from, t.ends[i]}
		from = t.ends[i]
	}
	return t
}

// find returns the feature's slot, or the empty one where it would go.
func (t *table) find(feature Feature) *slot {
	mask := uint32(len(t.slots) - 1)
	for at := feature & mask; ; at = (at + 1) & mask {
		if s := &t.slots[at]; s.feature == feature || s.to == 0 {
			return s
		}
	}
}

// score sets scores to the sum of the features' rows.
func (t *table) score(scores []float32, features []Feature) {
	var sums [math.MaxUint8 + 1]int32
	for _, feature := range features {
		s := t.find(feature)
		for _, c := range t.cells[s.from:s.to] {
			sums[c.Column] += int32(c.Weight)
		}
	}
	for i := range scores {
		scores[i] = float32(sums[i]) * quantum
	}
}
