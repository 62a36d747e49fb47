package words

import (
	"embed"
	"io/fs"
	"strings"
	"sync"
)

// Class is a set of the lists that a word is on.
type Class uint16

// The lists. The files under data/ say what each means.
const (
	Stop Class = 1 << iota
	Aside
	Citation
	Notice
	Part
	Venue
	Particle
	Suffix
	Nobody
)

var classNames = map[string]Class{
	"stop": Stop, "aside": Aside, "citation": Citation, "notice": Notice, "part": Part,
	"venue": Venue, "particle": Particle, "suffix": Suffix, "nobody": Nobody,
}

//go:embed data/*.txt
var files embed.FS

type lists struct {
	classes   map[string]Class
	numbers   map[string]string
	contrasts []string
}

var loaded = sync.OnceValue(func() *lists {
	all := &lists{classes: map[string]Class{}, numbers: map[string]string{}}
	paths, _ := fs.Glob(files, "data/*.txt")
	for _, path := range paths {
		text, _ := files.ReadFile(path)
		for line := range strings.Lines(string(text)) {
			if list, entries, ok := strings.Cut(line, ":"); ok && !strings.HasPrefix(line, "#") {
				all.add(list, strings.Fields(entries))
			}
		}
	}
	return all
})

func (l *lists) add(list string, entries []string) {
	for _, entry := range entries {
		switch list {
		case "number":
			word, digits, _ := strings.Cut(entry, "=")
			l.numbers[word] = digits
		case "contrast":
			l.contrasts = append(l.contrasts, entry)
		default:
			l.classes[entry] |= classNames[list]
		}
	}
}

// ClassOf returns the lists that a folded word is on.
func ClassOf(word string) Class { return loaded().classes[word] }

// Is reports whether a folded word is on any of the lists.
func Is(word string, lists Class) bool { return ClassOf(word)&lists != 0 }

// Digits writes "ii" and "second" as "2", and leaves any other word as it is.
func Digits(word string) string {
	if digits, ok := loaded().numbers[word]; ok {
		return digits
	}
	return word
}

// contrast returns the beginning of a word that sets it against another, such as "macro".
func contrast(word string) string {
	for _, prefix := range loaded().contrasts {
		if strings.HasPrefix(word, prefix) {
			return prefix
		}
	}
	return ""
}
