// Package grammar reads the parser's word lists and style templates, and writes text from them.
//
// A file is a series of rules. A line "[name]" opens a rule, and the lines under it hold its
// alternatives, parted by "|" or by a line break. In an alternative, "{a|b|}" is a choice, "$name"
// is another rule, and "$NAME" is that rule in capitals. A line that starts with "#" is a comment.
package grammar

import (
	"io/fs"
	"math/rand/v2"
	"regexp"
	"strings"
)

// Rules holds the alternatives of each rule.
type Rules map[string][]string

var heading = regexp.MustCompile(`^\[([a-z_-]+)\]$`)

// Read adds the rules of every file in an embedded folder. Rules of one name are pooled.
func Read(folder fs.FS) Rules {
	rules := Rules{}
	names, _ := fs.Glob(folder, "*/*.txt") // the pattern is well formed
	for _, name := range names {
		content, _ := fs.ReadFile(folder, name) // an embedded file that was just listed
		var rule string
		for line := range strings.Lines(string(content)) {
			line = strings.TrimRight(line, "\r\n")
			if match := heading.FindStringSubmatch(line); match != nil {
				rule = match[1]
			} else if line != "" && line[0] != '#' {
				rules[rule] = append(rules[rule], alternatives(line)...)
			}
		}
	}
	return rules
}

// alternatives splits at each "|" that is outside braces.
func alternatives(text string) []string {
	var parts []string
	depth, from := 0, 0
	for i := range len(text) {
		switch text[i] {
		case '{':
			depth++
		case '}':
			depth--
		case '|':
			if depth == 0 {
				parts, from = append(parts, text[from:i]), i+1
			}
		}
	}
	return append(parts, text[from:])
}

// Use is the stretch of a text, in bytes, that one rule wrote.
type Use struct {
	Rule     string
	From, To int
}

// Write expands a rule at random. The uses come inner before outer.
func (r Rules) Write(rule string, random *rand.Rand) (string, []Use) {
	w := writer{rules: r, random: random}
	w.rule(rule, false)
	return w.text.String(), w.uses
}

type writer struct {
	rules  Rules
	random *rand.Rand
	text   strings.Builder
	uses   []Use
}

func (w *writer) rule(name string, capitals bool) {
	rule, from := strings.ToLower(name), w.text.Len()
	if options := w.rules[rule]; len(options) > 0 {
		w.choose(options, capitals || name != rule)
	}
	w.uses = append(w.uses, Use{rule, from, w.text.Len()})
}

func (w *writer) choose(options []string, capitals bool) {
	text := options[w.random.IntN(len(options))]
	for text != "" {
		var size int
		switch text[0] {
		case '$':
			size = len(text) - len(strings.TrimLeftFunc(text[1:], inName))
			w.rule(text[1:size], capitals)
		case '{':
			size = closing(text)
			w.choose(alternatives(text[1:size-1]), capitals)
		default:
			size = strings.IndexAny(text+"$", "${")
			w.literal(text[:size], capitals)
		}
		text = text[size:]
	}
}

func (w *writer) literal(text string, capitals bool) {
	if capitals {
		text = strings.ToUpper(text)
	}
	// As in print, one full stop serves both an abbreviation and the end of its sentence.
	if strings.HasSuffix(w.text.String(), ".") && !strings.HasPrefix(text, "..") {
		text = strings.TrimPrefix(text, ".")
	}
	w.text.WriteString(text)
}

func inName(r rune) bool { return r == '_' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// closing returns the length of the braced group that text starts with.
func closing(text string) int {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}
