package profile

import (
	"fmt"

	"github.com/tagloom/tagloom/profile/internal/cue"
)

const (
	// A tag is personal where one user put it on this many items, which have less cohesion than this.
	leastPersonalItems, personalCohesion = 4, 0.15
	// leastShared is how many users or items show that an odd form is a term of the field.
	leastShared = 3
	// firm is the chance from which a tag's own words outweigh titles and thesauri.
	firm = 0.85
	// personalCue is the chance from which a sign of another purpose outweighs a thesaurus.
	personalCue = 0.6
)

// weighUsage adds what the use of a tag says, and lets it overrule weak clues from its words.
func (e *evidence) weighUsage(t Tag, r *cue.Reading) {
	u := t.Usage
	switch {
	case u.OwnName > 0 && 2*u.OwnName > u.Uses:
		e.add(Unclassified, 0.95, "it is its user's own name")
	case u.Repeats > 0 && 2*u.Repeats > u.Uses:
		e.weighRepeats(u, r)
	case u.InTitle > 0:
		e.weighTitles(u, r)
	case u.Users == 1 && u.Items >= leastPersonalItems && u.Cohesion >= 0 && u.Cohesion < personalCohesion:
		e.weighPersonalUse(u, r)
	case e.fallback.property == Unclassified && u.Users >= leastShared && len(r.Units) > 0:
		e.fallback = clue{property: Subject, chance: 0.6, reason: fmt.Sprintf("%d users share it, so it is probably a term of their field", u.Users)}
	}
	if t.Concept != "" {
		e.weighConcept(t)
	}
}

func (e *evidence) weighConcept(t Tag) {
	vocabulary, chance := "a thesaurus", firm
	if t.Vocabulary != "" {
		vocabulary = "“" + t.Vocabulary + "”"
	}
	if t.Concept == e.fallback.property && e.strongest() < firm {
		chance = max(firm, e.fallback.chance)
	}
	// A general thesaurus has "reading", "work" and "mine" too, which readers mean otherwise.
	for _, c := range e.clues {
		if c.property != Subject && c.property != Type && c.property != t.Concept && c.chance >= personalCue {
			chance = min(chance, personalCue/2)
		}
	}
	e.add(t.Concept, chance, "it matches a concept in "+vocabulary)
}

func (e *evidence) weighRepeats(u Usage, r *cue.Reading) {
	property := Category
	switch roleOf(u.RepeatedField) {
	case titleRole:
		e.weighTitles(Usage{Uses: u.Uses, InTitle: max(u.InTitle, u.Repeats)}, r)
		return
	case identifierRole:
		property = Unclassified
	}
	e.add(property, 0.8, "it mostly repeats the "+fieldInWords(u.RepeatedField)+" of its items")
}

// weighTitles reads a tag that titles use as a topic. Titles also say "review", "introduction" and
// "for nurses", so those clues stand, as does a firm one that explains the whole tag.
func (e *evidence) weighTitles(u Usage, r *cue.Reading) {
	uses := max(u.Uses, u.InTitle)
	share := float64(u.InTitle) / float64(uses)
	if share < 0.1 || len(r.Units) == 1 && r.Units[0].IsNumber() && len(r.Units[0].Text) < 3 {
		return
	}
	for i, c := range e.clues {
		stands := c.property == Type || c.property == Depth || c.property == Audience ||
			c.chance >= firm && (share < 0.5 || c.span == cue.Span{To: len(r.Units)})
		if share >= 0.25 && !stands {
			e.clues[i].chance = min(c.chance, likely) * (1 - share/2)
		}
	}
	reason := "it stands in the title of its item"
	if uses > 1 {
		reason = fmt.Sprintf("it stands in the item's title in %d of its %d uses", u.InTitle, uses)
	}
	e.fallback = clue{property: Subject, chance: max(0.9, min(surest, e.fallback.chance+0.03)), reason: reason}
}

// weighPersonalUse handles a tag that one user put on unrelated items, which no topic explains.
func (e *evidence) weighPersonalUse(u Usage, r *cue.Reading) {
	reason := fmt.Sprintf("one user put it on %d unrelated items, so it is probably personal", u.Items)
	for i, c := range e.clues {
		if c.chance < likely && c.property != Subject && c.property != Type {
			e.clues[i].chance, e.clues[i].reason = c.chance+0.15, c.reason+", and "+reason
		}
	}
	e.add(Utility, 0.35, reason)
	e.add(Category, 0.3, reason)
	if allKnown(r) {
		e.fallback.chance *= 0.75
	} else {
		e.fallback = clue{property: Unclassified, chance: 0.5, reason: reason}
	}
}
