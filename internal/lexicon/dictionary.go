package lexicon

//go:generate go run ./generate

import (
	"bytes"
	"compress/gzip"
	"embed"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/internal/wordlist"
)

//go:embed data
var data embed.FS

// Rank says how common a word is. The zero Rank is that of no word.
type Rank uint8

// The ranks, commonest first, with about how many words reach each.
const (
	Everyday Rank = iota + 1 // 13,000
	Common                   // 50,000
	Standard                 // 100,000
	Uncommon                 // 170,000
	Obscure                  // 340,000; many look like misspellings
)

// Kind says what sort of word an entry is.
type Kind uint8

// The kinds of entry.
const (
	Word         Kind = iota // an English word
	Name                     // a person, place, people or product
	Abbreviation             // such as "dvd"
	Foreign                  // in a built-in glossary, and not a usual English word
)

// An Entry is what the dictionary knows of a word; the zero Entry, nothing.
type Entry struct {
	Rank Rank
	Kind Kind
	// Adjective is set if most of the word's English senses are an adjective's.
	Adjective bool
}

// Known reports whether the dictionary has the word at any rank.
func (e Entry) Known() bool { return e.Rank != 0 }

// Within reports whether the word is known, and at least as common as rank.
func (e Entry) Within(rank Rank) bool { return e.Known() && e.Rank <= rank }

// Bits packs the entry as the generated list stores it.
func (e Entry) Bits() byte {
	b := byte(e.Rank) | byte(e.Kind)<<3
	if e.Adjective {
		b |= 1 << 5
	}
	return b
}

func entryOf(b byte) Entry { return Entry{Rank(b & 7), Kind(b >> 3 & 3), b>>5 != 0} }

// Lookup returns the entry of a folded word.
func Lookup(word string) Entry { return dictionary().lookup(word) }

// IsWord reports whether a folded word is a real word or name, other than an
// obscure one, in English or in a built-in glossary.
func IsWord(word string) bool { return Lookup(word).Within(Uncommon) }

// words is the dictionary: the generated list, and the hand-kept lists, which
// overrule it.
type words struct {
	generated, kept trie
	singulars       map[string]string
}

func (w *words) lookup(word string) Entry {
	return w.entry(w.generated.walk(w.generated.root(), word), w.kept.walk(w.kept.root(), word))
}

func (w *words) entry(generated, kept node) Entry {
	if e := kept.entry(); e.Known() {
		return e
	}
	return generated.entry()
}

var dictionary = sync.OnceValue(func() *words {
	w := &words{generated: loadGenerated(), singulars: map[string]string{}}
	kept := map[string]Entry{}
	for file, kind := range map[string]Kind{"data/words.txt": Word, "data/names.txt": Name} {
		for _, word := range wordlist.Words(data, file) {
			if old := w.generated.walk(w.generated.root(), word).entry(); !old.Within(Common) {
				kept[word] = Entry{Common, min(kind, kept[word].kindOr(kind)), old.Adjective}
			}
		}
	}
	w.addForeign(kept)
	w.addIrregularPlurals()
	w.kept = trieOf(kept)
	return w
})

func (e Entry) kindOr(kind Kind) Kind {
	if e.Known() {
		return e.Kind
	}
	return kind
}

func loadGenerated() trie {
	packed, _ := data.ReadFile("data/generated/english.gz")
	text := bytes.NewBuffer(make([]byte, 0, 4*len(packed)))
	zip, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		_, err = io.Copy(text, zip)
	}
	if err != nil {
		panic("lexicon: the embedded dictionary is damaged: " + err.Error())
	}
	const overhead = len("00\n")
	b := newTrieBuilder(text.Len() - overhead*bytes.Count(text.Bytes(), []byte("\n")) + 1)
	for line := range bytes.Lines(text.Bytes()) {
		b.add(int(line[0]-'0'), line[2:len(line)-1], line[1]-'0')
	}
	return b.finish()
}

func trieOf(entries map[string]Entry) trie {
	b, previous := newTrieBuilder(3*len(entries)), ""
	for _, word := range slices.Sorted(maps.Keys(entries)) {
		if isLetters(word) {
			shared := CommonPrefix(previous, word)
			b.add(shared, []byte(word[shared:]), entries[word].Bits())
			previous = word
		}
	}
	return b.finish()
}

// isLetters reports whether word is made of the letters a to z.
func isLetters(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' })
}

var stopWords = sync.OnceValue(func() map[string]bool { return wordlist.Set(data, "data/stop.txt") })

// IsStopWord reports whether a folded word is an article, a conjunction or a
// common preposition in English, Portuguese, Spanish, French, German or Italian.
func IsStopWord(word string) bool { return stopWords()[word] }

// SpellingVariants yields the words that WordNet spells in two ways, each with
// its commoner spelling.
func SpellingVariants() iter.Seq2[string, []string] {
	return wordlist.Pairs(data, "data/generated/variants.txt")
}
