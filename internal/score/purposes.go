package score

import (
	"maps"
	"slices"
)

// A Purpose is a tag with the properties that are right for it, likeliest first.
type Purpose struct {
	Tag        string
	Properties []string
	// Random is set if the tag was drawn at random, and so counts for accuracy.
	Random bool
}

// A Miss is a tag whose first property is not among the right ones.
type Miss struct {
	Purpose
	Answer string
}

// Purposes scores each tag's first property. The zero value is empty.
type Purposes struct {
	// Expected counts the tags of each property.
	Expected map[string]int
	Mistakes []Miss

	right, claimed      map[string]int
	random, rightRandom int
}

// Add scores one collection, given the first property of each [Tidy] tag.
func (s *Purposes) Add(propertyOf map[string]string, labels []Purpose) {
	if s.Expected == nil {
		s.Expected, s.right, s.claimed = map[string]int{}, map[string]int{}, map[string]int{}
	}
	for _, label := range labels {
		answer, found := propertyOf[Tidy(label.Tag)]
		if !found {
			answer = "missing"
		}
		s.claimed[answer]++
		if label.Random {
			s.random++
		}
		if !slices.Contains(label.Properties, answer) {
			s.Expected[label.Properties[0]]++
			s.Mistakes = append(s.Mistakes, Miss{label, answer})
			continue
		}
		s.Expected[answer]++
		if s.right[answer]++; label.Random {
			s.rightRandom++
		}
	}
}

// Of returns the score of one property.
func (s *Purposes) Of(property string) Figures {
	return figures(s.right[property], s.claimed[property], s.Expected[property])
}

// Summary is the score over all properties.
type Summary struct {
	// MacroF1 weighs every property alike, leaving out "tag".
	MacroF1 float64 `json:"macro_f1"`
	// Accuracy is on the random sample, and nil if there is none.
	Accuracy *float64 `json:"accuracy"`
}

// Summary returns the score so far.
func (s *Purposes) Summary() Summary {
	sum, properties := 0.0, 0
	for _, property := range slices.Sorted(maps.Keys(s.Expected)) {
		if property != "tag" {
			sum, properties = sum+s.Of(property).F1, properties+1
		}
	}
	summary := Summary{MacroF1: round(sum / float64(max(properties, 1)))}
	if s.random > 0 {
		summary.Accuracy = new(ratio(s.rightRandom, s.random))
	}
	return summary
}
