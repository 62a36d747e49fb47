package crf

import (
	"slices"
	"sync"
)

// Tagger cuts sequences into labelled spans. It is safe for concurrent use.
type Tagger struct {
	shape       shape
	weights     *table
	transitions []float32
	moves       []float64
	lattices    sync.Pool
}

func newTagger(labels int, weights *table, transitions []float32) *Tagger {
	n := shape(labels)
	t := &Tagger{shape: n, weights: weights, transitions: transitions, moves: make([]float64, n.moves())}
	n.exponentiate(t.moves, transitions)
	t.lattices.New = func() any { return &lattice{shape: n, moves: t.moves} }
	return t
}

// Labels counts the labels, with the outside.
func (t *Tagger) Labels() int { return int(t.shape) }

// Tag returns the likeliest spans, in order, of a sequence given as each token's features.
// Outside spans are left out.
func (t *Tagger) Tag(tokens [][]Feature) []Span {
	if len(tokens) == 0 {
		return nil
	}
	l := t.lattices.Get().(*lattice)
	defer t.lattices.Put(l)
	l.reset(len(tokens))
	scores := make([]float32, t.shape.width())
	for i, features := range tokens {
		t.weights.score(scores, features)
		l.setScores(i, scores)
	}
	l.forward()
	l.backward(nil)
	spans := l.spans(l.bestPath())
	for i, span := range spans {
		spans[i].Probability = l.probability(span)
	}
	return spans
}

// bestPath returns the likeliest state of each token, by the Viterbi algorithm.
func (l *lattice) bestPath() []int {
	states := l.states()
	from := make([]uint8, l.length*states)
	best, leave, opened := make([]float64, states), make([]float64, states), make([]float64, states)
	leave[l.start()] = 1
	for i := range l.length {
		back := from[i*states:][:states]
		l.bestOpenings(leave, opened, back)
		in, opens, closes := l.factors(i, inside), l.factors(i, first), l.factors(i, last)
		for s := range best {
			if mass := opened[s] * opens[l.label(s)]; mass > best[s] {
				best[s] = mass
			} else {
				back[s] = uint8(s)
			}
			best[s] *= in[l.label(s)]
		}
		top := slices.Max(best)
		for s := range best {
			best[s] /= top
			leave[s] = best[s] * closes[l.label(s)]
		}
	}
	for s := range leave {
		leave[s] *= l.moves[l.move(s, l.end())]
	}
	path := make([]int, l.length)
	for i, s := l.length-1, max(0, slices.Index(leave, slices.Max(leave))); i >= 0; i-- {
		path[i], s = s, int(from[i*states+s])
	}
	return path
}

// bestOpenings finds, for each state, the best state to open it from.
func (l *lattice) bestOpenings(leave, opened []float64, back []uint8) {
	clear(opened)
	for s, mass := range leave {
		for label, odds := range l.moves[l.move(s, 0):][:l.shape] {
			if odds == 0 {
				continue
			}
			if to := l.next(s, label); mass*odds > opened[to] {
				opened[to], back[to] = mass*odds, uint8(s)
			}
		}
	}
}

func (l *lattice) spans(path []int) []Span {
	var spans []Span
	for i, state := range path {
		switch {
		case l.label(state) == 0:
		case i > 0 && path[i-1] == state:
			spans[len(spans)-1].To++
		default:
			spans = append(spans, Span{From: i, To: i + 1, Label: state})
		}
	}
	return spans
}
