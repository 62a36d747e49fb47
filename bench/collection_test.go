package bench

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	vocabularySize  = 50_000
	taggingsPerItem = 20
	readers         = 20_000
)

// madeUpCollection draws taggings in random order, their tags by Zipf's law from one vocabulary.
type madeUpCollection struct {
	random     *rand.Rand
	popularity *rand.Zipf
	vocabulary []string
	items      int
}

func newMadeUpCollection(taggings int, seed uint64) *madeUpCollection {
	random := rand.New(rand.NewPCG(seed, 0))
	return &madeUpCollection{
		random: random, popularity: rand.NewZipf(random, 1.05, 4, vocabularySize-1),
		vocabulary: madeUpVocabulary, items: taggings / taggingsPerItem,
	}
}

// madeUpVocabulary has words and phrases, a third of them variants of others.
var madeUpVocabulary = func() []string {
	random := rand.New(rand.NewPCG(1, 1))
	syllables := strings.Fields("ba bio cal con de di er for gen graph in ion la lo ma met ni no on pro ra ri sa sta te tic tro ul ver zo")
	word := func() (word string) {
		for range 3 + random.IntN(2) {
			word += syllables[random.IntN(len(syllables))]
		}
		return word
	}
	tags := []string{"_toread", "review", "excellent", "for-thesis"}
	for len(tags) < vocabularySize {
		first, second := word(), word()
		tags = append(tags, first, first+" "+second, []string{first + "s", strings.ToUpper(first), first + "-" + second}[random.IntN(3)])
	}
	return tags[:vocabularySize]
}()

func (c *madeUpCollection) item() string {
	return fmt.Sprint("oai:example.org:", c.random.IntN(c.items))
}
func (c *madeUpCollection) user() string { return fmt.Sprint("reader-", c.random.IntN(readers)) }
func (c *madeUpCollection) tag() string  { return c.vocabulary[c.popularity.Uint64()] }

func (c *madeUpCollection) writeTaggings(b *testing.B) string {
	return writeLines(b, "item,user,tag,timestamp", c.items*taggingsPerItem, func(i int) string {
		return fmt.Sprintf("%s,%s,%s,%d", c.item(), c.user(), c.tag(), 1_500_000_000+i)
	})
}

func (c *madeUpCollection) writeItems(b *testing.B) string {
	return writeLines(b, "item,title,creator,date", c.items, func(i int) string {
		return fmt.Sprintf("oai:example.org:%d,On %s and %s in %s,%s,%d", i, c.tag(), c.tag(), c.tag(), c.vocabulary[i%vocabularySize], 1990+i%30)
	})
}

func writeLines(b *testing.B, header string, count int, line func(int) string) string {
	path := filepath.Join(b.TempDir(), "made-up.csv")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	out := bufio.NewWriter(file)
	fmt.Fprintln(out, header)
	for i := range count {
		fmt.Fprintln(out, line(i))
	}
	if err := out.Flush(); err != nil {
		b.Fatal(err)
	}
	return path
}
