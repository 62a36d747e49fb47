package profile

import (
	"slices"

	"github.com/tagloom/tagloom/profile/internal/cue"
)

// Classifier says which properties a key-tag takes. It is immutable and safe for concurrent use.
type Classifier struct {
	view    cue.View
	lessons *lessons
	local   localCues
}

// NewClassifier returns a classifier that knows the built-in word lists.
func NewClassifier() *Classifier { return &Classifier{view: cue.View{Kind: cue.Unknown}} }

// Classify gives the verdict on a key-tag across its collection.
func (c *Classifier) Classify(t Tag) Verdict {
	if properties := c.lessons.decided(t); len(properties) > 0 {
		return Verdict{Properties: slices.Clone(properties), Confidence: 1, Reason: "a curator classed it so"}
	}
	reading, found := c.readBest(t)
	found.weighUsage(t, &reading)
	c.lessons.apply(&found, t, &reading)
	c.local.apply(&found, &reading)
	return found.verdict()
}

// otherSpellings is how many spellings are read where the label says nothing.
const otherSpellings = 3

// readBest reads the label or, where that has unknown words and no cue, a clearer spelling.
func (c *Classifier) readBest(t Tag) (cue.Reading, evidence) {
	reading, found := c.read(t.Label)
	if found.strongest() >= likely || allKnown(&reading) {
		return reading, found
	}
	for _, spelling := range t.Spellings[:min(len(t.Spellings), otherSpellings)] {
		if spelling == t.Label {
			continue
		}
		if other, more := c.read(spelling); allKnown(&other) {
			return other, more
		}
	}
	return reading, found
}

func (c *Classifier) read(tag string) (cue.Reading, evidence) {
	k := builtIn()
	reading := k.words.Read(tag, c.view)
	found := evidence{fallback: clue{property: Unclassified, chance: 0.7, reason: "it has no word or number to go by"}}
	for _, match := range k.grammar.Match(&reading, c.view) {
		found.clues = append(found.clues, clueOf(match, &reading))
	}
	if match, fits := k.grammar.Fallback(&reading, c.view); fits {
		found.fallback = clueOf(match, &reading)
	}
	return reading, found
}

func clueOf(m cue.Match, r *cue.Reading) clue {
	return clue{Property(m.Property), m.Chance, m.Reason(r), m.Span}
}

func allKnown(r *cue.Reading) bool {
	return !slices.ContainsFunc(r.Units, func(u cue.Unit) bool { return !u.IsWord() && !u.IsNumber() })
}

// surveyed is how many of a collection's most used key-tags show what kind it is.
const surveyed = 300

// InCollection returns a classifier adapted to the kind of collection that has these as its most
// used key-tags, most used first. It returns c itself where its view of the collection is unchanged.
func (c *Classifier) InCollection(top []Tag) *Classifier {
	if len(top) == 0 && c.view == NewClassifier().view {
		return c
	}
	labels := make([]string, min(len(top), surveyed))
	for i := range labels {
		labels[i] = top[i].Label
	}
	adapted := *c
	if adapted.view = builtIn().words.Survey(labels); adapted.view == c.view {
		return c
	}
	return &adapted
}

// Taught returns a classifier that has learnt these lessons, in place of any earlier ones.
func (c *Classifier) Taught(lessons []Lesson) *Classifier {
	taught := *c
	taught.lessons = learn(lessons)
	return &taught
}

// WithCues returns a classifier that knows these local cues, in place of any earlier ones.
func (c *Classifier) WithCues(local []Cues) *Classifier {
	cued := *c
	cued.local = indexCues(local)
	return &cued
}
