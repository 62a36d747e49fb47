package parser

import (
	"embed"
	"slices"
	"sync"

	"github.com/tagloom/tagloom/references/internal/grammar"
)

//go:embed lexicon/*.txt
var lexiconFiles embed.FS

// Lexicon returns the word lists, by name.
func Lexicon() grammar.Rules { return grammar.Read(lexiconFiles) }

// lists names the word lists in the order of their bits. A model depends on this order.
var lists = []string{
	"month", "in", "editor", "translator", "edition", "volume", "issue", "pages", "access", "identifier",
	"and", "others", "particle", "function", "serial", "event", "collection", "house", "school", "body",
	"thesis", "report", "working", "handout", "legal", "newspaper", "unknown", "city", "region", "state",
	"imprint", "given",
}

// cues is a set of word lists.
type cues uint64

func cuesOf(names ...string) (set cues) {
	for _, name := range names {
		set |= 1 << slices.Index(lists, name)
	}
	return set
}

// In reports whether the token is part of an entry in any of the named word lists.
func (t Token) In(names ...string) bool { return t.cues&cuesOf(names...) != 0 }

// Gap returns the punctuation before the token.
func (t Token) Gap() string { return t.gap }

// IsNumber reports whether the token is a run of digits.
func (t Token) IsNumber() bool { return t.shape.number() }

// phrases is a tree of the lists' entries, by word.
type phrases struct {
	cues cues
	next map[string]*phrases
}

var lexicon = sync.OnceValue(func() *phrases {
	root := &phrases{}
	for name, entries := range Lexicon() {
		for _, entry := range entries {
			node := root
			for _, token := range split(entry) {
				if node.next == nil {
					node.next = map[string]*phrases{}
				}
				if node.next[token.Word] == nil {
					node.next[token.Word] = &phrases{}
				}
				node = node.next[token.Word]
			}
			node.cues |= cuesOf(name)
		}
	}
	return root
})

var (
	// properNames are the lists whose entries never start with a small letter.
	properNames = cuesOf("city", "region", "state", "imprint", "given", "newspaper")
	stateCue    = cuesOf("state")
	monthCue    = cuesOf("month")
)

func markCues(tokens []Token) {
	root := lexicon()
	for from := range tokens {
		node := root
		for to := from; to < len(tokens); to++ {
			if node = node.next[tokens[to].Word]; node == nil {
				break
			}
			found := node.cues
			switch tokens[from].shape {
			case lower, lowerLetter:
				found &^= properNames
			case shortCapitalised:
				found &^= stateCue
			}
			tokens[from].opens |= found
			tokens[to].closes |= found
			for i := from; i <= to; i++ {
				tokens[i].cues |= found
			}
			if to > from && found&properNames != 0 {
				tokens[to].cues &^= monthCue // as in Rio de Janeiro
			}
		}
	}
}
