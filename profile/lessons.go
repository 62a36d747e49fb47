package profile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/profile/internal/cue"
)

// lessons is what curators' decisions taught. A nil value has learnt nothing.
type lessons struct {
	byLabel map[string][]Property
	byTrait map[trait][]tally
}

// A tally counts the lessons with one trait that gave one property.
type tally struct {
	property Property
	count    int
	example  string
}

// A trait is something that tags of one purpose may have in common.
type trait struct {
	kind traitKind
	text string
}

type traitKind int

const (
	sameStem  traitKind = iota // the same letters around another number: bio101, bio240
	sameShape                  // as many digits in the same places: bio101, hist240
	rareWord
	firstWord
	lastWord
)

// traitKinds gives each kind's wording, and its doubt: how many contrary lessons are assumed
// unseen. A shared everyday word says less than a shared code.
var traitKinds = [...]struct {
	doubt   float64
	wording string
}{
	sameStem:  {0.6, "differs only in its number from"},
	sameShape: {1.4, "has the same pattern of letters and digits as"},
	rareWord:  {1.1, "shares an unusual word with"},
	firstWord: {2.2, "starts with the same word as"},
	lastWord:  {1.8, "ends with the same word as"},
}

func lessonKey(label string) string {
	if key := compact(label); key != "" && !strings.ContainsAny(label, "+#*") && label[0] != '.' {
		return key
	}
	return lexicon.Fold(label)
}

func learn(all []Lesson) *lessons {
	if len(all) == 0 {
		return nil
	}
	l := &lessons{byLabel: map[string][]Property{}, byTrait: map[trait][]tally{}}
	untaught := NewClassifier()
	for _, lesson := range slices.Backward(all) {
		key := lessonKey(lesson.Tag.Label)
		if _, overruled := l.byLabel[key]; overruled || len(lesson.Properties) == 0 {
			continue
		}
		l.byLabel[key] = slices.Clone(lesson.Properties)
		reading, found := untaught.read(lesson.Tag.Label)
		// "to read" explains why "robots to read" is an action, so that teaches nothing of robots.
		explained := slices.ContainsFunc(found.clues, func(c clue) bool { return c.chance >= firm && c.property == lesson.Properties[0] })
		for _, t := range traitsOf(&reading) {
			if !explained || t.kind <= sameShape {
				l.byTrait[t] = count(l.byTrait[t], lesson)
			}
		}
	}
	return l
}

// count adds a lesson, and keeps the commonest property first whatever the order of lessons.
func count(tallies []tally, lesson Lesson) []tally {
	i := slices.IndexFunc(tallies, func(t tally) bool { return t.property == lesson.Properties[0] })
	if i < 0 {
		i, tallies = len(tallies), append(tallies, tally{lesson.Properties[0], 0, lesson.Tag.Label})
	}
	tallies[i].count++
	tallies[i].example = min(tallies[i].example, lesson.Tag.Label)
	slices.SortFunc(tallies, func(a, b tally) int { return cmp.Or(b.count-a.count, cmp.Compare(a.property, b.property)) })
	return tallies
}

func traitsOf(r *cue.Reading) []trait {
	var traits []trait
	var stem, shape strings.Builder
	digits, words := 0, 0
	for i, unit := range r.Words {
		if unit.IsNumber() {
			digits = max(digits, len(unit.Text))
			stem.WriteByte('#')
			shape.WriteString(strings.Repeat("9", len(unit.Text)))
			if unit.IsYear() {
				shape.WriteByte('y')
			}
			continue
		}
		if len(unit.Text) == 1 && digits > 0 && i == len(r.Words)-1 {
			continue // the section of a course, as in "bio101b"
		}
		words++
		stem.WriteString(unit.Text)
		if i == 0 || r.Words[i-1].IsNumber() {
			shape.WriteByte('a')
		}
		switch t := (trait{rareWord, unit.Text}); {
		case len(unit.Text) < 2:
		case !lexicon.Lookup(unit.Text).Within(lexicon.Standard):
			if !slices.Contains(traits, t) {
				traits = append(traits, t)
			}
		case i == 0:
			traits = append(traits, trait{firstWord, unit.Text})
			if len(r.Words) == 1 {
				traits = append(traits, trait{lastWord, unit.Text})
			}
		case i == len(r.Words)-1:
			traits = append(traits, trait{lastWord, unit.Text})
		}
	}
	if digits > 0 && words > 0 {
		traits = append(traits, trait{sameStem, stem.String()})
	}
	// One or two digits are as common in genes, formats and versions as in anything personal.
	if digits > 2 {
		traits = append(traits, trait{sameShape, shape.String()})
	}
	return traits
}

// decided returns the properties that a curator gave to this very tag.
func (l *lessons) decided(t Tag) []Property {
	if l == nil {
		return nil
	}
	return l.byLabel[lessonKey(t.Label)]
}

// apply adds the clue of the trait on which curators agreed most.
func (l *lessons) apply(e *evidence, t Tag, r *cue.Reading) {
	if l == nil {
		return
	}
	var best tally
	var kind traitKind
	chance := 0.0
	for _, shared := range traitsOf(r) {
		tallies := l.byTrait[shared]
		total := traitKinds[shared.kind].doubt
		for _, each := range tallies {
			total += float64(each.count)
		}
		if len(tallies) > 0 && float64(tallies[0].count)/total > chance {
			best, kind, chance = tallies[0], shared.kind, float64(tallies[0].count)/total
		}
	}
	if best.property != Subject && t.Usage.InTitle > 0 && 4*t.Usage.InTitle >= t.Usage.Uses {
		chance /= 2
	}
	// A lesson that agrees with the verdict must not make it less sure.
	agrees := best.property == e.fallback.property && e.strongest() < likely
	if chance == 0 || agrees && chance < e.fallback.chance {
		return
	}
	others := ""
	if best.count > 1 {
		others = fmt.Sprintf(" and %d more", best.count-1)
	}
	e.add(best.property, chance, fmt.Sprintf("it %s “%s”%s, which a curator classed so", traitKinds[kind].wording, best.example, others))
}
