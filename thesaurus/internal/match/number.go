package match

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// inOtherNumber finds the Portuguese and Spanish labels whose plurals the lexicon does not know,
// by trying each word of the tag in the other number.
func (x *Index) inOtherNumber(t term) []int32 {
	var ids []int32
	for i, token := range t.tokens[:min(len(t.tokens), maxPhrase)] {
		if len(token) < 3 || lexicon.IsStopWord(token) || x.Lang == "en" && lexicon.Lookup(token).Kind != lexicon.Foreign && lexicon.IsWord(token) {
			continue
		}
		for _, form := range lexicon.OtherNumbers(token, "pt", "es") {
			if len(form) < 3 || !x.spelt[form] || t.contentKey() == "" {
				continue
			}
			other := newTerm(strings.Join(slices.Replace(slices.Clone(t.tokens), i, i+1, form), " "))
			for _, id := range x.byContent[other.contentKey()] {
				if l := &x.labels[id]; (l.lang == "" || l.lang == "pt" || l.lang == "es") && !isEnglishPhrase(l.tokens) {
					ids = append(ids, id)
				}
			}
		}
	}
	return ids
}

func isEnglishWord(word string) bool {
	entry := lexicon.Lookup(word)
	return entry.Within(lexicon.Common) && entry.Kind == lexicon.Word
}

func isEnglishPhrase(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !isEnglishWord(word) })
}
