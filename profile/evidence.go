package profile

import (
	"cmp"
	"math"
	"slices"

	"github.com/tagloom/tagloom/profile/internal/cue"
)

const (
	// likely is the chance from which a clue decides; a weaker one only suggests.
	likely = 0.5
	// alsoLikely is the chance from which a clue in other words of the tag adds its property.
	alsoLikely = 0.7
	// surest is below 1, which marks a curator's decision.
	surest          = 0.99
	mostSuggestions = 3
)

// A clue is one reason to give a tag one property.
type clue struct {
	property Property
	chance   float64
	reason   string
	// span is the words that give the clue, and empty where the tag gives it as a whole.
	span cue.Span
}

// evidence is all that speaks for one property or another.
type evidence struct {
	clues []clue
	// fallback decides where no clue is likely.
	fallback clue
}

func (e *evidence) add(property Property, chance float64, reason string) {
	e.clues = append(e.clues, clue{property: property, chance: min(chance, surest), reason: reason})
}

func (e *evidence) strongest() (chance float64) {
	for _, c := range e.clues {
		chance = max(chance, c.chance)
	}
	return chance
}

func (e *evidence) verdict() Verdict {
	slices.SortStableFunc(e.clues, func(a, b clue) int { return cmp.Compare(b.chance, a.chance) })
	first, rest := e.fallback, e.clues
	if e.strongest() >= likely {
		first, rest = e.clues[0], e.clues[1:]
	}
	v := Verdict{Properties: []Property{first.property}, Confidence: first.chance, Reason: first.reason}
	var rivals []clue
	for _, c := range rest {
		switch {
		case slices.Contains(v.Properties, c.property), c.property == Unclassified:
		case c.chance >= alsoLikely && first.property != Unclassified && first.inOtherWords(c):
			v.Properties, v.Reason = append(v.Properties, c.property), v.Reason+"; "+c.reason
		default:
			rivals = append(rivals, c)
		}
	}
	if len(rivals) > 0 {
		v.Confidence *= 1 - rivalry*rivals[0].chance
	}
	v.Confidence = rounded(v.Confidence)
	v.Suggestions = suggest(v, rivals)
	return v
}

// rivalry is how much of the likeliest rival's chance is taken from the confidence.
const rivalry = 0.15

func (c clue) inOtherWords(o clue) bool {
	return c.span != cue.Span{} && o.span != cue.Span{} && !c.span.Overlaps(o.span)
}

// suggest shares among the rivals the chance that the verdict leaves.
func suggest(v Verdict, rivals []clue) []Suggestion {
	if !slices.Contains(v.Properties, Subject) && (v.Confidence < 0.8 || v.Properties[0] == Unclassified) {
		rivals = append(rivals, clue{property: Subject, chance: 0.3, reason: "most tags name a topic"})
		slices.SortStableFunc(rivals, func(a, b clue) int { return cmp.Compare(b.chance, a.chance) })
	}
	var suggestions []Suggestion
	total := 0.0
	for _, c := range rivals {
		if len(suggestions) < mostSuggestions && !slices.ContainsFunc(suggestions, func(s Suggestion) bool { return s.Property == c.property }) {
			suggestions, total = append(suggestions, Suggestion{c.property, c.chance, c.reason}), total+c.chance
		}
	}
	scale := min(1, (1-v.Confidence)/total)
	for i := range suggestions {
		suggestions[i].Confidence = max(0.01, rounded(suggestions[i].Confidence*scale))
	}
	return suggestions
}

func rounded(chance float64) float64 { return math.Round(chance*100) / 100 }
