// Package crf holds two small linear models over hashed features: a conditional random field
// that cuts a sequence into labelled spans, and a classifier of whole sequences.
//
// In the field, every feature has three weights for each label: for a token inside a span, for
// its first token and for its last. Label 0 means "outside any span". An outside state remembers
// the span before it, so the order of spans is modelled across the words between them.
package crf

import (
	"math"
	"slices"
)

// Feature is the hash of one observation.
type Feature = uint32

// Span gives the tokens From (included) to To (excluded) a label.
type Span struct {
	From, To, Label int
	// Probability is the chance of exactly this span with this label.
	Probability float64
}

// The roles of a token in its span.
const (
	inside = iota
	first
	last
	roles
)

// shape numbers the states for n labels. State l < n is inside a span of label l, where state 0
// is the outside before any span. State n+l is the outside after label l, and state n, which that
// leaves free, is the start.
type shape int

func (n shape) states() int { return 2 * int(n) }
func (n shape) start() int  { return int(n) }
func (n shape) width() int  { return roles * int(n) }

// moves counts the transition weights: from each state to each label, and to the end.
func (n shape) moves() int         { return n.states() * (int(n) + 1) }
func (n shape) move(s, to int) int { return s*(int(n)+1) + to }
func (n shape) end() int           { return int(n) }

func (n shape) label(state int) int {
	if state < int(n) {
		return state
	}
	return 0
}

// next is the state reached by opening a span of the label.
func (n shape) next(state, label int) int {
	if label != 0 || state == n.start() {
		return label
	}
	return int(n) + state
}

// exponentiate fills odds with the transition factors. A span never follows one of its own label.
func (n shape) exponentiate(odds []float64, weights []float32) {
	for i, weight := range weights {
		odds[i] = math.Exp(float64(weight))
	}
	for s := range n.states() {
		if s != n.start() {
			odds[n.move(s, n.label(s))] = 0
		}
	}
}

// lattice holds the factors and the scaled forward and backward sums of one sequence.
type lattice struct {
	shape
	length int
	moves  []float64
	emit   []float64 // by token, role and label
	// Row i of these is the boundary before token i.
	alpha, beta []float64
	// leave is alpha with its span closed; enter is what follows the opening of each label.
	leave, enter []float64
	scale        []float64
	total        float64
}

func resize[T any](buffer []T, size int) []T {
	buffer = slices.Grow(buffer[:0], size)[:size]
	clear(buffer)
	return buffer
}

func (l *lattice) reset(length int) {
	l.length = length
	l.emit = resize(l.emit, length*l.width())
	l.scale = resize(l.scale, length)
	for _, sums := range []*[]float64{&l.alpha, &l.beta, &l.leave, &l.enter} {
		*sums = resize(*sums, (length+1)*l.states())
	}
}

// maxScore keeps a product of factors within the range of a float64.
const maxScore = 60

func (l *lattice) setScores(token int, scores []float32) {
	emit := l.emit[token*l.width():]
	for i, score := range scores {
		emit[i] = math.Exp(float64(max(-maxScore, min(score, maxScore))))
	}
}

func (l *lattice) factors(token, role int) []float64 {
	return l.emit[token*l.width()+role*int(l.shape):][:l.shape]
}

func (l *lattice) row(sums []float64, boundary int) []float64 {
	return sums[boundary*l.states():][:l.states()]
}

func (l *lattice) forward() {
	n := int(l.shape)
	l.leave[l.start()] = 1
	for i := range l.length {
		alpha, leave := l.row(l.alpha, i+1), l.row(l.leave, i)
		for s, mass := range leave {
			if mass == 0 {
				continue
			}
			moves := l.moves[l.move(s, 0):][:n]
			if outside := l.next(s, 0); moves[0] != 0 {
				alpha[outside] += mass * moves[0]
			}
			for to := 1; to < len(moves); to++ {
				alpha[to] += mass * moves[to]
			}
		}
		in, opens, closes := l.factors(i, inside), l.factors(i, first), l.factors(i, last)
		for s, stayed := range l.row(l.alpha, i) {
			label := l.label(s)
			alpha[s] = (alpha[s]*opens[label] + stayed) * in[label]
			l.scale[i] += alpha[s]
		}
		leave = l.row(l.leave, i+1)
		for s := range alpha {
			alpha[s] /= l.scale[i]
			leave[s] = alpha[s] * closes[l.label(s)]
		}
	}
	l.total = 0
	for s, mass := range l.row(l.leave, l.length) {
		l.total += mass * l.moves[l.move(s, l.end())]
	}
}

// after is the mass of all that can follow once the state's span has closed at the boundary.
func (l *lattice) after(boundary, state int) float64 {
	if boundary == l.length {
		return l.moves[l.move(state, l.end())] / l.total
	}
	moves, enter := l.moves[l.move(state, 0):][:l.shape], l.row(l.enter, boundary)
	var sum float64
	if moves[0] != 0 {
		sum = moves[0] * enter[l.next(state, 0)]
	}
	for to := 1; to < len(moves); to++ {
		sum += moves[to] * enter[to]
	}
	return sum
}

// backward fills beta and enter. If ends is not nil, it is told the chance of each span's end.
func (l *lattice) backward(ends func(token, label int, chance float64)) {
	for i := l.length - 1; i >= 0; i-- {
		beta, enter, alpha := l.row(l.beta, i+1), l.row(l.enter, i), l.row(l.alpha, i+1)
		in, opens, closes := l.factors(i, inside), l.factors(i, first), l.factors(i, last)
		earlier := l.row(l.beta, i)
		for s := range beta {
			if s == l.start() {
				continue
			}
			label := l.label(s)
			closed := closes[label] * l.after(i+1, s)
			beta[s] += closed
			earlier[s] = beta[s] * in[label] / l.scale[i]
			enter[s] = earlier[s] * opens[label]
			if ends != nil {
				ends(i, label, alpha[s]*closed)
			}
		}
	}
}

// probability is the chance of exactly this span, which must not be an outside one.
func (l *lattice) probability(span Span) float64 {
	var mass float64
	for s, left := range l.row(l.leave, span.From) {
		mass += left * l.moves[l.move(s, span.Label)]
	}
	mass *= l.factors(span.From, first)[span.Label] * l.factors(span.To-1, last)[span.Label]
	for i := span.From; i < span.To; i++ {
		mass *= l.factors(i, inside)[span.Label] / l.scale[i]
	}
	return min(1, mass*l.after(span.To, span.Label))
}
