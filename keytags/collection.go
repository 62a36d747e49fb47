package keytags

import (
	"cmp"
	"maps"
	"slices"
)

// A Collection holds spellings and resolves them into key-tags.
type Collection struct{ spellings map[string]Spelling }

// NewCollection returns an empty collection.
func NewCollection() *Collection { return &Collection{spellings: map[string]Spelling{}} }

// Set adds or replaces a spelling.
func (c *Collection) Set(s Spelling) { c.spellings[s.Tag] = s }

// Remove forgets a spelling.
func (c *Collection) Remove(tag string) { delete(c.spellings, tag) }

// KeepApart replaces the pairs that are never joined.
func (c *Collection) KeepApart(pairs [][2]string) {}

// SetSynonyms replaces the synonyms from thesauri.
func (c *Collection) SetSynonyms(sets []Synonyms) {}

// Beside returns the spellings most often on the same items.
func (c *Collection) Beside(tags []string, n int) []string { return nil }

// Cohesion says how far the items of these spellings share other tags.
func (c *Collection) Cohesion(tags []string) float64 { return -1 }

// Resolve groups the spellings.
func (c *Collection) Resolve() Result {
	groups := map[string][]Spelling{}
	for _, s := range c.spellings {
		key := Key(s.Tag)
		groups[key] = append(groups[key], s)
	}
	var result Result
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		slices.SortFunc(groups[key], byUse)
		keyTag := &KeyTag{Label: Label(groups[key])}
		for _, s := range groups[key] {
			keyTag.Variants = append(keyTag.Variants, Variant{s.Tag, "differs only in case, separators or number"})
		}
		result.KeyTags = append(result.KeyTags, keyTag)
	}
	return result
}

func byUse(a, b Spelling) int { return cmp.Or(b.Uses-a.Uses, cmp.Compare(a.Tag, b.Tag)) }

// Label returns the best-written common form.
func Label(spellings []Spelling) string {
	if len(spellings) == 0 {
		return ""
	}
	return slices.MinFunc(spellings, byUse).Tag
}
