package lexicon

import (
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// A Slip is the kind of mistake that turns an intended term into a typed one.
type Slip uint8

// The kinds of slip.
const (
	Unrelated  Slip = iota // the same, too far apart, or with other digits
	Doubled                // a double letter for a single one, or the reverse
	Swapped                // two neighbours changed places
	Dropped                // a letter is missing
	Added                  // a letter too many
	SoundAlike             // a letter for one that sounds like it
	NextKey                // a letter for its neighbour on the keyboard
	Replaced               // a letter for any other
	TwoSlips               // two edits that leave the sound or the letters much the same
)

// Compare says how typed differs from intended. Both are folded.
func Compare(typed, intended string) Slip {
	a, b := []rune(typed), []rune(intended)
	start := 0
	for start < min(len(a), len(b)) && a[start] == b[start] {
		start++
	}
	got, want := a[start:], b[start:]
	for len(got) > 0 && len(want) > 0 && got[len(got)-1] == want[len(want)-1] {
		got, want = got[:len(got)-1], want[:len(want)-1]
	}
	notLetter := func(r rune) bool { return !unicode.IsLetter(r) }
	switch {
	case typed == intended, slices.ContainsFunc(got, notLetter), slices.ContainsFunc(want, notLetter):
		return Unrelated
	case len(got)+len(want) == 1:
		return lengthSlip(a[:start], got, want)
	case len(got) == 1 && len(want) == 1:
		return letterSlip(got[0], want[0])
	case len(got) == 2 && len(want) == 2 && got[0] == want[1] && got[1] == want[0]:
		return Swapped
	case levenshtein.ComputeDistance(string(got), string(want)) <= 2 && (sameLetters(got, want) || sameSkeleton(typed, intended)):
		return TwoSlips
	}
	return Unrelated
}

func lengthSlip(before, got, want []rune) Slip {
	slip, letter := Added, got
	if len(got) == 0 {
		slip, letter = Dropped, want
	}
	if len(before) > 0 && before[len(before)-1] == letter[0] {
		return Doubled
	}
	return slip
}

var (
	soundsAlike = []string{"aeiouy", "cks", "sz", "cz", "kq", "cq", "mn", "ct", "st", "gj", "fv", "bv", "vw", "dt"}
	keyboard    = []string{"qwertyuiop", "asdfghjkl", "zxcvbnm"}
)

func letterSlip(got, want rune) Slip {
	for _, letters := range soundsAlike {
		if strings.ContainsRune(letters, got) && strings.ContainsRune(letters, want) {
			return SoundAlike
		}
	}
	for _, row := range keyboard {
		if i, j := strings.IndexRune(row, got), strings.IndexRune(row, want); i >= 0 && j >= 0 && (i-j == 1 || j-i == 1) {
			return NextKey
		}
	}
	return Replaced
}

func sameLetters(a, b []rune) bool {
	return len(a) == len(b) && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func sameSkeleton(a, b string) bool {
	return slices.Equal(appendSkeleton(nil, a), appendSkeleton(nil, b))
}
