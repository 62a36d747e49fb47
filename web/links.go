package web

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	tagsBesideAnItem = 8
	creatorsShown    = 3
)

// chip is a link to a key-tag, for {{template "chip"}}.
type chip struct {
	Label, URL string
	Count      int
	Property   profile.Property
}

// itemLink is a line of {{template "items"}}.
type itemLink struct {
	Title, Byline, URL string
	Tags               []chip
}

// within returns the path of a page that exists both in public and under /admin.
func within(r *shell.Request, path string) string {
	if r.IsPublic() {
		return path
	}
	return "/admin" + path
}

func itemURL(r *shell.Request, id string) string { return shell.URL(within(r, "/item"), "id", id) }

func keyTagPath(id string) string { return "/admin/keytags/" + id }

// keyTagURL leads a curator to the key-tag's page, and the public to its items.
func keyTagURL(r *shell.Request, ref tagging.KeyTagRef) string {
	if r.IsPublic() {
		return shell.URL("/search", "q", ref.Label)
	}
	return keyTagPath(ref.ID)
}

func keyTagChips(r *shell.Request, keyTags []tagging.KeyTag) []chip {
	chips := make([]chip, len(keyTags))
	for i, k := range keyTags {
		chips[i] = chip{Label: k.Label, URL: keyTagURL(r, k.KeyTagRef), Count: k.Count, Property: k.Properties[0]}
	}
	return chips
}

func statementChips(r *shell.Request, property profile.Property, statements []tagging.Statement) []chip {
	chips := make([]chip, len(statements))
	for i, s := range statements {
		chips[i] = chip{Label: s.Label, URL: keyTagURL(r, tagging.KeyTagRef{ID: s.KeyTag, Label: s.Label}), Property: property}
		if s.Users > 1 {
			chips[i].Count = s.Users
		}
	}
	return chips
}

// propertiesOf returns the keys of a map in the profile's order. Those that a collection added
// come before Unclassified, which is last.
func propertiesOf[T any](byProperty map[profile.Property]T) []profile.Property {
	terms := profile.Terms()
	rank := func(property profile.Property) int {
		if property == profile.Unclassified {
			return len(terms) + 1
		}
		if at := slices.IndexFunc(terms, func(term profile.Term) bool { return term.Name == property }); at >= 0 {
			return at
		}
		return len(terms)
	}
	properties := make([]profile.Property, 0, len(byProperty))
	for property := range byProperty {
		properties = append(properties, property)
	}
	slices.SortFunc(properties, func(a, b profile.Property) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a, b)) })
	return properties
}

func linkToItem(r *shell.Request, record tagging.Record) itemLink {
	var creators []string
	for _, creator := range simpledc.Literals(slices.Concat(record.Metadata["dc:creator"], record.Metadata["dcterms:creator"])) {
		creators = append(creators, creator.Value)
	}
	if len(creators) > creatorsShown {
		creators = append(creators[:creatorsShown], "…")
	}
	byline := []string{strings.Join(creators, "; "), record.Metadata.First("dcterms:issued", "dc:date", "dcterms:date")}
	return itemLink{
		Title:  cmp.Or(record.Metadata.First("dc:title", "dcterms:title"), record.Item),
		Byline: strings.Join(slices.DeleteFunc(byline, func(part string) bool { return part == "" }), " · "),
		URL:    itemURL(r, record.Item),
	}
}

// linkToTaggedItem adds the tags that most readers gave.
func linkToTaggedItem(r *shell.Request, record tagging.Record) itemLink {
	link := linkToItem(r, record)
	for _, property := range propertiesOf(record.STAP) {
		statements := record.STAP[property]
		for _, tag := range statementChips(r, property, first(tagsBesideAnItem, statements)) {
			if !slices.ContainsFunc(link.Tags, func(other chip) bool { return other.URL == tag.URL }) {
				link.Tags = append(link.Tags, tag)
			}
		}
	}
	slices.SortStableFunc(link.Tags, func(a, b chip) int { return b.Count - a.Count })
	link.Tags = first(tagsBesideAnItem, link.Tags)
	return link
}

func first[T any](n int, all []T) []T { return all[:min(n, len(all))] }
