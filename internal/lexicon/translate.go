package lexicon

import (
	"slices"
	"strings"
	"sync"
)

const (
	maxTermWords    = 5 // in one glossary entry
	maxTranslations = 6 // of one tag, in one language
	minCompoundPart = 4
)

// A Glossary is a list of translations besides the built-in ones.
type Glossary struct {
	Source string
	// Language is a two-letter code, or empty. A built-in language lends its rules.
	Language string
	// Terms gives each term's translations, likeliest first.
	Terms map[string][]string
}

// A Translation is one way to put a tag into English.
type Translation struct {
	// English has its words in English order.
	English string
	// Language is the tag's, by name, if known; Source names the added glossary, if one was used.
	Language, Source string
	// Choice is 0 for the likeliest translation from this language.
	Choice int
	// Cognate is set if some word was translated by its look alone.
	Cognate bool
	// Vague is set if an added glossary gives some word more than two meanings.
	Vague bool
	// Homograph is set if the tag can be read as English just as it is.
	Homograph bool
}

// A Translator puts tags into English, word by word.
type Translator struct{ books []*phrasebook }

// A phrasebook is a glossary made ready for look-up.
type phrasebook struct {
	*language
	source string
	// senses is keyed by a term's tokens in the singular, run together.
	senses map[string][]string
	// builtIn, if there is one for the language, is asked first.
	builtIn *phrasebook
}

var builtInBooks = sync.OnceValue(func() []*phrasebook {
	var books []*phrasebook
	for _, l := range languages() {
		book := newPhrasebook(l, l.terms)
		for plural, term := range l.plainPlurals {
			if Singular(plural) == plural && book.senses[plural] == nil {
				book.senses[plural] = l.terms[term]
			}
		}
		books = append(books, book)
	}
	return books
})

// NewTranslator returns a translator that has the built-in glossaries and added.
func NewTranslator(added []Glossary) *Translator {
	books := slices.Clone(builtInBooks())
	for _, g := range added {
		book := newPhrasebook(&language{}, g.Terms)
		book.source = g.Source
		for _, builtIn := range builtInBooks() {
			if builtIn.code == g.Language {
				book.language, book.builtIn = builtIn.language, builtIn
			}
		}
		books = append(books, book)
	}
	return &Translator{books}
}

func newPhrasebook(l *language, terms map[string][]string) *phrasebook {
	book := &phrasebook{language: l, senses: make(map[string][]string, len(terms))}
	owners := make(map[string]string, len(terms))
	for term, english := range terms {
		tokens := Tokens(term)
		if len(tokens) == 0 || len(tokens) > maxTermWords {
			continue
		}
		// Of terms that differ only in accents or number, the shortest speaks for all.
		key := termKey(tokens)
		if owner, taken := owners[key]; !taken || len(term) < len(owner) || len(term) == len(owner) && term < owner {
			book.senses[key], owners[key] = english, term
		}
	}
	return book
}

func termKey(tokens []string) string {
	key := ""
	for _, token := range tokens {
		key += Singular(token)
	}
	return key
}

// Translate returns the English readings of a tag, given as its [Tokens]. A
// tag with a word that no glossary or rule knows has none.
func (t *Translator) Translate(tokens []string) []Translation {
	if len(tokens) == 0 || len(tokens) > 2*maxTermWords {
		return nil
	}
	foreign := slices.ContainsFunc(tokens, func(token string) bool { return !isEnglish(token) })
	if !foreign && len(tokens) > 2 {
		return nil
	}
	singulars := make([]string, len(tokens))
	for i, token := range tokens {
		singulars[i] = Singular(token)
	}
	var all []Translation
	for _, book := range t.books {
		if units, ok := book.parse(singulars, true); ok {
			all = append(all, book.translations(units, book.isHomograph(tokens, units, foreign))...)
		}
	}
	return all
}

// isHomograph reports whether a tag that has a translation reads as English too.
func (b *phrasebook) isHomograph(tokens []string, units []unit, foreign bool) bool {
	if b.source == "" {
		// A listed phrase such as "à lire" is no English, whatever its words.
		return !foreign && (len(units) > 1 || !units[0].phrase)
	}
	// A large dictionary has borrowed terms, and words that are English names.
	e := Lookup(tokens[0])
	return !foreign || len(tokens) == 1 && e.Within(Uncommon) && e.Kind != Foreign
}

