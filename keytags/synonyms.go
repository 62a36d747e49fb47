package keytags

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/parallel"
)

// synonyms gives the concepts that each Key names.
type synonyms map[string][]concept

// A concept is one set of [Synonyms], as seen from one of its terms.
type concept struct {
	heading heading
	source  string
	// ambiguous is set if the source gives the term to another concept too.
	ambiguous bool
	// near is set if the term is among the set's Near ones.
	near bool
}

func newSynonyms(sets []Synonyms) synonyms {
	all := synonyms{}
	keysOf := make([][]string, len(sets))
	parallel.Each(len(sets), func(i int) {
		for _, term := range slices.Concat(sets[i].Terms, sets[i].Near) {
			keysOf[i] = append(keysOf[i], Key(term))
		}
	})
	for i, set := range sets {
		keys, near := keysOf[i][:len(set.Terms)], keysOf[i][len(set.Terms):]
		slices.Sort(keys)
		keys = slices.Compact(keys)
		this := concept{heading: headingOf(byConcept, set.Source+"\n"+strings.Join(keys, "\n")), source: set.Source}
		for _, key := range keys {
			if !slices.Contains(all[key], this) {
				all[key] = append(all[key], this)
			}
		}
		this.near = true
		for _, key := range near {
			if !slices.Contains(keys, key) && !slices.Contains(all[key], this) {
				all[key] = append(all[key], this)
			}
		}
	}
	for _, concepts := range all {
		slices.SortFunc(concepts, func(a, b concept) int {
			return cmp.Or(cmp.Compare(a.source, b.source), cmp.Compare(a.heading, b.heading))
		})
		for i := 1; i < len(concepts); i++ {
			if concepts[i].source == concepts[i-1].source {
				concepts[i].ambiguous, concepts[i-1].ambiguous = true, true
			}
		}
	}
	return all
}

func (c *Collection) synonymLinks(f *form) []link {
	var links []link
	for _, named := range f.concepts {
		plain := concept{heading: named.heading, source: named.source}
		forms := slices.DeleteFunc(slices.Clone(c.index[named.heading]), func(other *form) bool {
			return !slices.Contains(other.concepts, plain)
		})
		if len(forms) == 0 || mostUsed(forms) == f {
			continue
		}
		l := link{to: mostUsed(forms), kind: synonym, score: 0.95, reason: "%s and %s name one concept in " + literal(named.source)}
		if named.ambiguous {
			l.score, l.note = 0.5, "the first names another concept too"
		} else if named.near {
			l.score, l.note = 0.5, "the first may mean something narrower"
		}
		links = append(links, l)
	}
	return links
}

// literal makes text safe inside a format.
func literal(text string) string { return strings.ReplaceAll(text, "%", "%%") }
