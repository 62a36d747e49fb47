package cue

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// A Vocabulary holds the word lists of every language. It is read-only once loaded.
type Vocabulary struct {
	classes classes
	senses  map[string][]sense
	affixes []affix
	signs   []Set
	tasks   Set
	// near finds the listed word that a misspelling stands for, as an index into spellable.
	near      func() *lexicon.NearIndex
	spellable []string
}

// A sense is one listing of a word or phrase.
type sense struct {
	classes  Set
	kinds    Kind
	language languageSet
	// weak is set for a foreign word that could as well be English or an abbreviation.
	weak   bool
	phrase bool
	// spellable is set where a misspelling counts too.
	spellable bool
}

// An affix lists every word, other than an everyday one, that ends or starts with its text.
type affix struct {
	sense
	text   string
	suffix bool
}

// spellableClasses hold the cues that decide by themselves. For the rest, a look-alike word is more
// often another word than a slip, as it is in the languages for which there is no dictionary.
var spellableClasses = strings.Fields(`verb done action rate praise form form-head genre audience depth depth-edge
	thesis purpose purpose-head group prize maker month`)

// leastSpellable is the length from which a slip leaves a word recognisable.
const leastSpellable = 6

// LoadVocabulary reads the word lists in dir. A file named for none of the languages holds words
// that all of them share.
func LoadVocabulary(files fs.FS, dir string) (*Vocabulary, error) {
	v := &Vocabulary{classes: fixedClasses(), senses: make(map[string][]sense, 1<<15)}
	entries, err := fs.ReadDir(files, dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		language := max(0, slices.Index(languages, strings.TrimSuffix(entry.Name(), ".txt")))
		if err := v.load(files, path.Join(dir, entry.Name()), language); err != nil {
			return nil, err
		}
	}
	for _, kind := range kindNames {
		v.signs = append(v.signs, v.classes["sign-"+kind])
	}
	v.tasks = v.classes["verb"]
	v.tasks.add(v.classes["task"])
	v.near = sync.OnceValue(func() *lexicon.NearIndex {
		var near lexicon.NearIndex
		for id, listed := range v.spellable {
			near.Add(listed, id)
		}
		return &near
	})
	return v, nil
}

func (v *Vocabulary) load(files fs.FS, file string, language int) error {
	var list sense
	return eachLine(files, file, func(line string) (err error) {
		if heading, ok := strings.CutPrefix(line, "["); ok {
			list, err = v.startList(strings.Fields(strings.TrimSuffix(heading, "]")), language)
			return err
		}
		if list.kinds == 0 {
			return errors.New("words stand before the first [class]")
		}
		for entry := range strings.SplitSeq(line, ",") {
			forms, err := expand(strings.TrimSpace(entry))
			if err != nil {
				return err
			}
			for _, form := range forms {
				v.add(form, list)
				if languages[language] == "de" && strings.ContainsAny(form, "äöü") {
					v.add(withoutUmlauts.Replace(form), list)
				}
			}
		}
		return nil
	})
}

var withoutUmlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")

func (v *Vocabulary) startList(heading []string, language int) (list sense, err error) {
	if len(heading) == 0 {
		return list, errors.New("a list needs a class")
	}
	if list.classes, err = v.classes.declare(heading[0]); err != nil {
		return list, err
	}
	list.classes.mark(firstLanguage+class(language), true)
	list.spellable = language == 0 && slices.Contains(spellableClasses, heading[0])
	list.language = 1 << language
	list.kinds, err = parseKinds(heading[1:])
	return list, err
}

func (v *Vocabulary) add(form string, s sense) {
	tokens := tokenize(form)
	key := string(appendKey(nil, tokens))
	if key == "" {
		return
	}
	if suffix := form[0] == '*'; suffix || strings.HasSuffix(form, "*") {
		v.affixes = append(v.affixes, affix{s, strings.Trim(key, "*"), suffix})
		return
	}
	s.phrase = len(tokens) > 1
	if s.language != english {
		entry := lexicon.Lookup(key)
		s.weak = len(key) < 4 || entry.Within(lexicon.Standard) && entry.Kind != lexicon.Foreign
	}
	if s.spellable && len(key) >= leastSpellable && !s.phrase {
		v.spellable = append(v.spellable, key)
	}
	v.senses[key] = append(v.senses[key], s)
}

// Class returns the class of that name, or the empty set.
func (v *Vocabulary) Class(name string) Set { return v.classes[name] }

// Lists reports whether any language lists the folded, run-together text under one of the classes.
func (v *Vocabulary) Lists(key string, classes Set) bool {
	return slices.ContainsFunc(v.senses[key], func(s sense) bool { return s.classes.Meets(classes) })
}

// expand spells out "book(s)" and "stor(y|ies)". Brackets may nest.
func expand(entry string) ([]string, error) {
	end := strings.IndexByte(entry, ')')
	start := strings.LastIndexByte(entry[:max(end, 0)], '(')
	if start < 0 {
		if strings.ContainsAny(entry, "()|") {
			return nil, fmt.Errorf("the brackets of %q do not match", entry)
		}
		return []string{entry}, nil
	}
	choices := strings.Split(entry[start+1:end], "|")
	if len(choices) == 1 {
		choices = append(choices, "")
	}
	var forms []string
	for _, choice := range choices {
		more, err := expand(entry[:start] + choice + entry[end+1:])
		if err != nil {
			return nil, err
		}
		forms = append(forms, more...)
	}
	return forms, nil
}

// eachLine visits the lines that are neither blank nor comments, and says where a fault lies.
func eachLine(files fs.FS, file string, visit func(line string) error) error {
	text, err := fs.ReadFile(files, file)
	if err != nil {
		return err
	}
	number := 0
	for line := range strings.Lines(string(text)) {
		number++
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if err := visit(line); err != nil {
			return fmt.Errorf("%s:%d: %w", file, number, err)
		}
	}
	return nil
}
