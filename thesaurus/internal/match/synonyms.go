package match

import (
	"slices"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

const (
	// minGeneral is the size from which a thesaurus, to stay small, leads narrower terms and even
	// opposites to one concept: "Antibodies USE Immunology".
	minGeneral = 1000
	// maxSynonyms is the most non-preferred terms in one language that such a thesaurus is trusted on.
	maxSynonyms = 2
)

// Synonyms returns the labels of each concept, apart from those that mean something else as a tag.
func (x *Index) Synonyms() []keytags.Synonyms {
	var sets []keytags.Synonyms
	for start := 0; start < len(x.labels); {
		concept := x.labels[start].concept
		labels := x.labels[start : start+len(x.Concepts[concept].Labels)]
		start += len(labels)
		set := keytags.Synonyms{Source: x.Name}
		for i := range labels {
			l := &labels[i]
			switch typed := (term{text: l.squeezed(), tokens: l.tokens}); {
			case x.isFalseFriend(typed, l) || x.isAcronymOnly(typed, l):
			case !l.alt || len(x.Concepts) < minGeneral || rewords(l, labels):
				set.Terms = append(set.Terms, l.text)
			default:
				set.Near = append(set.Near, l.text)
			}
		}
		if len(set.Terms)+len(set.Near) > 1 && x.Concepts[concept].Role == vocab.Term {
			sets = append(sets, set)
		}
	}
	return sets
}

// rewords reports whether a non-preferred term looks like another wording of the preferred one:
// its acronym or full form, its words in another order or, among few, most of its words.
func rewords(l *label, siblings []label) bool {
	alts := 0
	for _, other := range siblings {
		if other.alt && other.lang == l.lang {
			alts++
		}
	}
	return slices.ContainsFunc(siblings, func(preferred label) bool {
		if preferred.alt {
			return false
		}
		if abbreviates(l.term, preferred.term) || abbreviates(preferred.term, l.term) {
			return true
		}
		if preferred.lang != l.lang || len(preferred.content) != len(l.content) {
			return false
		}
		changed := 0
		for _, word := range l.content {
			if !slices.ContainsFunc(preferred.content, func(other string) bool { return startAlike(word, other) }) {
				changed++
			}
		}
		return changed == 0 || changed == 1 && len(l.content) > 1 && alts <= maxSynonyms
	})
}

func abbreviates(short, long term) bool {
	return len(short.tokens) == 1 && len(long.content) > 1 && len(short.tokens[0]) == len(long.content) && short.tokens[0] == initials(long)
}

func startAlike(a, b string) bool {
	const minShared = 6
	return a == b || lexicon.CommonPrefix(a, b) >= minShared
}
