package journal

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// maxImplied bounds the relations that one record gets from others, as a large section would.
const maxImplied = 1000

// inverses holds each relation and its inverse, both ways round.
var inverses = func() map[string]string {
	pairs := map[string]string{
		partsField:           sectionField,
		"dcterms:hasVersion": "dcterms:isVersionOf",
		"dcterms:hasFormat":  "dcterms:isFormatOf",
		"dcterms:replaces":   "dcterms:isReplacedBy",
		"dcterms:references": "dcterms:isReferencedBy",
		"dcterms:requires":   "dcterms:isRequiredBy",
		reviewsField:         reviewedField,
	}
	for field, inverse := range maps.Clone(pairs) {
		pairs[inverse] = field
	}
	return pairs
}()

// link is one relation that an item states.
type link struct {
	Field  string `json:"field"`
	Target string `json:"target"`
}

func linksOf(m profile.Metadata) (links []link) {
	for field, values := range m {
		if inverses[field] != "" {
			for _, target := range targetsOf(values) {
				links = append(links, link{field, target})
			}
		}
	}
	slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(a.Field, b.Field) })
	return links
}

func targetsOf(values []profile.Value) (targets []string) {
	for _, value := range values {
		if target := cmp.Or(value.URI, value.Value); target != "" {
			targets = append(targets, target)
		}
		targets = append(targets, targetsOf(value.Members)...)
	}
	return targets
}

// namesOf returns what a relation may call an item: its id, and its DOIs and Handles. A web address
// among its identifiers is left out, as that may be one that a whole journal shares.
func namesOf(id string, m profile.Metadata) []string {
	names := []string{id}
	for field, values := range m {
		if _, name, _ := strings.Cut(field, ":"); strings.HasPrefix(name, "identifier") {
			for _, text := range targetsOf(values) {
				if identifier.Resolver(text) != "" && !slices.ContainsFunc(names, func(n string) bool { return itemKey(n) == itemKey(text) }) {
					names = append(names, text)
				}
			}
		}
	}
	return names
}

// relate gives a record the inverses of the relations that point to it, and takes out its own
// relations to documents that the caller may not know of.
func (s *Service) relate(ctx context.Context, caller tagging.Caller, record *tagging.Record) error {
	if !s.carded.Load() {
		return nil
	}
	implied, err := s.implied(ctx, caller, record.Item, record.Metadata)
	if err != nil {
		return err
	}
	own := linksOf(record.Metadata)
	if len(own)+len(implied) == 0 {
		return nil
	}
	record.Metadata = maps.Clone(record.Metadata)
	stated := make(map[link]bool, len(own))
	for _, l := range own {
		stated[link{l.Field, itemKey(l.Target)}] = true
	}
	if !isStaff(caller) {
		if err := s.conceal(ctx, record.Metadata, own); err != nil {
			return err
		}
	}
	for _, l := range implied {
		if k := (link{l.Field, itemKey(l.Target)}); !stated[k] {
			stated[k] = true
			record.Metadata[l.Field] = append(slices.Clip(record.Metadata[l.Field]), profile.Value{Value: l.Target})
		}
	}
	return nil
}

// implied returns the relations that other items, which the caller may see, give this one.
func (s *Service) implied(ctx context.Context, caller tagging.Caller, id string, m profile.Metadata) ([]link, error) {
	var sources []string
	names := map[string]bool{}
	for _, name := range namesOf(id, m) {
		names[itemKey(name)] = true
		cards, err := s.cards.List(ctx, document.Query{Key: itemKey(name), Limit: maxImplied})
		if err != nil {
			return nil, err
		}
		for _, card := range cards {
			sources = append(sources, card.Value.Item)
		}
	}
	items, err := s.core.Items(ctx, sources)
	var implied []link
	for _, source := range slices.Sorted(maps.Keys(items)) {
		item := items[source]
		if item.Deleted || item.Private && !isStaff(caller) {
			continue
		}
		for _, l := range linksOf(item.Metadata) {
			aboutReview := l.Field == reviewsField || l.Field == reviewedField
			if names[itemKey(l.Target)] && (!aboutReview || isStaff(caller)) {
				implied = append(implied, link{inverses[l.Field], item.ID})
			}
		}
	}
	return implied, err
}

func (s *Service) conceal(ctx context.Context, m profile.Metadata, own []link) error {
	targets := make([]string, len(own))
	for i, l := range own {
		targets[i] = l.Target
	}
	items, err := s.core.Items(ctx, targets)
	if err != nil {
		return err
	}
	for _, target := range targets {
		if _, found := items[target]; !found && identifier.Resolver(target) != "" {
			// A DOI or Handle may be another name of an unpublished item.
			if items[target], err = s.core.Item(ctx, tagging.Operator(), target); err != nil && !absent(err) {
				return err
			}
		}
	}
	for _, l := range own {
		if items[l.Target].Private {
			if m[l.Field] = without(m[l.Field], l.Target); len(m[l.Field]) == 0 {
				delete(m, l.Field)
			}
		}
	}
	return nil
}

func without(values []profile.Value, target string) (kept []profile.Value) {
	for _, value := range values {
		container := len(value.Members) > 0
		if value.Members = without(value.Members, target); cmp.Or(value.URI, value.Value) != target && (!container || len(value.Members) > 0) {
			kept = append(kept, value)
		}
	}
	return kept
}
