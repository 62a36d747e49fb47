package cue

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func load(words, rules string) (*Vocabulary, *Grammar, error) {
	files := fstest.MapFS{"words/en.txt": {Data: []byte(words)}, "grammar.txt": {Data: []byte(rules)}}
	v, err := LoadVocabulary(files, "words")
	if err != nil {
		return nil, nil, err
	}
	g, err := LoadGrammar(files, "grammar.txt", v)
	return v, g, err
}

func TestAFaultInTheDataNamesItsLine(t *testing.T) {
	for _, c := range []struct{ words, rules, want string }{
		{"read", "", "en.txt:1: words stand before"},
		{"# a comment\n[verb]\nread(s", "", "en.txt:3: the brackets"},
		{"[verb if sculpture]", "", `en.txt:1: "sculpture" is no kind`},
		{"[verb]\nread", "[action] why\n0.9 0.9 verbs", `grammar.txt:2: no word list has the class "verbs"`},
		{"[verb]\nread", "0.9 0.9 verb", "grammar.txt:1: expected"},
		{"[verb]\nread", "[action] why\n0.9 0.9 verb?", "needs a required unit"},
		{"[verb]\nread", "[action] why\n0.9 0.9 <verb", "pair"},
		{"[verb]\nread", "[action] why\nhigh 0.9 verb", `"high"`},
	} {
		if _, _, err := load(c.words, c.rules); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestExpand(t *testing.T) {
	got, err := expand("stor(y|ies)( book)")
	if want := []string{"story book", "story", "stories book", "stories"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestPatterns(t *testing.T) {
	const words = "[colour]\nred, dark green\n[fruit]\napple(s), orange\n[colour if photos]\norange"
	for _, c := range []struct{ pattern, tag, quoted string }{
		{"colour fruit", "big Red-Apples today", "Red-Apples"},
		{"^ colour fruit", "big red apples", ""},
		{"<colour> fruit $", "DarkGreen apple", "DarkGreen"},
		{"<colour> fruit $", "redapples", "red"},
		{"^ <colour+> _? fruit $", "red red big apple", "red red"},
		{"colour", "orange", ""},
		{"word&!colour|fruit year", "apple 2009 pear 2010", "pear 2010"},
		{"^ _* _* _* _* _* _* _* fruit colour $", strings.Repeat("red apple ", 40), ""},
	} {
		v, g, err := load(words, "[note] %s\n0.9 0.9 "+c.pattern)
		if err != nil {
			t.Fatal(err)
		}
		view, quoted := View{Kind: Papers}, ""
		reading := v.Read(c.tag, view)
		for _, match := range g.Match(&reading, view) {
			quoted = match.Reason(&reading)
		}
		if quoted != c.quoted {
			t.Errorf("%q in %q quotes %q, want %q", c.pattern, c.tag, quoted, c.quoted)
		}
	}
}
