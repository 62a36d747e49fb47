// Package dctap reads application profiles written as DC Tabular Application Profiles, and
// validates and maps metadata with them.
package dctap

import (
	"regexp"
	"slices"

	"github.com/tagloom/tagloom/internal/graph"
)

// Profile is a list of shapes. It is safe for concurrent use once loaded.
type Profile struct {
	Shapes []Shape `json:"shapes"`
	// Warnings name the lines whose rules could not be used, and why.
	Warnings []string `json:"warnings,omitempty"`
}

// Shape is the rules for one kind of resource.
type Shape struct {
	ID         string      `json:"id"`
	Label      string      `json:"label,omitempty"`
	Statements []Statement `json:"statements"`
}

// NodeType says whether a value is text or a resource.
type NodeType string

// The node types of RDF.
const (
	Literal NodeType = "literal"
	IRI     NodeType = "iri"
	Blank   NodeType = "bnode"
)

// Statement is the rule for one property. An empty list allows anything.
type Statement struct {
	Property   string     `json:"property"`
	Label      string     `json:"label,omitempty"`
	Mandatory  bool       `json:"mandatory"`
	Repeatable bool       `json:"repeatable"`
	NodeTypes  []NodeType `json:"nodeTypes,omitempty"`
	DataTypes  []string   `json:"dataTypes,omitempty"`
	// ConstraintType is empty where Constraint is the one value allowed.
	ConstraintType string   `json:"constraintType,omitempty"`
	Constraint     []string `json:"constraint,omitempty"`
	// Shapes are those of which a described value must fit one.
	Shapes []string `json:"shapes,omitempty"`
	Note   string   `json:"note,omitempty"`
	// Advisory is true where breaking the rule is only a warning.
	Advisory bool `json:"advisory,omitempty"`
	// From lists the fields that Map fills the property from, in place of the usual ones.
	From []string `json:"from,omitempty"`

	line    int
	pattern *regexp.Regexp
	bound   float64
}

// Shape returns the shape with that id, or nil. The empty id means the main shape: the largest
// of those that no other refers to.
func (p *Profile) Shape(id string) *Shape {
	if id == "" {
		return p.mainShape()
	}
	for i := range p.Shapes {
		if shapeKey(p.Shapes[i].ID) == shapeKey(id) {
			return &p.Shapes[i]
		}
	}
	return nil
}

func (p *Profile) mainShape() *Shape {
	// A first shape that refers to others is the start, even where they refer back to it.
	main := &p.Shapes[0]
	if slices.ContainsFunc(main.Statements, func(s Statement) bool { return len(s.Shapes) > 0 }) {
		return main
	}
	referred := map[string]bool{}
	for _, shape := range p.Shapes {
		for _, statement := range shape.Statements {
			for _, id := range statement.Shapes {
				referred[shapeKey(id)] = true
			}
		}
	}
	for i, shape := range p.Shapes {
		if !referred[shapeKey(shape.ID)] && (referred[shapeKey(main.ID)] || len(shape.Statements) > len(main.Statements)) {
			main = &p.Shapes[i]
		}
	}
	return main
}

func (s *Statement) allows(t NodeType) bool {
	if len(s.NodeTypes) == 0 {
		return t != Literal || len(s.Shapes) == 0
	}
	return slices.Contains(s.NodeTypes, t)
}

// expand spells a prefixed name in full where its prefix is known, so that dct:title is dcterms:title.
func expand(name string) string {
	if iri, ok := graph.Known.Expand(name); ok {
		return iri
	}
	return name
}
