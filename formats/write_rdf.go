package formats

import (
	"io"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/tagging"
)

// recordWriter writes each item's record as RDF. Who tagged, and when, is no part of STAP.
type recordWriter struct{ rdf.Writer }

func recordsIn(syntax func(io.Writer, rdf.Prefixes) rdf.Writer) func(io.Writer) Writer {
	return func(w io.Writer) Writer { return recordWriter{syntax(w, graph.Prefixes)} }
}

func (r recordWriter) Write(e tagging.Entry) error { return r.Writer.Write(graph.Record(e.Record)) }
