package match

import (
	"slices"
	"sync"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// maxReadings bounds the translations tried for one term.
const maxReadings = 4

var translator = sync.OnceValue(func() *lexicon.Translator { return lexicon.NewTranslator(nil) })

// inEnglish returns the content words of the likeliest translations of a term that is not English.
// English is where a tag and a label in any two of the lexicon's languages can meet.
func inEnglish(t term) [][]string {
	isForeign := func(word string) bool {
		entry := lexicon.Lookup(word)
		return word[0] > '9' && (!entry.Within(lexicon.Standard) || entry.Kind != lexicon.Word)
	}
	if !slices.ContainsFunc(t.tokens, isForeign) {
		return nil
	}
	translations := translator().Translate(t.tokens)
	slices.SortStableFunc(translations, func(a, b lexicon.Translation) int { return a.Choice - b.Choice })
	var readings [][]string
	for _, translation := range translations {
		content := newTerm(translation.English).content
		if len(readings) < maxReadings && !slices.Equal(content, t.content) &&
			!slices.ContainsFunc(readings, func(r []string) bool { return slices.Equal(r, content) }) {
			readings = append(readings, content)
		}
	}
	return readings
}
