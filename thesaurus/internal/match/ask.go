package match

import (
	"slices"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// asked is a word of a tag, with the words of labels that it meets.
type asked struct {
	weight float64
	// meets starts with the word itself, if a label has it.
	meets []meeting
}

// meeting is a word of the labels, and how much it is worth as a stand-in for another.
type meeting struct {
	word   int32
	credit float64
}

const (
	// stemCredit is for a shared stem, or a slip.
	stemCredit = 0.75
	// derivedCredit is for a word that is made from the one asked, and so says more:
	// "researcher" for "research", "publication" for "public".
	derivedCredit = 0.3
)

// ask looks up a tag's words, and takes apart those that are several run together.
func (w *wordIndex) ask(content []string) []asked {
	var all []asked
	for _, text := range content {
		a := w.askWord(text)
		if len(a.meets) > 0 {
			all = append(all, a)
			continue
		}
		pieces := lexicon.Split(text)
		if len(pieces) == 1 || slices.ContainsFunc(pieces, func(p string) bool { return len(p) < minStem || !lexicon.IsWord(p) }) {
			all = append(all, a)
			continue
		}
		for _, piece := range baseForms(pieces) {
			all = append(all, w.askWord(piece))
		}
	}
	return all
}

func (w *wordIndex) askWord(text string) asked {
	a := asked{weight: w.rarest}
	meet := func(id int32, credit float64) {
		if !slices.ContainsFunc(a.meets, func(m meeting) bool { return m.word == id }) {
			a.meets, a.weight = append(a.meets, meeting{id, credit}), min(a.weight, w.words[id].weight)
		}
	}
	if id, known := w.ids[text]; known {
		meet(id, 1)
	}
	for _, stem := range stems(text, "") {
		for _, id := range w.byStem[stem] {
			if other := w.words[id].text; len(other) >= len(text)+2 && len(text) <= len(stem)+2 {
				meet(id, derivedCredit)
			} else {
				meet(id, stemCredit)
			}
		}
	}
	if len(a.meets) == 0 && len(text) >= minAny && !lexicon.IsWord(text) {
		for _, id := range w.near.Near(text) {
			if slip := lexicon.Compare(text, w.words[id].text); slip != lexicon.Unrelated && slip != lexicon.TwoSlips {
				meet(int32(id), stemCredit)
			}
		}
	}
	return a
}
