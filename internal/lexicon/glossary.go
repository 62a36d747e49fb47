package lexicon

import (
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/internal/wordlist"
)

// A language is the rules of data/languages/CODE.txt, with the glossary of the
// same name.
type language struct {
	code, name string
	nounFirst  bool
	links      map[string]bool
	// Each list has the longest endings first.
	plurals, forms, cognates []ending
	letters                  []ending
	// terms gives the English for the tokens of a term, joined by spaces.
	terms map[string][]string
	// plainPlurals gives the terms for plurals that Singular leaves alone. The dictionary fills it.
	plainPlurals map[string]string
}

var languages = sync.OnceValue(func() []*language {
	files, _ := fs.ReadDir(data, "data/languages")
	var all []*language
	for _, file := range files {
		l := loadLanguage(file.Name())
		for term, english := range wordlist.Pairs(data, "data/glossary/"+file.Name()) {
			for _, spelling := range []string{term, SpellOutUmlauts(term)} {
				l.terms[strings.Join(Tokens(strings.ReplaceAll(spelling, "'", " ")), " ")] = english
			}
		}
		all = append(all, l)
	}
	return all
})

func loadLanguage(file string) *language {
	l := &language{code: strings.TrimSuffix(file, ".txt"), links: map[string]bool{}, terms: map[string][]string{}}
	rules := map[string]*[]ending{"plural": &l.plurals, "form": &l.forms, "cognate": &l.cognates, "letters": &l.letters}
	bare := func(text string) string { return Fold(strings.TrimPrefix(text, "-")) }
	for left, values := range wordlist.Pairs(data, "data/languages/"+file) {
		switch kind, from, _ := strings.Cut(left, " "); kind {
		case "name":
			l.name = values[0]
		case "order":
			l.nounFirst = values[0] == "noun first"
		case "links":
			for _, link := range values {
				l.links[link] = true
			}
		default:
			for _, to := range values {
				*rules[kind] = append(*rules[kind], ending{bare(from), bare(to)})
			}
		}
	}
	for _, list := range rules {
		slices.SortStableFunc(*list, func(a, b ending) int { return len(b.from) - len(a.from) })
	}
	return l
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "Ä", "Ae", "Ö", "Oe", "Ü", "Ue")

// SpellOutUmlauts writes text as Germans do without ä, ö and ü.
func SpellOutUmlauts(text string) string {
	if isASCII(text) {
		return text
	}
	return umlauts.Replace(text)
}

// pluralsOf applies the longest plural ending that fits.
func (l *language) pluralsOf(word string) []string {
	const minPlural = 5 // shorter ones are as often acronyms
	if strings.Contains(word, " ") {
		return nil
	}
	var plurals []string
	longest := 0
	for _, rule := range l.plurals {
		if plural, fits := rule.apply(word); fits && len(rule.from) >= longest {
			plurals, longest = append(plurals, plural), len(rule.from)
		}
	}
	return slices.DeleteFunc(plurals, func(plural string) bool { return len(plural) < minPlural })
}

// addForeign enters the glossaries' words and their plurals, except where they
// are usual English words.
func (w *words) addForeign(kept map[string]Entry) {
	english := func(word string) Entry {
		if e := kept[word]; e.Known() && e.Kind != Foreign {
			return e
		}
		return w.generated.walk(w.generated.root(), word).entry()
	}
	singulars := map[string]string{}
	for _, l := range languages() {
		l.listPluralsOf(func(term string) bool { return english(term).Within(Common) && !slices.Contains(l.terms[term], term) })
		for term := range l.terms {
			for word := range strings.SplitSeq(term, " ") {
				w.addForeignWord(kept, word)
			}
			for _, plural := range l.pluralsOf(term) {
				if other, found := singulars[plural]; l.plainPlurals[plural] == "" && (!found || term < other) {
					singulars[plural] = term
				}
			}
		}
	}
	for plural, singular := range singulars {
		// A word that has an entry of its own is no plural, and "ontologies" is English first.
		inY, fits := ending{"ies", "y"}.apply(plural)
		isEnglish := fits && english(inY).Within(Uncommon)
		if !kept[plural].Known() && !isEnglish && w.addForeignWord(kept, plural) {
			w.singulars[plural] = singular
		}
	}
	for _, l := range languages() {
		for plural := range l.plainPlurals {
			w.addForeignWord(kept, plural)
		}
	}
}

// listPluralsOf sets apart the plurals of false friends. They translate, but
// have no singular: "Romane" means novels, and is no plural of the English "Roman".
func (l *language) listPluralsOf(falseFriend func(term string) bool) {
	l.plainPlurals = map[string]string{}
	for term := range l.terms {
		for _, plural := range l.pluralsOf(term) {
			if other := l.plainPlurals[plural]; falseFriend(term) && (other == "" || term < other) {
				l.plainPlurals[plural] = term
			}
		}
	}
}

func (w *words) addForeignWord(kept map[string]Entry, word string) bool {
	if kept[word].Known() || w.generated.walk(w.generated.root(), word).entry().Within(Standard) {
		return false
	}
	e := Entry{Rank: Standard, Kind: Foreign}
	if len(word) < 5 { // too short to look for inside other words
		e.Rank = Uncommon
	}
	kept[word] = e
	return true
}

// cognatesOf returns the English words that word may be, by the first ending
// that leads to any.
func (l *language) cognatesOf(word string) []string {
	const minWord, minStem = 7, 2
	if len(word) < minWord {
		return nil
	}
	w := dictionary()
	var found []string
	for i, rule := range l.cognates {
		if len(found) > 0 && rule.from != l.cognates[i-1].from {
			break
		}
		if stem, fits := strings.CutSuffix(word, rule.from); fits && len(stem) >= minStem {
			english, ok := l.respell(w.kept, w.kept.root(), nil, stem, rule.to)
			if !ok {
				english, ok = l.respell(w.generated, w.generated.root(), nil, stem, rule.to)
			}
			if ok && english != word {
				found = append(found, english)
			}
		}
	}
	return found
}

// respell looks in t, from n, for an English word made of stem, with any of the
// language's letter changes, and then suffix.
func (l *language) respell(t trie, n node, written []byte, stem, suffix string) (string, bool) {
	if n.bits == 0 {
		return "", false
	}
	if stem == "" {
		e := t.walk(n, suffix).entry()
		return string(written) + suffix, e.Within(Uncommon) && e.Kind != Foreign
	}
	if word, ok := l.respell(t, t.walk(n, stem[:1]), append(written, stem[0]), stem[1:], suffix); ok {
		return word, true
	}
	for _, change := range l.letters {
		if rest, fits := strings.CutPrefix(stem, change.from); fits {
			if word, ok := l.respell(t, t.walk(n, change.to), append(written, change.to...), rest, suffix); ok {
				return word, true
			}
		}
	}
	return "", false
}
