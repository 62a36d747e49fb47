package rdf

import (
	"io"
	"slices"

	"github.com/tagloom/tagloom/internal/textio"
)

type jsonldWriter struct {
	output
	prefixes  Prefixes
	keys      names
	separator string
}

// NewJSONLDWriter returns a Writer of JSON-LD. The context is in the document, the nodes are in
// its @graph, one a line, and every property has an array.
func NewJSONLDWriter(w io.Writer, prefixes Prefixes) Writer {
	j := &jsonldWriter{output: newOutput(w), prefixes: prefixes, keys: names{}}
	j.put(`{"@context":{`)
	for i, prefix := range prefixes {
		j.put(commaAfterFirst(i), `"`, prefix.Name, `":"`, EscapeIRI(prefix.IRI), `"`)
	}
	j.put("},\n", `"@graph":[`)
	return j
}

func commaAfterFirst(i int) string { return ","[:min(i, 1)] }

func (j *jsonldWriter) Write(n Node) error {
	if len(n.Arcs) > 0 {
		j.put(j.separator, "\n")
		j.separator = ","
		j.node(n)
	}
	return j.err
}

func (j *jsonldWriter) node(n Node) {
	j.put("{")
	var done []string
	if n.Subject != (Term{}) {
		j.id(n.Subject)
		done = append(done, "@id")
	}
	for i, arc := range n.Arcs {
		if i > 0 && n.Arcs[i-1].Predicate == arc.Predicate || slices.Contains(done, arc.Predicate) {
			continue
		}
		j.put(commaAfterFirst(len(done)))
		done = append(done, arc.Predicate)
		j.property(n.Arcs[i:])
	}
	j.put("}")
}

// property writes every arc that has the predicate of the first.
func (j *jsonldWriter) property(arcs []Arc) {
	predicate := arcs[0].Predicate
	types := predicate == Type && !slices.ContainsFunc(arcs, func(a Arc) bool { return a.Predicate == Type && a.Object.Kind != KindIRI })
	if types {
		j.put(`"@type":[`)
	} else {
		j.put(j.keys.get(predicate, j.name), ":[")
	}
	for i, arc := range arcs {
		if arc.Predicate != predicate {
			continue
		}
		switch j.put(commaAfterFirst(i)); {
		case types:
			j.put(j.name(arc.Object.Value))
		case arc.Node != nil:
			j.node(*arc.Node)
		default:
			j.value(arc.Object)
		}
	}
	j.put("]")
}

func (j *jsonldWriter) name(iri string) string {
	if name, ok := j.prefixes.Compact(iri); ok {
		iri = name
	}
	return `"` + EscapeIRI(iri) + `"`
}

func (j *jsonldWriter) id(term Term) {
	if term.Kind == KindBlank {
		term.Value = "_:" + term.Value
	}
	j.put(`"@id":"`, EscapeIRI(term.Value), `"`)
}

func (j *jsonldWriter) value(term Term) {
	if term.Kind != KindLiteral {
		j.put("{")
		j.id(term)
		j.put("}")
		return
	}
	text := quoteEscaper.Replace(textio.CleanXML(term.Value))
	switch lang := languageTag(term.Lang); {
	case lang != "":
		j.put(`{"@value":"`, text, `","@language":"`, lang, `"}`)
	case term.Datatype != "":
		j.put(`{"@value":"`, text, `","@type":`, j.name(term.Datatype), "}")
	default:
		j.put(`"`, text, `"`)
	}
}

func (j *jsonldWriter) Close() error { return j.end("\n]}\n") }
