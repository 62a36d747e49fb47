package dedupe

import (
	"cmp"
	"slices"

	"github.com/tagloom/tagloom/lattes/internal/words"
)

// The index gives each entry a bounded number of candidates, so the cost grows with the
// collection and not with its square.
const (
	// window is how many of the following entries under one key an entry is paired with.
	window = 12
	// crowd is the most entries that may share a phrase for it to be worth following.
	crowd = 40
	// nearest is how many of the entries that share most phrases an entry is paired with.
	nearest = 10
	// The first authors and the first words of a title give an entry one key for each pair of them.
	keyedAuthors, keyedWords = 5, 2
)

// A posting is a key's hash above an entry's rank; a candidate is two ranks, the lower first.
func pack(high uint32, low int) uint64 { return uint64(high)<<32 | uint64(low) }

func rankIn(posting uint64) int { return int(uint32(posting)) }

// A keyer gives the keys under which an entry is indexed.
type keyer func(e *entry, add func(key uint32))

// hash continues an FNV-1a hash.
func hash(seed uint32, text string) uint32 {
	h := (seed ^ 2166136261) * 16777619
	for i := range len(text) {
		h = (h ^ uint32(text[i])) * 16777619
	}
	return h
}

// candidates returns the pairs that are worth weighing.
func (c *collection) candidates() []uint64 {
	c.sketches = make([]sketch, len(c.entries))
	for rank, e := range c.entries {
		c.sketches[rank] = sketchOf(e)
	}
	found := slices.Concat(
		c.neighbours(doiKey, func(a, b int) bool { return sameDOI(c.entries[a], c.entries[b]) }),
		c.neighbours(titleKeys, c.mayMatch),
		c.phraseSharers(),
	)
	slices.Sort(found)
	return slices.Compact(found)
}

// lists returns, for each key that several entries have, their postings in title order.
func (c *collection) lists(keys keyer) [][]uint64 {
	postings := make([]uint64, 0, 8*len(c.entries))
	for _, e := range c.entries {
		keys(e, func(key uint32) { postings = append(postings, pack(key, e.rank)) })
	}
	slices.Sort(postings)
	postings = slices.Compact(postings)
	var lists [][]uint64
	for start, end := 0, 0; start < len(postings); start = end {
		for end < len(postings) && postings[end]>>32 == postings[start]>>32 {
			end++
		}
		if end-start > 1 {
			lists = append(lists, postings[start:end])
		}
	}
	return lists
}

// neighbours pairs the entries that lie near each other under one key and pass a test.
func (c *collection) neighbours(keys keyer, pass func(a, b int) bool) (found []uint64) {
	for _, list := range c.lists(keys) {
		for i, posting := range list {
			for _, next := range list[i+1 : min(len(list), i+1+window)] {
				if pass(rankIn(posting), rankIn(next)) {
					found = append(found, pack(uint32(posting), rankIn(next)))
				}
			}
		}
	}
	return found
}

func doiKey(e *entry, add func(uint32)) {
	if e.DOI != "" {
		add(hash(1, e.DOI))
	}
}

// titleKeys are the whole title, and an author with an early word of it.
func titleKeys(e *entry, add func(uint32)) {
	if e.spelling == "" {
		return
	}
	add(hash(2, e.spelling))
	keyed := 0
	for _, w := range e.title {
		if w.is(words.Stop) || keyed == keyedWords {
			continue
		}
		keyed++
		for _, name := range e.authors[:min(len(e.authors), keyedAuthors)] {
			add(hash(hash(3, w.text), name.Surname))
		}
	}
}

// phraseSharers pairs each entry with those that share most of its rare words and word pairs.
func (c *collection) phraseSharers() (found []uint64) {
	listsOf := make([][][]uint64, len(c.entries))
	for _, list := range c.lists(phraseKeys) {
		if len(list) <= crowd {
			for _, posting := range list {
				listsOf[rankIn(posting)] = append(listsOf[rankIn(posting)], list)
			}
		}
	}
	shared := make([]int, len(c.entries))
	var others []int
	for rank, lists := range listsOf {
		others = others[:0]
		for _, list := range lists {
			for _, posting := range list {
				other := rankIn(posting)
				if shared[other]++; shared[other] == 1 {
					others = append(others, other)
				}
			}
		}
		var near []int
		for _, other := range others {
			if other != rank && c.mayMatch(rank, other) {
				near = append(near, other)
			}
		}
		slices.SortFunc(near, func(a, b int) int { return cmp.Or(shared[b]-shared[a], a-b) })
		for _, other := range near[:min(len(near), nearest)] {
			found = append(found, pack(uint32(min(rank, other)), max(rank, other)))
		}
		for _, other := range others {
			shared[other] = 0
		}
	}
	return found
}

func phraseKeys(e *entry, add func(uint32)) {
	previous := uint32(0)
	for _, w := range e.title {
		if w.is(words.Stop) {
			continue
		}
		alone := hash(0, w.text)
		if w.titles <= crowd {
			add(alone)
		}
		add(hash(previous+1, w.text))
		previous = alone
	}
}

// mayMatch is a quick test that passes every pair that could be one work.
func (c *collection) mayMatch(a, b int) bool {
	return c.sketches[a].resembles(&c.sketches[b]) && !barred(c.entries[a], c.entries[b])
}
