package training

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/references/internal/parser"
)

// markers names the word list whose entries announce a field.
var markers = map[int]string{parser.Volume: "volume", parser.Issue: "issue", parser.Pages: "pages"}

// alignment gives the tokens of a text their labels, from the text of each field.
type alignment struct {
	tokens []parser.Token
	labels []int
}

// align finds each field in the text. It fails if a field is not a run of whole, free tokens.
func align(record Record) (*alignment, bool) {
	tokens := parser.Tokens(record.Text)
	a := &alignment{tokens, make([]int, len(tokens))}
	for i, token := range tokens {
		a.labels[i] = token.Link()
	}
	// Long fields go first, so that a year or a place inside a title is no longer free.
	order := []int{parser.Title, parser.Author, parser.Container, parser.Editor, parser.Institution, parser.Publisher, parser.Course,
		parser.Place, parser.Year, parser.Month, parser.Pages, parser.Volume, parser.Issue, parser.Edition}
	for _, label := range order {
		words := parser.Tokens(record.Fields[parser.Fields[label]])
		if len(words) == 0 {
			continue
		}
		places := a.find(words)
		if len(places) == 0 {
			return nil, false
		}
		from := slices.MaxFunc(places, func(x, y int) int { return cmp.Compare(a.fit(label, x, len(words)), a.fit(label, y, len(words))) })
		a.set(from, from+len(words), label)
		if label == parser.Year || label == parser.Place {
			a.repeat(label, places, len(words))
		}
	}
	return a, true
}

func (a *alignment) find(words []parser.Token) (places []int) {
	for from := 0; from+len(words) <= len(a.tokens); from++ {
		to := from + len(words)
		if slices.Max(a.labels[from:to]) == parser.Outside &&
			slices.EqualFunc(a.tokens[from:to], words, func(x, y parser.Token) bool { return x.Word == y.Word }) {
			places = append(places, from)
		}
	}
	return places
}

func (a *alignment) set(from, to, label int) {
	for i := from; i < to; i++ {
		a.labels[i] = label
	}
}

// label returns the label of a token, or Outside beyond the text.
func (a *alignment) label(i int) int {
	if i < 0 || i >= len(a.labels) {
		return parser.Outside
	}
	return a.labels[i]
}

// in reports whether there is a token i, in one of the word lists.
func (a *alignment) in(i int, lists ...string) bool {
	return i >= 0 && i < len(a.tokens) && a.tokens[i].In(lists...)
}

// delimited reports whether punctuation or an end of the text comes before token i.
func (a *alignment) delimited(i int) bool {
	return i <= 0 || i >= len(a.tokens) || strings.ContainsAny(a.tokens[i].Gap(), `.,;:()[]"-`)
}

// fit scores one of several places where a field's words stand.
func (a *alignment) fit(label, from, size int) int {
	score := 0
	add := func(points int, holds bool) {
		if holds {
			score += points
		}
	}
	to := from + size
	add(1, a.delimited(from))
	add(1, a.delimited(to))
	add(-3, a.accessed(from))
	if marker, numeric := markers[label]; numeric {
		add(4, a.in(from-1, marker))
		add(-4, from == 0 || a.in(from-1, "month"))
	}
	switch label {
	case parser.Pages:
		add(1, from > 0 && a.tokens[from-1].IsNumber() && a.label(from-1) == parser.Outside)
	case parser.Volume:
		add(2, a.label(from-1) == parser.Container || a.label(to) == parser.Pages || a.label(to+1) == parser.Pages)
	case parser.Issue:
		add(3, a.label(from-1) == parser.Volume)
	case parser.Edition:
		add(3, a.in(to, "edition"))
	case parser.Place:
		add(1, a.label(to) == parser.Publisher)
	}
	return score
}

// accessed reports whether a token is in the date on which the source was consulted.
func (a *alignment) accessed(at int) bool {
	for i := at - 1; i >= max(0, at-5) && a.labels[i] == parser.Outside; i-- {
		if a.in(i, "access", "identifier") && !slices.Contains([]string{"internet", "online"}, a.tokens[i].Word) {
			return true
		}
	}
	return false
}

// repeat labels the other places of a year or a city that a style gives twice.
func (a *alignment) repeat(label int, places []int, size int) {
	for _, from := range places {
		if a.delimited(from) && a.delimited(from+size) && !a.accessed(from) && a.tokens[from].Gap() != "-" {
			a.set(from, from+size, label)
		}
	}
}
