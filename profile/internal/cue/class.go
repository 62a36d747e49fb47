// Package cue reads a tag as a row of classed words and matches rules against that row. The word
// lists and the rules are data, which the caller supplies.
package cue

import (
	"fmt"
	"iter"
	"math/bits"
)

// Set is a set of word classes.
type Set [3]uint64

const mostClasses = 64 * len(Set{})

// members yields the positions of the bits that are set, in order.
func members(words []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, w := range words {
			for ; w != 0; w &= w - 1 {
				if !yield(64*i + bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}

// Meets reports whether the sets share a class.
func (s Set) Meets(o Set) bool { return s[0]&o[0]|s[1]&o[1]|s[2]&o[2] != 0 }

func (s *Set) add(o Set) { *s = Set{s[0] | o[0], s[1] | o[1], s[2] | o[2]} }

func (s Set) without(o Set) Set { return Set{s[0] &^ o[0], s[1] &^ o[1], s[2] &^ o[2]} }

// A class is a position in a Set. Those of shape and the few that reading needs are fixed, and
// word lists add the rest.
type class uint8

const (
	word class = iota
	unknown
	letter
	opaque
	script
	short
	adjective
	proper
	number
	digit
	day
	month
	twoDigits
	code
	longCode
	round
	year
	past
	date
	joined
	colon
	at
	plus
	stars
	heart
	query
	symbol
	guessed
	topic
	name
	to
	forWhom
	firstLanguage // one class for each of languages
)

var shapeNames = []string{
	"word", "unknown", "letter", "opaque", "script", "short", "adjective", "proper", "number", "digit", "day", "mm", "yy",
	"code", "long-code", "round", "year", "past", "date", "joined", "colon", "at", "plus", "stars", "heart", "query", "symbol", "guessed", "topic", "name", "to", "for",
}

func (c class) set() (s Set) {
	s[c/64] = 1 << (c % 64)
	return s
}

func (s Set) has(c class) bool { return s[c/64]>>(c%64)&1 != 0 }

func (s *Set) mark(c class, holds bool) {
	if holds {
		s.add(c.set())
	}
}

// classes gives each class name its Set.
type classes map[string]Set

func fixedClasses() classes {
	all := classes{}
	for _, names := range [][]string{shapeNames, languages} {
		for _, name := range names {
			all[name] = class(len(all)).set()
		}
	}
	return all
}

func (all classes) declare(name string) (Set, error) {
	if _, known := all[name]; !known {
		if len(all) == mostClasses {
			return Set{}, fmt.Errorf("no room for the class %q", name)
		}
		all[name] = class(len(all)).set()
	}
	return all[name], nil
}
