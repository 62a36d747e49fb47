package profile

import (
	"strings"
	"unicode"
)

// Context is an item's record, prepared for questions about its tags. A nil Context knows nothing.
type Context struct {
	repeats map[string]string
	title   string
}

// NewContext prepares a record. It returns nil for an empty one.
func NewContext(m Metadata) *Context {
	if len(m) == 0 {
		return nil
	}
	x := &Context{repeats: map[string]string{}, title: compact(m.First("dc:title", "dcterms:title"))}
	for _, field := range []string{"dc:identifier", "dc:publisher", "dc:date", "dc:title", "dc:creator"} {
		for _, value := range m[field] {
			if key := compact(value.Value); key != "" {
				x.repeats[key] = field
			}
		}
	}
	return x
}

// Repeats returns the field that the tag only repeats, or "".
func (x *Context) Repeats(tag string) string {
	if x == nil {
		return ""
	}
	return x.repeats[compact(tag)]
}

// InTitle reports whether the item's title holds the tag.
func (x *Context) InTitle(tag string) bool {
	key := compact(tag)
	return x != nil && key != "" && strings.Contains(x.title, key)
}

// Refine returns the verdict on this item, given the verdict across the collection.
func (x *Context) Refine(_ string, v Verdict) Verdict { return v }

func compact(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '*' {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}
