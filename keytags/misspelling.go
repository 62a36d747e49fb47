package keytags

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// The sums of weights from which tags are joined, and from which they are doubted.
const joinAt, doubtAt = 1, -1.5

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
	var links []link
	for _, to := range c.nearForms(f) {
		if weight, note := c.weighMisspelling(f, to); weight >= doubtAt {
			l := link{to: to, kind: misspelt, score: scoreOf(weight), reason: "%s is a misspelling of %s", note: note}
			if weight < joinAt {
				l.reason = "%s may be a misspelling of %s"
			}
			links = append(links, l)
		}
	}
	return onlyLikeliest(links)
}

// scoreOf maps joinAt to sure.
func scoreOf(weight float64) float64 {
	if weight < joinAt {
		return sure * math.Exp((weight-joinAt)/3)
	}
	return 1 - (1-sure)*math.Exp((joinAt-weight)/3) + 1e-9
}

func (c *Collection) weighMisspelling(typed, intended *form) (weight float64, note string) {
	w := &rules().weights
	weight = math.Inf(-1)
	if typed.wordSet == intended.wordSet || !slices.Equal(numbersIn(typed.tokens), numbersIn(intended.tokens)) {
		return weight, ""
	}
	for _, a := range typed.texts {
		for _, b := range intended.texts {
			if s, found := findSlip(a, b); found && s.plausible(typed, intended) {
				weight = max(weight, s.weigh(w, typed))
			}
		}
	}
	mine, theirs := float64(typed.support()), float64(intended.support())
	weight += w.perDoubling * max(-5, min(5, math.Log2(theirs/mine)))
	if mine > 2 && theirs < 20*mine {
		weight += w.established * math.Log2(mine/2)
	}
	if weight+w.sameItems < doubtAt || len(typed.items) == 0 || len(intended.items) == 0 {
		return weight, ""
	}
	if sharedItems(typed.items, intended.items) > 0 {
		return weight + w.sameItems, onSameItems
	}
	switch likeness := c.likeness(typed, intended); {
	case likeness >= alike:
		return weight + w.sameCompany, besideSameTags
	case likeness < unlike && min(len(c.companyOf(typed)), len(c.companyOf(intended))) > enoughCompany:
		return weight + w.otherCompany, ""
	}
	return weight, ""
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

// A slip is the one word in which two texts differ.
type slip struct {
	kind            lexicon.Slip
	typed, intended string
	inPhrase        bool
}

// findSlip takes the word's bounds from the intended text, as a misspelt one
// seldom splits well.
func findSlip(typed, intended text) (slip, bool) {
	if lexicon.Compare(typed.letters, intended.letters) == lexicon.Unrelated {
		return slip{}, false
	}
	var best slip
	start := 0
	for _, word := range intended.words {
		rest, starts := strings.CutPrefix(typed.letters, intended.letters[:start])
		start += len(word)
		got, ends := strings.CutSuffix(rest, intended.letters[start:])
		if !starts || !ends {
			continue
		}
		s := slip{lexicon.Compare(got, word), got, word, len(intended.letters)-len(word) > 2}
		// A letter between two words belongs to the one that it was typed with.
		if s.kind != lexicon.Unrelated && (best.kind == lexicon.Unrelated || slices.Contains(typed.words, got)) {
			best = s
		}
	}
	return best, best.kind != lexicon.Unrelated
}

// plausible settles which of two tags is the mistake: the one with the less
// known word, or else the less used.
func (s slip) plausible(typed, intended *form) bool {
	standing := func(word string) int {
		switch e := entryOf(word); {
		case e.Within(lexicon.Uncommon):
			return 2
		case e.Known():
			return 1
		}
		return 0
	}
	return cmp.Or(standing(s.typed)-standing(s.intended), typed.support()-intended.support(), formsByUse(intended, typed)) < 0
}

// entryOf knows the plurals that the word lists leave out.
func entryOf(word string) lexicon.Entry {
	if e := lexicon.Lookup(word); e.Known() {
		return e
	}
	return lexicon.Lookup(lexicon.Singular(word))
}

func (s slip) weigh(w *weights, typed *form) float64 {
	weight := w.slips[s.kind] + w.wordLength[min(utf8.RuneCountInString(s.intended), len(w.wordLength))-1]
	add := func(applies bool, amount float64) {
		if applies {
			weight += amount
		}
	}
	got, want := entryOf(s.typed), entryOf(s.intended)
	add(s.inPhrase, w.inPhrase)
	add(firstRune(s.typed) != firstRune(s.intended) && s.kind != lexicon.Swapped, w.firstLetter)
	add(lastRune(s.typed) != lastRune(s.intended) && s.kind != lexicon.Swapped, w.lastLetter)
	add(!want.Within(lexicon.Uncommon), w.unknownTarget)
	add(want.Within(lexicon.Uncommon) && (want.Kind == lexicon.Name || want.Kind == lexicon.Abbreviation), w.nameTarget)
	add(got.Rank == lexicon.Obscure, w.obscureWord)
	add(got.Within(lexicon.Uncommon), w.realWord)
	add(!got.Within(lexicon.Uncommon) && s.typedApart(typed.tokens), w.realWord)
	add(!got.Within(lexicon.Uncommon) && s.isCompound(), w.compound)
	return weight
}

// typedApart reports whether the user parted the odd letters into words of
// their own, as in "e-lectures" and "vitamin-d".
func (s slip) typedApart(tokens []string) bool {
	return len(tokens) > 1 && !slices.ContainsFunc(tokens, func(token string) bool {
		return utf8.RuneCountInString(token) > 2 && !isNumber(token) && !entryOf(token).Within(lexicon.Uncommon)
	})
}

// isCompound reports whether the typed word is made of parts that mean something.
func (s slip) isCompound() bool {
	if s.kind == lexicon.Added && s.typed[1:] == s.intended { // ebook, iphone, mrna
		return true
	}
	for cut := 2; cut <= len(s.typed)-4; cut++ {
		head, tail := s.typed[:cut], s.typed[cut:]
		if !entryOf(tail).Within(lexicon.Common) || s.kind == lexicon.Doubled {
			continue
		}
		if rules().prefixes[head] && !strings.HasPrefix(s.intended, head) || cut >= 4 && lexicon.Lookup(head).Within(lexicon.Common) {
			return true
		}
	}
	return false
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}
