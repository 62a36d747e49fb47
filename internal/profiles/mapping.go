package profiles

import (
	"maps"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/dctap"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// Mapper maps and validates with one shape of a profile.
type Mapper struct {
	profile *Profile
	shape   *dctap.Shape
}

// Mapper returns one for a shape, or for the main shape where id is empty.
func (p *Profile) Mapper(id string) (Mapper, error) {
	if shape := p.Shape(id); shape != nil {
		return Mapper{p, shape}, nil
	}
	var ids []string
	for _, shape := range p.Shapes {
		ids = append(ids, shape.ID)
	}
	return Mapper{}, fault.New(fault.NotFound, "the profile %s has no shape %.80q; it has %.500s", p.Name, id, strings.Join(ids, ", "))
}

// Report says whether metadata fits a shape.
type Report struct {
	Profile    string            `json:"profile"`
	Shape      string            `json:"shape"`
	Valid      bool              `json:"valid"`
	Violations []dctap.Violation `json:"violations"`
}

// Mapped is an item's record in the terms of a profile.
type Mapped struct {
	Item     string           `json:"item"`
	Metadata profile.Metadata `json:"metadata"`
	Report
}

// Validate checks metadata as it stands.
func (m Mapper) Validate(metadata profile.Metadata) Report {
	violations := append([]dctap.Violation{}, m.profile.Validate(m.shape, metadata)...)
	if m.profile.terms != nil {
		for _, field := range slices.Sorted(maps.Keys(metadata)) {
			if graph.IsProperty(predicate(field)) && !slices.ContainsFunc(m.shape.Statements, func(s dctap.Statement) bool { return predicate(s.Property) == predicate(field) }) {
				violations = append(violations, dctap.Violation{Field: field, Message: field + " is not a property of STAP"})
			}
		}
	}
	return Report{Profile: m.profile.Name, Shape: m.shape.ID, Valid: dctap.Valid(violations), Violations: violations}
}

// Map fills the shape from a record's own fields and its tags, and validates the result.
func (m Mapper) Map(r tagging.Record) Mapped {
	source := profile.Metadata{}
	maps.Copy(source, r.Metadata)
	for property, statements := range r.STAP {
		values := make([]profile.Value, len(statements))
		for i, statement := range statements {
			values[i] = profile.Value{Value: statement.Value, Lang: statement.Lang}
		}
		source[fieldName(property)] = values
	}
	mapped := m.profile.Map(m.shape, source)
	return Mapped{Item: r.Item, Metadata: mapped, Report: m.Validate(mapped)}
}

// predicate returns the IRI for a propertyID, which is a full IRI or a name with a known prefix.
func predicate(property string) string {
	if iri, ok := graph.Known.Expand(property); ok && graph.IsProperty(iri) {
		return iri
	}
	if strings.Contains(property, "://") || strings.HasPrefix(property, "urn:") {
		return property
	}
	return graph.FieldIRI(property)
}
