package keytags

import (
	"embed"
	"strconv"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/internal/wordlist"
)

//go:embed data
var data embed.FS

// rulebook holds the files under data.
type rulebook struct {
	respellings [256][]respelling // by first letter
	variants    map[string]string
	// abbreviations gives standard words for standard words joined by spaces;
	// opensAbbreviation has their first words.
	abbreviations     map[string][]string
	opensAbbreviation map[string]bool
	acronyms          map[string]acronym // by the short form's Key

	pivots, prefixes, units, binders map[string]bool
	weights                          weights
}

// A respelling turns one region's letters into another's.
type respelling struct {
	from, to       string
	atStart, atEnd bool
}

// An acronym is an entry of acronyms.txt.
type acronym struct {
	meanings []heading // by word set
	open     bool      // it has other meanings too
}

var builtInTranslator = sync.OnceValue(func() *lexicon.Translator { return lexicon.NewTranslator(nil) })

var rules = sync.OnceValue(func() *rulebook {
	r := &rulebook{
		variants: map[string]string{}, abbreviations: map[string][]string{}, opensAbbreviation: map[string]bool{},
		acronyms: map[string]acronym{}, weights: loadWeights(),
		pivots: wordlist.Set(data, "data/pivots.txt"), prefixes: wordlist.Set(data, "data/prefixes.txt"),
		units: wordlist.Set(data, "data/units.txt"), binders: wordlist.Set(data, "data/binders.txt"),
	}
	for from, to := range wordlist.Pairs(data, "data/spellings.txt") {
		rule := respelling{strings.Trim(from, "^$"), to[0], strings.HasPrefix(from, "^"), strings.HasSuffix(from, "$")}
		r.respellings[rule.from[0]] = append(r.respellings[rule.from[0]], rule)
	}
	for word, commoner := range lexicon.SpellingVariants() {
		if word, commoner := r.regional(word), r.regional(commoner[0]); word != commoner {
			r.variants[word] = commoner
		}
	}
	for short, full := range wordlist.Pairs(data, "data/abbreviations.txt") {
		r.addAbbreviation(r.respell(singulars(listedWords(short))), r.respell(singulars(listedWords(full[0]))))
	}
	for short, meanings := range wordlist.Pairs(data, "data/acronyms.txt") {
		var entry acronym
		for _, meaning := range meanings {
			if meaning == "?" {
				entry.open = true
			} else {
				entry.meanings = append(entry.meanings, headingOf(byWordSet, r.phraseOf(meaning).wordSet))
			}
		}
		r.acronyms[Key(short)] = entry
	}
	return r
})

// addAbbreviation also enters a contraction of two words as people part it: sci-fi.
func (r *rulebook) addAbbreviation(short, full []string) {
	r.abbreviations[strings.Join(short, " ")], r.opensAbbreviation[short[0]] = full, true
	if word := short[0]; len(short) == 1 && len(full) == 2 {
		for cut := 3; cut <= len(word)-2; cut++ {
			r.abbreviations[word[:cut]+" "+word[cut:]], r.opensAbbreviation[word[:cut]] = full, true
		}
	}
}

// listedWords reads a term from a list, which writes its words apart.
func listedWords(term string) []string { return withSigns(lexicon.Tokens(term), squeeze(term)) }

// weights are those of weights.txt, which explains them.
type weights struct {
	slips      [lexicon.TwoSlips + 1]float64
	wordLength []float64

	inPhrase, firstLetter, lastLetter, unknownTarget, nameTarget, obscureWord, realWord, realName, compound float64
	perDoubling, established, sameItems, sameCompany, otherCompany                                          float64
}

func loadWeights() weights {
	var w weights
	named := map[string]*float64{
		"doubled": &w.slips[lexicon.Doubled], "swapped": &w.slips[lexicon.Swapped], "dropped": &w.slips[lexicon.Dropped],
		"added": &w.slips[lexicon.Added], "sounds alike": &w.slips[lexicon.SoundAlike], "next key": &w.slips[lexicon.NextKey],
		"replaced": &w.slips[lexicon.Replaced], "two slips": &w.slips[lexicon.TwoSlips],
		"in a phrase": &w.inPhrase, "first letter": &w.firstLetter, "last letter": &w.lastLetter,
		"unknown target": &w.unknownTarget, "name target": &w.nameTarget, "obscure word": &w.obscureWord,
		"real word": &w.realWord, "real name": &w.realName, "compound": &w.compound, "per doubling": &w.perDoubling, "established": &w.established,
		"same items": &w.sameItems, "same company": &w.sameCompany, "other company": &w.otherCompany,
	}
	for name, values := range wordlist.Pairs(data, "data/weights.txt") {
		for _, value := range values {
			number, err := strconv.ParseFloat(value, 64)
			switch {
			case err == nil && name == "word length":
				w.wordLength = append(w.wordLength, number)
			case err == nil && named[name] != nil:
				*named[name] = number
			default:
				panic("keytags: data/weights.txt: cannot read " + name + " = " + value)
			}
		}
	}
	return w
}
