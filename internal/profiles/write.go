package profiles

import (
	"bufio"
	"encoding/json"
	"io"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/rdf"
)

// RecordFormats are those in which mapped records are written.
var RecordFormats = []string{"json", "jsonl", "jsonld", "turtle", "rdfxml"}

// Writer streams mapped records.
type Writer interface {
	Write(Mapped) error
	Close() error
}

// NewWriter returns a Writer of one of the RecordFormats. "json" gives one object a line, as "jsonl" does.
func NewWriter(w io.Writer, format string) (Writer, error) {
	switch format {
	case "json", "jsonl":
		return linesWriter{bufio.NewWriter(w)}, nil
	case "jsonld":
		return graphWriter{rdf.NewJSONLDWriter(w, graph.Prefixes)}, nil
	case "turtle":
		return graphWriter{rdf.NewTurtleWriter(w, graph.Prefixes)}, nil
	case "rdfxml":
		return graphWriter{rdf.NewXMLWriter(w, graph.Prefixes)}, nil
	}
	return nil, fault.New(fault.Malformed, "a mapped record has no format %.40q; use jsonl, jsonld, turtle or rdfxml", format)
}

type linesWriter struct{ out *bufio.Writer }

func (l linesWriter) Write(m Mapped) error { return json.NewEncoder(l.out).Encode(m) }
func (l linesWriter) Close() error         { return l.out.Flush() }

type graphWriter struct{ rdf.Writer }

func (g graphWriter) Write(m Mapped) error {
	node := rdf.Node{Subject: rdf.IRI(graph.ItemIRI(m.Item))}
	graph.AddFields(&node, m.Metadata, predicate)
	return g.Writer.Write(node)
}
