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
	t := newTerm(tag)
	speltRight := false
	for _, x := range s {
		found := x.exact(t)
		if len(found) > 0 && found[0].Stage.Links() {
			return found[0], true
		}
		speltRight = speltRight || len(found) > 0
	}
	if speltRight {
		return Match{}, false
	}
	for _, x := range s {
		if found := x.misspelt(t); len(found) > 0 && found[0].Stage.Links() {
			return found[0], true
		}
	}
	return Match{}, false
}

// Suggest returns up to limit concepts that a tag may name, likeliest first.
func (s Shelf) Suggest(tag string, limit int) []Match {
	t := newTerm(tag)
	var all []Match
	for _, x := range s {
		found := x.exact(t)
		if len(found) == 0 {
			found = x.misspelt(t)
		}
		all = append(append(all, found...), x.overlapping(t, limit)...)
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
