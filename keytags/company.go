package keytags

import (
	"math"
	"math/bits"
	"slices"
	"sync"
)

// Bounds on likeness, and the companions needed before a low one means anything.
const (
	alike, unlike = 0.15, 0.01
	enoughCompany = 8
)

// A company is the forms seen on a form's items.
type company struct {
	once       sync.Once
	companions []companion // in no order; nil until asked for
}

type companion struct{ id, items int32 }

// rarity is a form's weight as a companion: a tag that is everywhere says little.
// It moves in steps, so that most new taggings leave it as it was.
func rarity(items Sample) int16 {
	if len(items) < 2 {
		return 0 // on one item, it ties nothing together
	}
	return 1 << max(0, 10-bits.Len(uint(items.Size())))
}

// moveItems files f under its new items. Forms that share an item with the
// change lose their company, and what relied on it is unsettled.
func (c *Collection) moveItems(f *form, items Sample, unsettle bool) {
	id := int32(f.id)
	c.ids.rarities[id] = rarity(items)
	reweighed := rarity(items) != rarity(f.items)
	for _, item := range f.items {
		_, stays := slices.BinarySearch(items, item)
		if !stays || reweighed {
			c.forgetCompanies(item)
		}
		if stays {
			continue
		}
		if c.items[item] = without(c.items[item], id); len(c.items[item]) == 0 {
			delete(c.items, item)
		}
	}
	for _, item := range items {
		if _, was := slices.BinarySearch(f.items, item); !was {
			if c.items[item] = append(c.items[item], id); unsettle {
				c.forgetCompanies(item)
			}
		}
	}
}

// forgetCompanies visits an item once for each batch of changes: no company is
// worked out again until the batch is in.
func (c *Collection) forgetCompanies(item uint32) {
	ids := c.items[item]
	if c.forgotten[item] {
		ids = ids[len(ids)-1:] // the newcomer
	}
	c.forgotten[item] = true
	for _, id := range ids {
		if f := c.ids.forms[id]; f.company.companions != nil {
			f.company = company{}
			c.unlinked.add(f)
			c.unsettleDependents(f)
		}
	}
}

// A tally is scratch space for counting by id. Its counts are zero between uses.
type tally struct {
	counts []int32
	ids    []int32
}

var tallies = sync.Pool{New: func() any { return new(tally) }}

func (c *Collection) borrowTally() *tally {
	t := tallies.Get().(*tally)
	if len(t.counts) < len(c.ids.forms) {
		t.counts = make([]int32, len(c.ids.forms)*5/4)
	}
	return t
}

// companionsOn counts the forms on the items. The result is never nil.
func (c *Collection) companionsOn(items Sample) []companion {
	t := c.borrowTally()
	defer tallies.Put(t)
	t.ids = t.ids[:0]
	for _, item := range items {
		for _, id := range c.items[item] {
			if t.counts[id]++; t.counts[id] == 1 {
				t.ids = append(t.ids, id)
			}
		}
	}
	companions := make([]companion, len(t.ids))
	for i, id := range t.ids {
		companions[i], t.counts[id] = companion{id, t.counts[id]}, 0
	}
	return companions
}

func (c *Collection) companyOf(f *form) []companion {
	f.company.once.Do(func() { f.company.companions = c.companionsOn(f.items) })
	return f.company.companions
}

// likeness is the cosine between the companies of two forms, from 0 to 1. It
// sums whole numbers, so that the order of the companions cannot change it.
func (c *Collection) likeness(a, b *form) float64 {
	weighed := func(one companion) int64 {
		if int(one.id) == a.id || int(one.id) == b.id {
			return 0
		}
		return int64(c.ids.rarities[one.id]) * int64(one.items)
	}
	x, y := c.companyOf(a), c.companyOf(b)
	t := c.borrowTally()
	defer tallies.Put(t)
	var xx, xy, yy int64
	for _, one := range x {
		xx, t.counts[one.id] = xx+weighed(one)*int64(one.items), one.items
	}
	for _, one := range y {
		xy, yy = xy+weighed(one)*int64(t.counts[one.id]), yy+weighed(one)*int64(one.items)
	}
	for _, one := range x {
		t.counts[one.id] = 0
	}
	if xy == 0 {
		return 0
	}
	return float64(xy) / math.Sqrt(float64(xx)*float64(yy))
}
