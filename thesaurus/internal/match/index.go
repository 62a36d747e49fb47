package match

import (
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/internal/parallel"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

// Index is a vocabulary prepared for matching.
type Index struct {
	*vocab.Vocabulary
	// Name is the collection's name for the vocabulary.
	Name string

	labels           []label
	byKey, byContent map[string][]int32
	byURI            map[string]int
	// narrower holds what is directly under each concept, or in it.
	narrower [][]int
	// spelt holds every word of every label, so those are no misspellings.
	spelt map[string]bool
	near  lexicon.NearIndex
	words func() *wordIndex
}

type label struct {
	term
	concept int
	lang    string
	alt     bool
}

// NewIndex prepares a vocabulary, which must not change afterwards.
func NewIndex(name string, v *vocab.Vocabulary) *Index {
	count := 0
	for _, c := range v.Concepts {
		count += len(c.Labels)
	}
	x := &Index{
		Vocabulary: v, Name: name, labels: make([]label, 0, count), spelt: make(map[string]bool, count),
		byKey: make(map[string][]int32, count), byContent: make(map[string][]int32, count),
		byURI: make(map[string]int, len(v.Concepts)), narrower: make([][]int, len(v.Concepts)),
	}
	for i, c := range v.Concepts {
		x.byURI[c.URI] = i
		for _, parent := range slices.Concat(c.Broader, c.Categories) {
			x.narrower[parent] = append(x.narrower[parent], i)
		}
		for _, l := range c.Labels {
			if c.Role != vocab.Group {
				x.labels = append(x.labels, label{term{text: l.Text}, i, l.Lang, l.Alt})
			}
		}
	}
	keys := make([]string, len(x.labels))
	parallel.Each(len(keys), func(id int) {
		l := &x.labels[id]
		l.term, keys[id] = newTerm(l.text), l.key()
	})
	for id, key := range keys {
		x.file(id, key)
	}
	x.words = sync.OnceValue(func() *wordIndex { return newWordIndex(x) })
	return x
}

func (x *Index) file(id int, key string) {
	l := &x.labels[id]
	x.byKey[key] = append(x.byKey[key], int32(id))
	if key := l.contentKey(); key != "" {
		x.byContent[key] = append(x.byContent[key], int32(id))
	}
	for _, token := range l.tokens {
		x.spelt[token] = true
	}
	squeezed := l.squeezed()
	x.near.Add(squeezed, id)
	if length := utf8.RuneCountInString(squeezed); length >= minSuggested && length <= maxShort {
		x.near.Add(padded(squeezed), id)
	}
}

// Find returns the place of the concept with a URI.
func (x *Index) Find(uri string) (int, bool) {
	concept, found := x.byURI[uri]
	return concept, found
}

// Narrower returns the concepts directly under one.
func (x *Index) Narrower(concept int) []int { return x.narrower[concept] }

// Descendants returns every concept under one, nearest first.
func (x *Index) Descendants(concept int) []int { return vocab.Reach(concept, x.Narrower) }

func (x *Index) match(l *label, stage Stage, score float64) Match {
	return Match{Index: x, Concept: l.concept, Label: l.text, Stage: stage, Score: score}
}

// inMainLanguage reports whether a label is in the language that the vocabulary was written in.
func (x *Index) inMainLanguage(l *label) bool { return l.lang == x.Lang || l.lang == "" }
