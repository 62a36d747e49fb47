// Command generate rebuilds the lexicon's English lists from the Debian
// packages scowl and wordnet-base. Run it through `go generate`.
package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/tagloom/tagloom/internal/lexicon"
)

const (
	scowlDir   = "/usr/share/dict/scowl"
	wordnetDir = "/usr/share/wordnet"
	header     = "# Generated from WordNet 3.0 by `go generate`; do not edit. See NOTICE.\n"
)

var plainWord = regexp.MustCompile(`^[a-z]+$`)

func main() {
	senses := readWordNet()
	words := readSCOWL()
	addWordNet(words, senses)
	err := errors.Join(
		os.WriteFile("data/generated/english.gz", pack(words), 0o644),
		os.WriteFile("data/generated/plurals.txt", irregularPlurals(senses), 0o644),
		os.WriteFile("data/generated/variants.txt", variants(words, senses), 0o644),
		os.WriteFile("data/generated/NOTICE", notice(), 0o644),
	)
	if err != nil {
		log.Fatal(err)
	}
}

func read(path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		log.Fatalf("%v (install the Debian packages scowl and wordnet-base)", err)
	}
	return string(text)
}

func notice() []byte {
	return []byte("The files in this folder are derived from SCOWL and from WordNet.\n\n" +
		read("/usr/share/doc/scowl/copyright") + "\n\n" + read("/usr/share/doc/wordnet-base/copyright"))
}

// readSCOWL gives each word the rank and kind of the commonest list that has it.
func readSCOWL() map[string]lexicon.Entry {
	ranks := map[int]lexicon.Rank{10: 1, 20: 1, 35: 2, 40: 3, 50: 3, 55: 3, 60: 4, 70: 4, 80: 5}
	kinds := map[string]lexicon.Kind{"words": lexicon.Word, "upper": lexicon.Name, "proper-names": lexicon.Name, "abbreviations": lexicon.Abbreviation}
	words := map[string]lexicon.Entry{}
	for _, region := range []string{"english", "american", "british", "variant_1", "british_variant_1"} {
		paths, _ := filepath.Glob(filepath.Join(scowlDir, region+"-*"))
		for _, path := range paths {
			list, size, _ := strings.Cut(strings.TrimPrefix(filepath.Base(path), region+"-"), ".")
			level, _ := strconv.Atoi(size)
			kind, wanted := kinds[list]
			if !wanted || ranks[level] == 0 {
				continue
			}
			for _, word := range strings.Fields(read(path)) {
				add(words, lexicon.Fold(word), lexicon.Entry{Rank: ranks[level], Kind: kind})
			}
		}
	}
	if len(words) == 0 {
		log.Fatalf("no word lists in %s (install the Debian package scowl)", scowlDir)
	}
	return words
}

func add(words map[string]lexicon.Entry, word string, e lexicon.Entry) {
	old, found := words[word]
	if plainWord.MatchString(word) && (!found || e.Rank < old.Rank || e.Rank == old.Rank && e.Kind < old.Kind) {
		words[word] = e
	}
}

// A sense is one WordNet synonym set that holds a word.
type sense struct {
	id     string
	noun   bool
	adj    bool
	proper bool
}

func readWordNet() map[string][]sense {
	senses := map[string][]sense{}
	for _, part := range []string{"noun", "adj", "verb", "adv"} {
		for line := range strings.Lines(read(filepath.Join(wordnetDir, "data."+part))) {
			if line[0] == ' ' {
				continue
			}
			fields := strings.Fields(line)
			count, _ := strconv.ParseInt(fields[3], 16, 0)
			for i := range int(count) {
				written, _, _ := strings.Cut(fields[4+2*i], "(")
				if word := strings.ToLower(written); plainWord.MatchString(word) {
					senses[word] = append(senses[word], sense{part + fields[0], part == "noun", part == "adj", word != written})
				}
			}
		}
	}
	return senses
}

func addWordNet(words map[string]lexicon.Entry, senses map[string][]sense) {
	for word, list := range senses {
		e, found := words[word]
		if !found && !slices.ContainsFunc(list, func(s sense) bool { return !s.proper }) {
			e.Kind = lexicon.Name
		}
		if !found || e.Rank > lexicon.Uncommon {
			e.Rank = lexicon.Uncommon
		}
		balance := 0
		for _, s := range list {
			if s.adj {
				balance++
			} else if s.noun {
				balance--
			}
		}
		e.Adjective = balance > 0
		words[word] = e
	}
}

// pack writes one word a line, in order: a byte for how many letters it shares
// with the word before, a byte for its entry, both counted from '0', then the
// other letters.
func pack(words map[string]lexicon.Entry) []byte {
	var out bytes.Buffer
	zip, _ := gzip.NewWriterLevel(&out, gzip.BestCompression)
	previous := ""
	for _, word := range slices.Sorted(maps.Keys(words)) {
		shared := lexicon.CommonPrefix(previous, word)
		fmt.Fprintf(zip, "%c%c%s\n", '0'+shared, '0'+words[word].Bits(), word[shared:])
		previous = word
	}
	zip.Close()
	return out.Bytes()
}

// irregularPlurals leaves out plurals with a meaning of their own, such as
// "data" and "opera", and those of two nouns, such as "axes".
func irregularPlurals(senses map[string][]sense) []byte {
	out := bytes.NewBufferString(header)
	for line := range strings.Lines(read(filepath.Join(wordnetDir, "noun.exc"))) {
		pair := strings.Fields(line)
		if len(pair) == 2 && len(pair[0]) > 4 && plainWord.MatchString(pair[0]) && senses[pair[0]] == nil && senses[pair[1]] != nil {
			fmt.Fprintf(out, "%s = %s\n", pair[0], pair[1])
		}
	}
	return out.Bytes()
}

// variants finds words that look alike and have exactly the same senses, such
// as "yoghurt" and "yogurt", and maps each to the commonest of them.
func variants(words map[string]lexicon.Entry, senses map[string][]sense) []byte {
	alike := map[string][]string{}
	for _, word := range slices.Sorted(maps.Keys(senses)) {
		var ids []string
		for _, s := range senses[word] {
			ids = append(ids, s.id)
		}
		if key := strings.Join(slices.Compact(ids), " "); len(word) > 4 {
			alike[key] = append(alike[key], word)
		}
	}
	var lines []string
	for _, group := range alike {
		slices.SortStableFunc(group, func(a, b string) int { return int(words[a].Rank) - int(words[b].Rank) })
		for _, word := range group[1:] {
			if respells(word, group[0]) {
				lines = append(lines, word+" = "+group[0]+"\n")
			}
		}
	}
	slices.Sort(lines)
	return []byte(header + strings.Join(lines, ""))
}

// respells leaves out words that differ in their ending, which are more often
// derived from one another than spelt two ways.
func respells(a, b string) bool {
	distance := levenshtein.ComputeDistance(a, b)
	return a[len(a)-1] == b[len(b)-1] && (distance == 1 || distance == 2 && len(a) > 8 && a[0] == b[0] && a[len(a)-3:] == b[len(b)-3:])
}
