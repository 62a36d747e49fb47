package tagging

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

// counter sums up taggings by spelling.
type counter map[string]*storage.Tally

// setting is what an item adds to the evidence of a tag that is put on it.
type setting struct {
	context   *profile.Context
	concealed bool
}

// observation is that evidence for one tag.
type observation struct {
	repeats            string
	inTitle, concealed bool
}

func settingOf(item Item) setting {
	return setting{context: profile.NewContext(item.Metadata), concealed: item.Deleted || item.Private}
}

func (s setting) observe(tag string) observation {
	return observation{repeats: s.context.Repeats(tag), inTitle: s.context.InTitle(tag), concealed: s.concealed}
}

// add counts one tagging. Its item is unknown where the id is zero.
func (c counter) add(t storage.Tagging, on setting) {
	tally := c[t.Tag]
	if tally == nil {
		tag := strings.Clone(t.Tag)
		tally = &storage.Tally{ID: spellingRef(tag), Tag: tag}
		c[tag] = tally
	}
	tally.Uses++
	if key := t.ID.Item(); key != (storage.ItemKey{}) {
		tally.Items = tally.Items.With(string(key[:]))
	}
	if t.User != "" {
		tally.Users = tally.Users.With(t.Source + "\x00" + t.User)
		if strings.EqualFold(t.User, t.Tag) {
			tally.OwnName++
		}
	}
	seen := on.observe(t.Tag)
	if seen.concealed {
		tally.Concealed++
	}
	if seen.inTitle {
		tally.InTitle++
	}
	if seen.repeats != "" {
		tally.Repeats++
		tally.RepeatedField = firstField(tally.RepeatedField, seen.repeats)
	}
}

// firstField chooses by name, so that the order of arrival does not matter.
func firstField(a, b string) string {
	if a == "" || b != "" && b < a {
		return b
	}
	return a
}

// addCounts adds the counts of other to sum.
func addCounts(sum *storage.Tally, other storage.Tally) {
	sum.Uses += other.Uses
	sum.Concealed += other.Concealed
	sum.InTitle += other.InTitle
	sum.Repeats += other.Repeats
	sum.OwnName += other.OwnName
	sum.RepeatedField = firstField(sum.RepeatedField, other.RepeatedField)
	sum.Users = sum.Users.Union(other.Users)
	sum.Items = sum.Items.Union(other.Items)
}

// succeed makes a new count the successor of the stored tally.
func succeed(tally *storage.Tally, stored storage.Tally, batch, now int64) {
	tally.Batch, tally.Born, tally.Forms = batch, stored.Born, stored.Forms
	if tally.Born == 0 {
		tally.Born = now
	}
	if form := formRef(tally.Tag); !slices.Contains(tally.Forms, form) {
		tally.Forms = append(tally.Forms, form)
	}
	if tally.Uses == 0 {
		tally.Tag = ""
	}
}
