package keytags

import (
	"slices"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// A translation is one English reading of a form.
type translation struct {
	lexicon.Translation
	wordSet string
}

// firm reports whether the translation can be trusted without evidence.
func (t translation) firm() bool { return t.Choice == 0 && !t.Homograph }

func (r *reading) fileTranslations(translator *lexicon.Translator) {
	for _, found := range translator.Translate(r.tokens) {
		t := translation{found, rules().phraseOf(found.English).wordSet}
		if t.wordSet == r.wordSet {
			continue
		}
		r.translations = append(r.translations, t)
		r.seeks = append(r.seeks, headingOf(byWordSet, t.wordSet))
		if t.firm() {
			r.shares = append(r.shares, headingOf(byEnglish, t.wordSet))
		}
	}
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
	to := mostUsed(english)
	// Of "library school" and "school library", take the one in the translation's order.
	if inOrder := c.index[headingOf(byWording, rules().phraseOf(t.English).wording)]; len(inOrder) > 0 {
		if best := mostUsed(inOrder); slices.Contains(english, best) {
			to = best
		}
	}
	l := link{to: to, kind: translated, score: 0.85 - 0.02*float64(t.Choice), reason: "%s is " + t.Language + " for %s"}
	if t.Language == "" {
		l.reason = "%s translates as %s"
	}
	if t.Source != "" {
		l.reason += " in " + literal(t.Source)
	}
	shared := sharedItems(f.items, to.items)
	together := shared > 0 && 2*shared >= f.items.Size()
	switch {
	case t.Homograph && shared >= 3 && together && !lexicon.Lookup(f.words[0]).Within(lexicon.Common):
		l.note = onSameItems
	case t.Homograph && shared > 0:
		l.score, l.note = 0.4, "it is an English word too"
	case t.Homograph:
		l.score = 0
	case shared > 0:
		l.score, l.note = l.score+0.1, onSameItems
	case len(f.wording) < 4:
		l.score, l.note = 0.4, "so short a tag may be an acronym"
	case t.Source != "" && t.Choice > 0:
		l.score, l.note = 0.5, "that is not its first meaning"
	}
	return l
}

// onlyLikeliest keeps the best link, as a tag has one meaning in a collection.
func onlyLikeliest(links []link) []link {
	if len(links) == 0 {
		return nil
	}
	if best := slices.MinFunc(links, likeliestFirst); best.score > 0 {
		return []link{best}
	}
	return nil
}
