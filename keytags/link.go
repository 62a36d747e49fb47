package keytags

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tagloom/tagloom/internal/parallel"
)

// A kind is the rule that made a link. Where links conflict, the earlier kind wins.
type kind uint8

const (
	wording kind = iota
	synonym
	wordOrder
	translated
	shortened
	misspelt
)

// A link says that the form which holds it is, or may be, a variant of another.
type link struct {
	to   *form
	kind kind
	// score is from 0 to 1; from sure upwards, the forms are joined.
	score float64
	// reason is a format for the two forms' tags, and note adds the evidence.
	reason, note string
}

const sure = 0.7

func (l link) explain(from *form) string {
	reason := fmt.Sprintf(l.reason, "“"+from.tag()+"”", "“"+l.to.tag()+"”")
	if l.note != "" {
		reason += "; " + l.note
	}
	return reason
}

func likeliestFirst(a, b link) int {
	return cmp.Or(cmp.Compare(b.score, a.score), formsByUse(a.to, b.to), cmp.Compare(a.kind, b.kind))
}

// onlyLikeliest keeps the best link, as a tag has one meaning in a collection.
func onlyLikeliest(links []link) []link {
	if len(links) == 0 {
		return nil
	}
	if best := slices.MinFunc(links, likeliestFirst); best.score > 0 {
		return []link{best}
	}
	return nil
}

// findLinks applies the rules to f. It changes nothing, and looks only at the
// forms that would have unsettled f by changing.
func (c *Collection) findLinks(f *form) []link {
	if f.gone() {
		return nil
	}
	links := c.synonymLinks(f)
	if len(f.words) == 0 {
		return links
	}
	// Guesses are made only for a form that no surer rule has placed.
	links = slices.Concat(links, c.wordingLinks(f), c.orderLinks(f))
	for _, guess := range []func(*form) []link{c.translationLinks, c.shortFormLinks, c.misspellingLinks} {
		if !slices.ContainsFunc(links, func(l link) bool { return l.score >= sure && l.kind != synonym }) {
			links = append(links, guess(f)...)
		}
	}
	return links
}

// relink renews the links of the unsettled forms.
func (c *Collection) relink() {
	forms := c.unlinked.take()
	found := make([][]link, len(forms))
	parallel.Each(len(forms), func(i int) { found[i] = c.findLinks(forms[i]) })
	for i, f := range forms {
		slices.SortStableFunc(found[i], likeliestFirst)
		split := 0
		for split < len(found[i]) && found[i][split].score >= sure {
			split++
		}
		links, doubts := found[i][:split], found[i][split:]
		if slices.Equal(links, f.links) && slices.Equal(doubts, f.doubts) {
			continue
		}
		c.ungrouped.add(f)
		for _, l := range f.links {
			l.to.linkedBy = without(l.to.linkedBy, f)
			c.ungrouped.add(l.to)
		}
		for _, l := range links {
			l.to.linkedBy = append(l.to.linkedBy, f)
		}
		f.links, f.doubts = links, doubts
		if delete(c.doubters, f); len(doubts) > 0 {
			c.doubters[f] = true
		}
	}
}
