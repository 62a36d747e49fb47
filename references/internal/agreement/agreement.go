// Package agreement settles a question by weighted votes, starting from a machine's guess.
package agreement

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	// settlingLead is how far the best value must be ahead of the next. Two newcomers who agree
	// reach it even against a sure guess, whatever the rounding.
	settlingLead = 1.5 - 1e-9
	// guessWeight is the vote of a guess with full confidence.
	guessWeight = 0.5
	// quorum keeps one person, however trusted, from settling anything.
	quorum = 2

	// A newcomer is taken to have been right on priorRight of priorCount references.
	priorRight, priorCount = 2.4, 3
	// oddsPerVote is how much each vote of lead shrinks the doubt about a value.
	oddsPerVote = 5
)

// Weight is the vote of a person who was right on some of the settled questions that they answered.
// It is 1 for a newcomer, and runs from near 0 to about 1.5.
func Weight(right, answered int) float64 {
	share := (float64(right) + priorRight) / (float64(answered) + priorCount)
	relative := share / (priorRight / priorCount)
	return relative * relative
}

// Vote is one person's value. The empty value says that there is none.
type Vote struct {
	Value  string
	Weight float64
}

// Outcome is the state of one question.
type Outcome struct {
	// Value is the guess until another value is Settled.
	Value      string
	Confidence float64
	Settled    bool
}

// Same reports whether two values have the same letters and digits.
func Same(a, b string) bool { return a == b || key(a) == key(b) }

func key(value string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsNumber(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFC.String(value))
}

type candidate struct {
	value  string
	weight float64
	people int
}

// Decide weighs the votes against a guess, whose confidence runs from 0 to 1.
func Decide(guess string, confidence float64, votes []Vote) Outcome {
	head := guessWeight * confidence
	candidates := []candidate{{value: guess, weight: head}}
	for _, vote := range votes {
		at := slices.IndexFunc(candidates, func(c candidate) bool { return Same(c.value, vote.Value) })
		if at < 0 {
			at, candidates = len(candidates), append(candidates, candidate{value: vote.Value})
		}
		candidates[at].weight += vote.Weight
		candidates[at].people++
	}
	for i := 1; i < len(candidates); i++ {
		if lead := leadOf(candidates, i); lead >= settlingLead && candidates[i].people >= quorum {
			return Outcome{candidates[i].value, 1 - math.Pow(oddsPerVote, -lead), true}
		}
	}
	own, dissent := candidates[0], 0.0
	for _, rival := range candidates[1:] {
		dissent += rival.weight
	}
	outcome := Outcome{Value: guess, Settled: leadOf(candidates, 0) >= settlingLead && own.people >= quorum}
	outcome.Confidence = 1 - (1-confidence)*math.Pow(oddsPerVote, head-own.weight)
	if !outcome.Settled && dissent > 0 {
		outcome.Confidence *= own.weight / (own.weight + dissent)
	}
	return outcome
}

// leadOf is how far one candidate is ahead of the best of the others.
func leadOf(candidates []candidate, at int) float64 {
	rival := 0.0
	for i, c := range candidates {
		if i != at {
			rival = max(rival, c.weight)
		}
	}
	return candidates[at].weight - rival
}