// isEnglish counts numbers too, as they need no translating.
func isEnglish(token string) bool {
	e := Lookup(token)
	return token[0] <= '9' || e.Within(Standard) && e.Kind != Foreign || e.Within(Uncommon) && e.Kind == Word
}

// A unit is a word or term of a tag, with its translations.
type unit struct {
	english                            []string
	translated, cognate, added, phrase bool
}

// parse translates the longest term that starts at each word.
func (b *phrasebook) parse(tokens []string, maySplit bool) ([]unit, bool) {
	var units []unit
	for len(tokens) > 0 {
		u, length := b.longestTerm(tokens)
		switch token := tokens[0]; {
		case length > 1 || length == 1 && !b.links[token]:
			units = append(units, u)
		case b.links[token] && len(tokens) > 1 && (len(units) > 0 || len(token) > 1): // not the e of "e-ciencia"
		case isEnglish(token):
			units = append(units, unit{english: []string{token}})
		default:
			parts, ok := b.guess(token, maySplit)
			if !ok {
				return nil, false
			}
			units = append(units, parts...)
		}
		tokens = tokens[max(length, 1):]
	}
	return units, slices.ContainsFunc(units, func(u unit) bool { return u.translated && (u.added || b.source == "") })
}

func (b *phrasebook) longestTerm(tokens []string) (unit, int) {
	for length := min(len(tokens), maxTermWords); length > 0; length-- {
		if u, found := b.term(strings.Join(tokens[:length], "")); found {
			u.phrase = length > 1
			return u, length
		}
	}
	return unit{}, 0
}

func (b *phrasebook) term(key string) (unit, bool) {
	if b.builtIn != nil {
		if u, found := b.builtIn.term(key); found {
			return u, true
		}
	}
	english, found := b.senses[key]
	for i := 0; !found && i < len(b.forms) && len(key) > minCompoundPart; i++ {
		// Only adjectives: a change of ending makes another noun, as in Spiel and Spieler.
		if listed, fits := b.forms[i].apply(key); fits {
			english = b.senses[listed]
			found = len(english) > 0 && describes(english[len(english)-1])
		}
	}
	return unit{english: english, translated: true, added: b.source != ""}, found
}

func describes(english string) bool {
	return Lookup(english).Adjective || strings.HasSuffix(english, "an") || strings.HasSuffix(english, "ic") ||
		strings.HasSuffix(english, "sh") || strings.HasSuffix(english, "ese") || english == "french" || english == "favorite"
}

// guess translates a word that the glossary lacks, as a cognate or a compound.
func (b *phrasebook) guess(token string, maySplit bool) ([]unit, bool) {
	if cognates := b.cognatesOf(token); len(cognates) > 0 {
		return []unit{{english: cognates, translated: true, cognate: true}}, true
	}
	for cut := len(token) - minCompoundPart; maySplit && cut >= minCompoundPart; cut-- {
		if !IsWord(token[:cut]) && b.senses[token[:cut]] == nil {
			continue
		}
		if _, listed := b.term(Singular(token[:cut])); !listed {
			continue
		}
		for rest := cut; rest <= min(cut+3, len(token)-minCompoundPart); rest++ {
			parts := []string{Singular(token[:cut]), token[cut:rest], Singular(token[rest:])}
			if link := parts[1]; link == "" || !b.nounFirst && (link == "s" || link == "n") {
				parts = slices.Delete(parts, 1, 2)
			} else if !b.links[link] {
				continue
			}
			if units, ok := b.parse(parts, false); ok && (!isEnglish(token[:cut]) || !isEnglish(token[rest:])) {
				return units, true
			}
		}
	}
	return nil, false
}

// translations spells out the combinations of the units' senses.
func (b *phrasebook) translations(units []unit, homograph bool) []Translation {
	if b.nounFirst {
		slices.Reverse(units)
	}
	all := []Translation{{Language: b.name, Source: b.source, Homograph: homograph}}
	for _, u := range units {
		var longer []Translation
		for _, t := range all {
			for choice, english := range u.english {
				next := t
				next.English = strings.TrimSpace(t.English + " " + english)
				next.Choice += choice
				next.Cognate = t.Cognate || u.cognate
				next.Vague = t.Vague || u.added && len(u.english) > 2
				longer = append(longer, next)
			}
		}
		slices.SortStableFunc(longer, func(a, b Translation) int { return a.Choice - b.Choice })
		all = longer[:min(len(longer), maxTranslations)]
	}
	return all
}
