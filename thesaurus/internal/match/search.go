package match

import (
	"slices"
	"strings"
)

// Search returns the concepts with a label in which each word typed starts a word, closest first.
// Where there are few, it adds what [Shelf.Suggest] finds.
func (s Shelf) Search(typed string, limit int) []Match {
	t := newTerm(typed)
	if len(t.tokens) == 0 {
		return s.Suggest(typed, limit)
	}
	var all []Match
	for _, x := range s {
		all = append(all, x.exact(t, t.key())...)
		for i := range x.labels {
			if l := &x.labels[i]; startsWords(t.tokens, l.tokens) {
				score := 0.3 * min(1, float64(len(typed))/float64(len(l.text)))
				if strings.HasPrefix(l.tokens[0], t.tokens[0]) {
					score += 0.3
				}
				if x.inMainLanguage(l) && !l.alt {
					score += 0.2
				}
				all = append(all, x.match(l, Contained, score))
			}
		}
	}
	if all = best(all, limit); len(all) == limit {
		return all
	}
	for _, m := range s.Suggest(typed, limit) {
		m.Score /= 10
		all = append(all, m)
	}
	return best(all, limit)
}

func startsWords(prefixes, words []string) bool {
	for _, prefix := range prefixes {
		if !slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, prefix) }) {
			return false
		}
	}
	return true
}
