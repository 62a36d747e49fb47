package score

// Different is the relation of two tags that are not one key-tag. Any other
// relation names the way in which they are.
const Different = "different"

// A Pair is two labelled tags.
type Pair struct{ A, B, Relation string }

// Pairs scores "same key-tag" over pairs. The zero value is empty.
type Pairs struct {
	// Total and Merged count the pairs of each relation.
	Total, Merged map[string]int
	Mistakes      []Pair
}

// Add scores one collection, given the key-tag of each [Tidy] tag.
func (s *Pairs) Add(keyTagOf map[string]string, labels []Pair) {
	if s.Total == nil {
		s.Total, s.Merged = map[string]int{}, map[string]int{}
	}
	for _, pair := range labels {
		a := keyTagOf[Tidy(pair.A)]
		together := a != "" && a == keyTagOf[Tidy(pair.B)]
		if s.Total[pair.Relation]++; together {
			s.Merged[pair.Relation]++
		}
		if together == (pair.Relation == Different) {
			s.Mistakes = append(s.Mistakes, pair)
		}
	}
}

// Figures returns the score so far.
func (s *Pairs) Figures() Figures {
	right, expected := 0, 0
	for relation, total := range s.Total {
		if relation != Different {
			right, expected = right+s.Merged[relation], expected+total
		}
	}
	return figures(right, right+s.Merged[Different], expected)
}
