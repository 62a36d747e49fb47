package keywords

import (
	_ "embed" // for the word lists
	"regexp"
	"strings"
	"sync"
)

var (
	//go:embed abbreviations.txt
	abbreviationList string
	//go:embed lettered.txt
	letteredList string

	abbreviations = sync.OnceValue(func() map[string]bool { return words(abbreviationList) })
	lettered      = sync.OnceValue(func() map[string]bool { return words(letteredList) })

	letter    = regexp.MustCompile(`^\pL$`)
	dotted    = regexp.MustCompile(`^(\pL{1,2}\.-?)+\pL$`)
	classCode = regexp.MustCompile(`^[A-Z]{2}$`)
)

func words(list string) map[string]bool {
	set := map[string]bool{}
	for line := range strings.Lines(list) {
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			set[word] = true
		}
	}
	return set
}

// sentences splits a list in the Brazilian style, "Indexação. Análise de redes.", at its full stops.
func sentences(text string) []string {
	found := cut(text, func(text string, at int, r rune) bool {
		return r == '.' && strings.HasPrefix(text[at+1:], " ") && !abbreviated(text[:at])
	})
	if len(found)%2 != 0 {
		return found
	}
	// Codes that alternate with captions, "BB. Bibliometric methods", are entries of a scheme.
	var entries []string
	for i := 0; i < len(found); i += 2 {
		if !classCode.MatchString(found[i]) {
			return found
		}
		entries = append(entries, found[i]+". "+found[i+1])
	}
	return entries
}

// abbreviated reports whether a full stop after text would belong to its last word.
func abbreviated(text string) bool {
	rest, word := lastWord(text)
	if letter.MatchString(word) {
		_, before := lastWord(rest)
		return !lettered()[strings.ToLower(before)]
	}
	acronym := word == strings.ToUpper(word)
	return dotted.MatchString(word) || (!acronym && abbreviations()[strings.ToLower(word)])
}

func lastWord(text string) (rest, word string) {
	at := strings.LastIndexAny(text, " ,")
	return text[:max(at, 0)], text[at+1:]
}
