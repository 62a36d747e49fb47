package crf

import "context"

// Sequence is a training example: the features and the right label of each token.
type Sequence struct {
	Tokens [][]Feature
	Labels []int
	// Weight is how much the example counts, where 1 is usual.
	Weight float32
}

// TrainTagger fits a Tagger with the given number of labels, the outside included.
// It overwrites the sequences' Tokens.
func TrainTagger(ctx context.Context, labels int, sequences []Sequence, schedule Schedule) (*Tagger, error) {
	counts := map[Feature]int{}
	for _, sequence := range sequences {
		for _, features := range sequence.Tokens {
			for _, feature := range features {
				counts[feature]++
			}
		}
	}
	n := shape(labels)
	t := &trainer{
		learner:     newLearner(schedule, n.width(), counts),
		lattice:     lattice{shape: n, moves: make([]float64, n.moves())},
		transitions: make([]float32, n.moves()),
		moveSquares: make([]float32, n.moves()),
	}
	for _, sequence := range sequences {
		for i, features := range sequence.Tokens {
			sequence.Tokens[i] = append(features[:0], t.rowsOf(features)...)
		}
	}
	for range schedule.Epochs {
		for _, i := range t.random.Perm(len(sequences)) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			t.learn(sequences[i])
		}
	}
	return newTagger(labels, t.table(), t.transitions), nil
}

type trainer struct {
	*learner
	lattice                  lattice
	transitions, moveSquares []float32
	// The gradients of the log-likelihood: what was seen, less what the model expects.
	byToken, byMove []float32
	kept            [][]uint32
}

func (t *trainer) learn(sequence Sequence) {
	l, length := &t.lattice, len(sequence.Tokens)
	if length == 0 {
		return
	}
	l.reset(length)
	l.exponentiate(l.moves, t.transitions)
	t.byToken, t.byMove = resize(t.byToken, length*t.width), resize(t.byMove, len(t.transitions))
	scores := make([]float32, t.width)
	for i, rows := range sequence.Tokens {
		if i == len(t.kept) {
			t.kept = append(t.kept, nil)
		}
		t.kept[i] = t.sample(t.kept[i][:0], rows, scores)
		l.setScores(i, scores)
	}
	t.observe(sequence.Labels)
	t.expect()
	for i := range t.byToken {
		t.byToken[i] *= sequence.Weight
	}
	for i := range length {
		t.update(t.kept[i], t.byToken[i*t.width:][:t.width])
	}
	for i, gradient := range t.byMove {
		if gradient != 0 {
			t.step(&t.transitions[i], &t.moveSquares[i], gradient*sequence.Weight)
		}
	}
}

func (t *trainer) gradient(token, role, label int) *float32 {
	return &t.byToken[token*t.width+role*int(t.lattice.shape)+label]
}

func (t *trainer) observe(labels []int) {
	l := &t.lattice
	state := l.start()
	for i, label := range labels {
		*t.gradient(i, inside, label)++
		if i == 0 || labels[i-1] != label {
			*t.gradient(i, first, label)++
			t.byMove[l.move(state, label)]++
			state = l.next(state, label)
		}
		if i == len(labels)-1 || labels[i+1] != label {
			*t.gradient(i, last, label)++
		}
	}
	t.byMove[l.move(state, l.end())]++
}

func (t *trainer) expect() {
	l := &t.lattice
	l.forward()
	l.backward(func(token, label int, chance float64) { *t.gradient(token, last, label) -= float32(chance) })
	for i := range l.length {
		alpha, beta, enter := l.row(l.alpha, i+1), l.row(l.beta, i+1), l.row(l.enter, i)
		for s, left := range l.row(l.leave, i) {
			*t.gradient(i, inside, l.label(s)) -= float32(alpha[s] * beta[s])
			if left == 0 {
				continue
			}
			for label, odds := range l.moves[l.move(s, 0):][:l.shape] {
				if odds == 0 {
					continue
				}
				if chance := left * odds * enter[l.next(s, label)]; chance > 1e-5 {
					*t.gradient(i, first, label) -= float32(chance)
					t.byMove[l.move(s, label)] -= float32(chance)
				}
			}
		}
	}
	for s, left := range l.row(l.leave, l.length) {
		t.byMove[l.move(s, l.end())] -= float32(left * l.after(l.length, s))
	}
}
