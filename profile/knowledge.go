package profile

import (
	"embed"
	"sync"

	"github.com/tagloom/tagloom/profile/internal/cue"
)

//go:embed data/grammar.txt data/words
var cueFiles embed.FS

// knowledge is the built-in word lists and rules.
type knowledge struct {
	words   *cue.Vocabulary
	grammar *cue.Grammar
	thesis  cue.Set
}

// builtIn loads on first use. The files are part of the program, so a fault in one panics.
var builtIn = sync.OnceValue(func() *knowledge {
	words, err := cue.LoadVocabulary(cueFiles, "data/words")
	if err != nil {
		panic("profile: " + err.Error())
	}
	grammar, err := cue.LoadGrammar(cueFiles, "data/grammar.txt", words)
	if err != nil {
		panic("profile: " + err.Error())
	}
	return &knowledge{words: words, grammar: grammar, thesis: words.Class("thesis")}
})
