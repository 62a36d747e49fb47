package journal

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/tagging"
)

// taste is a Choice made ready to find and to rank records.
type taste struct {
	Interests
	keyTags, concepts, authors map[string]bool
	// keys are those of the entries that may match.
	keys []string
}

// tasteOf follows key-tags through merges, and passes over what has since been hidden or removed.
func (s *Service) tasteOf(ctx context.Context, choice Choice) (taste, error) {
	t := taste{
		Interests: Interests{KeyTags: []tagging.KeyTagRef{}, Concepts: []tagging.Concept{}, Authors: append([]string{}, choice.Authors...)},
		keyTags:   map[string]bool{}, concepts: map[string]bool{}, authors: map[string]bool{},
	}
	for _, id := range choice.KeyTags {
		keyTag, err := s.core.KeyTag(ctx, tagging.Operator(), id)
		if err != nil && !absent(err) {
			return t, err
		}
		if err == nil && keyTag.Status == "" && !t.keyTags[keyTag.ID] {
			t.keyTags[keyTag.ID], t.KeyTags, t.keys = true, append(t.KeyTags, keyTag.KeyTagRef), append(t.keys, tagKeys(keyTag)...)
		}
	}
	for _, uri := range choice.Concepts {
		t.concepts[uri], t.keys = true, append(t.keys, conceptKey(uri))
		concept, err := s.thesauri.Concept(ctx, uri)
		if absent(err) {
			continue
		} else if err != nil {
			return t, err
		}
		t.Concepts = append(t.Concepts, concept.Concept)
		for _, label := range concept.Labels { // for the tags that are linked to it
			t.keys = append(t.keys, tagKey(label.Text))
		}
	}
	for _, name := range choice.Authors {
		t.authors[nameKey(name)], t.keys = true, append(t.keys, authorKey(name))
	}
	t.keys = distinct(t.keys)
	return t, nil
}

func tagKeys(keyTag tagging.KeyTag) []string {
	keys := make([]string, len(keyTag.Variants))
	for i, variant := range keyTag.Variants {
		keys[i] = tagKey(variant.Tag)
	}
	return distinct(keys)
}

// score counts the interests that a record meets.
func (t taste) score(record tagging.Record) int {
	met := map[string]bool{}
	meet := func(wanted map[string]bool, name string) {
		if wanted[name] {
			met[name] = true
		}
	}
	for _, statement := range statementsOf(record) {
		meet(t.keyTags, statement.KeyTag)
		for _, concept := range statement.Concepts {
			meet(t.concepts, concept.URI)
		}
	}
	for _, uri := range subjectURIs(record.Metadata) {
		meet(t.concepts, uri)
	}
	if len(t.authors) > 0 {
		for _, author := range simpledc.Record(record.Metadata)["dc:creator"] {
			meet(t.authors, nameKey(author.Value))
		}
	}
	return len(met)
}

func statementsOf(record tagging.Record) []tagging.Statement {
	all := slices.Concat(record.Keywords, record.Repeats)
	for _, statements := range record.STAP {
		all = append(all, statements...)
	}
	return all
}

// nameKey is the same for "Silva, João" and "joao silva".
func nameKey(name string) string {
	words := strings.FieldsFunc(lexicon.Fold(name), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
	slices.Sort(words)
	return strings.Join(words, " ")
}
