package match

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/keytags"
)

// term is a tag or a label in the forms that the stages compare.
type term struct {
	text string
	// tokens are folded; content is their base forms, without stop words.
	tokens, content []string
}

func newTerm(text string) term {
	t := term{text: text, tokens: lexicon.Tokens(text)}
	t.content = baseForms(withoutStopWords(t.tokens, text))
	return t
}

func (t term) key() string { return keytags.Key(t.text) }

// contentKey is empty where signs, which tokens lose, may carry the meaning: c++, .net, b-.
func (t term) contentKey() string {
	notLetter := func(r rune) bool { return !unicode.IsLetter(r) }
	if len(t.tokens) < 2 && strings.ContainsFunc(t.text, notLetter) || strings.ContainsAny(t.text, "+#*<>=$%") || strings.HasPrefix(t.text, ".") {
		return ""
	}
	return strings.Join(t.content, " ")
}

// squeezed is the term as one run of letters and digits.
func (t term) squeezed() string { return strings.Join(t.tokens, "") }

var leadingArticle = regexp.MustCompile(`^(?i:the|an?|os?|as) `)

// withoutStopWords drops the stop words between others, and an opening article. Any other at an
// end is part of the meaning, as in "vitamin A", "e-learning" and "La Paz".
func withoutStopWords(words []string, text string) []string {
	if len(words) < 2 {
		return words
	}
	kept := make([]string, 0, len(words))
	for i, word := range words {
		inner := i > 0 && i < len(words)-1
		if !lexicon.IsStopWord(word) || !inner && (i > 0 || !leadingArticle.MatchString(text)) {
			kept = append(kept, word)
		}
	}
	return kept
}

func singulars(words []string) []string {
	out := make([]string, len(words))
	for i, word := range words {
		out[i] = lexicon.Singular(word)
	}
	return out
}

var regional = sync.OnceValue(func() map[string]string {
	usual := map[string]string{}
	for variant, words := range lexicon.SpellingVariants() {
		usual[variant] = words[0]
	}
	return usual
})

// baseForms puts words in the singular, and in one of their regional spellings.
func baseForms(words []string) []string {
	out := singulars(words)
	for i, word := range out {
		if usual, found := regional()[word]; found {
			out[i] = usual
		}
	}
	return out
}

// distance orders the ways in which two terms with a key in common differ.
func distance(a, b term) int {
	switch {
	case strings.EqualFold(a.text, b.text):
		return 0
	case a.squeezed() == b.squeezed():
		return 1
	case slices.Equal(withoutStopWords(a.tokens, a.text), withoutStopWords(b.tokens, b.text)):
		return 2
	case slices.Equal(singulars(a.tokens), singulars(b.tokens)):
		return 3
	}
	return 4
}

// stageOf names the first stage at which two terms with a key in common meet.
func stageOf(a, b string) Stage {
	if a == b {
		return Identical
	}
	x, y := withoutStopWords(strings.Fields(lexicon.Fold(a)), a), withoutStopWords(strings.Fields(lexicon.Fold(b)), b)
	switch {
	case slices.Equal(x, y):
		return Normalized
	case slices.Equal(singulars(x), singulars(y)):
		return Plural
	}
	return Variant
}

var (
	acronymAfter  = regexp.MustCompile(`^(.+ .+?) *(?:\((\p{Lu}\pL{1,7})\)|[-–] (\p{Lu}{2,8}))$`)
	acronymBefore = regexp.MustCompile(`^(\p{Lu}{2,8}) (?:[-–] |\()(.+ .+?)\)?$`)
)

// withoutAcronym turns "Open Journal Systems (OJS)" into "Open Journal Systems".
func withoutAcronym(text string) (string, bool) {
	if !strings.Contains(text, " ") || !strings.ContainsAny(text, "(-–") {
		return "", false
	}
	var name, acronym string
	if m := acronymAfter.FindStringSubmatch(text); m != nil {
		name, acronym = m[1], m[2]+m[3]
	} else if m := acronymBefore.FindStringSubmatch(text); m != nil {
		name, acronym = m[2], m[1]
	}
	return name, name != "" && initials(newTerm(name)) == lexicon.Fold(strings.TrimSuffix(acronym, "s"))
}

func initials(t term) string {
	var letters strings.Builder
	for _, word := range withoutStopWords(t.tokens, t.text) {
		letters.WriteRune([]rune(word)[0])
	}
	return letters.String()
}
