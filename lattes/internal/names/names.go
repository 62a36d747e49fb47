// Package names compares and writes people's names as Brazilian and international citations give them.
package names

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

// Name is a name without case, accents or particles.
type Name struct {
	// Given holds all that precedes the last surname, in full or as initials.
	Given   []string
	Surname string
	// Suffix tells "Silva Filho" from his father.
	Suffix string
}

// Parse reads "João A. da Silva", "SILVA, J. A.", "JA Silva" and "Silva JA". The Surname is empty
// where the text names nobody.
func Parse(text string) Name {
	family, given, inverted := strings.Cut(text, ",")
	if !inverted {
		family, given = splitTrailingInitials(text)
	}
	givenFields, familyFields := strings.Fields(given), strings.Fields(family)
	spellInitials(givenFields, hasLower(text))
	if len(givenFields) == 0 && len(familyFields) > 1 {
		spellInitials(familyFields[:len(familyFields)-1], hasLower(text))
	}
	var name Name
	all := append(name.read(givenFields), name.read(familyFields)...)
	if len(all) == 0 && name.Suffix != "" {
		return Name{Surname: name.Suffix}
	}
	if !slices.ContainsFunc(all, func(word string) bool { return !words.Is(word, words.Nobody) }) {
		return Name{}
	}
	name.Given, name.Surname = all[:len(all)-1], all[len(all)-1]
	return name
}

// read returns the words of one side of a name, and notes a suffix among them.
func (n *Name) read(fields []string) (found []string) {
	for i, field := range fields {
		for _, word := range words.Split(field) {
			switch {
			case words.IsNumber(word):
			case words.Is(word, words.Suffix) && i > 0, word == "jr":
				n.Suffix = strings.Replace(word, "junior", "jr", 1)
			case !words.Is(word, words.Particle), len(fields) == 1,
				len(word) == 1 && strings.Contains(field, "."),           // "E." is an initial
				i == len(fields)-1 && hasUpper(field) && hasLower(field): // and "Du" a surname
				found = append(found, word)
			}
		}
	}
	return found
}

// spellInitials writes "JA" as "J.A." in fields that hold given names. Where the whole name is in
// capitals, "ANA" and "DA" must stay words.
func spellInitials(fields []string, mixedCase bool) {
	for i, field := range fields {
		short := utf8.RuneCountInString(field) <= 2 && (len(fields) == 1 || !isOn(field, words.Particle))
		if isInitials(field) && (mixedCase || short || !hasVowel(field)) && (i == 0 || !isOn(field, words.Suffix)) {
			fields[i] = strings.Join(strings.Split(field, ""), ".") + "."
		}
	}
}

// splitTrailingInitials parts "Silva JA" and "Silva J. A." as if a comma stood there.
func splitTrailingInitials(text string) (family, given string) {
	fields := strings.Fields(text)
	cut := len(fields)
	for cut > 1 && isInitials(fields[cut-1]) && (hasLower(text) || strings.Contains(fields[cut-1], ".")) {
		cut--
	}
	family = strings.Join(fields[:cut], " ")
	tail := strings.Join(fields[cut:], " ")
	if tail == "" || isInitials(family) || words.Is(strings.ToLower(strings.Trim(tail, ".")), words.Suffix) {
		return text, ""
	}
	return family, tail
}

func isInitials(field string) bool {
	letters := utf8.RuneCountInString(field) - strings.Count(field, ".") - strings.Count(field, "-")
	return letters <= 3 && hasUpper(field) && !hasLower(field)
}

func hasLower(text string) bool { return strings.ContainsFunc(text, unicode.IsLower) }
func hasUpper(text string) bool { return strings.ContainsFunc(text, unicode.IsUpper) }
func hasVowel(text string) bool { return strings.ContainsAny(lexicon.Fold(text), "aeiouy") }

// Key is equal for names that differ only in case, accents, particles, punctuation or inversion.
func (n Name) Key() string {
	return strings.TrimSpace(strings.Join(n.Given, " ") + " " + n.Surname + " " + n.Suffix)
}

// Likeness is 1 for the same name, less for an abbreviated or misspelt form of it, and 0 for
// names that cannot be one person's.
func Likeness(a, b Name) float64 {
	if a.Surname == "" || b.Surname == "" || a.Suffix != b.Suffix && a.Suffix != "" && b.Suffix != "" {
		return 0
	}
	score := 1.0
	if a.Suffix != b.Suffix {
		score = 0.8
	}
	switch {
	case a.Surname == b.Surname:
	case a.Surname[0] == b.Surname[0] && words.Misspelt(a.Surname, b.Surname): // Pereira is not Ferreira
		score *= 0.8
	default:
		return score * max(byEarlierSurname(a, b), byEarlierSurname(b, a))
	}
	return score * givenLikeness(a.Given, b.Given)
}

// byEarlierSurname scores "Ana Costa" as a form of "Ana Costa Lima".
func byEarlierSurname(short, long Name) float64 {
	at := slices.Index(long.Given, short.Surname)
	if at < 1 || len(short.Given) == 0 || len(short.Surname) < 2 {
		return 0
	}
	return 0.7 * givenLikeness(short.Given, long.Given[:at])
}

// givenLikeness wants the first names to agree, and the shorter list to lie in order in the longer.
func givenLikeness(a, b []string) float64 {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(a) == 0 {
		if len(b) == 0 {
			return 1
		}
		return 0.5
	}
	score := wordLikeness(a[0], b[0])
	if len(a) < len(b) {
		score *= 0.9
	}
	rest := b[1:]
	for _, word := range a[1:] {
		at := slices.IndexFunc(rest, func(other string) bool { return wordLikeness(word, other) > 0 })
		if at < 0 {
			return 0
		}
		score *= max(wordLikeness(word, rest[at]), 0.97)
		rest = rest[at+1:]
	}
	return score
}

func wordLikeness(a, b string) float64 {
	if len(a) > len(b) {
		a, b = b, a
	}
	switch {
	case a == b:
		return 1
	case utf8.RuneCountInString(a) == 1 && strings.HasPrefix(b, a):
		return 0.9
	case a[0] == b[0] && words.Misspelt(a, b) && !differInGender(a, b):
		return 0.85
	}
	return 0
}

// differInGender tells Paulo from Paula and Daniel from Daniela, who are one letter apart.
func differInGender(a, b string) bool {
	return strings.TrimRight(a, "ao") == strings.TrimRight(b, "ao")
}
