package match

import (
	"math"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// wordIndex finds labels by their words and the stems of those.
type wordIndex struct {
	ids     map[string]int32
	words   []word
	byStem  map[string][]int32
	phrases []phrase
	near    lexicon.NearIndex
	// rarest is the weight of a word that no label has.
	rarest float64
}

// phrase is the words of a label without its qualifier, or of a translation of it.
type phrase struct {
	*label
	words                 []int32
	qualified, translated bool
}

type word struct {
	text    string
	phrases []int32
	// weight is greater for a word that fewer concepts have.
	weight float64
	// stemmed lists the languages in which the word's stems are filed.
	stemmed []string
}

func newWordIndex(x *Index) *wordIndex {
	w := &wordIndex{ids: map[string]int32{}, byStem: map[string][]int32{}, phrases: make([]phrase, 0, len(x.labels))}
	for i := range x.labels {
		p := phrase{label: &x.labels[i]}
		t := p.term
		if name, _, qualified := strings.Cut(t.text, " ("); qualified && strings.HasSuffix(t.text, ")") {
			t, p.qualified = newTerm(name), true
		}
		w.addPhrase(p, t.content, p.lang)
		if x.Lang != "en" && x.inMainLanguage(p.label) {
			p.translated = true
			for _, english := range inEnglish(t) {
				w.addPhrase(p, english, "en")
			}
		}
	}
	weight := func(concepts int) float64 { return math.Log(1 + float64(len(x.Concepts)+10)/float64(concepts)) }
	for i, word := range w.words {
		concepts, last := 0, -1
		for _, id := range word.phrases {
			if concept := w.phrases[id].concept; concept != last {
				concepts, last = concepts+1, concept
			}
		}
		w.words[i].weight = weight(concepts)
	}
	w.rarest = weight(2)
	return w
}

func (w *wordIndex) addPhrase(p phrase, content []string, lang string) {
	for _, text := range content {
		if id := w.add(text, lang); !slices.Contains(p.words, id) {
			p.words = append(p.words, id)
			w.words[id].phrases = append(w.words[id].phrases, int32(len(w.phrases)))
		}
	}
	w.phrases = append(w.phrases, p)
}

func (w *wordIndex) add(text, lang string) int32 {
	id, known := w.ids[text]
	if !known {
		id = int32(len(w.words))
		w.ids[text], w.words = id, append(w.words, word{text: text})
		w.near.Add(text, int(id))
	}
	if !slices.Contains(w.words[id].stemmed, lang) {
		w.words[id].stemmed = append(w.words[id].stemmed, lang)
		for _, stem := range stems(text, lang) {
			if !slices.Contains(w.byStem[stem], id) {
				w.byStem[stem] = append(w.byStem[stem], id)
			}
		}
	}
	return id
}
