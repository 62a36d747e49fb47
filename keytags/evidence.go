package keytags

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sync"
)

// The evidence, as the reasons put it.
const (
	onSameItems    = "they are used on the same items"
	besideSameTags = "they are used beside the same tags"
)

// sharedItems returns how many members two sets are seen to share. Where one is
// too large to be listed whole, the other's small hashes stand for the rest.
func sharedItems(a, b Sample) int {
	shared := 0
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			a, b, shared = a[1:], b[1:], shared+1
		}
	}
	return shared
}

// checkable returns how many of a's members b's sample can confirm or deny.
func checkable(a, b Sample) int {
	n, found := slices.BinarySearch(a, b.limit())
	if found {
		n++
	}
	return n
}

// rarity is a form's weight as a companion: a tag that is everywhere says little.
// It moves in steps, so that most new taggings leave it as it was.
func rarity(items Sample) int64 {
	if len(items) < 2 {
		return 0 // on one item, it ties nothing together
	}
	return 1 << max(0, 10-bits.Len(uint(items.Size())))
}

// A company is the forms seen on a form's items.
type company struct {
	once       sync.Once
	companions []companion // by id
}

type companion struct{ id, items int32 }

// moveItems files f under its new items. Forms that share an item with the
// change lose their company, and what relied on it is unsettled.
func (c *Collection) moveItems(f *form, items Sample, unsettle bool) {
	reweighed := rarity(items) != rarity(f.items)
	for _, item := range f.items {
		_, stays := slices.BinarySearch(items, item)
		if !stays || reweighed {
			c.forgetCompany(c.items[item])
		}
		if stays {
			continue
		}
		if c.items[item] = without(c.items[item], f); len(c.items[item]) == 0 {
			delete(c.items, item)
		}
	}
	for _, item := range items {
		if _, was := slices.BinarySearch(f.items, item); !was {
			if c.items[item] = append(c.items[item], f); unsettle {
				c.forgetCompany(c.items[item])
			}
		}
	}
}

func (c *Collection) forgetCompany(forms []*form) {
	for _, f := range forms {
		if f.company.companions != nil {
			f.company = company{}
			c.unlinked.add(f)
			c.unsettleDependents(f)
		}
	}
}

// counters lends zeroed slices, which must come back zeroed.
var counters = sync.Pool{New: func() any { return new([]int32) }}

// companionsOn counts the forms on the items, in no order.
func (c *Collection) companionsOn(items Sample) []companion {
	lent := counters.Get().(*[]int32)
	defer counters.Put(lent)
	if len(*lent) < len(c.ids.forms) {
		*lent = make([]int32, 2*len(c.ids.forms))
	}
	counts, companions := *lent, make([]companion, 0, 32)
	for _, item := range items {
		for _, f := range c.items[item] {
			if counts[f.id]++; counts[f.id] == 1 {
				companions = append(companions, companion{id: int32(f.id)})
			}
		}
	}
	for i, one := range companions {
		companions[i].items, counts[one.id] = counts[one.id], 0
	}
	return companions
}

func (c *Collection) companyOf(f *form) []companion {
	f.company.once.Do(func() {
		f.company.companions = c.companionsOn(f.items)
		slices.SortFunc(f.company.companions, func(a, b companion) int { return cmp.Compare(a.id, b.id) })
	})
	return f.company.companions
}

// likeness is the cosine between the companies of two forms, from 0 to 1. It
// sums whole numbers, so that the order of the ids cannot change it.
func (c *Collection) likeness(a, b *form) float64 {
	weight := func(one companion) int64 {
		if f := c.ids.forms[one.id]; f != a && f != b {
			return rarity(f.items) * int64(one.items)
		}
		return 0
	}
	length := func(companions []companion) (sum int64) {
		for _, one := range companions {
			sum += weight(one) * int64(one.items)
		}
		return sum
	}
	x, y := c.companyOf(a), c.companyOf(b)
	var product int64
	for i, j := 0, 0; i < len(x) && j < len(y); {
		switch {
		case x[i].id < y[j].id:
			i++
		case x[i].id > y[j].id:
			j++
		default:
			product += weight(x[i]) * int64(y[j].items)
			i, j = i+1, j+1
		}
	}
	if product == 0 {
		return 0
	}
	return float64(product) / math.Sqrt(float64(length(x))*float64(length(y)))
}

// Bounds on likeness, and the companions needed before a low one means anything.
const (
	alike, unlike = 0.15, 0.01
	enoughCompany = 8
)
