package lattestest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

var (
	syllables  = strings.Fields("ba be bi bo ca ce ci co cu da de di do fa fe fi ga go la le li lo lu ma me mi mo na ne ni no pa pe pi po ra re ri ro sa se si so ta te ti to va ve vi ção tra pro cri nal ter mên gên lí")
	givenNames = strings.Fields("Ana Antônio Beatriz Bruno Camila Carlos Daniel Elisa Fábio Fernanda Gabriel Helena Igor Joana João José Júlia Lucas Luíza Marcos Maria Paulo Rafael Renata Sérgio Teresa Vítor")
	linkWords  = strings.Fields("de da do em para com e no na")
)

type generator struct {
	*rand.Rand
	// Words, surnames and keywords are drawn from long-tailed lists, as real ones are.
	wordRank, surnameRank, keywordRank *rand.Zipf
	cvs                                []CV
}

// Generate makes up CVs that hold the given number of entries between them. About one entry in
// seven repeats a co-author's, with the slips that people make, and some works are the next part
// of another.
func Generate(people, entries int, seed uint64) []CV {
	random := rand.New(rand.NewPCG(seed, 0))
	g := &generator{Rand: random, wordRank: rand.NewZipf(random, 1.1, 8, 60_000),
		surnameRank: rand.NewZipf(random, 1.2, 4, 20_000), keywordRank: rand.NewZipf(random, 1.1, 8, 30_000)}
	for i := range people {
		name := g.name()
		g.cvs = append(g.cvs, CV{ID: fmt.Sprintf("%016d", 1_000_000+i), Name: name, Citations: cite(name) + ";" + strings.ToUpper(name)})
	}
	for work, made := 1, 0; made < entries; {
		owners := g.owners()
		entry := g.entry(owners)
		parts := []string{""}
		if g.IntN(100) == 0 {
			parts = []string{" - Parte I", " - Parte II"}
		}
		for _, part := range parts {
			entry.Work, work = work, work+1
			for _, owner := range owners[:min(len(owners), entries-made)] {
				g.add(owner, entry, part)
				made++
			}
		}
	}
	return g.cvs
}

// word spells a number, so that one number is always one word.
func word(n uint64) string {
	var text string
	for n = n*7919%1_000_003 + 3600; n > 0; n /= uint64(len(syllables)) {
		text += syllables[n%uint64(len(syllables))]
	}
	return text
}

func capital(text string) string {
	letters := []rune(text)
	return strings.ToUpper(string(letters[0])) + string(letters[1:])
}

func (g *generator) name() string {
	return givenNames[g.IntN(len(givenNames))] + " " + capital(word(70_000+g.surnameRank.Uint64())) + " " + capital(word(70_000+g.surnameRank.Uint64()))
}

// owners picks the staff who wrote a work. Some write far more than others, with their neighbours.
func (g *generator) owners() []int {
	owners := []int{int(float64(len(g.cvs)) * g.Float64() * g.Float64())}
	for g.Float64() < 0.155 {
		if other := (owners[0] + 1 + g.IntN(8)) % len(g.cvs); !slices.Contains(owners, other) {
			owners = append(owners, other)
		}
	}
	return owners
}

func (g *generator) entry(owners []int) Entry {
	e := Entry{Kind: []Kind{Article, Article, Article, Article, Paper, Paper, Paper, Paper, Chapter, Book}[g.IntN(10)], Year: 1990 + g.IntN(35), Page: 1 + g.IntN(400)}
	e.Title = capital(word(g.wordRank.Uint64()))
	for range 3 + g.IntN(8) {
		if g.IntN(2) == 0 {
			e.Title += " " + linkWords[g.IntN(len(linkWords))]
		}
		e.Title += " " + word(g.wordRank.Uint64())
	}
	venue := g.keywordRank.Uint64() % 5000
	e.Venue = "Revista de " + capital(word(venue)) + " e " + capital(word(venue+5000))
	if e.Kind == Article && g.IntN(2) == 0 {
		e.DOI = fmt.Sprintf("10.5555/invented.%x", g.Uint64())
	}
	for _, owner := range owners {
		e.Authors = append(e.Authors, Author{g.cvs[owner].Name, g.cvs[owner].ID})
	}
	for range g.IntN(6) {
		e.Authors = slices.Insert(e.Authors, g.IntN(len(e.Authors)+1), Author{Name: g.name()})
	}
	for range g.IntN(5) {
		e.Keywords = append(e.Keywords, word(g.keywordRank.Uint64()))
	}
	return e
}

// add enters a work in one CV, as its owner would type it.
func (g *generator) add(owner int, e Entry, part string) {
	e.Sequence, e.Relevant = len(g.cvs[owner].Entries)+1, g.IntN(20) == 0
	switch letters := []rune(e.Title); g.IntN(10) {
	case 0:
		e.Title = strings.ToUpper(e.Title)
	case 1:
		at := g.IntN(len(letters))
		e.Title = string(slices.Delete(letters, at, at+1))
	case 2:
		e.Venue, e.Page = strings.Replace(e.Venue, "Revista de", "Rev.", 1), 0
	case 3:
		e.DOI = ""
	}
	if e.Title += part; e.DOI != "" {
		e.DOI += fmt.Sprint(".", len(part))
	}
	e.Authors = slices.Clone(e.Authors)
	for i, author := range e.Authors {
		if g.IntN(2) == 0 {
			e.Authors[i] = Author{Name: cite(author.Name)}
		}
	}
	g.cvs[owner].Entries = append(g.cvs[owner].Entries, e)
}
