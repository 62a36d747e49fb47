package keytags

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// A translation is one English reading of a form.
type translation struct {
	lexicon.Translation
	wording, wordSet string
}

// firm reports whether the translation can be trusted without evidence.
func (t translation) firm() bool { return t.Choice == 0 && !t.Homograph && !t.Vague }

func (r *reading) fileTranslations(translator *lexicon.Translator) {
	for _, found := range translator.Translate(r.tokens) {
		english := rules().phraseOf(found.English)
		t := translation{found, english.wording, english.wordSet}
		if t.wordSet == r.wordSet || r.mergeLanguage(t) {
			continue
		}
		r.translations = append(r.translations, t)
		r.seeks = append(r.seeks, headingOf(byWordSet, t.wordSet))
		if t.firm() {
			r.shares = append(r.shares, headingOf(byEnglish, t.wordSet))
		}
	}
}

// mergeLanguage adds t's language to an earlier translation that says the same.
func (r *reading) mergeLanguage(t translation) bool {
	for i, old := range r.translations {
		if old.wording == t.wording && old.Choice == t.Choice && old.Source == t.Source && old.Cognate == t.Cognate {
			if !strings.Contains(old.Language, t.Language) {
				r.translations[i].Language = strings.Replace(old.Language, " or ", ", ", 1) + " or " + t.Language
			}
			return true
		}
	}
	return false
}

// translationLinks joins a form to its English, or, if the collection lacks
// that, to the most used form with the same English.
func (c *Collection) translationLinks(f *form) []link {
	var links []link
	for _, t := range f.translations {
		if english := c.index[headingOf(byWordSet, t.wordSet)]; len(english) > 0 {
			links = append(links, c.linkToEnglish(f, t, english))
		}
	}
	if len(links) > 0 {
		return onlyLikeliest(links)
	}
	for _, t := range f.translations {
		if !t.firm() {
			continue
		}
		if to := mostUsed(c.index[headingOf(byEnglish, t.wordSet)]); to != f {
			return []link{{to: to, kind: translated, score: 0.8, reason: "%s and %s both mean “" + literal(t.English) + "”"}}
		}
	}
	return nil
}

func (c *Collection) linkToEnglish(f *form, t translation, english []*form) link {
	// Of "library school" and "school library", take the one in the translation's order.
	if inOrder := slices.DeleteFunc(slices.Clone(english), func(e *form) bool { return e.wording != t.wording }); len(inOrder) > 0 {
		english = inOrder
	}
	to := mostUsed(english)
	l := link{to: to, kind: translated, score: 0.85 - 0.02*float64(min(t.Choice, 5)), reason: t.reason(f)}
	shared := sharedItems(f.items, to.items)
	switch {
	case t.Homograph:
		l.score, l.note = c.weighHomograph(f, to, shared)
	case shared > 0:
		l.score, l.note = l.score+0.1, onSameItems
	case len(f.wording) < 4:
		l.score, l.note = 0.4, "so short a tag may be an acronym"
	case t.Source != "" && (t.Choice > 0 || t.Vague) && lexicon.CommonPrefix(f.wording, to.wording) < 4:
		if l.note = c.evidence(f, to); l.note == "" {
			l.score, l.note = l.score-0.3, "it has other meanings too"
		}
	case t.Cognate: // a listed word is surer than a guessed one
		l.score -= 0.01
	}
	return l
}

func (t translation) reason(f *form) string {
	const ending = 3
	reason := "%s is " + t.Language + " for %s"
	switch {
	case t.Language == "":
		reason = "%s translates as %s"
	case t.Cognate && len(t.wording) > ending && strings.HasSuffix(f.wording, t.wording[len(t.wording)-ending:]):
		reason = "%s is a foreign spelling or a misspelling of %s"
	}
	if t.Source != "" {
		reason += " in " + literal(t.Source)
	}
	return reason
}

// weighHomograph scores a tag that is English too, such as "pain". One that
// English knows only as a name, such as "guerra", needs less evidence.
func (c *Collection) weighHomograph(f, to *form, shared int) (score float64, note string) {
	onlyName := !slices.ContainsFunc(f.words, func(word string) bool { return lexicon.Lookup(word).Kind != lexicon.Name })
	if onlyName && !strings.HasPrefix(to.wording, f.wording[:min(len(f.wording), 4)]) {
		if note = c.evidence(f, to); note != "" {
			return 0.75, note
		}
	}
	if shared > 0 {
		return 0.4, "it is an English word too"
	}
	return 0, ""
}
