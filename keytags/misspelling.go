package keytags

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// The sums of weights from which tags are joined, and from which they are doubted.
const joinAt, doubtAt = 1, -1.5

const isMisspelling = "%s is a misspelling of %s"

// A text is a form's words, as they are compared letter by letter.
type text struct {
	words   []string
	letters string
}

// textsOf gives the words as written and in the singular. Scripts in which one
// sign is a syllable or a word have no misspellings that distance can find.
func textsOf(written, singular []string) []text {
	texts := []text{{written, strings.Join(written, "")}}
	if strings.ContainsFunc(texts[0].letters, func(r rune) bool {
		return r >= utf8.RuneSelf && !unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Arabic, unicode.Hebrew)
	}) {
		return nil
	}
	if !slices.Equal(written, singular) {
		texts = append(texts, text{singular, strings.Join(singular, "")})
	}
	return texts
}

// misspellingLinks joins a form to the one that it most likely misspells.
func (c *Collection) misspellingLinks(f *form) []link {
	if !slices.ContainsFunc(f.tokens, mayBeMisspelt) {
		return nil
	}
	var links []link
	for _, to := range c.nearForms(f) {
		s, weight := likeliestSlip(f, to)
		if weight+rules().weights.sameItems < doubtAt {
			continue
		}
		gain, note := c.weighUse(f, to, weight)
		l := link{to: to, kind: misspelt, score: scoreOf(weight + gain), reason: isMisspelling, note: note}
		switch {
		case weight+gain < doubtAt:
			continue
		case weight+gain < joinAt:
			l.reason = "%s may be a misspelling of %s"
		case f.uses >= to.uses && !s.surelyIntended():
			l.reason = "%s and %s are one slip of the keyboard apart"
		}
		links = append(links, l)
	}
	return onlyLikeliest(links)
}

// mayBeMisspelt rules out everyday English: "form" is never taken for "from".
func mayBeMisspelt(token string) bool {
	e := lexicon.Lookup(token)
	return !isNumber(token) && (len(token) < 3 || !e.Within(lexicon.Common) || e.Kind != lexicon.Word)
}

// scoreOf maps joinAt to sure.
func scoreOf(weight float64) float64 {
	if weight < joinAt {
		return sure * math.Exp((weight-joinAt)/3)
	}
	return 1 - (1-sure)*math.Exp((joinAt-weight)/3) + 1e-9
}

// likeliestSlip weighs what the letters and the numbers of users say.
func likeliestSlip(typed, intended *form) (best slip, weight float64) {
	w := &rules().weights
	weight = math.Inf(-1)
	for _, a := range typed.texts {
		for _, b := range intended.texts {
			if s, found := findSlip(a, b); found && s.plausible(typed, intended) {
				if weighed := s.weigh(w, typed); weighed > weight {
					best, weight = s, weighed
				}
			}
		}
	}
	if best.kind == lexicon.Unrelated || typed.wordSet == intended.wordSet || !slices.Equal(numbersIn(typed.tokens), numbersIn(intended.tokens)) {
		return best, math.Inf(-1)
	}
	mine, theirs := float64(typed.support()), float64(intended.support())
	weight += w.perDoubling * max(-5, min(5, math.Log2(theirs/mine)))
	if mine > 2 && theirs < 20*mine {
		weight += w.established * math.Log2(mine/2)
	}
	return best, weight
}

// weighUse weighs the items of the two forms, and their company if that could
// lift the weight so far to a doubt.
func (c *Collection) weighUse(typed, intended *form, soFar float64) (weight float64, note string) {
	w := &rules().weights
	if sharedItems(typed.items, intended.items) > 0 {
		return w.sameItems, onSameItems
	}
	if soFar+w.sameCompany < doubtAt {
		return 0, ""
	}
	switch likeness := c.likeness(typed, intended); {
	case likeness >= alike:
		return w.sameCompany, besideSameTags
	case likeness < unlike && min(len(c.companyOf(typed)), len(c.companyOf(intended))) > enoughCompany:
		return w.otherCompany, ""
	}
	return 0, ""
}

func numbersIn(tokens []string) []string {
	var numbers []string
	for _, token := range tokens {
		if isNumber(token) {
			numbers = append(numbers, token)
		}
	}
	return numbers
}
