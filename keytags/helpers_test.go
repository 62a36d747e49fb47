package keytags_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/keytags"
)

// used makes a spelling that was put on n items of a topic, each by another
// user. Spellings of one topic share their first items.
func used(tag, topic string, n int) keytags.Spelling {
	s := keytags.Spelling{Tag: tag, Uses: n}
	for i := range n {
		s.Users, s.Items = s.Users.With(fmt.Sprint(tag, i)), s.Items.With(fmt.Sprint(topic, i))
	}
	return s
}

// bare makes spellings with no evidence, as from a plain list of tags.
func bare(tags ...string) []keytags.Spelling {
	spellings := make([]keytags.Spelling, len(tags))
	for i, tag := range tags {
		spellings[i] = keytags.Spelling{Tag: tag, Uses: 1}
	}
	return spellings
}

func collect(spellings ...keytags.Spelling) *keytags.Collection {
	c := keytags.NewCollection()
	for _, s := range spellings {
		c.Set(s)
	}
	return c
}

func resolve(spellings ...keytags.Spelling) keytags.Result { return collect(spellings...).Resolve() }

func find(r keytags.Result, tag string) (*keytags.KeyTag, keytags.Variant) {
	for _, k := range r.KeyTags {
		for _, v := range k.Variants {
			if v.Tag == tag {
				return k, v
			}
		}
	}
	panic("no key-tag holds " + tag)
}

func together(r keytags.Result, a, b string) bool {
	x, _ := find(r, a)
	y, _ := find(r, b)
	return x == y
}

func doubted(r keytags.Result, a, b string) bool {
	return slices.ContainsFunc(r.Doubts, func(d keytags.Doubt) bool { return d.A == a && d.B == b || d.A == b && d.B == a })
}

func describe(r keytags.Result) string {
	var text strings.Builder
	for _, k := range r.KeyTags {
		fmt.Fprintf(&text, "%q\n", *k)
	}
	for _, d := range r.Doubts {
		fmt.Fprintln(&text, d)
	}
	return text.String()
}
