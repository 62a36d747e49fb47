package tagging

import (
	"errors"
	"iter"
	"maps"

	"github.com/tagloom/tagloom/internal/parallel"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
)

// Analyzer derives key-tags and properties as a Service does, without a database. Its memory
// follows the distinct spellings and the described items.
type Analyzer struct {
	counts    counter
	order     []string
	metadata  map[storage.ItemKey]profile.Metadata
	catalogue *catalogue

	lastItem    string
	lastKey     storage.ItemKey
	lastSetting setting
}

// NewAnalyzer returns an empty Analyzer. The vocabulary may be nil.
func NewAnalyzer(vocabulary Vocabulary, dictionaries ...keytags.Dictionary) *Analyzer {
	return &Analyzer{
		counts: counter{}, metadata: map[storage.ItemKey]profile.Metadata{},
		catalogue: newCatalogue(evidence{vocabulary: vocabulary, dictionaries: dictionaries}),
	}
}

// Add takes a row, which needs only a tag. An item's metadata counts for the taggings from that
// row on. An error refuses this row alone.
func (a *Analyzer) Add(row Row) error {
	if row.Problem != "" {
		return errors.New(row.Problem)
	}
	if row.Item != a.lastItem || len(row.Metadata) > 0 {
		a.turnTo(row)
	}
	if row.Tag == "" {
		return nil
	}
	tag, err := CleanTag(row.Tag)
	if err != nil {
		return err
	}
	known := len(a.counts)
	a.counts.add(storage.Tagging{ID: a.lastKey.First(), Source: defaultSource, User: row.User, Tag: tag}, a.lastSetting)
	if len(a.counts) > known {
		a.order = append(a.order, a.counts[tag].Tag)
	}
	return nil
}

func (a *Analyzer) turnTo(row Row) {
	a.lastItem, a.lastKey, a.lastSetting = row.Item, storage.ItemKey{}, setting{}
	if row.Item == "" {
		return
	}
	a.lastKey = itemKey(row.Item)
	if len(row.Metadata) > 0 {
		if a.metadata[a.lastKey] == nil {
			a.metadata[a.lastKey] = profile.Metadata{}
		}
		maps.Copy(a.metadata[a.lastKey], row.Metadata)
	}
	if row.Tag == "" {
		a.lastItem = "\x00" // the setting is not needed yet, so the next row must turn again
		return
	}
	a.lastSetting = setting{context: profile.NewContext(a.metadata[a.lastKey])}
}

// Results yields each distinct tag with its key-tag, in the order of their first rows.
func (a *Analyzer) Results() iter.Seq[Classified] {
	tallies := make([]storage.Tally, len(a.order))
	for i, tag := range a.order {
		tallies[i] = *a.counts[tag]
	}
	a.catalogue.update(tallies, nil)
	lens := a.catalogue.latest().lens
	parallel.Each(len(a.order), func(i int) { lens.judge(a.catalogue.groupOf(a.order[i])) })
	return func(yield func(Classified) bool) {
		for _, tag := range a.order {
			g := a.catalogue.groupOf(tag)
			verdict := lens.judge(g).verdict
			if !yield(Classified{
				Tagging: Tagging{Tag: tag}, KeyTag: g.ref(),
				Properties: verdict.Properties, Confidence: verdict.Confidence, Reason: verdict.Reason,
			}) {
				return
			}
		}
	}
}
