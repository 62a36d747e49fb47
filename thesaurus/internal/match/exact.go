package match

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

// candidate is a label that a tag may be a form of. The lower its cost, the likelier.
type candidate struct {
	*label
	cost int
	// order sorts candidates of one cost, and is too weak to decide between them.
	order int
	// unsure keeps a candidate from linking.
	unsure bool
}

// exact returns the concepts with a label that differs from the tag in form only.
func (x *Index) exact(t term, key string) []Match {
	ids := slices.Concat(x.byKey[key], x.byContent[t.contentKey()])
	renumbered := len(ids) == 0
	if renumbered {
		ids = x.inOtherNumber(t)
	}
	if len(ids) == 0 {
		name, found := withoutAcronym(t.text)
		if !found {
			return nil
		}
		rest := newTerm(name)
		matches := x.exact(rest, rest.key())
		if len(matches) > 0 && matches[0].Stage.Links() {
			matches[0].Stage = Variant
		}
		return matches
	}
	candidates := make([]candidate, len(ids))
	for i, id := range ids {
		l := &x.labels[id]
		candidates[i] = candidate{label: l, cost: x.cost(l, distance(t, l.term)), unsure: x.isFalseFriend(t, l) || x.isAcronymOnly(t, l)}
	}
	matches, sure := x.decide(candidates, Ambiguous, 0.9)
	if sure {
		matches[0].Stage, matches[0].Score = stageOf(t.text, matches[0].Label), 1
		if renumbered {
			matches[0].Stage = Plural
		}
	}
	return matches
}

// cost prefers a term to a heading, then the closer form, then a preferred label, then the
// vocabulary's own language.
func (x *Index) cost(l *label, distance int) int {
	cost := 4 * distance
	if x.Concepts[l.concept].Role == vocab.Heading {
		cost += 100
	}
	if l.alt {
		cost += 2
	}
	if !x.inMainLanguage(l) {
		cost++
	}
	return cost
}

// decide gives one match for each concept, and says whether the first stands alone. Of concepts
// that tie, one that is broader than all the others does.
func (x *Index) decide(candidates []candidate, stage Stage, score float64) (matches []Match, sure bool) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Or(a.cost-b.cost, a.order-b.order, a.concept-b.concept) })
	var distinct []candidate
	tied := 0
	for _, c := range candidates {
		at := slices.IndexFunc(distinct, func(d candidate) bool { return d.concept == c.concept })
		if at >= 0 {
			distinct[at].unsure = distinct[at].unsure && c.unsure
			continue
		}
		if distinct = append(distinct, c); c.cost == candidates[0].cost {
			tied++
		}
	}
	top := slices.IndexFunc(distinct[:tied], func(c candidate) bool {
		return !slices.ContainsFunc(distinct[:tied], func(o candidate) bool {
			return o.concept != c.concept && !slices.Contains(x.Ancestors(o.concept), c.concept)
		})
	})
	if top > 0 {
		distinct[0], distinct[top] = distinct[top], distinct[0]
	}
	for _, c := range distinct {
		matches = append(matches, x.match(c.label, stage, score))
	}
	return matches, top >= 0 && !distinct[0].unsure
}

// isFalseFriend reports whether the tag is an English word that only looks like a label in a
// third language, as "pain" does in French.
func (x *Index) isFalseFriend(t term, l *label) bool {
	if l.lang == "en" || x.inMainLanguage(l) || len(t.tokens) != 1 {
		return false
	}
	entry := lexicon.Lookup(t.tokens[0])
	accented := len(t.text) != len(t.tokens[0]) && distance(t, l.term) == 0
	return !accented && (entry.Within(lexicon.Standard) && entry.Kind != lexicon.Foreign || len(t.tokens[0]) <= maxAcronym)
}

// maxAcronym is the length up to which a run of letters is as likely an acronym as a word.
const maxAcronym = 4

// isAcronymOnly reports whether the label is an acronym, and the tag as likely an everyday word
// ("who") or letters that stand for something else. In a thesaurus of every field, most do.
func (x *Index) isAcronymOnly(t term, l *label) bool {
	if !l.alt || len(l.text) > 2*maxAcronym || !isUpper(l.text) || isUpper(t.text) {
		return false
	}
	const minUniversal = 3000
	return len(l.text) <= 2 || len(l.squeezed()) <= maxAcronym && len(x.Concepts) >= minUniversal || isEnglishWord(l.squeezed())
}

func isUpper(text string) bool { return text == strings.ToUpper(text) && text != strings.ToLower(text) }
