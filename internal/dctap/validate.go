package dctap

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/profile"
)

// Violation is one way in which metadata breaks a profile.
type Violation struct {
	// Field is the property as the profile spells it. One of a described value reads "dct:creator/foaf:name".
	Field string `json:"field"`
	// Message starts with the field.
	Message string `json:"message"`
	// Advisory is true where the profile makes this only a warning.
	Advisory bool `json:"advisory,omitempty"`
}

// Valid reports whether all the violations are advisory.
func Valid(violations []Violation) bool {
	return !slices.ContainsFunc(violations, func(v Violation) bool { return !v.Advisory })
}

// maxChoices bounds the work on values that may each fit several shapes, nested.
const maxChoices = 100_000

// Validate checks metadata against one of the profile's shapes. Shapes are open: a field that
// the shape does not name is allowed.
func (p *Profile) Validate(shape *Shape, m profile.Metadata) []Violation {
	return (&validation{Profile: p}).shape(shape, m, "")
}

type validation struct {
	*Profile
	choices int
}

// byIRI regroups fields under their full names, without the values that are empty.
func byIRI(m profile.Metadata) profile.Metadata {
	grouped := make(profile.Metadata, len(m))
	for _, field := range slices.Sorted(maps.Keys(m)) {
		iri := expand(field)
		for _, v := range m[field] {
			if strings.TrimSpace(v.Value) != "" || v.URI != "" || len(v.Properties)+len(v.Members) > 0 {
				grouped[iri] = append(grouped[iri], v)
			}
		}
	}
	return grouped
}

func (c *validation) shape(shape *Shape, m profile.Metadata, path string) (found []Violation) {
	m = byIRI(m)
	for i := range shape.Statements {
		s := &shape.Statements[i]
		field, count := path+s.Property, 0
		for _, v := range m[expand(s.Property)] {
			broken := c.value(s, v, field)
			if len(broken) == 0 || !c.fitsSibling(shape, s, v) {
				found, count = append(found, broken...), count+1
			}
		}
		if s.Mandatory && count == 0 {
			found = append(found, s.violation(field, "is required, and has no value"))
		}
		if !s.Repeatable && count > 1 {
			found = append(found, s.violation(field, "may have only one value, and has %d", count))
		}
	}
	return found
}

// fitsSibling reports whether another row for the same property takes the value.
func (c *validation) fitsSibling(shape *Shape, s *Statement, v profile.Value) bool {
	for i := range shape.Statements {
		if other := &shape.Statements[i]; other != s && other.Property == s.Property && len(c.value(other, v, "")) == 0 {
			return true
		}
	}
	return false
}

func (s *Statement) violation(field, format string, args ...any) Violation {
	name := field
	if s.Label != "" && !strings.EqualFold(s.Label, localName(s.Property)) {
		name += " (" + s.Label + ")"
	}
	return Violation{Field: field, Message: name + " " + fmt.Sprintf(format, args...), Advisory: s.Advisory}
}

func (c *validation) value(s *Statement, v profile.Value, field string) (found []Violation) {
	if len(v.Members) > 0 {
		for _, member := range v.Members {
			found = append(found, c.value(s, member, field)...)
		}
		return found
	}
	text := cmp.Or(v.URI, v.Value)
	if demand := s.demand(v); demand != "" {
		if text == "" {
			return []Violation{s.violation(field, "%s, but is a description without a URI", demand)}
		}
		return []Violation{s.violation(field, "%s, but is %.80q", demand, text)}
	}
	// A bare URI is described elsewhere, so there is nothing here to check.
	if len(v.Properties) == 0 {
		return nil
	}
	for i, id := range s.Shapes {
		if c.choices++; c.choices > maxChoices {
			return []Violation{s.violation(field, "is nested too deeply to check")}
		}
		if broken := c.shape(c.Shape(id), v.Properties, field+"/"); i == 0 || len(broken) < len(found) {
			found = broken
		}
	}
	return found
}

// demand says what the statement asks of a value that it does not take.
func (s *Statement) demand(v profile.Value) string {
	kind := nodeType(v)
	switch {
	case s.allows(kind):
	case kind == Literal && s.allows(IRI) && isIRI(v.Value): // Dublin Core records hold URIs as text
		kind = IRI
	case kind == IRI && s.allows(Blank) && len(v.Properties) > 0:
	case s.allows(Literal) && !s.allows(IRI) && !s.allows(Blank):
		return "must be text"
	case s.allows(Blank):
		return "must describe a resource with its own properties"
	default:
		return "must be a URI"
	}
	if kind == Literal && len(s.DataTypes) > 0 && !slices.ContainsFunc(s.DataTypes, func(name string) bool { return dataTypeCheck(name)(v) }) {
		if strings.EqualFold(localName(s.DataTypes[0]), "langString") {
			return "must be text that names its language"
		}
		return "must be an " + strings.Join(s.DataTypes, " or ")
	}
	return s.breach(cmp.Or(v.URI, v.Value), v.Lang)
}

func nodeType(v profile.Value) NodeType {
	switch {
	case v.URI != "":
		return IRI
	case len(v.Properties) > 0:
		return Blank
	}
	return Literal
}

func isIRI(text string) bool { return rdf.IsAbsolute(text) && rdf.EscapeIRI(text) == text }
