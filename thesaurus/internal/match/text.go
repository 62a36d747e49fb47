package match

import (
	"math"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// What one mention of a concept is worth, by where it stands.
const (
	tagWeight      = 4
	titleWeight    = 3
	abstractWeight = 1
	// maxPhrase is the most words of a label that is looked for in a text.
	maxPhrase = 6
)

// Describe returns the concepts that an item's title, abstract and tags name, likeliest first.
func (s Shelf) Describe(title, abstract string, tags []string, limit int) []Match {
	var all []Match
	for _, x := range s {
		e := evidence{Index: x, weights: map[int]float64{}}
		for _, tag := range tags {
			if m, found := (Shelf{x}).First(tag); found {
				e.add(m, tagWeight*m.Score*m.Score)
			}
		}
		e.read(title, titleWeight)
		e.read(abstract, abstractWeight)
		all = append(all, e.ranked()...)
	}
	return best(all, limit)
}

// evidence sums the mentions of one vocabulary's concepts.
type evidence struct {
	*Index
	first   []Match
	weights map[int]float64
}

func (e *evidence) add(m Match, weight float64) {
	if _, seen := e.weights[m.Concept]; !seen {
		e.first = append(e.first, m)
	}
	e.weights[m.Concept] += weight
}

// read finds the longest label at each word of a text.
func (e *evidence) read(text string, weight float64) {
	for clause := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(".,;:!?()[]\n", r) }) {
		words := baseForms(slices.DeleteFunc(lexicon.Tokens(clause), lexicon.IsStopWord))
		for len(words) > 0 {
			length := min(len(words), maxPhrase)
			for length > 1 && e.byContent[strings.Join(words[:length], " ")] == nil {
				length--
			}
			e.mention(e.byContent[strings.Join(words[:length], " ")], clause, weight)
			words = words[length:]
		}
	}
}

// mention shares a phrase's weight among its concepts. One word says less than several.
func (e *evidence) mention(ids []int32, clause string, weight float64) {
	var concepts []*label
	for _, id := range ids {
		l := &e.labels[id]
		if e.trust(l, clause) > 0 && !e.isFalseFriend(l.term, l) &&
			!slices.ContainsFunc(concepts, func(o *label) bool { return o.concept == l.concept }) {
			concepts = append(concepts, l)
		}
	}
	for _, l := range concepts {
		worth := math.Sqrt(float64(len(l.content)))
		if len(l.content) == 1 && l.alt {
			worth = 0.3
		} else if len(l.content) == 1 {
			worth = 0.6
		}
		e.add(e.match(l, Contained, 0), weight*worth/float64(len(concepts)))
	}
}

// ranked scores each concept, and lets neighbours in the vocabulary vouch for one another.
func (e *evidence) ranked() []Match {
	const vouch = 0.25
	for i, m := range e.first {
		c, weight := e.Concepts[m.Concept], e.weights[m.Concept]
		for _, neighbour := range slices.Concat(c.Broader, c.Related, e.narrower[m.Concept]) {
			weight += vouch * min(e.weights[neighbour], e.weights[m.Concept])
		}
		e.first[i].Score = weight / (weight + titleWeight)
	}
	return e.first
}
