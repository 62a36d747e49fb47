package rdf

import (
	"fmt"
	"io"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

type xmlWriter struct {
	output
	prefixes Prefixes
	openers  names
}

// NewXMLWriter returns a Writer of RDF/XML. That syntax needs each predicate to end in a local name.
func NewXMLWriter(w io.Writer, prefixes Prefixes) Writer {
	x := &xmlWriter{output: newOutput(w), prefixes: append(Prefixes{{"rdf", NS}}, prefixes...), openers: names{}}
	x.put(`<?xml version="1.0" encoding="UTF-8"?>`, "\n<rdf:RDF")
	for i, prefix := range x.prefixes {
		if i == 0 || prefix.Name != "rdf" {
			x.put("\n    xmlns:", prefix.Name, `="`, attributeIRI(prefix.IRI), `"`)
		}
	}
	x.put(">\n")
	return x
}

func attributeIRI(iri string) string { return textio.EscapeXML(EscapeIRI(iri)) }

func (x *xmlWriter) Write(n Node) error {
	if len(n.Arcs) > 0 {
		x.node(n, 1)
	}
	return x.err
}

func (x *xmlWriter) node(n Node, depth int) {
	x.put(indent(depth), "<rdf:Description")
	x.reference("rdf:about", n.Subject)
	x.put(">\n")
	for _, arc := range n.Arcs {
		x.arc(arc, depth+1)
	}
	x.put(indent(depth), "</rdf:Description>\n")
}

func (x *xmlWriter) reference(attribute string, term Term) {
	switch term.Kind {
	case KindIRI:
		x.put(" ", attribute, `="`, attributeIRI(term.Value), `"`)
	case KindBlank:
		x.put(` rdf:nodeID="`, term.Value, `"`)
	}
}

func (x *xmlWriter) arc(arc Arc, depth int) {
	opener := x.openers.get(arc.Predicate, x.opener)
	name, _, _ := strings.Cut(opener, " ")
	x.put(indent(depth), "<", opener)
	switch {
	case arc.Node != nil:
		x.put(">\n")
		x.node(*arc.Node, depth+1)
		x.put(indent(depth), "</", name, ">\n")
	case arc.Object.Kind == KindLiteral:
		if lang := languageTag(arc.Object.Lang); lang != "" {
			x.put(` xml:lang="`, lang, `"`)
		} else if arc.Object.Datatype != "" {
			x.put(` rdf:datatype="`, attributeIRI(arc.Object.Datatype), `"`)
		}
		x.put(">", textio.EscapeXML(arc.Object.Value), "</", name, ">\n")
	default:
		x.reference("rdf:resource", arc.Object)
		x.put("/>\n")
	}
}

// opener returns an element's name, with its own namespace where the document has no prefix for it.
func (x *xmlWriter) opener(predicate string) string {
	if name, ok := x.prefixes.Compact(predicate); ok {
		return name
	}
	for at := strings.LastIndexAny(predicate, "/#:") + 1; at < len(predicate); at++ {
		if IsLocalName(predicate[at:]) {
			return "ns:" + predicate[at:] + ` xmlns:ns="` + attributeIRI(predicate[:at]) + `"`
		}
	}
	x.err = fmt.Errorf("RDF/XML cannot spell the property <%s>; use Turtle or JSON-LD", predicate)
	return ""
}

func (x *xmlWriter) Close() error { return x.end("</rdf:RDF>\n") }
