package keytags

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// maxWords bounds the work on one tag. A longer one is joined by its Key alone.
const maxWords = 16

// A reading is what a form's spellings say, whatever their use. It is read-only.
type reading struct {
	source string   // the spelling that shows the words best
	tokens []string // as that spelling parts them
	phrase
	texts        []text
	translations []translation
	concepts     []concept
	unsorted     heading // the wording without a number that only sorts the tag
	singular     heading // the wording without a final s that may be a plural's
	umlauts      heading // the wording with ä, ö and ü spelt out

	// The form is filed under shares and offers. Its rules look under shares and seeks.
	shares, offers, seeks []heading
}

// read returns the form's old reading if that still holds.
func (c *Collection) read(f *form) *reading {
	source, tokens, written := clearest(f.spellings)
	umlauts := umlautWording(f.spellings)
	if f.reading != nil && f.source == source && f.umlauts == umlauts && !f.stale {
		return f.reading
	}
	r := &reading{source: source, tokens: tokens, umlauts: umlauts, concepts: c.synonyms[f.key]}
	for _, concept := range r.concepts {
		r.shares = append(r.shares, concept.heading)
	}
	if len(written) == 0 || len(written) > maxWords {
		return r
	}
	signed := withSigns(written, f.key)
	words := singulars(signed)
	r.phrase = rules().standardise(words)
	r.fileWording()
	r.fileShortForms(f.key)
	if len(signed) == len(written) {
		r.texts = textsOf(written, words)
		r.fileTranslations(c.translator)
	}
	for _, headings := range []*[]heading{&r.shares, &r.offers, &r.seeks} {
		slices.Sort(*headings)
		*headings = slices.Compact(*headings)
	}
	return r
}

// clearest picks the spelling whose words make the most sense, and of two alike
// the more used. It returns its tokens, and those split into words.
func clearest(spellings []Spelling) (source string, tokens, words []string) {
	const contenders = 8
	var lowest float32
	for i, s := range spellings[:min(len(spellings), contenders)] {
		t := lexicon.Tokens(s.Tag)
		w := splitTokens(t)
		if len(spellings) == 1 {
			return s.Tag, t, w
		}
		// A break that someone typed counts for more than one that was guessed.
		if cost := lexicon.Cost(singulars(w)) - 3*float32(len(t)); i == 0 || cost < lowest {
			source, tokens, words, lowest = s.Tag, t, w, cost
		}
	}
	return source, tokens, words
}

// splitTokens breaks run-together words apart, where the pieces are convincing.
func splitTokens(tokens []string) []string {
	words := make([]string, 0, len(tokens)+1)
	for i, token := range tokens {
		if token == "s" && i > 0 && !isNumber(tokens[i-1]) { // children-s-books
			words[len(words)-1] += "s"
		} else if pieces := lexicon.Split(token); convincing(pieces) {
			words = append(words, pieces...)
		} else {
			words = append(words, token)
		}
	}
	return words
}

func convincing(pieces []string) bool {
	for i, piece := range pieces {
		if len(piece) < 3 && (i == len(pieces)-1 || !lexicon.IsStopWord(piece) && piece != "my") {
			return false
		}
	}
	return true
}

// withSigns adds the signs that a Key keeps, as one last word: c++ is c, ++.
func withSigns(words []string, key string) []string {
	var signs strings.Builder
	var previous rune
	for _, r := range key {
		if !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) && (r != '.' || !unicode.IsDigit(previous)) {
			signs.WriteRune(r)
		}
		previous = r
	}
	if signs.Len() == 0 {
		return words
	}
	return append(slices.Clip(words), signs.String())
}
