package thesaurus

import (
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/tagloom/tagloom/internal/parallel"
	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus/internal/match"
)

// Matcher matches the tags of a file without a database. Its zero value is ready to use.
type Matcher struct {
	spellings []keytags.Spelling
	places    map[string]int
	// items holds the places of each item's tags.
	items map[string][]int32
}

// Add takes a row, which needs only a tag. An error refuses this row alone.
func (m *Matcher) Add(row tagging.Row) error {
	if row.Problem != "" {
		return errors.New(row.Problem)
	}
	if row.Tag == "" {
		return nil
	}
	tag, err := tagging.CleanTag(row.Tag)
	if err != nil {
		return err
	}
	if m.places == nil {
		m.places, m.items = map[string]int{}, map[string][]int32{}
	}
	at, known := m.places[tag]
	if !known {
		at = len(m.spellings)
		m.places[tag], m.spellings = at, append(m.spellings, keytags.Spelling{Tag: tag})
	}
	s := &m.spellings[at]
	if s.Uses++; row.User != "" {
		s.Users = s.Users.With(row.User)
	}
	if row.Item != "" {
		s.Items, m.items[row.Item] = s.Items.With(row.Item), append(m.items[row.Item], int32(at))
	}
	return nil
}

// Results yields each distinct tag, in the order of their first rows, with its link, or else its
// first suggestion, or else the zero Match. The coverage counts those tags.
func (m *Matcher) Results(s *Shelf) (iter.Seq2[string, Match], Coverage) {
	matches := make([]Match, len(m.spellings))
	var work sync.WaitGroup
	work.Go(func() {
		parallel.Each(len(matches), func(i int) { matches[i] = s.first(m.spellings[i].Tag) })
	})
	collection := keytags.NewCollection()
	collection.SetSynonyms(s.Synonyms())
	for _, spelling := range m.spellings {
		collection.Set(spelling)
	}
	keyTags := collection.Resolve().KeyTags
	work.Wait()
	for _, keyTag := range keyTags {
		m.share(keyTag, matches)
	}
	return func(yield func(string, Match) bool) {
		for i, spelling := range m.spellings {
			if !yield(spelling.Tag, matches[i]) {
				return
			}
		}
	}, m.coverage(s, matches)
}

// share gives a key-tag's link to those of its spellings that have none of their own.
func (m *Matcher) share(keyTag *keytags.KeyTag, matches []Match) {
	for _, variant := range keyTag.Variants {
		link := matches[m.places[variant.Tag]]
		if !link.Stage.Links() {
			continue
		}
		link.Stage = Stage(match.Variant)
		for _, other := range keyTag.Variants {
			if own := &matches[m.places[other.Tag]]; !own.Stage.Links() {
				*own = link
			}
		}
		return
	}
}

func (m *Matcher) coverage(s *Shelf, matches []Match) Coverage {
	var t tally
	for _, found := range matches {
		t.add(found)
	}
	c := t.coverage(s)
	for _, tags := range m.items {
		c.addItem(slices.ContainsFunc(tags, func(at int32) bool { return matches[at].Stage.Links() }))
	}
	return c
}
