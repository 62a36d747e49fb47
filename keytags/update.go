package keytags

import (
	"maps"
	"slices"

	"github.com/tagloom/tagloom/internal/parallel"
)

// applyPending moves the changed spellings into their forms, and marks every
// form whose links may depend on them.
func (c *Collection) applyPending() {
	if len(c.pending) == 0 {
		return
	}
	first := len(c.forms) == 0
	if first {
		c.reserve(len(c.pending))
	}
	changed := c.placeSpellings()
	c.forgotten = map[uint32]bool{}
	if c.translator == nil {
		c.translator = builtInTranslator()
	}
	readings := make([]*reading, len(changed))
	parallel.Each(len(changed), func(i int) {
		f := changed[i]
		slices.SortFunc(f.spellings, byUse)
		if !f.gone() {
			readings[i] = c.read(f)
		}
	})
	for i, f := range changed {
		var now usage
		for _, s := range f.spellings {
			now = now.plus(usage{s.Uses, s.Users, s.Items})
		}
		c.moveItems(f, now.items, !first)
		f.usage, f.stale = now, false
		if readings[i] != f.reading {
			c.unsettleDependents(f)
			c.unfile(f)
			f.reading = readings[i]
			c.file(f)
		}
		if !first {
			c.unsettleDependents(f)
		}
		c.unlinked.add(f)
		c.ungrouped.add(f)
		if f.gone() {
			delete(c.forms, f.key)
			c.ids.retire(f)
		}
	}
}

// reserve sizes the tables of an empty collection, which saves a tenth of the time.
func (c *Collection) reserve(spellings int) {
	const headingsEach, lettersEach = 3, 10
	c.forms, c.formOf = make(map[string]*form, spellings), make(map[string]*form, spellings)
	c.index = make(index, headingsEach*spellings)
	c.near.Reserve(lettersEach * spellings)
}

// placeSpellings empties pending, and returns the forms that it touched.
func (c *Collection) placeSpellings() []*form {
	// In this order, similar tags lie together in memory and walk the same parts of the lexicon.
	tags := slices.Sorted(maps.Keys(c.pending))
	keys := make([]string, len(tags))
	parallel.Each(len(tags), func(i int) {
		if c.formOf[tags[i]] == nil {
			keys[i] = Key(tags[i])
		}
	})
	var changed formSet
	for i, tag := range tags {
		f, s := c.formOf[tag], c.pending[tag]
		switch {
		case f != nil:
			f.spellings = slices.DeleteFunc(f.spellings, func(old Spelling) bool { return old.Tag == tag })
			delete(c.formOf, tag)
		case s == nil:
			continue
		default:
			f = c.formWithKey(keys[i])
		}
		if s != nil {
			f.spellings, c.formOf[tag] = append(f.spellings, *s), f
		}
		changed.add(f)
	}
	c.pending = map[string]*Spelling{}
	return changed.list
}

func (c *Collection) formWithKey(key string) *form {
	f := c.forms[key]
	if f == nil {
		f = &form{key: key}
		c.ids.assign(f)
		c.forms[key] = f
	}
	return f
}
