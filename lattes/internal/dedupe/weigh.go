package dedupe

import (
	"fmt"
	"strings"
)

// Evidence is counted in points. An ordinary title and one author in full agreement make a match.
const (
	matchPoints = 6.0 // from here up, a pair is one work
	doubtPoints = 3.5 // from here up, a curator is asked
	doiPoints   = 100.0
	// genericTitle is the weight under which a title, such as "Editorial", may name many works.
	genericTitle = 2.5
)

var venuePoints = [...]float64{venueUnknown: 0, venueSame: 1, venueUnlike: -1, venueDifferent: -4}

// pair is the evidence on two entries.
type pair struct {
	a, b    *entry
	title   titleMatch
	authors authorMatch
	venue   venueMatch
	// years is the distance between the years, or -1 where one is missing.
	years int
}

func (c *collection) weigh(a, b *entry) pair {
	p := pair{a: a, b: b, title: compareTitles(a, b), years: yearsApart(a.year, b.year)}
	if sameDOI(a, b) || p.titlePoints() > -2 {
		p.authors = compareAuthors(a, b)
	}
	return p
}

func yearsApart(a, b int) int {
	if a == 0 || b == 0 {
		return -1
	}
	return max(a-b, b-a)
}

func sameDOI(a, b *entry) bool { return a.DOI != "" && a.DOI == b.DOI }

func differ(a, b string) bool { return a != b && a != "" && b != "" }

// barred reports whether two entries are never one work, however alike they look.
func barred(a, b *entry) bool {
	return differ(a.DOI, b.DOI) || differ(a.Type, b.Type) ||
		a.Source != "" && a.Source == b.Source && !a.Retired && !b.Retired ||
		differ(a.part, b.part) && !sameDOI(a, b)
}

// plausible reports whether a pair is worth keeping while its venues are still to be compared.
func (p pair) plausible() bool { return p.points()+venuePoints[venueSame] >= doubtPoints }

// sure reports whether a pair is one work whatever its venues are called.
func (p pair) sure() bool {
	return sameDOI(p.a, p.b) ||
		p.title.whole() && p.title.shared >= genericTitle && p.years == 0 && p.authors.known() && p.authors.shared >= p.authors.fewer
}

func (p pair) points() float64 {
	sum := p.titlePoints() + p.authorPoints() + p.yearPoints() + venuePoints[p.venue] + p.pagePoints()
	switch {
	case sameDOI(p.a, p.b):
		return doiPoints + sum
	case p.title.renumbered || p.title.shared == 0:
		return 0
	}
	return sum
}

func (p pair) titlePoints() float64 {
	t := p.title
	points := min(t.shared, 4) + min(t.shared, 9)/6 - 2*t.swapped - t.inserted - min(t.added/3, 1.5)
	if t.whole() {
		points += 1.5
	} else if t.beginning {
		points++
	}
	return max(points, -10)
}

// authorPoints minds little that one list is shorter, since lists are often cut.
func (p pair) authorPoints() float64 {
	m := p.authors
	if !m.known() {
		return 0
	}
	return -4.5 + 6.5*min(1, m.shared/m.fewer*1.25) + min(m.shared, 3)/2 + m.shared/m.more/2 - 0.6
}

func (p pair) yearPoints() float64 {
	switch {
	case p.years < 0:
		return 0
	case p.years == 0:
		return 1.5
	case p.years == 1 && p.venue == venueSame && p.title.shared >= genericTitle: // online first, then in print
		return -1.5
	case p.years == 1:
		return -3.5
	}
	return -5.5
}

func (p pair) pagePoints() float64 {
	switch {
	case p.a.FirstPage == "" || p.b.FirstPage == "":
		return 0
	case p.a.FirstPage != p.b.FirstPage:
		return -1.5
	case p.a.FirstPage == "1": // what people type when they do not know
		return 0
	}
	return 1.5
}

// reservation says why a pair needs a curator however many points it has, or is empty.
func (p pair) reservation() string {
	switch {
	case sameDOI(p.a, p.b):
		return ""
	case p.title.sequel:
		return "only one title is a numbered part, an erratum or a reply"
	case p.title.swapped >= 0.5:
		return "the titles differ in a telling word"
	case (p.a.recurring || p.b.recurring) && !p.sameInstalment():
		return "the title recurs year after year"
	}
	return ""
}

// sameInstalment asks more of a recurring title: the year, the authors, and a page or two sources,
// within which rivals can be told apart.
func (p pair) sameInstalment() bool {
	return p.title.whole() && p.years == 0 && p.authors.shared*2 > p.authors.more &&
		(p.a.Source != "" && p.b.Source != "" || p.pagePoints() > 0)
}

// describe words the evidence for a curator.
func (p pair) describe() string {
	var facts []string
	note := func(holds bool, fact string) {
		if holds {
			facts = append(facts, fact)
		}
	}
	note(sameDOI(p.a, p.b), "same DOI")
	note(differ(p.a.Type, p.b.Type), "different types")
	note(p.a.Source != "" && p.a.Source == p.b.Source, "two entries of one source")
	note(p.title.whole(), "same title")
	note(p.reservation() != "", p.reservation())
	note(!p.title.whole() && p.reservation() == "", "the titles differ")
	note(p.authors.known(), fmt.Sprintf("%.0f of %.0f authors in common", p.authors.shared, p.authors.more))
	note(p.years == 0, "same year")
	note(p.years > 0, fmt.Sprintf("years %d and %d", p.a.year, p.b.year))
	note(p.venue == venueSame, "same venue")
	note(p.venue > venueSame, "different venues")
	note(differ(p.a.FirstPage, p.b.FirstPage), "different pages")
	return strings.Join(facts, "; ")
}
