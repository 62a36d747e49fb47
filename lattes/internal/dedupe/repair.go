package dedupe

import (
	"slices"
	"strconv"

	"github.com/tagloom/tagloom/lattes/internal/names"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

// repair moves a year, a venue or authors from the end of a title to the field that lacks them.
// The collection's sound records show what venues and names look like.
func (c *collection) repair() {
	nameness := c.nameness()
	for _, e := range c.entries {
		for moved := true; moved; {
			moved = c.takeYear(e) || c.takeCitation(e) || c.takeVenue(e) || takeAuthors(e, nameness)
		}
		e.cut = e.ellipsis > 0 && e.ellipsis >= len(e.title)
		if e.year == 0 && e.venue != nil {
			e.year = e.venue.year
		}
	}
}

// asYear returns the year that a word is, or 0.
func asYear(text string) int {
	if len(text) != 4 || text < "1901" || text > "2099" {
		return 0
	}
	year, _ := strconv.Atoi(text)
	return year
}

func (c *collection) takeYear(e *entry) bool {
	last := len(e.title) - 1
	if last > 1 && e.title[last].text == "0" { // "1999.0", from a spreadsheet
		last--
	}
	if e.year != 0 || last < 1 || asYear(e.title[last].text) == 0 {
		return false
	}
	e.year, e.title = asYear(e.title[last].text), e.title[:last]
	return true
}

// takeCitation takes "In Proc. of ..." for the venue.
func (c *collection) takeCitation(e *entry) bool {
	start := slices.IndexFunc(e.title, func(w *word) bool { return w.is(words.Citation) })
	if start < 3 || e.title[start-1].is(words.Stop) && e.title[start-1].text != "in" {
		return false
	}
	if e.venue == nil {
		var name []string
		for _, w := range e.title[start:] {
			name = append(name, w.text)
		}
		e.venue = c.venues.spelt(name)
	}
	if e.title[start-1].text == "in" {
		start--
	}
	e.title = e.title[:start]
	return true
}

func (c *collection) takeVenue(e *entry) bool {
	if e.venue != nil {
		return false
	}
	tail, start := "", 0
	for i := len(e.title) - 1; i > 0 && i >= len(e.title)-maxVenueWords; i-- {
		tail = e.title[i].text + tail
		if known := c.venues.bySpelling[tail]; known != nil && known.records >= 3 {
			e.venue, start = known, i
		}
	}
	if e.venue != nil {
		e.title = e.title[:start]
	}
	return e.venue != nil
}

// nameness counts how much more often each word stands in a name than in a title.
func (c *collection) nameness() map[string]int {
	counts := map[string]int{}
	if !slices.ContainsFunc(c.entries, func(e *entry) bool { return len(e.authors) == 0 }) {
		return counts
	}
	for _, e := range c.entries {
		if len(e.authors) == 0 {
			continue
		}
		for _, w := range e.title {
			counts[w.text]--
		}
		for _, name := range e.authors {
			counts[name.Surname]++
			for _, given := range name.Given {
				counts[given]++
			}
		}
	}
	return counts
}

// takeAuthors takes the end of the title that looks most like a run of names.
func takeAuthors(e *entry, nameness map[string]int) bool {
	if len(e.authors) > 0 {
		return false
	}
	sum, best, start := 0.0, 1.05, len(e.title)
	for i := len(e.title) - 1; i > 0; i-- {
		switch w := e.title[i]; {
		case nameness[w.text] > 0:
			sum++
		case len(w.text) == 1 || w.is(words.Particle|words.Suffix):
		case nameness[w.text] == 0:
			sum += 0.1
		default:
			sum -= 2
		}
		if sum > best && nameness[e.title[i].text] >= 0 {
			best, start = sum, i
		}
	}
	for _, w := range e.title[start:] {
		if len(w.text) > 1 && len(e.authors) < maxAuthors {
			e.authors = append(e.authors, names.Name{Surname: w.text})
		}
	}
	if len(e.authors) > 0 {
		e.title, e.looseAuthors = e.title[:start], true
	}
	return e.looseAuthors
}
