package profile

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// Repeats returns the field that the tag only repeats, such as "dc:creator", or "".
func (x *Context) Repeats(tag string) string {
	if x == nil {
		return ""
	}
	key := compact(tag)
	if key == "" {
		return ""
	}
	for i := range x.facts {
		f := &x.facts[i]
		var repeats bool
		switch f.role {
		case creatorRole:
			// A book by Darwin with Darwin in its title is also about him.
			repeats = f.names(key) && !x.inTitle(key)
		case titleRole:
			repeats = f.isTitle(key)
		case dateRole:
			repeats = f.isDate(key)
		case publisherRole:
			repeats = f.isPublisher(key) && !x.inTitle(key)
		case identifierRole:
			repeats = f.identifies(key)
		}
		if repeats {
			return f.field
		}
	}
	return ""
}

// names reports whether key is the creator's name: in either order, with initials, as the surname
// alone, or in a citation key such as "smith2004".
func (f *fact) names(key string) bool {
	if spells(f.text, key) {
		return true
	}
	surname := f.surname
	before, after, found := strings.Cut(key, surname)
	if !found || len(surname) < 2 {
		return false
	}
	cited := strings.TrimRight(after, "0123456789")
	if digits := len(after) - len(cited); digits != 0 && digits != 2 && digits != 4 {
		return false
	}
	given := strings.TrimPrefix(before, "author") + strings.TrimSuffix(cited, "etal")
	if key == surname {
		entry := lexicon.Lookup(surname)
		return len(surname) > 2 && (!entry.Within(lexicon.Common) || entry.Kind == lexicon.Name)
	}
	return abbreviates(given, f.text, surname) && (len(given) > 2 || !lexicon.IsWord(key))
}

// surnameOf returns the last word before a comma, or else the last word that is no initial.
func surnameOf(raw, text string) string {
	if family, _, inverted := strings.Cut(raw, ","); inverted {
		words := 0
		for range strings.FieldsFuncSeq(family, func(r rune) bool { return r == ' ' || r == '-' || r == '.' }) {
			words++
		}
		text = firstWords(text, words) // which spares folding the name again
	}
	for {
		space := strings.LastIndexByte(text, ' ')
		if last := text[space+1:]; space < 0 || len(last) > 1 && !slices.Contains(nameSuffixes, last) {
			return last
		}
		text = text[:space]
	}
}

var nameSuffixes = []string{"jr", "sr", "ii", "iii", "junior", "filho", "neto"}

func firstWords(text string, n int) string {
	for i := range len(text) {
		if text[i] == ' ' {
			if n--; n <= 0 {
				return text[:i]
			}
		}
	}
	return text
}

// abbreviates reports whether given is made of the other words of name, whole or as initials.
func abbreviates(given, name, surname string) bool {
	for range 2 { // "Le Guin, Ursula" has the words of "ursula le guin" out of order
		for word := range strings.SplitSeq(name, " ") {
			if rest, whole := strings.CutPrefix(given, word); whole && word != surname {
				given = rest
			}
		}
	}
	for word := range strings.SplitSeq(name, " ") {
		if word != surname {
			given = strings.TrimPrefix(given, word[:1])
		}
	}
	for word := range strings.SplitSeq(name, " ") {
		given = strings.TrimPrefix(given, word)
	}
	return given == ""
}

// leastMainTitle is the number of words from which the part before a colon is no mere topic.
const leastMainTitle = 4

// isTitle allows the leading article, a series in brackets and a subtitle to be left out.
func (f *fact) isTitle(key string) bool {
	rest, found := cutWords(f.text, key)
	if !found {
		article, title, _ := strings.Cut(f.text, " ")
		if rest, found = cutWords(title, key); !found || len(article) > 3 || !lexicon.IsStopWord(article) {
			return false
		}
	}
	if rest == "" {
		return true
	}
	end := strings.IndexAny(f.raw, ":(")
	if end < 0 {
		return false
	}
	main := spaced(f.raw[:end])
	return len(main)+len(rest) == len(f.text) && (f.raw[end] == '(' || strings.Count(main, " ")+1 >= leastMainTitle)
}

// isDate accepts the date, its year, and its year and month.
func (f *fact) isDate(key string) bool {
	key = strings.TrimPrefix(strings.TrimPrefix(key, "published"), "in")
	if len(key) < 4 || key[0] > '9' || key[0] == '0' {
		return spells(f.text, key)
	}
	return holds(f.text, key) && (len(key) == 4 || strings.HasPrefix(f.text, key[:4])) || spells(f.text, key)
}

// publisherWords may follow a publisher's name without being part of what people call it.
var publisherWords = strings.Fields(`press university books publishing publishers publications group house media verlag
	editora editorial editions edicoes ediciones editore inc ltd llc gmbh co company and sons bv ag sa`)

func (f *fact) isPublisher(key string) bool {
	rest, found := cutWords(f.text, key)
	if !found {
		return false
	}
	for word := range strings.FieldsSeq(rest) {
		if !slices.Contains(publisherWords, word) {
			return false
		}
	}
	return true
}

var identifierSchemes = []string{"https", "http", "www", "dx", "doiorg", "hdlhandlenet", "urn", "doi", "hdl", "isbn", "issn", "pmid", "arxiv"}

func (f *fact) identifies(key string) bool {
	if key[len(key)-1] != f.text[len(f.text)-1] {
		return false
	}
	id := strings.ReplaceAll(f.text, " ", "")
	for _, scheme := range identifierSchemes {
		id, key = strings.TrimPrefix(id, scheme), strings.TrimPrefix(key, scheme)
	}
	return id == key && id != ""
}
