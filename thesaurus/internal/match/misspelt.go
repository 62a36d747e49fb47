package match

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// The lengths, in letters, from which a slip is more likely than another word.
const (
	minSuggested = 3
	minTypical   = 6 // for a doubled letter, or two swapped
	minAny       = 8
)

// maxShort is the length up to which the near index leaves a term's neighbours out.
const maxShort = 4

// padded lengthens a short term with digits, which the near index never edits.
func padded(term string) string { return "00" + term }

// likelySlips are commonest first.
var likelySlips = []lexicon.Slip{
	lexicon.Doubled, lexicon.Swapped, lexicon.Dropped, lexicon.SoundAlike, lexicon.NextKey, lexicon.Added, lexicon.Replaced, lexicon.TwoSlips,
}

// misspelt returns the concepts with a label that is one slip from the tag.
func (x *Index) misspelt(t term) []Match {
	typed := t.squeezed()
	length := utf8.RuneCountInString(typed)
	if length < minSuggested || len(t.tokens) == 1 && x.isWord(typed) {
		return nil
	}
	ids := x.near.Near(typed)
	if length <= maxShort && !lexicon.Lookup(typed).Within(lexicon.Standard) {
		ids = append(ids, x.near.Near(padded(typed))...)
	}
	var candidates []candidate
	score := 0.5
	for _, id := range ids {
		l := &x.labels[id]
		slip := lexicon.Compare(typed, l.squeezed())
		if slip == lexicon.Unrelated || slip == lexicon.TwoSlips && length < minAny {
			continue
		}
		word, intended := changedWords(t.tokens, l.tokens)
		known := x.isWord(word)
		sure := !known && isSureSlip(slip, typed, word, intended) && !readsOtherwise(t, l.term) && !x.mayBeEnglish(typed, l)
		c := candidate{label: l, cost: x.cost(l, 0), order: slices.Index(likelySlips, slip), unsure: !sure}
		if slip == lexicon.TwoSlips {
			c.cost = x.cost(l, 1)
		} else if !known {
			score = 0.72
		}
		candidates = append(candidates, c)
	}
	if length <= maxShort {
		score = 0.2
	}
	if len(candidates) == 0 {
		return nil
	}
	matches, sure := x.decide(candidates, Similar, score)
	if sure {
		matches[0].Stage, matches[0].Score = Variant, 0.95
	}
	return matches
}

// readsOtherwise reports whether the tag makes sense with its words divided in another way than
// the label's: "vitamin c" is not "vitamins", nor "culturalevolution" "cultural revolution".
func readsOtherwise(tag, label term) bool {
	if len(tag.tokens) == len(label.tokens) {
		return false
	}
	words := lexicon.Words(tag.text)
	if len(words) == len(label.tokens) {
		word, _ := changedWords(words, label.tokens)
		return len(word) > 3 && lexicon.Lookup(word).Within(lexicon.Common)
	}
	return len(tag.tokens) > len(label.tokens) && !slices.ContainsFunc(tag.tokens, func(word string) bool { return len(word) > 3 && !lexicon.IsWord(word) })
}

// mayBeEnglish reports whether a short slip of a label in a third language is as likely a slip of
// an English word: "aligment" is not the French "aliment".
func (x *Index) mayBeEnglish(typed string, l *label) bool {
	const minDistinct = 10
	return !x.inMainLanguage(l) && l.lang != "en" && len(l.tokens) == 1 && len(typed) < minDistinct
}

// changedWords returns what is left of two terms without the words that they start and end with.
func changedWords(typed, intended []string) (string, string) {
	for len(typed) > 1 && len(intended) > 1 && typed[0] == intended[0] {
		typed, intended = typed[1:], intended[1:]
	}
	for len(typed) > 1 && len(intended) > 1 && typed[len(typed)-1] == intended[len(intended)-1] {
		typed, intended = typed[:len(typed)-1], intended[:len(intended)-1]
	}
	return strings.Join(typed, ""), strings.Join(intended, "")
}

// isWord reports whether a word means something as it is spelt. A changed stop word does not.
func (x *Index) isWord(word string) bool {
	return len(word) > 3 && (x.spelt[word] || lexicon.IsWord(word) || lexicon.IsWord(lexicon.Singular(word)))
}

func isSureSlip(slip lexicon.Slip, typed, word, intended string) bool {
	length := utf8.RuneCountInString(typed)
	switch {
	case len(intended) <= 3 && !lexicon.IsStopWord(intended), len(intended) == 1 && len(word) == 1: // "type a", "type b"
		return false
	case slip == lexicon.TwoSlips, changesEnding(word, intended) && typed == word:
		return false
	case slip == lexicon.Doubled || slip == lexicon.Swapped:
		return length >= minTypical
	}
	return length >= minAny && (lexicon.IsStopWord(intended) || !changesStart(word, intended))
}

// changesEnding reports whether only a last vowel differs, which in Portuguese and Spanish makes
// another word: "editor" and "editora", "político" and "política".
func changesEnding(a, b string) bool {
	return strings.TrimRight(a, "aeos") == strings.TrimRight(b, "aeos") && strings.ContainsAny(a[len(a)-1:], "aos")
}

// changesStart reports whether a word starts in another way, which is more often a prefix than
// a slip: "gastronomy" and "astronomy", "macrobiotic" and "microbiotic".
func changesStart(a, b string) bool {
	return a[0] != b[0] || len(a) > 5 && len(b) > 5 && a[1] != b[1] && a[2:5] == "cro" && b[2:5] == "cro"
}
