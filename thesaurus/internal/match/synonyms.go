package match

import (
	"slices"

	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

// maxSynonyms is the most non-preferred terms that a concept has in one language before they are
// taken for narrower terms, which thesauri also list under USE.
const maxSynonyms = 2

// Synonyms returns the labels of each concept that can be trusted to mean just the same.
func (x *Index) Synonyms() []keytags.Synonyms {
	var sets []keytags.Synonyms
	for start := 0; start < len(x.labels); {
		concept := x.labels[start].concept
		labels := x.labels[start : start+len(x.Concepts[concept].Labels)]
		start += len(labels)
		set := keytags.Synonyms{Source: x.Name}
		for i := range labels {
			if l := &labels[i]; x.isSynonym(l, labels) {
				set.Terms = append(set.Terms, l.text)
			}
		}
		if len(set.Terms) > 1 && x.Concepts[concept].Role == vocab.Term {
			sets = append(sets, set)
		}
	}
	return sets
}

func (x *Index) isSynonym(l *label, siblings []label) bool {
	typed := term{text: l.squeezed(), tokens: l.tokens}
	if x.isFalseFriend(typed, l) || isAcronymOnly(typed, l) {
		return false
	}
	if !l.alt {
		return true
	}
	alts := 0
	for _, other := range siblings {
		if other.alt && other.lang == l.lang {
			alts++
		}
	}
	return alts <= maxSynonyms || slices.ContainsFunc(siblings, func(other label) bool {
		return !other.alt && (l.squeezed() == initials(other.term) || sameWords(l.content, other.content))
	})
}

func sameWords(a, b []string) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(word string) bool { return !slices.Contains(b, word) })
}
