package names

import (
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/lattes/internal/words"
)

// SurnameFirst writes a name as a catalogue does: "Exemplar Júnior, João da". A citation form,
// such as "CASTELO BRANCO, A.", shows where a surname of several words begins.
func SurnameFirst(full, citation string) string {
	full = Capitalise(full)
	if strings.Contains(full, ",") {
		return full
	}
	if family, given := splitTrailingInitials(full); given != "" {
		return family + ", " + given
	}
	fields := strings.Fields(full)
	if len(fields) < 2 {
		return full
	}
	cut := len(fields) - 1
	if cut > 1 && isOn(fields[cut], words.Suffix) {
		cut--
	}
	if family, _, ok := strings.Cut(citation, ","); ok {
		cited := len(fields) - len(strings.Fields(family))
		if cited > 0 && cited < cut && !isOn(fields[cited], words.Particle) && sameWords(family, fields[cited:]) {
			cut = cited
		}
	}
	return strings.Join(fields[cut:], " ") + ", " + strings.Join(fields[:cut], " ")
}

func sameWords(text string, fields []string) bool {
	return strings.Join(words.Split(text), " ") == strings.Join(words.Split(strings.Join(fields, " ")), " ")
}

func isOn(field string, list words.Class) bool {
	parts := words.Split(field)
	return len(parts) == 1 && words.Is(parts[0], list)
}

// Capitalise rewrites the words of a name that are all in capitals, apart from initials.
func Capitalise(name string) string {
	fields := strings.Fields(name)
	shouted := !hasLower(name)
	for i, field := range fields {
		switch {
		case hasLower(field) || strings.Contains(field, "."):
		case shouted && i > 0 && len(field) > 1 && isOn(field, words.Particle) && !strings.HasSuffix(field, ","):
			fields[i] = strings.ToLower(field)
		case !isInitials(field) || shouted && hasVowel(field):
			fields[i] = capitaliseWord(field)
		}
	}
	return strings.Join(fields, " ")
}

func capitaliseWord(word string) string {
	inWord := false
	return strings.Map(func(r rune) rune {
		if inWord {
			r = unicode.ToLower(r)
		}
		inWord = unicode.IsLetter(r)
		return r
	}, word)
}
