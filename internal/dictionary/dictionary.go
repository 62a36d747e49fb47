// Package dictionary reads the bilingual dictionaries that an admin adds: lists
// of pairs (TSV, or CSV from a spreadsheet) and FreeDict's dictd files.
package dictionary

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/keytags"
)

// maxSenses bounds a term's translations: later ones are too loose to join tags.
const maxSenses = 4

// Open reads the dictionary at path. For FreeDict, that is the .index or the
// .dict.dz file, or their common name.
func Open(path string) (keytags.Dictionary, error) {
	base := path
	for _, extension := range []string{".index", ".dict.dz", ".dict"} {
		base = strings.TrimSuffix(base, extension)
	}
	if _, err := os.Stat(base + ".index"); base != path || err == nil {
		return openFreeDict(base)
	}
	file, err := os.Open(path)
	if err != nil {
		return keytags.Dictionary{}, err
	}
	defer file.Close()
	return readPairs(file, filepath.Base(path))
}

// A builder collects pairs, whichever side the English is on.
type builder struct {
	keytags.Dictionary
	fromEnglish bool
}

func newBuilder(source string) *builder {
	return &builder{Dictionary: keytags.Dictionary{Source: source, Terms: map[string][]string{}}}
}

// setLanguages takes the languages of the left and right sides; either may be empty.
func (b *builder) setLanguages(left, right string) error {
	if left != "" && right != "" && (left == "en") == (right == "en") {
		return textio.Errorf(b.Source, 0, "translates %s to %s, but one side, and only one, must be English", left, right)
	}
	if b.Language, b.fromEnglish = left, left == "en"; b.fromEnglish {
		b.Language = right
	}
	return nil
}

func (b *builder) add(left, right []string) {
	if b.fromEnglish {
		left, right = right, left
	}
	for _, term := range left {
		for _, english := range right {
			if senses := b.Terms[term]; len(senses) < maxSenses && !slices.Contains(senses, english) {
				b.Terms[term] = append(senses, english)
			}
		}
	}
}

func (b *builder) finish() (keytags.Dictionary, error) {
	if len(b.Terms) == 0 {
		return b.Dictionary, textio.Errorf(b.Source, 0, "has no translations; write a term, a tab and its English on each line")
	}
	return b.Dictionary, nil
}

// terms splits a list at commas and semicolons.
func terms(list string) []string {
	var all []string
	for term := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ';' }) {
		if term = strings.Join(strings.Fields(term), " "); term != "" {
			all = append(all, term)
		}
	}
	return all
}

// languageNames are those of the languages with built-in rules, folded.
var languageNames = map[string]string{
	"english": "en", "ingles": "en", "anglais": "en", "englisch": "en", "inglese": "en",
	"portuguese": "pt", "portugues": "pt", "spanish": "es", "espanol": "es", "french": "fr", "francais": "fr",
	"german": "de", "deutsch": "de", "italian": "it", "italiano": "it",
}

// languageCode gives "pt" for pt, pt-BR, por, Portuguese or português, and ""
// for what names no language.
func languageCode(name string) string {
	if code, named := languageNames[textio.HeaderKey(name)]; named {
		return code
	}
	tag, err := language.Parse(name)
	// Most words of three letters are the code of some language, but few of those have a short code too.
	if base, confidence := tag.Base(); err == nil && confidence == language.Exact && len(base.String()) == 2 {
		return base.String()
	}
	return ""
}
