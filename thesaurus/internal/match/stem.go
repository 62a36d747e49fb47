package match

import (
	"strings"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/english"
	"github.com/blevesearch/snowballstem/portuguese"
	"github.com/blevesearch/snowballstem/spanish"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// minStem is the length below which a stem joins unrelated words.
const minStem = 4

type stemmer struct {
	lang string
	run  func(*snowballstem.Env) bool
	// accents restores the endings that the stemmer knows only with their accents.
	accents [][2]string
}

var stemmers = []stemmer{
	{"en", english.Stem, nil},
	{"pt", portuguese.Stem, [][2]string{{"cao", "ção"}, {"encia", "ência"}, {"ancia", "ância"}, {"avel", "ável"}, {"ivel", "ível"}}},
	{"es", spanish.Stem, [][2]string{{"cion", "ción"}, {"logia", "logía"}}},
}

// stems returns the stems of a folded word in a language or, if that is unknown, in each that
// the word may be in.
func stems(word, lang string) []string {
	if len(word) < minStem || word[0] < 'a' || word[0] > 'z' {
		return nil
	}
	if entry := lexicon.Lookup(word); lang == "" && entry.Within(lexicon.Standard) && entry.Kind == lexicon.Word && !strings.HasSuffix(word, "al") {
		lang = "en"
	}
	var found []string
	for _, s := range stemmers {
		if lang == "" || lang == s.lang {
			if stem := s.stem(word); len(stem) >= minStem && (len(found) == 0 || found[len(found)-1] != stem) {
				found = append(found, stem)
			}
		}
	}
	return found
}

func (s stemmer) stem(word string) string {
	for _, ending := range s.accents {
		if start, fits := strings.CutSuffix(word, ending[0]); fits {
			word = start + ending[1]
			break
		}
	}
	env := snowballstem.NewEnv(word)
	s.run(env)
	return lexicon.Fold(env.Current())
}
