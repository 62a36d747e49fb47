package formats

import (
	"bufio"
	"encoding/json"
	"io"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

const bufferSize = 64 << 10

// jsonStream writes values one a line, between an opening and a closing.
type jsonStream struct {
	out                *bufio.Writer
	encoder            *json.Encoder
	separator, closing string
	started            bool
}

func newJSONStream(w io.Writer, opening, separator, closing string) *jsonStream {
	out := bufio.NewWriterSize(w, bufferSize)
	_, _ = out.WriteString(opening) // a bufio.Writer repeats its failure
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return &jsonStream{out: out, encoder: encoder, separator: separator, closing: closing}
}

func (s *jsonStream) put(value any) error {
	if s.started {
		_, _ = s.out.WriteString(s.separator)
	}
	s.started = true
	return s.encoder.Encode(value)
}

func (s *jsonStream) Close() error {
	_, _ = s.out.WriteString(s.closing)
	return s.out.Flush()
}

type jsonWriter struct{ *jsonStream }

func newJSONWriter(w io.Writer) Writer { return jsonWriter{newJSONStream(w, "[\n", ",", "]\n")} }

func newJSONLinesWriter(w io.Writer) Writer { return jsonWriter{newJSONStream(w, "", "", "")} }

func (j jsonWriter) Write(e tagging.Entry) error {
	// Scripts should never meet null where they expect a list or an object.
	if e.Metadata == nil {
		e.Metadata = profile.Metadata{}
	}
	if e.STAP == nil {
		e.STAP = map[profile.Property][]tagging.Statement{}
	}
	if e.Taggings == nil {
		e.Taggings = []tagging.Classified{}
	}
	return j.put(&e)
}
