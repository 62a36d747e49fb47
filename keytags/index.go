package keytags

import (
	"hash/maphash"
	"slices"
)

// A heading is what forms are filed under, so that a rule meets only its few
// candidates. It is a hash; at 64 bits, two texts do not meet by accident.
type heading uint64

// The kinds of heading.
const (
	byWording   = iota // the standard words, run together
	byWordSet          // the standard words, sorted
	byEnglish          // the sorted standard words of a translation
	byInitials         // their first letters
	byBeginning        // the first letters of a single word
	byStems            // the first three letters of each word
	byConcept          // a set of synonyms
)

var headingSeed = maphash.MakeSeed()

func headingOf(kind int, text string) heading {
	return heading(maphash.String(headingSeed, text) + uint64(kind))
}

// An index lists, under each heading, the forms filed there, and under the
// heading's complement, those whose rules look there.
type index map[heading][]*form

func (h heading) seekers() heading { return ^h }

func (x index) remove(h heading, f *form) {
	if x[h] = without(x[h], f); len(x[h]) == 0 {
		delete(x, h)
	}
}

// others returns the forms filed under h, apart from f.
func (x index) others(h heading, f *form) []*form {
	forms := x[h]
	at := slices.Index(forms, f)
	if at < 0 {
		return forms
	}
	return slices.Concat(forms[:at], forms[at+1:])
}

func (c *Collection) file(f *form) {
	if f.reading == nil {
		return
	}
	for _, h := range f.shares {
		c.index[h] = append(c.index[h], f)
	}
	for _, h := range f.offers {
		c.index[h] = append(c.index[h], f)
	}
	for _, h := range f.seeks {
		c.index[h.seekers()] = append(c.index[h.seekers()], f)
	}
	for _, t := range f.texts {
		c.near.Add(t.letters, f.id)
	}
}

func (c *Collection) unfile(f *form) {
	if f.reading == nil {
		return
	}
	for _, h := range slices.Concat(f.shares, f.offers) {
		c.index.remove(h, f)
	}
	for _, h := range f.seeks {
		c.index.remove(h.seekers(), f)
	}
	for _, t := range f.texts {
		c.near.Remove(t.letters, f.id)
	}
}

// unsettleDependents marks the forms whose rules may have looked at f.
func (c *Collection) unsettleDependents(f *form) {
	if f.reading == nil {
		return
	}
	unsettle := func(h heading) {
		for _, other := range c.index[h] {
			c.unlinked.add(other)
		}
	}
	for _, h := range f.shares {
		unsettle(h)
		unsettle(h.seekers())
	}
	for _, h := range f.offers {
		unsettle(h.seekers())
	}
	for _, other := range c.nearForms(f) {
		c.unlinked.add(other)
	}
}

// nearForms returns the forms that may be a slip away from f.
func (c *Collection) nearForms(f *form) []*form {
	var forms []*form
	for _, t := range f.texts {
		for _, id := range c.near.Near(t.letters) {
			if other := c.ids.forms[id]; other != f && !slices.Contains(forms, other) {
				forms = append(forms, other)
			}
		}
	}
	return forms
}
