package tagging

import (
	"slices"
	"sync"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
)

// lens is all that a verdict depends on beside the key-tag itself.
type lens struct {
	classifier *profile.Classifier
	vocabulary Vocabulary
	properties []profile.Property
}

type judgement struct {
	lens     *lens
	verdict  profile.Verdict
	concepts []Concept
}

// judge classifies a key-tag when it is first asked for.
func (l *lens) judge(g *group) *judgement {
	if known := g.memo.Load(); known != nil && known.lens == l {
		return known
	}
	j := &judgement{lens: l, verdict: profile.Verdict{Properties: []profile.Property{profile.Unclassified}, Reason: "no tagging uses it"}}
	if len(g.members) > 0 {
		tag := g.asTag()
		if l.vocabulary != nil {
			j.concepts, tag.Concept = l.vocabulary.Link(g.label, tag.Spellings, g.rules.customDecisions())
		}
		if len(j.concepts) > 0 {
			tag.Vocabulary = j.concepts[0].Vocabulary
		}
		j.verdict = l.classifier.Classify(tag)
	}
	if g.rules.class != nil {
		j.verdict = curated(g.rules.class, "classified by a curator")
	}
	g.memo.Store(j)
	return j
}

func curated(decision *logEntry, reason string) profile.Verdict {
	return profile.Verdict{Properties: decision.Properties, Confidence: 1, Reason: reason}
}

func propertiesWith(cues []profile.Cues) []profile.Property {
	var properties []profile.Property
	for _, term := range profile.Terms() {
		properties = append(properties, term.Name)
	}
	for _, local := range cues {
		if !slices.Contains(properties, local.Property) {
			properties = append(properties, local.Property)
		}
	}
	return properties
}

func (l *lens) checkProperties(properties ...profile.Property) error {
	for _, property := range properties {
		if !slices.Contains(l.properties, property) {
			return fault.New(fault.Invalid, "%q is not a property; these are: %v", excerpt(string(property)), l.properties)
		}
	}
	return nil
}

var publicProperties = sync.OnceValue(func() map[profile.Property]bool {
	public := map[profile.Property]bool{}
	for _, term := range profile.Terms() {
		public[term.Name] = term.Public
	}
	return public
})

// isPublic needs every property to be so: "biology-for-thesis" is partly personal.
func isPublic(properties []profile.Property) bool {
	return !slices.ContainsFunc(properties, func(p profile.Property) bool { return !publicProperties()[p] })
}
