package keytags

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

func (r *reading) fileWording() {
	r.shares = append(r.shares, headingOf(byWording, r.wording), headingOf(byWordSet, r.wordSet))
	if r.umlauts != 0 {
		r.seeks = append(r.seeks, r.umlauts)
	}
	if rest, found := withoutSortingNumber(r.source); found && isNumber(r.spoken[0]) { // not 2-read
		r.unsorted = headingOf(byWording, rules().phraseOf(rest).wording)
		r.seeks = append(r.seeks, r.unsorted)
	}
	if stem, found := strings.CutSuffix(r.wording, "s"); found && len(r.words) > 0 && mayBePlural(r.words[len(r.words)-1]) {
		r.singular = headingOf(byWording, stem)
		r.seeks = append(r.seeks, r.singular)
	}
}

func mayBePlural(word string) bool {
	stem := strings.TrimSuffix(word, "s")
	_, listed := rules().acronyms[word]
	return len(stem) > 1 && !listed && !lexicon.IsNoPlural(word) && !lexicon.Lookup(word).Within(lexicon.Standard) &&
		!strings.HasSuffix(stem, "s") && !strings.HasSuffix(stem, "j") && !isOrdinary(stem)
}

// umlautWording gives the heading under which "oekonomie" stands, for "Ökonomie".
func umlautWording(spellings []Spelling) heading {
	for _, s := range spellings {
		if spelt := lexicon.SpellOutUmlauts(s.Tag); spelt != s.Tag {
			return headingOf(byWording, rules().phraseOf(spelt).wording)
		}
	}
	return 0
}

// withoutSortingNumber returns "favorites" for "0_favorites" and "1-favorites".
func withoutSortingNumber(tag string) (string, bool) {
	number := strings.TrimLeft(tag, "0")
	if number != "" && number[0] >= '1' && number[0] <= '9' {
		number = number[1:]
	}
	rest := strings.TrimLeft(number, "_-.")
	if number == tag || rest == number {
		return "", false
	}
	words := lexicon.Tokens(rest)
	return rest, len(words) > 0 && !isNumber(words[0]) && len(words[0]) > 2 && !rules().units[lexicon.Singular(words[0])]
}

// wordingLinks joins forms that have the same standard words in the same order.
func (c *Collection) wordingLinks(f *form) []link {
	var links []link
	if to := mostUsed(c.index[headingOf(byWording, f.wording)]); to != f {
		links = append(links, link{to: to, kind: wording, score: 1, reason: wordingReason(f, to)})
	}
	if to := c.mostUsedOther(f.umlauts, f); to != nil {
		links = append(links, link{to: to, kind: wording, score: 1, reason: "%[2]s spells out the umlaut in %[1]s"})
	}
	if to := c.mostUsedOther(f.unsorted, f); to != nil {
		links = append(links, c.sortingLink(f, to))
	}
	if to := c.mostUsedOther(f.singular, f); to != nil {
		links = append(links, c.pluralLink(f, to)...)
	}
	return links
}

func (c *Collection) mostUsedOther(h heading, f *form) *form {
	if h == 0 {
		return nil
	}
	if others := c.index.others(h, f); len(others) > 0 {
		return mostUsed(others)
	}
	return nil
}

func wordingReason(a, b *form) string {
	switch {
	case a.expanded != b.expanded || a.expanded && !a.respelt && !b.respelt:
		return "%s and %s are the same once abbreviations and numbers are written out"
	case a.respelt || b.respelt:
		return "%s and %s are two accepted spellings"
	case slices.ContainsFunc(a.spoken, isLink) || slices.ContainsFunc(b.spoken, isLink):
		return "%s and %s differ only in little words such as “and” and “of”"
	}
	return "%s and %s differ only in separators or number"
}

// sortingLink weighs a number in front of a tag. Nobody counts from 0, but
// "7-habits" and "2-poisson" may be names.
func (c *Collection) sortingLink(f, to *form) link {
	l := link{to: to, kind: wording, score: 0.9, reason: "%s is %s with a number in front to sort it"}
	if f.source[0] == '0' {
		return l
	}
	next := f.tokens[1]
	counts := f.source[0] > '1' && lexicon.Singular(next) != next
	l.note = c.evidence(f, to)
	if counts || lexicon.Lookup(next).Kind != lexicon.Word || l.note == "" && to.uses < 50*f.uses {
		l.score, l.reason = 0.5, "%s may be %s with a number in front to sort it"
	}
	return l
}

// pluralLink weighs a final s that the word lists cannot vouch for, as in "svms".
func (c *Collection) pluralLink(f, to *form) []link {
	l := link{to: to, kind: wording, score: 0.8, reason: "%s is the plural of %s", note: c.evidence(f, to)}
	stem := strings.TrimSuffix(f.source, "s")
	switch _, listed := rules().acronyms[to.key]; {
	case stem != f.source && stem == strings.ToUpper(stem): // SVMs
	case len(to.key) > 2 && (listed || l.note != ""), l.note == onSameItems:
	case len(to.key) > 2:
		l.score, l.reason = 0.35, "%s may be the plural of %s"
	default:
		return nil
	}
	return []link{l}
}
