package vocab

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/internal/textio"
)

// maxWarnings keeps a sloppy file from flooding the terminal.
const maxWarnings = 10

// builder gathers what a reader finds, and checks the whole.
type builder struct {
	Vocabulary
	options Options
	byURI   map[string]int
	// lines say where each concept starts, or 0 where the format does not tell.
	lines []int
}

func (b *builder) errorf(line int, format string, args ...any) error {
	return textio.Errorf(b.options.File, line, format, args...)
}

func (b *builder) warn(line int, format string, args ...any) {
	if len(b.Warnings) < maxWarnings {
		b.Warnings = append(b.Warnings, b.errorf(line, format, args...).Error())
	} else if len(b.Warnings) == maxWarnings {
		b.Warnings = append(b.Warnings, b.errorf(0, "further warnings are left out").Error())
	}
}

// concept returns the place of the concept with this id, which it adds if need be.
func (b *builder) concept(id string, line int) int {
	uri := b.uri(id)
	at, known := b.byURI[uri]
	if !known {
		at = len(b.Concepts)
		b.byURI[uri] = at
		b.Concepts, b.lines = append(b.Concepts, Concept{URI: uri}), append(b.lines, line)
	}
	return at
}

func (b *builder) uri(id string) string {
	if rdf.IsAbsolute(id) {
		return strings.ReplaceAll(id, " ", "%20")
	}
	return Mint(b.options.Base, strings.TrimPrefix(id, "#"))
}

// Base returns the start of the URIs of a vocabulary whose file gives none.
func Base(name string) string { return "urn:tagloom:" + name + ":" }

// Mint makes the URI of a concept that has none.
func Mint(base, id string) string { return base + url.PathEscape(id) }

func (b *builder) label(concept int, text, lang string, alt bool) {
	label := Label{Text: Clean(text), Lang: Language(lang), Alt: alt}
	c := &b.Concepts[concept]
	if label.Text != "" && !slices.Contains(c.Labels, label) {
		c.Labels = append(c.Labels, label)
	}
}

// Clean puts text in NFC, with one space for each run of white space and control characters.
func Clean(text string) string {
	blank := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return norm.NFC.String(strings.Join(strings.FieldsFunc(text, blank), " "))
}

func addOnce(list *[]int, concept int) {
	if !slices.Contains(*list, concept) {
		*list = append(*list, concept)
	}
}

// under puts a concept below another, or in it if that is a category.
func (b *builder) under(child, parent int) {
	if b.Concepts[parent].Role == Term {
		addOnce(&b.Concepts[child].Broader, parent)
	} else {
		addOnce(&b.Concepts[child].Categories, parent)
	}
}

func (b *builder) relate(one, other int) {
	if one != other {
		addOnce(&b.Concepts[one].Related, other)
		addOnce(&b.Concepts[other].Related, one)
	}
}

func (b *builder) finish() (*Vocabulary, error) {
	if !slices.ContainsFunc(b.Concepts, func(c Concept) bool { return c.Role != Group }) {
		return nil, b.errorf(0, "the file holds no concept")
	}
	b.Lang = cmp.Or(Language(b.options.Lang), b.mainLanguage())
	for i, c := range b.Concepts {
		if !slices.ContainsFunc(c.Labels, func(l Label) bool { return !l.Alt }) {
			return nil, b.errorf(b.lines[i], "the concept %s has no preferred label", c.URI)
		}
		slices.SortStableFunc(c.Labels, func(x, y Label) int { return b.rank(x) - b.rank(y) })
	}
	if cycle := b.cycle(); cycle != nil {
		names := make([]string, len(cycle))
		for i, c := range cycle {
			names[i] = fmt.Sprintf("%q", b.Concepts[c].Label())
		}
		return nil, b.errorf(b.lines[cycle[0]], "the broader terms form a cycle: %s", strings.Join(names, " is under "))
	}
	return &b.Vocabulary, nil
}

// rank orders labels for showing.
func (b *builder) rank(l Label) int {
	rank := slices.Index([]string{b.Lang, "", "en", l.Lang}, l.Lang)
	if l.Alt {
		return rank + 4
	}
	return rank
}

// mainLanguage is the one that most concepts have a preferred label in; English, if it comes close.
func (b *builder) mainLanguage() string {
	counts := map[string]int{}
	for _, c := range b.Concepts {
		for i, l := range c.Labels {
			if !l.Alt && !slices.ContainsFunc(c.Labels[:i], func(o Label) bool { return !o.Alt && o.Lang == l.Lang }) {
				counts[l.Lang]++
			}
		}
	}
	best := ""
	for lang, count := range counts {
		if count > counts[best] || count == counts[best] && lang < best {
			best = lang
		}
	}
	if best != "" && counts["en"]*10 >= counts[best]*9 {
		return "en"
	}
	return best
}

// cycle returns a path that leads upwards from a concept back to it, or nil.
func (b *builder) cycle() []int {
	const onPath, done = 1, 2
	state := make([]uint8, len(b.Concepts))
	for start := range b.Concepts {
		for path := []int{start}; len(path) > 0; {
			at := path[len(path)-1]
			state[at] = onPath
			parents := slices.Concat(b.Concepts[at].Broader, b.Concepts[at].Categories)
			next := slices.IndexFunc(parents, func(p int) bool { return state[p] != done })
			switch {
			case next < 0:
				state[at], path = done, path[:len(path)-1]
			case state[parents[next]] == onPath:
				return append(path[slices.Index(path, parents[next]):], parents[next])
			default:
				path = append(path, parents[next])
			}
		}
	}
	return nil
}
