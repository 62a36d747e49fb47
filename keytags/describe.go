package keytags

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// describe gives the group its KeyTag, or keeps the old one if nothing differs.
func (g *group) describe() {
	reasons := g.reasons()
	keyTag := &KeyTag{}
	var labels []Spelling
	for _, f := range g.forms {
		for i, s := range f.spellings {
			reason := reasons[f]
			if i > 0 {
				reason = strings.TrimSuffix(sameKeyReason(s.Tag, f.tag())+"; "+reason, "; ")
			} else if f == g.forms[0] {
				reason = "the most used form"
			}
			keyTag.Variants = append(keyTag.Variants, Variant{s.Tag, reason})
		}
		if !slices.ContainsFunc(g.edges, func(e edge) bool { return e.from == f && e.unfitForLabel() }) {
			labels = append(labels, f.spellings...)
		}
	}
	if len(keyTag.Variants) == 1 {
		keyTag.Variants[0].Reason = "the only spelling"
	}
	if len(labels) == 0 {
		labels = g.forms[0].spellings
	}
	keyTag.Label = Label(labels)
	if g.keyTag == nil || g.keyTag.Label != keyTag.Label || !slices.Equal(g.keyTag.Variants, keyTag.Variants) {
		g.keyTag = keyTag
	}
}

// unfitForLabel reports whether the edge shows its form to be a misspelling, a
// short form that is not far commoner than the long one, or a rarer translation.
func (e edge) unfitForLabel() bool {
	switch e.kind {
	case shortened:
		return len(e.from.key) < 3 || e.from.uses < 8*e.to.uses
	case translated:
		return e.from.uses <= e.to.uses
	}
	return e.reason == isMisspelling
}

// reasons explains each form by the link that leads from it towards the anchor.
func (g *group) reasons() map[*form]string {
	if len(g.edges) == 0 {
		return nil
	}
	reasons := map[*form]string{g.forms[0]: ""}
	for len(reasons) < len(g.forms) {
		for _, e := range g.edges {
			_, hasFrom := reasons[e.from]
			_, hasTo := reasons[e.to]
			if hasTo && !hasFrom {
				reasons[e.from] = e.explain(e.from)
			} else if hasFrom && !hasTo {
				reasons[e.to] = e.explain(e.from)
			}
		}
	}
	return reasons
}

// sameKeyReason says how tag differs from usual, which has the same Key.
func sameKeyReason(tag, usual string) string {
	var how string
	switch {
	case strings.EqualFold(tag, usual):
		how = "capitals"
	case lexicon.Fold(tag) == lexicon.Fold(usual):
		how = "accents or letter forms"
	case squeeze(tag) == squeeze(usual):
		how = "spaces or punctuation"
	default:
		how = "being singular or plural"
	}
	return "differs from “" + usual + "” in " + how
}
