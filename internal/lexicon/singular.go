package lexicon

import (
	"strings"

	"github.com/tagloom/tagloom/internal/wordlist"
)

// An ending is a suffix, and what takes its place.
type ending struct{ from, to string }

func (e ending) apply(word string) (string, bool) {
	stem, found := strings.CutSuffix(word, e.from)
	if !found {
		return word, false
	}
	return stem + e.to, true
}

// englishPlurals hold only where the result is a known word.
var englishPlurals = []ending{
	{"s", ""}, {"ies", "y"}, {"sses", "ss"}, {"xes", "x"}, {"ches", "ch"}, {"shes", "sh"}, {"zes", "z"},
	{"oes", "o"}, {"uses", "us"}, {"ases", "as"}, {"women", "woman"}, {"smen", "sman"},
}

// guessedPlurals hold for words that the dictionary lacks. The first that fits
// is used, so those that change nothing guard against the last.
var guessedPlurals = []ending{
	{"ologies", "ology"}, {"nomies", "nomy"}, {"ities", "ity"}, {"graphies", "graphy"}, {"ies", "y"},
	{"sses", "ss"}, {"xes", "x"}, {"shes", "sh"},
	{"coes", "cao"}, {"soes", "sao"}, {"gens", "gem"}, {"nais", "nal"}, {"iais", "ial"}, {"tais", "tal"},
	{"rais", "ral"}, {"uais", "ual"}, {"veis", "vel"},
	{"iones", "ion"}, {"dades", "dad"}, {"dores", "dor"}, {"tores", "tor"}, {"eaux", "eau"}, {"aux", "al"},
	{"ungen", "ung"}, {"heiten", "heit"}, {"keiten", "keit"}, {"schaften", "schaft"}, {"tionen", "tion"},
	{"taten", "tat"}, {"nisse", "nis"}, {"logien", "logie"}, {"zioni", "zione"},
	{"ss", "ss"}, {"us", "us"}, {"is", "is"}, {"js", "js"}, {"s", ""},
}

// minGuessed is the length below which a final s is as likely part of an
// acronym (https, saas) as a plural.
const minGuessed = 6

// Singular returns the singular of a folded English, Portuguese, Spanish,
// French, German or Italian word. Any other word comes back as it is, and so
// does a plural with a meaning of its own, such as "news" or "physics".
func Singular(word string) string {
	w := dictionary()
	if singular, listed := w.singulars[word]; listed {
		return singular
	}
	if len(word) < 4 || strings.HasSuffix(word, "ics") || strings.HasSuffix(word, "ss") {
		return word
	}
	e := w.lookup(word)
	if e.Within(Uncommon) && e.Kind != Word && !namesPeople(word) {
		return word
	}
	if singular := w.englishSingular(word, e); singular != word || e.Known() {
		return singular
	}
	return guessSingular(word)
}

// IsNoPlural reports whether a word is listed as only looking like a plural.
func IsNoPlural(word string) bool { return dictionary().singulars[word] == word }

// namesPeople tells "Germans" and "Buddhists" from "Williams" and "Athens".
func namesPeople(word string) bool {
	return len(word) > 6 && (strings.HasSuffix(word, "ans") || strings.HasSuffix(word, "ists") || strings.HasSuffix(word, "days"))
}

// englishSingular picks the commonest word that a plural ending leads to.
func (w *words) englishSingular(word string, plural Entry) string {
	best, bestRank := word, Obscure+1
	for _, rule := range englishPlurals {
		singular, fits := rule.apply(word)
		if !fits {
			continue
		}
		e := w.lookup(singular)
		if e.Kind == Foreign { // "taxonomies" is English first
			e.Rank = Obscure
			if plural.Known() {
				continue
			}
		}
		switch {
		case !e.Known() || e.Rank >= bestRank:
		case plural.Known() && e.Rank > plural.Rank+1: // "corpus" is no plural of a rare "corpu"
		case len(word) < minGuessed && (e.Kind != Word || e.Rank > Standard):
		default:
			best, bestRank = singular, e.Rank
		}
	}
	if again, listed := w.singulars[best]; listed { // "womens", "childrens"
		return again
	}
	return best
}

func guessSingular(word string) string {
	if len(word) < minGuessed || !isLetters(word) || strings.HasSuffix(word, "ics") {
		return word
	}
	for _, rule := range guessedPlurals {
		if singular, fits := rule.apply(word); fits {
			return singular
		}
	}
	return word
}

// Unnumbered returns run-together letters with each of their words in the
// singular: "socialnetworksanalysis" gives "socialnetworkanalysis".
func Unnumbered(token string) string {
	if singular := Singular(token); singular != token && Lookup(singular).Known() {
		return singular
	}
	pieces := Split(token)
	if len(pieces) == 1 {
		return Singular(token)
	}
	last := len(pieces) - 1
	for i, piece := range pieces[:last] {
		if piece == "s" && i > 0 { // what is left of a possessive
			pieces[i] = ""
		} else if Lookup(piece).Known() {
			pieces[i] = Singular(piece)
		}
	}
	if pieces[last] == "s" {
		last--
		pieces = append(pieces[:last], pieces[last]+"s")
	}
	tail := pieces[last]
	pieces[last] = Singular(tail)
	joined := strings.Join(pieces, "")
	// A short or unknown last piece may be just the end of a longer, unknown word.
	if pieces[last] == tail && (len(tail) < 3 || len(tail) < minGuessed && !Lookup(tail).Within(Common)) {
		return guessSingular(joined)
	}
	return joined
}

func (w *words) addIrregularPlurals() {
	for _, file := range []string{"data/generated/plurals.txt", "data/plurals.txt"} {
		for plural, singular := range wordlist.Pairs(data, file) {
			w.singulars[Fold(plural)] = Fold(singular[0])
		}
	}
	for _, word := range wordlist.Words(data, "data/not-plurals.txt") {
		w.singulars[word] = word
	}
}
