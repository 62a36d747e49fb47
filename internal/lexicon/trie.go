package lexicon

import "math/bits"

// A trie holds words of the letters a to z, each with six bits of data.
type trie []node

// A node's children lie side by side from first, in the order of their letters.
type node struct {
	bits  uint32 // one for each letter that has a child, then the data
	first uint32
}

const alphabet = 26

func (n node) entry() Entry { return entryOf(byte(n.bits >> alphabet)) }

func (t trie) root() node { return t[len(t)-1] }

func (t trie) child(n node, letter byte) (node, bool) {
	letter -= 'a'
	if letter >= alphabet || n.bits>>letter&1 == 0 {
		return node{}, false
	}
	return t[int(n.first)+bits.OnesCount32(n.bits&(1<<letter-1))], true
}

// walk follows letters from n, and gives the empty node if they lead nowhere.
func (t trie) walk(n node, letters string) node {
	for i := 0; i < len(letters) && n.bits != 0; i++ {
		n, _ = t.child(n, letters[i])
	}
	return n
}

// A trieBuilder takes words in increasing order.
type trieBuilder struct {
	done trie
	// open holds the nodes along the last word, each followed by its finished
	// children; path indexes the former.
	open []node
	path []int
}

func newTrieBuilder(nodes int) *trieBuilder {
	return &trieBuilder{done: make(trie, 0, nodes), open: []node{{}}, path: []int{0}}
}

// add appends the word that has its first shared letters from the last word.
func (b *trieBuilder) add(shared int, rest []byte, data byte) {
	b.closeBelow(shared + 1)
	for _, letter := range rest {
		b.open[b.path[len(b.path)-1]].bits |= 1 << (letter - 'a')
		b.path = append(b.path, len(b.open))
		b.open = append(b.open, node{})
	}
	b.open[b.path[len(b.path)-1]].bits |= uint32(data) << alphabet
}

func (b *trieBuilder) closeBelow(depth int) {
	for ; len(b.path) > depth; b.path = b.path[:len(b.path)-1] {
		at := b.path[len(b.path)-1]
		b.open[at].first = uint32(len(b.done))
		b.done = append(b.done, b.open[at+1:]...)
		b.open = b.open[:at+1]
	}
}

func (b *trieBuilder) finish() trie {
	b.closeBelow(0)
	return append(b.done, b.open[0])
}

// CommonPrefix returns how many leading bytes a and b share.
func CommonPrefix(a, b string) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}
