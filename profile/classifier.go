package profile

import (
	"maps"
	"slices"
)

// Classifier says which properties a key-tag takes. It is immutable and safe for concurrent use.
type Classifier struct {
	lessons map[string][]Property
	local   map[string]Property
}

// NewClassifier returns a classifier that knows the built-in word lists.
func NewClassifier() *Classifier { return &Classifier{} }

// Classify gives the verdict on a key-tag across its collection.
func (c *Classifier) Classify(t Tag) Verdict {
	key := compact(t.Label)
	if properties := c.lessons[key]; len(properties) > 0 {
		return Verdict{Properties: slices.Clone(properties), Confidence: 1, Reason: "a curator classed it so"}
	}
	if property, ok := c.local[key]; ok {
		return Verdict{Properties: []Property{property}, Confidence: 0.95, Reason: "it is a cue word of this collection"}
	}
	for _, term := range stapTerms() {
		if slices.ContainsFunc(term.Examples, func(example string) bool { return compact(example) == key }) {
			return Verdict{Properties: []Property{term.Name}, Confidence: 0.95, Reason: "the profile gives it as an example",
				Suggestions: []Suggestion{{Subject, 0.05, "most tags name a topic"}}}
		}
	}
	return Verdict{Properties: []Property{Subject}, Confidence: 0.75, Reason: "most tags name a topic"}
}

// InCollection returns a classifier adapted to the kind of collection that has these as its most
// used key-tags. It returns c itself where its view of the collection is unchanged.
func (c *Classifier) InCollection([]Tag) *Classifier { return c }

// Taught returns a classifier that has learnt these lessons, in place of any earlier ones.
func (c *Classifier) Taught(lessons []Lesson) *Classifier {
	taught := &Classifier{lessons: map[string][]Property{}, local: maps.Clone(c.local)}
	for _, lesson := range lessons {
		taught.lessons[compact(lesson.Tag.Label)] = lesson.Properties
	}
	return taught
}

// WithCues returns a classifier that knows these local cues, in place of any earlier ones.
func (c *Classifier) WithCues(local []Cues) *Classifier {
	cued := &Classifier{lessons: c.lessons, local: map[string]Property{}}
	for _, cues := range local {
		for _, word := range cues.Words {
			cued.local[compact(word)] = cues.Property
		}
	}
	return cued
}
