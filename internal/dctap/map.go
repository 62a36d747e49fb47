package dctap

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/profile"
)

// elementOf gives the Dublin Core element behind the names that other vocabularies use, in lower case.
var elementOf = map[string]string{
	"name": "title", "headline": "title", "author": "creator", "abstract": "description", "keyword": "subject",
	"keywords": "subject", "issued": "date", "datepublished": "date", "publicationyear": "date",
	"inlanguage": "language", "resourcetype": "type",
}

// Map fills a shape's properties from metadata, and drops the rest. A property takes the fields
// that its mapFrom cell lists; or else the field of its own name; or else its Dublin Core counterpart.
func (p *Profile) Map(shape *Shape, m profile.Metadata) profile.Metadata {
	m = byIRI(m)
	mapped := profile.Metadata{}
	for i := range shape.Statements {
		s := &shape.Statements[i]
		if len(mapped[s.Property]) > 0 {
			continue
		}
		for _, v := range s.sourceValues(m) {
			mapped[s.Property] = append(mapped[s.Property], p.adapt(s, v))
		}
	}
	addClass(shape, mapped)
	return mapped
}

func (s *Statement) sourceValues(m profile.Metadata) (values []profile.Value) {
	type literal struct{ text, lang string }
	seen := map[literal]bool{}
	for _, field := range s.From {
		for _, v := range m[expand(field)] {
			if key := (literal{v.Value, v.Lang}); nodeType(v) != Literal || v.Value == "" || !seen[key] {
				values, seen[key] = append(values, v), true
			}
		}
	}
	iri := expand(s.Property)
	if len(s.From) > 0 {
		return values
	}
	if len(m[iri]) > 0 || iri == rdf.Type || graph.IsProperty(iri) {
		return m[iri]
	}
	name := strings.ToLower(localName(s.Property))
	for _, field := range []string{graph.DC + name, graph.DCTerms + name, graph.DC + elementOf[name]} {
		if len(m[field]) > 0 {
			return m[field]
		}
	}
	return nil
}

// adapt turns text into the resource that a statement asks for, where that loses nothing.
func (p *Profile) adapt(s *Statement, v profile.Value) profile.Value {
	if nodeType(v) != Literal || v.Value == "" || s.allows(Literal) {
		return v
	}
	if s.allows(IRI) && isIRI(v.Value) {
		return profile.Value{URI: v.Value}
	}
	for _, id := range s.Shapes {
		shape := p.Shape(id)
		if name := nameProperty(shape, s.Property); name != "" {
			described := profile.Metadata{name: {v}}
			addClass(shape, described)
			return profile.Value{Properties: described}
		}
	}
	return v
}

// nameProperty returns the shape's property that holds a resource's name.
func nameProperty(shape *Shape, parent string) string {
	parent = strings.ToLower(localName(parent))
	names := []string{"name", "fn", "label", "preflabel", "value", parent + "name", strings.TrimSuffix(parent, "s")}
	for _, s := range shape.Statements {
		if slices.Contains(names, strings.ToLower(localName(s.Property))) && s.allows(Literal) {
			return s.Property
		}
	}
	return ""
}

// addClass gives a resource the class that its shape fixes.
func addClass(shape *Shape, m profile.Metadata) {
	for _, s := range shape.Statements {
		if expand(s.Property) == rdf.Type && len(m[s.Property]) == 0 && s.ConstraintType == "" && len(s.Constraint) == 1 {
			m[s.Property] = []profile.Value{{URI: expand(s.Constraint[0])}}
		}
	}
}
