package dedupe

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/lattes/internal/words"
)

// titleMatch says how two titles relate. Amounts are sums of word weights.
type titleMatch struct {
	shared float64
	// swapped is what each title says in the place where the other says something else.
	swapped float64
	// inserted is what one title adds between shared words, and added what it adds around them.
	inserted, added float64
	// beginning is true where one title is how the other begins.
	beginning bool
	// renumbered is true for "Windows 95" and "Windows 98".
	renumbered bool
	// sequel is true where only one title is a numbered part, an erratum or a reply.
	sequel bool
}

// slack is the weight of a few stop words.
const slack = 0.35

func (m titleMatch) whole() bool { return m.swapped+m.inserted+m.added < slack }

// wordSet holds positions in a title.
type wordSet uint64

func (s wordSet) has(i int) bool { return s&(1<<i) != 0 }

// span returns the set of the n positions from start.
func span(start, n int) wordSet { return (1<<n - 1) << start }

// side is one title under comparison.
type side struct {
	*entry
	matched wordSet
}

// surplus is what one title holds and the other lacks.
type surplus struct {
	head, inner, tail      float64
	number, letter, sequel bool
}

func compareTitles(first, second *entry) titleMatch {
	a, b := &side{entry: first}, &side{entry: second}
	if a.spelling == b.spelling {
		a.matched, b.matched = span(0, len(a.title)), span(0, len(b.title))
	} else {
		align(a, b)
	}
	cutA, cutB := matchCutWord(a, b) || a.cut, matchCutWord(b, a) || b.cut
	restA, restB := a.surplus(b, cutB), b.surplus(a, cutA)
	m := titleMatch{
		shared:     min(a.weight(), b.weight()),
		swapped:    min(restA.head, restB.head) + min(restA.inner, restB.inner) + min(restA.tail, restB.tail),
		inserted:   distance(restA.inner, restB.inner),
		added:      distance(restA.head, restB.head) + distance(restA.tail, restB.tail),
		renumbered: restA.number && restB.number,
		sequel:     restA.sequel != restB.sequel,
	}
	m.beginning = m.swapped+m.inserted+restA.head+restB.head < slack
	if restA.letter && restB.letter { // "vitamin A" and "vitamin D"
		m.swapped = max(m.swapped, 1)
	}
	return m
}

func distance(a, b float64) float64 { return max(a-b, b-a) }

// align marks the words that both titles hold: alike, then run together, then misspelt.
func align(a, b *side) {
	matchWords(a, b, func(x, y *word) bool { return x == y })
	matchJoined(a, b)
	matchJoined(b, a)
	matchWords(a, b, isSlip)
	matchJoinedSlip(a, b)
	matchJoinedSlip(b, a)
}

// isSlip also takes a short word that occurs once for a slip of a common one.
func isSlip(x, y *word) bool {
	if words.Misspelt(x.text, y.text) {
		return true
	}
	return min(x.titles, y.titles) == 1 && max(x.titles, y.titles) >= 3 && words.OneEditApart(x.text, y.text)
}

func matchWords(a, b *side, alike func(x, y *word) bool) {
	for i, x := range a.title {
		for j := 0; j < len(b.title) && !a.matched.has(i); j++ {
			if !b.matched.has(j) && alike(x, b.title[j]) {
				a.matched |= 1 << i
				b.matched |= 1 << j
			}
		}
	}
}

// matchJoined matches "database" in one title with "data base" in the other.
func matchJoined(joined, split *side) {
	for i, w := range joined.title {
		for start := 0; start < len(split.title) && !joined.matched.has(i); start++ {
			rest, end := w.text, start
			for end < len(split.title) && strings.HasPrefix(rest, split.title[end].text) {
				rest = rest[len(split.title[end].text):]
				end++
			}
			if rest == "" && end-start > 1 {
				joined.matched |= 1 << i
				split.matched |= span(start, end-start)
			}
		}
	}
}

// matchJoinedSlip matches two words with one in which they ran together with a slip.
func matchJoinedSlip(joined, split *side) {
	for i, w := range joined.title {
		for j := 1; j < len(split.title) && !joined.matched.has(i); j++ {
			first, second := split.title[j-1].text, split.title[j].text
			gap := len(w.text) - len(first) - len(second)
			if split.matched&span(j-1, 2) == 0 && gap*gap <= 1 && !words.IsNumber(second) && words.Misspelt(w.text, first+second) {
				joined.matched |= 1 << i
				split.matched |= span(j-1, 2)
			}
		}
	}
}

// matchCutWord matches a last word that was cut short, and reports whether there was one.
func matchCutWord(cut, full *side) bool {
	last := len(cut.title) - 1
	if last < 1 || cut.matched.has(last) || cut.stub == "" {
		return false
	}
	for j := 1; j < len(full.title); j++ {
		if !full.matched.has(j) && full.matched.has(j-1) && strings.HasPrefix(full.title[j].text, cut.stub) {
			cut.matched |= 1 << last
			full.matched |= 1 << j
			return true
		}
	}
	return false
}

func (s *side) weight() (sum float64) {
	for i, w := range s.title {
		if s.matched.has(i) {
			sum += w.weight
		}
	}
	return sum
}

// surplus sums the unmatched words, leaving out those that a cut or a pasted citation explains.
func (s *side) surplus(other *side, otherIsCut bool) (rest surplus) {
	var telling wordSet
	for i, w := range s.title {
		if s.matched.has(i) && !w.is(words.Stop) {
			telling |= 1 << i
		}
	}
	first, last := bits.TrailingZeros64(uint64(telling)), bits.Len64(uint64(telling))-1
	for i, w := range s.title {
		outside := i < first || i > last
		if s.matched.has(i) || i > last && otherIsCut || outside && other.mentions(w.text) {
			continue
		}
		number := words.IsNumber(w.text)
		rest.number = rest.number || number
		rest.letter = rest.letter || len(w.text) == 1 && !number && i > 0 && s.matched.has(i-1) && w.text != "s"
		rest.sequel = rest.sequel || w.text == s.part ||
			w.is(words.Notice) && (i < first && i < 3 || i == last+1 && i == len(s.title)-1) ||
			number && len(w.text) == 1 && i == last+1 && i == len(s.title)-1
		switch {
		case !outside && w.is(words.Aside):
			rest.inner += w.weight / 2
		case !outside:
			rest.inner += w.weight
		case w.is(words.Aside):
		case i < first:
			rest.head += w.weight
		default:
			rest.tail += w.weight
		}
	}
	return rest
}

// mentions reports whether a word stands among an entry's authors, venue or year.
func (e *entry) mentions(text string) bool {
	if e.year != 0 && asYear(text) == e.year || e.venue != nil && !words.IsNumber(text) && slices.Contains(e.venue.words, text) {
		return true
	}
	for _, name := range e.authors {
		if name.Surname == text || len(text) > 1 && slices.Contains(name.Given, text) {
			return true
		}
	}
	return false
}
