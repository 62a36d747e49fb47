package rdf

import (
	"io"

	"github.com/tagloom/tagloom/internal/textio"
)

type turtleWriter struct {
	output
	prefixes   Prefixes
	predicates names
}

// NewTurtleWriter returns a Writer of Turtle.
func NewTurtleWriter(w io.Writer, prefixes Prefixes) Writer {
	t := &turtleWriter{output: newOutput(w), prefixes: prefixes, predicates: names{Type: "a"}}
	for _, prefix := range prefixes {
		t.put("@prefix ", prefix.Name, ": <", EscapeIRI(prefix.IRI), "> .\n")
	}
	return t
}

func (t *turtleWriter) Write(n Node) error {
	if len(n.Arcs) == 0 {
		return t.err
	}
	t.put("\n")
	t.term(n.Subject)
	named := t.arcs(n.Arcs, 1)
	t.put(" .\n")
	for _, node := range named {
		t.err = t.Write(*node)
	}
	return t.err
}

// arcs returns the nested nodes that have a name, which Turtle cannot describe in place.
func (t *turtleWriter) arcs(arcs []Arc, depth int) (named []*Node) {
	for i, arc := range arcs {
		if i > 0 && arcs[i-1].Predicate == arc.Predicate {
			t.put(", ")
		} else {
			if i > 0 {
				t.put(" ;")
			}
			t.put("\n", indent(depth), t.predicates.get(arc.Predicate, t.name), " ")
		}
		switch {
		case arc.Node == nil:
			t.term(arc.Object)
		case arc.Node.Subject == Term{}:
			t.put("[")
			named = append(named, t.arcs(arc.Node.Arcs, depth+1)...)
			t.put(" ]")
		default:
			t.term(arc.Node.Subject)
			named = append(named, arc.Node)
		}
	}
	return named
}

func (t *turtleWriter) name(iri string) string {
	if name, ok := t.prefixes.Compact(iri); ok {
		return name
	}
	return "<" + EscapeIRI(iri) + ">"
}

func (t *turtleWriter) term(term Term) {
	switch term.Kind {
	case KindIRI:
		t.put(t.name(term.Value))
	case KindBlank:
		t.put("_:", term.Value)
	case KindLiteral:
		t.put(`"`, quoteEscaper.Replace(textio.CleanXML(term.Value)), `"`)
		if lang := languageTag(term.Lang); lang != "" {
			t.put("@", lang)
		} else if term.Datatype != "" {
			t.put("^^", t.name(term.Datatype))
		}
	default:
		t.put("[]")
	}
}

func (t *turtleWriter) Close() error { return t.end("") }
