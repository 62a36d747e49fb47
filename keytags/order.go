package keytags

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// orderLinks joins a form to a more used one with the same standard words in
// another order.
func (c *Collection) orderLinks(f *form) []link {
	forms := c.index[headingOf(byWordSet, f.wordSet)]
	// A rare variant must not be a bridge, as "network dynamic" would be from
	// "network dynamics" to "dynamic network".
	if len(forms) == 1 || isCode(f.words) || mostUsed(c.index[headingOf(byWording, f.wording)]).wordSet != f.wordSet {
		return nil
	}
	var links []link
	for _, to := range forms {
		if to.wording == f.wording || formsByUse(f, to) < 0 {
			continue
		}
		l := link{to: to, kind: wordOrder, score: 0.9, reason: "%s has the words of %s in another order"}
		if orderMatters(f, to) {
			if shared := sharedItems(f.items, to.items); shared >= 3 && 2*shared >= checkable(f.items, to.items) {
				l.note = onSameItems
			} else {
				l.score, l.note = 0.45, "that may change the meaning"
			}
		}
		links = append(links, l)
	}
	return onlyLikeliest(links)
}

// isCode reports whether words are too short to be moved about, as in h2o or a1b.
func isCode(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return len(word) > 2 && !isNumber(word) })
}

// orderMatters reports whether each order makes sense with its own last word as
// the head, as in "library school" and "school library".
func orderMatters(a, b *form) bool {
	has := func(f *form, word string) bool { return slices.Contains(f.spoken, word) }
	headA, headB := a.words[len(a.words)-1], b.words[len(b.words)-1]
	switch {
	case headA == headB || a.isInverted() || b.isInverted() || has(a, "and") && has(b, "and"):
		return false
	case rules().pivots[headA] && rules().pivots[headB]:
		return true
	case has(a, "of") && has(b, "and") || has(a, "and") && has(b, "of"):
		return true
	}
	// The plural marks the head: "state transitions", "transition states".
	return isNoun(headA) && isNoun(headB) && a.hasPlural(headA) && b.hasPlural(headB) && !a.hasPlural(headB) && !b.hasPlural(headA)
}

// isInverted reports whether the form is written as in an index: "Science, Political".
func (f *form) isInverted() bool {
	return !slices.ContainsFunc(f.spellings, func(s Spelling) bool { return !strings.ContainsAny(strings.Trim(s.Tag, ",;"), ",;") })
}

func (f *form) hasPlural(word string) bool {
	return slices.ContainsFunc(f.tokens, func(token string) bool { return token != word && lexicon.Singular(token) == word })
}

func isNoun(word string) bool {
	e := lexicon.Lookup(word)
	return e.Known() && e.Kind == lexicon.Word
}
