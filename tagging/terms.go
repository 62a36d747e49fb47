package tagging

import (
	"hash/fnv"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/profile"
)

// FieldTerm asks for items whose field holds every word of Text, in any case and without accents.
type FieldTerm struct {
	// Field is a name with or without its prefix: "title" finds dc:title and dcterms:title.
	// Where it is empty, the words may be in the title, creator, contributor, subject or abstract.
	Field string
	Text  string
	// Exact asks for a value that is Text and no more.
	Exact bool
}

var generalFields = []string{"title", "creator", "contributor", "subject", "description", "abstract"}

// term is a hash, so that an index needs no escaping and holds no text.
func term(kind, field, text string) string {
	hash := fnv.New64a()
	hash.Write([]byte(kind + field + "\x00" + text))
	return strconv.FormatUint(hash.Sum64(), 36)
}

// localName drops a field's prefix, and a DSpace qualifier: dc:date.issued is a date.
func localName(field string) string {
	name, _, _ := strings.Cut(field[strings.IndexByte(field, ':')+1:], ".")
	return strings.ToLower(name)
}

// searchWords takes each character as a word in scripts that are written without spaces.
func searchWords(text string) []string {
	var words []string
	for word := range strings.FieldsFuncSeq(lexicon.Fold(text), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) }) {
		if !strings.ContainsFunc(word, func(r rune) bool {
			return r > unicode.MaxASCII && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
		}) {
			words = append(words, word)
			continue
		}
		for _, r := range word {
			words = append(words, string(r))
		}
	}
	return words
}

func (t FieldTerm) terms() []string {
	field := localName(t.Field)
	if t.Exact {
		return []string{term("=", field, lexicon.Fold(strings.TrimSpace(t.Text)))}
	}
	var terms []string
	for _, word := range searchWords(t.Text) {
		terms = append(terms, term("w", field, word))
	}
	return terms
}

// termsOf returns all that an item is found by.
func termsOf(item Item) []string {
	var terms []string
	for name, values := range item.Metadata {
		field := localName(name)
		general := slices.Contains(generalFields, field)
		eachText(values, func(text string) {
			terms = append(terms, term("=", field, lexicon.Fold(text)))
			for _, word := range searchWords(text) {
				terms = append(terms, term("w", field, word))
				if general {
					terms = append(terms, term("w", "", word))
				}
			}
		})
	}
	for _, alias := range aliasesOf(item) {
		terms = append(terms, aliasTerm(alias))
	}
	slices.Sort(terms)
	return slices.Compact(terms)
}

func eachText(values []profile.Value, visit func(string)) {
	for _, value := range values {
		for _, text := range []string{value.Value, value.URI} {
			if text != "" {
				visit(text)
			}
		}
		eachText(value.Members, visit)
		for _, nested := range value.Properties {
			eachText(nested, visit)
		}
	}
}
