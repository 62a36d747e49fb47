package cue

import (
	"slices"
	"strings"
)

// A Reading is a tag as a row of units.
type Reading struct {
	Units []Unit
	// Words are the units before listed phrases were joined.
	Words []Unit
	tag   string
	all   Set
	// languages are those that the tag's own words point to.
	languages languageSet
}

// Quote returns the units of a span as they were typed.
func (r *Reading) Quote(s Span) string {
	if s.From >= s.To || s.From == 0 && s.To == len(r.Units) {
		return r.tag
	}
	return r.tag[r.Units[s.From].start:r.Units[s.To-1].end]
}

const (
	longestPhrase = 6
	// mostWords bounds the work that one tag can ask for.
	mostWords = 24
)

// Read finds the words and phrases of a tag, and their classes in such a collection.
func (v *Vocabulary) Read(tag string, view View) Reading {
	r := Reading{tag: tag}
	tokens := tokenize(tag)
	// A leading zero only sorts the tag first.
	if len(tokens) > 1 && strings.Trim(tokens[0].Text, "0") == "" && !tokens[1].IsNumber() && !strings.HasPrefix(tokens[1].Text, "star") {
		tokens = tokens[1:]
	}
	r.Words = make([]Unit, 0, len(tokens)+1)
	for _, token := range tokens[:min(len(tokens), mostWords)] {
		r.Words = v.appendWords(r.Words, token, view)
	}
	r.Words = r.Words[:min(len(r.Words), mostWords)]
	r.Units = tokens[:0]
	for i := 0; i < len(r.Words); {
		unit, length := v.longestEntry(r.Words[i:], view)
		unit.describe()
		r.Units = append(r.Units, unit)
		i += length
	}
	r.languages = r.spoken(view)
	for i := range r.Units {
		r.Units[i].takeSenses(view, r.languages)
		r.all.add(r.Units[i].Classes)
	}
	return r
}

// longestEntry returns the listed phrase with which words start, or else the first word.
func (v *Vocabulary) longestEntry(words []Unit, view View) (Unit, int) {
	var buffer [96]byte
	for length := min(len(words), longestPhrase); length > 1; length-- {
		key := appendKey(buffer[:0], words[:length])
		senses, last := v.senses[string(key)], words[length-1]
		// Two short words may spell a third by chance: "in to", "a m".
		byChance := len(key) < 5 && !last.IsNumber() && !words[0].IsNumber()
		if slices.ContainsFunc(senses, func(s sense) bool {
			return s.kinds&view.Kind != 0 && (s.phrase || !byChance && !s.weak && !s.classes.has(name))
		}) {
			phrase := Unit{Text: string(key), Classes: Set{words[0].Classes[0] & (1<<joined | 1<<at | 1<<guessed)}, start: words[0].start, end: last.end, senses: senses}
			phrase.Classes.mark(colon, last.Classes.has(colon))
			return phrase, length
		}
	}
	unit := words[0]
	if unit.senses == nil {
		unit.senses = v.senses[unit.Text]
	}
	return unit, 1
}

// spoken returns the languages other than English that the tag is written in: those in which it
// has an unmistakable word, and those which account for all its words where English does not.
func (r *Reading) spoken(view View) languageSet {
	var sure, some languageSet
	all := ^english
	unEnglish := strings.ContainsFunc(r.tag, isAccented)
	for i := range r.Units {
		unit := &r.Units[i]
		listed, strong, isName := unit.listings()
		some |= listed
		if listed&english == 0 {
			sure |= strong
			// By itself a rare word counts only while nothing shows that the collection is English.
			unEnglish = unEnglish || len(unit.Text) > 2 && !unit.IsNumber() &&
				(len(r.Words) > 1 || !unit.ordinary && view.Kind == Unknown)
		}
		if neutral := unit.foreign || unit.IsNumber() || isName || listed == english && !unit.ordinary; !neutral {
			all &= listed
		}
	}
	if unEnglish {
		sure |= all & some
	}
	return sure &^ english
}

// listings returns the languages that list the unit, and those in which it is unmistakable.
func (u *Unit) listings() (listed, strong languageSet, isName bool) {
	for _, s := range u.senses {
		listed |= s.language
		if !s.weak {
			strong |= s.language
		}
		isName = isName || s.classes.has(name)
	}
	return listed, strong, isName
}

// takeSenses gives the unit the classes that hold in this collection and these languages.
func (u *Unit) takeSenses(view View, spoken languageSet) {
	var native, other Set
	for _, s := range u.senses {
		switch {
		case s.kinds&view.Kind == 0:
		case s.language&spoken != 0:
			native.add(s.classes)
		case s.language&(english|view.languages) != 0:
			other.add(s.classes)
		}
	}
	// The "do" of a Portuguese tag is not the English verb.
	if native == (Set{}) || len(u.Text) > 3 || other.has(name) {
		native.add(other)
	}
	if native.has(topic) {
		native = topic.set()
		u.Classes = u.Classes.without(Set{1<<code | 1<<year | 1<<date})
	}
	u.Classes.add(native)
}
