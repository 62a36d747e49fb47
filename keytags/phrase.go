package keytags

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// A phrase is a tag in standard words: singular, in one region's spelling, with
// abbreviations written out and without "and", "of" and the like.
type phrase struct {
	// spoken has the standard words with the little ones still among them.
	spoken []string
	// words has "history of art" as art, history.
	words []string
	// wording is the words run together; wordSet is the same, sorted.
	wording, wordSet string
	// What standardising did, for the reasons.
	respelt, expanded bool
}

func (r *rulebook) phraseOf(text string) phrase {
	return r.standardise(singulars(withSigns(splitTokens(lexicon.Tokens(text)), squeeze(text))))
}

func (r *rulebook) standardise(words []string) phrase {
	respelt := r.respell(words)
	p := phrase{spoken: r.expand(respelt), respelt: !slices.Equal(words, respelt)}
	p.expanded = !slices.Equal(p.spoken, respelt)
	p.words = contentWords(p.spoken)
	p.wording = runTogether(p.words)
	if p.wordSet = p.wording; len(p.words) > 1 {
		p.wordSet = runTogether(r.sorted(p.words))
		// At the end of a phrase these are plain plurals: "hearing aids", "social dynamics".
		last := p.words[len(p.words)-1]
		if strings.HasSuffix(last, "ics") || last != "news" && lexicon.IsNoPlural(last) {
			p.wording = strings.TrimSuffix(p.wording, "s")
		}
	}
	return p
}

// mapWords returns words itself if change alters none of them.
func mapWords(words []string, change func(string) string) []string {
	mapped := words
	for i, word := range words {
		if changed := change(word); changed != word {
			if &mapped[0] == &words[0] {
				mapped = slices.Clone(words)
			}
			mapped[i] = changed
		}
	}
	return mapped
}

func singulars(words []string) []string { return mapWords(words, lexicon.Singular) }

func (r *rulebook) respell(words []string) []string {
	return mapWords(words, func(word string) string {
		word = r.regional(word)
		if commoner, listed := r.variants[word]; listed {
			return commoner
		}
		return word
	})
}

// regional applies spellings.txt to a word.
func (r *rulebook) regional(word string) string {
	for i := 0; i < len(word); i++ {
		for _, rule := range r.respellings[word[i]] {
			rest, fits := strings.CutPrefix(word[i:], rule.from)
			// An ending needs a stem: "prise" is not "prize", nor "filling" "filing".
			tooShort := rule.atEnd && !rule.atStart && i < 3 && len(rule.from) < 7 && rule.from[0] != word[0]
			if fits && !tooShort && (!rule.atStart || i == 0) && (!rule.atEnd || rest == "") {
				word, i = word[:i]+rule.to+rest, i+len(rule.to)-1
				break
			}
		}
	}
	return word
}

// expand writes out the longest abbreviation that starts at each word.
func (r *rulebook) expand(words []string) []string {
	const longest = 4
	if !slices.ContainsFunc(words, func(word string) bool { return r.opensAbbreviation[word] }) {
		return words
	}
	expanded := make([]string, 0, len(words))
	for len(words) > 0 {
		full, length := words[:1], 1
		for n := min(longest, len(words)); n > 0 && r.opensAbbreviation[words[0]]; n-- {
			if found := r.abbreviations[strings.Join(words[:n], " ")]; found != nil {
				full, length = found, n
				break
			}
		}
		expanded, words = append(expanded, full...), words[length:]
	}
	return expanded
}

// contentWords drops the little words between others, and turns "X of Y" round.
// Those at the edge stay: "the who" and "vitamin a" need them.
func contentWords(spoken []string) []string {
	if len(spoken) < 3 {
		return spoken
	}
	var words []string
	head := 0
	for i, word := range spoken {
		inner := i > 0 && i < len(spoken)-1
		switch {
		case word == "of" && inner && head == 0:
			head = len(words)
		case word == "the" && inner && !lexicon.IsStopWord(spoken[i-1]): // "cook the books"
			words = append(words, word)
		case (word == "a" || word == "an") && inner && lexicon.IsStopWord(spoken[i-1]): // not "vitamin a"
		case i == 0 && (word == "the" || word == "a" && len(spoken) > 3), inner && isLink(word):
		default:
			words = append(words, word)
		}
	}
	return slices.Concat(words[head:], words[:head])
}

func isLink(word string) bool {
	switch word {
	case "and", "n", "of", "the", "in", "on", "for", "de", "da", "do", "dos", "das", "del", "und", "et":
		return true
	}
	return false
}

// sorted orders the words, keeping each binder with its word, and numbers in
// their order: 2010-11-12 is not 2010-12-11.
func (r *rulebook) sorted(words []string) []string {
	var units, numbers []string
	for i := 0; i < len(words); i++ {
		switch word := words[i]; {
		case isNumber(word):
			numbers = append(numbers, word)
		case i+1 < len(words) && (r.binders[word] || r.prefixes[word]):
			units, i = append(units, word+words[i+1]), i+1
		default:
			units = append(units, word)
		}
	}
	slices.Sort(units)
	return append(units, numbers...)
}

func isNumber(word string) bool { return unicode.IsDigit(firstRune(word)) }

// runTogether joins words, with a point between numbers, except in "web 2.0".
func runTogether(words []string) string {
	if len(words) == 1 {
		return words[0]
	}
	var text strings.Builder
	for i, word := range words {
		version := i == 2 && word == "0" && words[0] == "web"
		if i > 0 && isNumber(word) && isNumber(words[i-1]) && !version {
			text.WriteByte('.')
		}
		text.WriteString(word)
	}
	return text.String()
}
