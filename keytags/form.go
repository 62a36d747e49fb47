package keytags

import (
	"cmp"
	"slices"
)

// A form is the spellings that share a Key. Rules link forms, and linked forms
// make a key-tag.
type form struct {
	key       string
	id        int
	spellings []Spelling // most used first; none once the form is gone
	usage
	*reading
	stale bool // the vocabularies changed after it was read

	links    []link  // those it makes
	doubts   []link  // those it nearly makes
	linkedBy []*form // the forms that link to it
	group    *group

	// company is worked out when a rule first asks for it.
	company company
}

// usage is how one or more spellings are used.
type usage struct {
	uses         int
	users, items Sample
}

func (u usage) plus(o usage) usage {
	if u.uses == 0 && len(u.users)+len(u.items) == 0 {
		return o
	}
	return usage{u.uses + o.uses, u.users.Union(o.users), u.items.Union(o.items)}
}

// support is how many people chose the tag, as far as is known: a user who
// repeats a slip through autocompletion counts once.
func (u usage) support() int {
	if len(u.users) > 0 {
		return u.users.Size()
	}
	return max(u.uses, 1)
}

// tag is the spelling that stands for the form in reasons and doubts.
func (f *form) tag() string { return f.spellings[0].Tag }

func (f *form) gone() bool { return len(f.spellings) == 0 }

func byUse(a, b Spelling) int { return cmp.Or(cmp.Compare(b.Uses, a.Uses), cmp.Compare(a.Tag, b.Tag)) }

func formsByUse(a, b *form) int {
	return cmp.Or(cmp.Compare(b.uses, a.uses), cmp.Compare(a.key, b.key))
}

func mostUsed(forms []*form) *form { return slices.MinFunc(forms, formsByUse) }

// without removes one occurrence of member.
func without[T comparable](list []T, member T) []T {
	at := slices.Index(list, member)
	return slices.Delete(list, at, at+1)
}

// A formSet lists forms once each.
type formSet struct {
	list []*form
	has  []bool // by id
}

func (s *formSet) add(f *form) (added bool) {
	if f.id >= len(s.has) {
		s.has = append(s.has, make([]bool, f.id+1-len(s.has))...)
	}
	if s.has[f.id] {
		return false
	}
	s.has[f.id], s.list = true, append(s.list, f)
	return true
}

// take empties the set and returns what it held.
func (s *formSet) take() []*form {
	list := s.list
	for _, f := range list {
		s.has[f.id] = false
	}
	s.list = nil
	return list
}

// A numbering gives forms small ids. They follow arrival, so no result may depend on them.
type numbering struct {
	forms         []*form
	rarities      []int16
	retired, free []int
}

func (n *numbering) assign(f *form) {
	if last := len(n.free) - 1; last >= 0 {
		f.id, n.free = n.free[last], n.free[:last]
		n.forms[f.id] = f
		return
	}
	f.id, n.forms, n.rarities = len(n.forms), append(n.forms, f), append(n.rarities, 0)
}

func (n *numbering) retire(f *form) { n.retired = append(n.retired, f.id) }

// recycle frees the retired ids, once nothing refers to their forms.
func (n *numbering) recycle() {
	for _, id := range n.retired {
		n.forms[id] = nil
	}
	n.free, n.retired = append(n.free, n.retired...), nil
}
