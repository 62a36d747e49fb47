package keytags

import (
	"maps"
	"slices"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// A Collection holds spellings and resolves them into key-tags. The result
// depends on what it holds, never on the order in which that arrived.
//
// A Collection is not safe for concurrent use, except that [Collection.Beside]
// and [Collection.Cohesion] may run together while nothing else does.
type Collection struct {
	// pending holds the changes since the last Resolve; nil removes a spelling.
	pending map[string]*Spelling
	forms   map[string]*form // by Key
	formOf  map[string]*form // by spelling
	ids     numbering

	index index
	near  lexicon.NearIndex
	// items lists the ids of the forms on each item.
	items     map[uint32][]int32
	forgotten map[uint32]bool

	apart      map[string][]string
	synonyms   synonyms
	translator *lexicon.Translator

	// unlinked forms must look for their links again; ungrouped ones, for their key-tag.
	unlinked, ungrouped formSet
	doubters            map[*form]bool
	groups              []*group
	result              Result
}

// NewCollection returns an empty collection.
func NewCollection() *Collection {
	return &Collection{
		pending: map[string]*Spelling{}, forms: map[string]*form{}, formOf: map[string]*form{},
		index: index{}, items: map[uint32][]int32{}, doubters: map[*form]bool{},
	}
}

// Set adds or replaces a spelling. It copies the samples.
func (c *Collection) Set(s Spelling) {
	s.Users, s.Items = slices.Clone(s.Users), slices.Clone(s.Items)
	c.pending[s.Tag] = &s
}

// Remove forgets a spelling.
func (c *Collection) Remove(tag string) { c.pending[tag] = nil }

// KeepApart replaces the pairs that are never joined, directly or through a
// third spelling. It cannot part two spellings with one [Key]: leave one of
// those out of the collection.
func (c *Collection) KeepApart(pairs [][2]string) {
	apart := map[string][]string{}
	for _, pair := range pairs {
		a, b := Key(pair[0]), Key(pair[1])
		apart[a], apart[b] = append(apart[a], b), append(apart[b], a)
	}
	for _, keys := range []map[string][]string{c.apart, apart} {
		for key := range keys {
			if f := c.forms[key]; f != nil && !slices.Equal(c.apart[key], apart[key]) {
				c.ungrouped.add(f)
			}
		}
	}
	c.apart = apart
}

// SetSynonyms replaces the synonyms from thesauri. A term that one source gives
// to several concepts joins none of them.
func (c *Collection) SetSynonyms(sets []Synonyms) {
	if next := newSynonyms(sets); !maps.EqualFunc(next, c.synonyms, slices.Equal) {
		c.synonyms = next
		c.readAgain()
	}
}

// SetDictionaries replaces the added dictionaries. The next Resolve then costs
// as much as the first.
func (c *Collection) SetDictionaries(dictionaries []Dictionary) {
	if len(dictionaries) == 0 && c.translator == nil {
		return
	}
	glossaries := make([]lexicon.Glossary, len(dictionaries))
	for i, d := range dictionaries {
		glossaries[i] = lexicon.Glossary(d)
	}
	c.translator = lexicon.NewTranslator(glossaries)
	c.readAgain()
}

// readAgain has every form read anew, after a change of vocabulary.
func (c *Collection) readAgain() {
	for _, f := range c.forms {
		f.stale = true
		s := f.spellings[0]
		if _, changed := c.pending[s.Tag]; !changed {
			c.pending[s.Tag] = &s
		}
	}
}

// Resolve groups the spellings. Its work follows what changed since the last
// call, and a key-tag that has not changed comes back as the same pointer.
func (c *Collection) Resolve() Result {
	c.applyPending()
	c.relink()
	if len(c.ungrouped.list) > 0 {
		c.regroup()
		c.result = Result{KeyTags: make([]*KeyTag, len(c.groups)), Doubts: c.doubts()}
		for i, g := range c.groups {
			c.result.KeyTags[i] = g.keyTag
		}
	}
	c.ids.recycle()
	return c.result
}
