package vocab

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// relation is what a value says about the term that it stands under.
type relation uint8

const (
	use relation = iota + 1
	usedFor
	broader
	narrower
	related
	category
	note
	translation
	ignored
)

// entry is a term as tagged text and tables give it: it names other terms by label or id.
type entry struct {
	id, term, lang string
	line           int
	values         []value
}

type value struct {
	relation   relation
	text, lang string
	line       int
}

func (e *entry) isPreferred() bool {
	return !slices.ContainsFunc(e.values, func(v value) bool { return v.relation == use })
}

// numbered matches a heading of a classified outline, such as "2.1 Knowledge organization".
var numbered = regexp.MustCompile(`^(\d{1,2}(?:\.\d{1,2})*)\.? (\D.*)`)

// Slug returns the words of a label, folded and joined by hyphens.
func Slug(label string) string {
	apart := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) && r != '+' && r != '#'
	}
	return cmp.Or(strings.Join(strings.FieldsFunc(lexicon.Fold(label), apart), "-"), label)
}

// linker turns entries into concepts.
type linker struct {
	*builder
	// byName finds a concept by its id or its label, as written and in lower case.
	byName map[string]int
	// outline holds the numbered headings by number.
	outline map[string]int
}

func (b *builder) addEntries(entries []*entry) error {
	l := &linker{builder: b, byName: map[string]int{}, outline: map[string]int{}}
	outlined := slices.ContainsFunc(entries, func(e *entry) bool {
		m := numbered.FindStringSubmatch(e.term)
		return m != nil && strings.Contains(m[1], ".")
	})
	concepts := make([]int, len(entries))
	for i, e := range entries {
		if outlined && e.id == "" && numbered.MatchString(e.term) {
			concepts[i] = l.heading(e.term, e.line)
		} else if e.isPreferred() {
			concepts[i] = l.define(e)
		}
	}
	if err := l.addLeadIns(entries); err != nil {
		return err
	}
	for i, e := range entries {
		if e.isPreferred() {
			l.describe(concepts[i], e)
		}
	}
	for number, heading := range l.outline {
		if parent, known := l.outline[number[:max(0, strings.LastIndex(number, "."))]]; known {
			l.under(heading, parent)
		}
	}
	return nil
}

// define returns an entry's concept. Without an id, that follows from the label alone, so that
// the URI survives a new edition.
func (l *linker) define(e *entry) int {
	if concept, known := l.byName[e.term]; known && e.id == "" {
		return concept
	}
	id := cmp.Or(e.id, Slug(e.term))
	if _, taken := l.byURI[l.uri(id)]; taken && e.id == "" { // "pais" beside "país"
		id = "~" + e.term
	}
	concept := l.concept(id, e.line)
	l.label(concept, e.term, e.lang, false)
	if e.id != "" {
		l.byName[e.id] = concept
	}
	l.name(e.term, concept)
	return concept
}

func (l *linker) name(name string, concept int) {
	for _, key := range []string{name, "\x00" + strings.ToLower(name)} {
		if _, taken := l.byName[key]; !taken {
			l.byName[key] = concept
		}
	}
}

func (l *linker) find(name string) (int, bool) {
	concept, known := l.byName[name]
	if !known {
		concept, known = l.byName["\x00"+strings.ToLower(name)]
	}
	return concept, known
}

// findOrAdd takes a term that is only referred to as a concept, as hand-made lists expect.
func (l *linker) findOrAdd(v value) int {
	if concept, known := l.find(v.text); known {
		return concept
	}
	return l.define(&entry{term: v.text, line: v.line})
}

func (l *linker) heading(name string, line int) int {
	number, words := "", name
	if m := numbered.FindStringSubmatch(name); m != nil {
		number, words = m[1], m[2]
	}
	concept := l.concept("category-"+cmp.Or(number, Slug(name)), line)
	if len(l.Concepts[concept].Labels) == 0 {
		l.Concepts[concept].Role = Heading
		l.label(concept, name, "", false)
	}
	if number != "" {
		l.label(concept, words, "", true)
		l.outline[number] = concept
		l.name(name, concept)
	}
	return concept
}

// addLeadIns gives each non-preferred term to the concepts that it leads to.
func (l *linker) addLeadIns(entries []*entry) error {
	leadIns := map[string]*entry{}
	for _, e := range entries {
		if !e.isPreferred() {
			leadIns[e.term] = e
		}
	}
	target := func(v value) (int, error) {
		for steps := 0; ; steps++ {
			next := leadIns[v.text]
			if _, known := l.byName[v.text]; next == nil || known && steps == 0 {
				return l.findOrAdd(v), nil
			}
			if steps > min(len(leadIns), 100) {
				return 0, l.errorf(v.line, "the USE references form a cycle through %q", v.text)
			}
			v = next.values[slices.IndexFunc(next.values, func(v value) bool { return v.relation == use })]
		}
	}
	for _, e := range entries {
		for _, v := range e.values {
			if v.relation == use {
				concept, err := target(v)
				if err != nil {
					return err
				}
				l.label(concept, e.term, e.lang, true)
				l.name(e.term, concept)
			}
		}
	}
	return nil
}

func (l *linker) describe(concept int, e *entry) {
	for _, v := range e.values {
		switch v.relation {
		case usedFor, translation:
			l.label(concept, v.text, v.lang, v.relation == usedFor)
		case note:
			l.Concepts[concept].Note = Clean(l.Concepts[concept].Note + " " + v.text)
		case category:
			l.under(concept, l.heading(v.text, v.line))
		case broader:
			if _, known := l.find(v.text); known || e.id == "" {
				l.under(concept, l.findOrAdd(v))
			} else {
				l.warn(v.line, "the broader concept %q of %q is not in the file", v.text, e.term)
			}
		case narrower:
			l.under(l.findOrAdd(v), concept)
		case related:
			if other, known := l.find(v.text); known {
				l.relate(concept, other)
			} else {
				l.warn(v.line, "the related term %q of %q is not in the file", v.text, e.term)
			}
		}
	}
}
