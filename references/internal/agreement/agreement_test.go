package agreement

import (
	"testing"

	"pgregory.net/rapid"
)

func TestDecide(t *testing.T) {
	trusted, careless := Weight(20, 20), Weight(1, 10)
	for name, c := range map[string]struct {
		votes   []Vote
		value   string
		settled bool
	}{
		"nobody":                         {nil, "guess", false},
		"one person, however trusted":    {[]Vote{{"guess", trusted}}, "guess", false},
		"two confirm":                    {[]Vote{{"guess", 1}, {"Guess.", 1}}, "guess", true},
		"two make one correction":        {[]Vote{{"other", Weight(0, 0)}, {"other", Weight(0, 0)}}, "other", true},
		"two find no value":              {[]Vote{{"", 1}, {"", 1}}, "", true},
		"two against one":                {[]Vote{{"other", 1}, {"other", 1}, {"guess", 1}}, "guess", false},
		"two trusted against a careless": {[]Vote{{"other", trusted}, {"other", trusted}, {"guess", careless}}, "other", true},
		"three careless":                 {[]Vote{{"other", careless}, {"other", careless}, {"other", careless}}, "guess", false},
	} {
		if got := Decide("guess", 1, c.votes); got.Value != c.value || got.Settled != c.settled {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestOrderOfVotesDoesNotMatter(t *testing.T) {
	vote := rapid.Custom(func(t *rapid.T) Vote {
		return Vote{rapid.SampledFrom([]string{"a", "b", ""}).Draw(t, "value"), float64(rapid.IntRange(0, 6).Draw(t, "weight")) / 4}
	})
	rapid.Check(t, func(t *rapid.T) {
		votes := rapid.SliceOfN(vote, 0, 7).Draw(t, "votes")
		got, shuffled := Decide("a", 0.5, votes), Decide("a", 0.5, rapid.Permutation(votes).Draw(t, "order"))
		if got != shuffled || got.Confidence < 0 || got.Confidence > 1 {
			t.Fatalf("%+v and %+v", got, shuffled)
		}
	})
}
