package keytags

import "slices"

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

// evidence says how the use of two forms ties them together, if it does.
func (c *Collection) evidence(a, b *form) string {
	switch {
	case sharedItems(a.items, b.items) > 0:
		return onSameItems
	case c.likeness(a, b) >= alike:
		return besideSameTags
	}
	return ""
}

// checkable returns how many of a's members b's sample can confirm or deny.
func checkable(a, b Sample) int {
	n, found := slices.BinarySearch(a, b.limit())
	if found {
		n++
	}
	return n
}
