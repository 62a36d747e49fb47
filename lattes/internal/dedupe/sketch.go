package dedupe

import (
	"math/bits"

	"github.com/tagloom/tagloom/lattes/internal/words"
)

// sketch is an entry in a few bits. Sketches lie together in memory, so that most pairs are
// dismissed without a visit to their entries.
type sketch struct {
	// title has a bit for the beginning and for the end of each telling word.
	title [4]uint64
	// authors has a bit for the beginning of each surname.
	authors [2]uint64
	year    int
}

func sketchOf(e *entry) sketch {
	s := sketch{year: e.year}
	set := func(set []uint64, text string) {
		bit := int(hash(0, text)>>16) % (64 * len(set))
		set[bit/64] |= 1 << (bit % 64)
	}
	for _, w := range e.title {
		if !w.is(words.Stop) {
			set(s.title[:], w.text[:min(3, len(w.text))])
			set(s.title[:], w.text[max(0, len(w.text)-4):])
		}
	}
	for _, name := range e.authors {
		set(s.authors[:], name.Surname[:min(3, len(name.Surname))])
	}
	return s
}

// resembles asks more of the titles where the authors or the years speak against a match.
func (a *sketch) resembles(b *sketch) bool {
	percent := 40
	if shared, fewer := overlapOf(a.authors[:], b.authors[:]); shared == 0 && fewer > 0 || yearsApart(a.year, b.year) > 1 {
		percent = 75
	}
	shared, fewer := overlapOf(a.title[:], b.title[:])
	return shared*100 >= fewer*percent
}

// overlapOf counts the bits that two sets share, and those of the smaller.
func overlapOf(a, b []uint64) (shared, fewer int) {
	var inA, inB int
	for i := range a {
		inA += bits.OnesCount64(a[i])
		inB += bits.OnesCount64(b[i])
		shared += bits.OnesCount64(a[i] & b[i])
	}
	return shared, min(inA, inB)
}
