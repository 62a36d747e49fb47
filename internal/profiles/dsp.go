package profiles

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"

	"github.com/tagloom/tagloom/internal/dctap"
	"github.com/tagloom/tagloom/internal/rdf"
)

type descriptionSet struct {
	XMLName   xml.Name              `xml:"http://dublincore.org/xml/dc-dsp/2008/01/14 DescriptionSetTemplate"`
	Templates []descriptionTemplate `xml:"DescriptionTemplate"`
}

// occurs leaves an unbounded maximum out, since the schema allows only numbers.
type occurs struct {
	Min int `xml:"minOccurs,attr"`
	Max int `xml:"maxOccurs,attr,omitempty"`
}

type descriptionTemplate struct {
	ID string `xml:"ID,attr"`
	occurs
	Statements []statementTemplate `xml:"StatementTemplate"`
}

type statementTemplate struct {
	occurs
	Type       string `xml:"type,attr,omitempty"`
	Property   string
	NonLiteral *nonLiteralConstraint `xml:"NonLiteralConstraint"`
	Literal    *literalConstraint    `xml:"LiteralConstraint"`
}

type nonLiteralConstraint struct {
	Template string `xml:"descriptionTemplateRef,attr"`
}

type literalConstraint struct {
	Options []string `xml:"LiteralOption"`
}

// writeDSP writes a Description Set Profile. It holds occurrences, node types, pick lists and links between shapes.
func (p *Profile) writeDSP(w io.Writer) error {
	var set descriptionSet
	for i := range p.Shapes {
		shape := &p.Shapes[i]
		template := descriptionTemplate{ID: p.templateID(shape)}
		if shape == p.Shape("") {
			template.occurs = occurs{1, 1}
		}
		for _, statement := range shape.Statements {
			template.Statements = append(template.Statements, p.statementTemplate(statement))
		}
		set.Templates = append(set.Templates, template)
	}
	return writeXML(w, set)
}

func (p *Profile) templateID(shape *dctap.Shape) string {
	if rdf.IsLocalName(shape.ID) {
		return shape.ID
	}
	return fmt.Sprintf("_shape%d", 1+slices.IndexFunc(p.Shapes, func(s dctap.Shape) bool { return s.ID == shape.ID }))
}

func (p *Profile) statementTemplate(s dctap.Statement) statementTemplate {
	template := statementTemplate{Property: predicate(s.Property)}
	if s.Mandatory {
		template.Min = 1
	}
	if !s.Repeatable {
		template.Max = 1
	}
	switch literal := slices.Contains(s.NodeTypes, dctap.Literal); {
	case literal && len(s.NodeTypes) == 1:
		if template.Type = "literal"; s.ConstraintType == dctap.Picklist {
			template.Literal = &literalConstraint{s.Constraint}
		}
	case !literal && len(s.NodeTypes)+len(s.Shapes) > 0:
		if template.Type = "nonliteral"; len(s.Shapes) == 1 {
			template.NonLiteral = &nonLiteralConstraint{p.templateID(p.Shape(s.Shapes[0]))}
		}
	}
	return template
}

func writeXML(w io.Writer, document any) error {
	text, err := xml.MarshalIndent(document, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}
