package rdf

import (
	"bufio"
	"io"
	"strings"
)

// output buffers a document and keeps its first failure.
type output struct {
	buffer *bufio.Writer
	err    error
}

func newOutput(w io.Writer) output {
	return output{buffer: bufio.NewWriterSize(w, 32<<10)}
}

func (o *output) put(parts ...string) {
	for _, part := range parts {
		if o.err == nil {
			_, o.err = o.buffer.WriteString(part)
		}
	}
}

func (o *output) end(last string) error {
	if o.put(last); o.err != nil {
		return o.err
	}
	return o.buffer.Flush()
}

func indent(depth int) string { return strings.Repeat("  ", depth) }

// quoteEscaper serves Turtle and JSON alike, for text without the control characters that XML forbids.
var quoteEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`)
