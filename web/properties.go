package web

import (
	"slices"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/web/internal/shell"
)

// shortcuts are the review page's keys. They are the same in every language, so habits carry over.
var shortcuts = map[profile.Property]string{
	profile.Subject: "s", profile.Type: "t", profile.Audience: "p", profile.Action: "a", profile.Category: "c",
	profile.DateTagged: "d", profile.Depth: "e", profile.Note: "n", profile.Rate: "r", profile.Share: "h", profile.Utility: "u",
}

// choice is a property that a form offers.
type choice struct {
	Property        profile.Property
	Definition, Key string
	Checked         bool
}

// choices offers STAP's properties and the collection's own, with the given ones checked.
func (p *pages) choices(r *shell.Request, checked ...profile.Property) ([]choice, error) {
	properties, err := p.core.Properties(r.Context())
	definitions := map[profile.Property]string{}
	for _, term := range profile.Terms() {
		definitions[term.Name] = term.Definition
	}
	choices := make([]choice, len(properties))
	for i, property := range properties {
		choices[i] = choice{Property: property, Definition: definitions[property], Key: shortcuts[property], Checked: slices.Contains(checked, property)}
	}
	return choices, err
}

// purposes is choices without Unclassified.
func (p *pages) purposes(r *shell.Request, checked ...profile.Property) ([]choice, error) {
	choices, err := p.choices(r, checked...)
	return slices.DeleteFunc(choices, func(c choice) bool { return c.Property == profile.Unclassified }), err
}

func chosenProperties(r *shell.Request) []profile.Property {
	var properties []profile.Property
	for _, name := range r.Values("property") {
		properties = append(properties, profile.Property(name))
	}
	return properties
}

// filter is a link of {{template "filters"}}. Without a Property it stands for all.
type filter struct {
	Property profile.Property
	URL      string
	Current  bool
}

// filters narrows the page to each property that its visitor may see.
func (p *pages) filters(r *shell.Request) ([]filter, error) {
	properties, err := p.core.Properties(r.Context())
	if r.IsPublic() {
		properties = publicProperties()
	}
	var filters []filter
	for _, property := range slices.Concat([]profile.Property{""}, properties) {
		filters = append(filters, filter{Property: property, URL: r.With("property", string(property)), Current: property == filteredBy(r)})
	}
	return filters, err
}

func filteredBy(r *shell.Request) profile.Property { return profile.Property(r.Value("property")) }

func publicProperties() []profile.Property {
	var properties []profile.Property
	for _, term := range profile.Terms() {
		if term.Public {
			properties = append(properties, term.Name)
		}
	}
	return properties
}
