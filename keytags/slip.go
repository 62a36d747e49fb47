package keytags

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// A slip is the one word in which two texts differ.
type slip struct {
	kind            lexicon.Slip
	typed, intended string
	inPhrase        bool
}

// findSlip takes the word's bounds from the intended text, as a misspelt one
// seldom splits well.
func findSlip(typed, intended text) (slip, bool) {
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
		if s.kind == lexicon.TwoSlips && singleLetters(got) == singleLetters(word) { // the wrong letter doubled
			s.kind = lexicon.Doubled
		}
		// A letter between two words belongs to the one that it was typed with.
		if s.kind != lexicon.Unrelated && (best.kind == lexicon.Unrelated || slices.Contains(typed.words, got)) {
			best = s
		}
	}
	return best, best.kind != lexicon.Unrelated
}

func singleLetters(word string) string { return string(slices.Compact([]rune(word))) }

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

// surelyIntended reports whether the intended word is right even if it is the
// less used. In a phrase, a short word may be a name that only looks like it.
func (s slip) surelyIntended() bool {
	if s.inPhrase {
		return isOrdinary(s.intended) && len(s.intended) >= 8
	}
	return entryOf(s.intended).Within(lexicon.Standard)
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
	switch isWord := got.Within(lexicon.Uncommon); {
	case isWord && got.Kind == lexicon.Name && s.inPhrase:
		weight += w.realName
	case isWord || s.typedApart(typed.tokens):
		weight += w.realWord
	case s.isCompound() || s.isDerived():
		weight += w.compound
	}
	return weight
}

// typedApart reports whether the user parted the odd letters into words of
// their own, as in "e-lectures" and "vitamin-d".
func (s slip) typedApart(tokens []string) bool {
	if last := tokens[len(tokens)-1]; len(last) == 1 && s.typed == s.intended+last {
		return true
	}
	return !slices.ContainsFunc(tokens, func(token string) bool {
		return utf8.RuneCountInString(token) > 2 && !isNumber(token) && !entryOf(token).Within(lexicon.Uncommon)
	})
}

// isDerived reports whether the typed word has an ending of its own, as in
// "nanostructured", which the word lists may simply lack.
func (s slip) isDerived() bool {
	return lastRune(s.typed) != lastRune(s.intended) && s.kind != lexicon.Swapped && s.kind != lexicon.Dropped &&
		slices.ContainsFunc([]string{"ed", "er", "or", "al", "ist"}, func(ending string) bool { return strings.HasSuffix(s.typed, ending) })
}

// isCompound reports whether the typed word is made of parts that mean something.
func (s slip) isCompound() bool {
	if s.kind == lexicon.Doubled {
		return false
	}
	if strings.HasSuffix(s.typed, s.intended) { // ebook, iphone, mymusic
		return true
	}
	for cut := 2; cut <= len(s.typed)-3; cut++ {
		head, tail := s.typed[:cut], s.typed[cut:]
		otherPrefix := rules().prefixes[head] && !strings.HasPrefix(s.intended, head)
		word := len(tail) >= 4 && entryOf(tail).Within(lexicon.Common)
		if otherPrefix && (word || cut >= 4 && strings.HasSuffix(s.intended, tail)) || word && cut >= 4 && lexicon.Lookup(head).Within(lexicon.Common) {
			return true
		}
	}
	return false
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}
