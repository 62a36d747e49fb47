// Package match finds the concepts of a vocabulary that a tag, a prefix or a text names.
// It does no I/O, and an Index is safe for concurrent use.
package match

import (
	"cmp"
	"slices"
)

// Stage says how a tag met a label.
type Stage string

// The stages, surest first. The first four link a tag; the rest only suggest.
const (
	Identical  Stage = "identical"
	Normalized Stage = "normalized" // without case, accents and stop words
	Plural     Stage = "plural"
	Variant    Stage = "variant"              // other separators, or a misspelling
	Ambiguous  Stage = "suggested-ambiguous"  // the label has several concepts, or another meaning in English
	Stem       Stage = "suggested-stem"       // the same stems, in any order
	Translated Stage = "suggested-translated" // a translation of the tag is a label
	Contained  Stage = "suggested-contained"  // the tag is part of a label, or a label part of the tag
	Similar    Stage = "suggested-similar"    // most words are shared, or a spelling is close but unsure
)

// Links reports whether a match at this stage needs no curator.
func (s Stage) Links() bool { return s == Identical || s == Normalized || s == Plural || s == Variant }

// Match is a concept that a tag may name.
type Match struct {
	Index   *Index
	Concept int
	// Label is the one that matched, which may be a non-preferred term or a translation.
	Label string
	Stage Stage
	// Score ranks matches, from 0 to 1.
	Score float64
}

// Shelf is vocabularies in order of priority.
type Shelf []*Index

// Link returns the concept that a tag surely names, from the first vocabulary that has one.
func (s Shelf) Link(tag string) (Match, bool) {
	link, _ := s.lookUp(newTerm(tag))
	return link, link.Index != nil
}

// lookUp returns a tag's link or else the labels that it may be a form of. A label in any
// vocabulary beats a misspelling in the first.
func (s Shelf) lookUp(t term) (link Match, unsure []Match) {
	key := t.key()
	for _, x := range s {
		found := x.exact(t, key)
		if len(found) > 0 && found[0].Stage.Links() {
			return found[0], nil
		}
		unsure = append(unsure, found...)
	}
	if len(unsure) > 0 {
		return Match{}, unsure
	}
	for _, x := range s {
		found := x.misspelt(t)
		if len(found) > 0 && found[0].Stage.Links() {
			return found[0], nil
		}
		unsure = append(unsure, found...)
	}
	return Match{}, unsure
}

// First returns a tag's link or else its likeliest suggestion.
func (s Shelf) First(tag string) (Match, bool) {
	t := newTerm(tag)
	link, all := s.lookUp(t)
	if link.Index != nil {
		return link, true
	}
	for _, x := range s {
		all = append(all, x.overlapping(t, 1)...)
	}
	if len(all) == 0 {
		return Match{}, false
	}
	return best(all, 1)[0], true
}

// Suggest returns up to limit concepts that a tag may name, likeliest first.
func (s Shelf) Suggest(tag string, limit int) []Match {
	t := newTerm(tag)
	var all []Match
	for _, x := range s {
		all = append(all, x.exact(t, t.key())...)
	}
	speltRight := len(all) > 0
	for _, x := range s {
		if !speltRight {
			all = append(all, x.misspelt(t)...)
		}
		all = append(all, x.overlapping(t, limit)...)
	}
	return best(all, limit)
}

// best keeps each concept's best match. Of equal ones, the earlier wins.
func best(matches []Match, limit int) []Match {
	slices.SortStableFunc(matches, func(a, b Match) int { return cmp.Compare(b.Score, a.Score) })
	var kept []Match
	for _, m := range matches {
		if len(kept) == limit {
			break
		}
		if !slices.ContainsFunc(kept, func(k Match) bool { return k.Index == m.Index && k.Concept == m.Concept }) {
			kept = append(kept, m)
		}
	}
	return kept
}
