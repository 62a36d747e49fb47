package tagging

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// listing is an edition's key-tags in order. It is built when a list is first asked for.
type listing struct {
	byUse   []*group
	byLabel func() []*group
}

func newListing(clusters []*cluster, o *overlay) *listing {
	l := &listing{byUse: make([]*group, 0, len(clusters))}
	for _, cluster := range clusters {
		if o.byCluster[cluster] == nil {
			l.byUse = append(l.byUse, cluster.plain)
		}
	}
	for _, g := range o.groups {
		if g.counted() {
			l.byUse = append(l.byUse, g)
		}
	}
	slices.SortFunc(l.byUse, byUse)
	l.byLabel = sync.OnceValue(func() []*group {
		return slices.SortedStableFunc(slices.Values(l.byUse), func(a, b *group) int { return cmp.Compare(a.sortKeys()[0], b.sortKeys()[0]) })
	})
	return l
}

// sortKey drops case, accents and separators, and marks at the start, so "_toread" files under T.
func sortKey(text string) string {
	folded := lexicon.Fold(text)
	bare := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '-' || r == '_' {
			return -1
		}
		return r
	}, strings.TrimLeftFunc(folded, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) }))
	return cmp.Or(bare, folded)
}

// sortKeys returns the label's sortKey, then those of the spellings.
func (g *group) sortKeys() []string {
	if known := g.keys.Load(); known != nil {
		return *known
	}
	keys := []string{sortKey(g.label)}
	for _, m := range g.members {
		if key := sortKey(m.Tag); !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	g.keys.Store(&keys)
	return keys
}

// initial is the letter, from A to Z, under which an index files the key-tag, or else "#".
func (g *group) initial() string {
	if first, _ := utf8.DecodeRuneInString(g.sortKeys()[0]); first >= 'a' && first <= 'z' {
		return string(unicode.ToUpper(first))
	}
	return "#"
}
