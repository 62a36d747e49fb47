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
	if rest, found := withoutSortingNumber(r.source); found {
		r.unsorted = headingOf(byWording, rules().phraseOf(rest).wording)
		r.seeks = append(r.seeks, r.unsorted)
	}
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
	if others := c.index.others(f.umlauts, f); f.umlauts != 0 && len(others) > 0 {
		links = append(links, link{to: mostUsed(others), kind: wording, score: 1, reason: "%[2]s spells out the umlaut in %[1]s"})
	}
	if others := c.index.others(f.unsorted, f); f.unsorted != 0 && len(others) > 0 {
		l := link{to: mostUsed(others), kind: wording, score: 0.5, reason: "%s may be %s with a number in front to sort it"}
		// Nobody counts from 0; "7-habits" and "2-poisson" may be names.
		counts := f.source[0] > '1' && lexicon.Singular(f.tokens[1]) != f.tokens[1]
		if f.source[0] == '0' || !counts && lexicon.Lookup(f.tokens[1]).Kind == lexicon.Word && sharedItems(f.items, l.to.items) > 0 {
			l.score, l.reason = 0.9, "%s is %s with a number in front to sort it"
		}
		links = append(links, l)
	}
	return links
}

func wordingReason(a, b *form) string {
	sameWords := len(a.spoken) == len(b.spoken)
	switch {
	case a.expanded != b.expanded || a.expanded && !a.respelt && !b.respelt:
		return "%s and %s are the same once abbreviations and numbers are written out"
	case a.respelt || b.respelt:
		return "%s and %s are two accepted spellings"
	case !sameWords && runTogether(a.spoken) != runTogether(b.spoken):
		return "%s and %s differ only in little words such as “and” and “of”"
	}
	return "%s and %s differ only in separators or number"
}

// orderLinks joins forms that have the same standard words in another order.
func (c *Collection) orderLinks(f *form) []link {
	var links []link
	for _, to := range c.index[headingOf(byWordSet, f.wordSet)] {
		if to.wording == f.wording || formsByUse(f, to) < 0 || isCode(f.words) {
			continue
		}
		l := link{to: to, kind: wordOrder, score: 0.9, reason: "%s has the words of %s in another order"}
		if orderMatters(f.words, to.words) {
			if shared := sharedItems(f.items, to.items); shared >= 3 && 2*shared >= f.items.Size() {
				l.note = onSameItems
			} else {
				l.score, l.note = 0.45, "that may change the meaning"
			}
		}
		links = append(links, l)
	}
	if len(links) == 0 {
		return nil
	}
	return []link{slices.MinFunc(links, likeliestFirst)}
}

// isCode reports whether words are too short to be moved about, as in h2o or a1b.
func isCode(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return len(word) > 2 && !isNumber(word) })
}

// orderMatters reports whether each order ends in a noun that can head a
// phrase, and begins with a word that does not merely describe it.
func orderMatters(a, b []string) bool {
	pivots := rules().pivots
	headA, headB := a[len(a)-1], b[len(b)-1]
	return headA != headB && pivots[headA] && pivots[headB]
}
