package dedupe

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/lattes/internal/names"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

// Bounds on what is compared, which keep the cost of a pair bounded.
const (
	maxTitleWords = 64 // the width of a wordSet
	maxAuthors    = 40
)

// word is one distinct word of the collection.
type word struct {
	text  string
	id    uint32
	class words.Class
	// titles counts the distinct titles that hold the word.
	titles int
	// weight says how much the word tells titles apart, up to 1.
	weight float64
}

func (w *word) is(lists words.Class) bool { return w.class&lists != 0 }

// entry is a record, parsed for comparison.
type entry struct {
	*Record
	// position is the record's place in the input, and rank its place in title order.
	position, rank int
	title          []*word
	// spelling is the title's words, joined.
	spelling string
	// ellipsis counts the words before the title's last "...", and cut is true if the title ends there.
	ellipsis int
	cut      bool
	// stub is the last word as written, which may be the beginning of a longer one.
	stub string
	// recurring is true for a short title that is used year after year, as a column's is.
	recurring bool
	// part is the "2" of "Part II".
	part    string
	authors []names.Name
	// looseAuthors is true where authors are single words recovered from the title.
	looseAuthors bool
	venue        *venue
	year         int
}

// collection holds the entries in title order, with what was learnt from all of them.
type collection struct {
	entries  []*entry
	sketches []sketch
	words    map[string]*word
	venues   *venues
}

func newCollection(records []Record) *collection {
	c := &collection{words: map[string]*word{}, venues: newVenues()}
	parsed := map[string]names.Name{}
	for i := range records {
		c.entries = append(c.entries, c.parse(&records[i], i, parsed))
	}
	c.repair()
	for _, e := range c.entries {
		c.finishTitle(e)
	}
	slices.SortFunc(c.entries, func(a, b *entry) int {
		if a.spelling != b.spelling {
			return strings.Compare(a.spelling, b.spelling)
		}
		return cmp.Or(a.year-b.year, strings.Compare(a.ID, b.ID))
	})
	for rank, e := range c.entries {
		e.rank = rank
	}
	c.weighWords()
	c.markRecurring()
	return c
}

func (c *collection) parse(record *Record, position int, parsed map[string]names.Name) *entry {
	e := &entry{Record: record, position: position, year: record.Year, venue: c.venues.named(record.Venue)}
	for i, piece := range strings.Split(tidy(record.Title), "...") {
		if i > 0 {
			e.ellipsis = len(e.title)
		}
		for _, text := range words.Split(piece) {
			e.title = append(e.title, c.word(text))
		}
	}
	for _, author := range record.Authors {
		name, seen := parsed[author]
		if !seen {
			name = names.Parse(tidy(author))
			parsed[author] = name
		}
		if name.Surname != "" && len(e.authors) < maxAuthors {
			e.authors = append(e.authors, name)
		}
	}
	return e
}

// ellipses include the one that UTF-8 becomes when it is read as Windows-1252.
var ellipses = strings.NewReplacer("…", "...", "â€¦", "...", ". . .", "...")

func tidy(text string) string { return ellipses.Replace(words.Clean(text)) }

func (c *collection) word(text string) *word {
	w, ok := c.words[text]
	if !ok {
		w = &word{text: strings.Clone(text), id: uint32(len(c.words)), class: words.ClassOf(text)}
		c.words[w.text] = w
	}
	return w
}

// finishTitle writes a repaired title's numbers as digits, and derives the rest from it.
func (c *collection) finishTitle(e *entry) {
	if len(e.title) > maxTitleWords { // the end stays, because the number of a part is there
		e.title = slices.Delete(e.title, maxTitleWords-8, len(e.title)-8)
	}
	var spelling strings.Builder
	for i, w := range e.title {
		if i == len(e.title)-1 && !words.IsNumber(w.text) {
			e.stub = w.text
		}
		if digits := words.Digits(w.text); digits != w.text {
			w = c.word(digits)
			e.title[i] = w
		}
		spelling.WriteString(w.text)
	}
	e.spelling, e.part = spelling.String(), partOf(e.title)
}

// partOf finds the label of "Part 2", "Parte B" or "2nd part".
func partOf(title []*word) string {
	for i, w := range title {
		if !w.is(words.Part) {
			continue
		}
		if i+1 < len(title) && (words.IsNumber(title[i+1].text) || len(title[i+1].text) == 1 && i+2 == len(title)) {
			return title[i+1].text
		}
		if i > 0 && words.IsNumber(title[i-1].text) {
			return title[i-1].text
		}
	}
	return ""
}

// weighWords gives rare words more weight. The prior keeps a small file's words near full weight.
func (c *collection) weighWords() {
	const prior = 500
	titles := float64(prior)
	for i, e := range c.entries {
		if i > 0 && e.spelling == c.entries[i-1].spelling {
			continue
		}
		titles++
		for _, w := range e.title {
			w.titles++
		}
	}
	for _, w := range c.words {
		w.weight = min(1, max(0.5, math.Log(titles/float64(w.titles+1))/math.Log(prior/2)))
		if w.is(words.Stop) {
			w.weight = 0.1
		}
	}
}

func (c *collection) markRecurring() {
	const longest, leastYears = 5, 3
	for start, end := 0, 0; start < len(c.entries); start = end {
		years, last := 0, 0
		for ; end < len(c.entries) && c.entries[end].spelling == c.entries[start].spelling; end++ {
			if e := c.entries[end]; e.year != last && !e.cut && len(e.title) <= longest {
				years, last = years+1, e.year
			}
		}
		for _, e := range c.entries[start:end] {
			e.recurring = years >= leastYears
		}
	}
}
