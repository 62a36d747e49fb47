package keytags

import (
	"cmp"
	"slices"
)

// Beside returns up to n spellings, one for each [Key], that were most often on
// the same items as tags at the last [Collection.Resolve].
func (c *Collection) Beside(tags []string, n int) []string {
	companions, _ := c.companionsOf(tags)
	slices.SortFunc(companions, func(a, b companion) int {
		if a.items != b.items {
			return cmp.Compare(b.items, a.items)
		}
		return formsByUse(c.ids.forms[a.id], c.ids.forms[b.id])
	})
	var beside []string
	for _, one := range companions[:max(0, min(n, len(companions)))] {
		beside = append(beside, c.ids.forms[one.id].tag())
	}
	return beside
}

// Cohesion says how far the items of these spellings shared other tags at the
// last [Collection.Resolve]: it is the chance that two of them both have the
// tag most often beside these. Near 0, the items are unrelated. It is -1 if
// there are fewer than two items, or no other tags on them.
func (c *Collection) Cohesion(tags []string) float64 {
	companions, items := c.companionsOf(tags)
	if items < 2 || len(companions) == 0 {
		return -1
	}
	most := int(slices.MaxFunc(companions, func(a, b companion) int { return cmp.Compare(a.items, b.items) }).items)
	return float64(most*(most-1)) / float64(items*(items-1))
}

// companionsOf counts the other forms on the items of tags, and those items.
func (c *Collection) companionsOf(tags []string) ([]companion, int) {
	var own []*form
	var all usage
	for _, tag := range tags {
		if f := c.formOf[tag]; f != nil && !slices.Contains(own, f) {
			own, all = append(own, f), all.plus(usage{items: f.items})
		}
	}
	return slices.DeleteFunc(c.companionsOn(all.items), func(one companion) bool {
		return slices.Contains(own, c.ids.forms[one.id])
	}), len(all.items)
}
