package formats

import (
	"io"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/tagging"
)

// Writer streams an export, one item at a time.
type Writer interface {
	Write(tagging.Entry) error
	// Close ends the document and flushes it. It does not close the underlying writer.
	Close() error
}

type outputFormat struct {
	name, contentType, extension string
	open                         func(io.Writer) Writer
}

var outputFormats = []outputFormat{
	{"csv", "text/csv; charset=utf-8", ".csv", newCSVWriter},
	{"json", "application/json", ".json", newJSONWriter},
	{"jsonl", "application/x-ndjson", ".jsonl", newJSONLinesWriter},
	{"jsonld", "application/ld+json", ".jsonld", recordsIn(rdf.NewJSONLDWriter)},
	{"turtle", "text/turtle; charset=utf-8", ".ttl", recordsIn(rdf.NewTurtleWriter)},
	{"rdfxml", "application/rdf+xml", ".rdf", recordsIn(rdf.NewXMLWriter)},
	{"annotations", `application/ld+json; profile="http://www.w3.org/ns/anno.jsonld"`, ".jsonld", newAnnotationWriter},
	{"skos", "text/turtle; charset=utf-8", ".ttl", newSKOSWriter},
	{"xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", ".xlsx", newXLSXWriter},
	{"dspace-csv", "text/csv; charset=utf-8", ".csv", newDSpaceWriter},
}

func findOutput(name string) outputFormat {
	for _, format := range outputFormats {
		if format.name == name {
			return format
		}
	}
	return outputFormat{}
}

// NewWriter returns a buffered Writer of one of the formats that Names lists.
func NewWriter(w io.Writer, format string) (Writer, error) {
	found := findOutput(format)
	if found.open == nil {
		return nil, fault.New(fault.Malformed, "there is no export format %.40q; use one of %s", format, strings.Join(Names(), ", "))
	}
	return found.open(w), nil
}

// Names lists the formats that can be written.
func Names() []string {
	names := make([]string, len(outputFormats))
	for i, format := range outputFormats {
		names[i] = format.name
	}
	return names
}

// ContentType returns a format's media type, or "" for an unknown format.
func ContentType(format string) string { return findOutput(format).contentType }

// Extension returns the usual end of a format's file names, with its dot, or "" for an unknown format.
func Extension(format string) string { return findOutput(format).extension }
