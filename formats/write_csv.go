package formats

import (
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
)

// taggingHeader names the cells that taggingCells gives. New columns go at the end.
var taggingHeader = []string{
	"item", "user", "tag", "keytag", "label", "properties", "confidence",
	"source", "taggedAt", "keyword", "lang", "repeats", "status",
}

func taggingCells(cells []string, t *tagging.Classified) []string {
	var properties strings.Builder
	for i, property := range t.Properties {
		if i > 0 {
			properties.WriteByte('|')
		}
		properties.WriteString(string(property))
	}
	keyword := ""
	if t.Keyword {
		keyword = "true"
	}
	return append(cells, t.Item, t.User, t.Tag, t.KeyTag.ID, t.KeyTag.Label, properties.String(),
		strconv.FormatFloat(t.Confidence, 'f', 2, 64), t.Source, timestamp(t.TaggedAt), keyword, t.Lang, t.Repeats, string(t.Status))
}

func timestamp(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339Nano)
}

func eachTaggingRow(e tagging.Entry, write func(cells []string) error) error {
	cells := make([]string, 0, len(taggingHeader))
	for i := range e.Taggings {
		if err := write(taggingCells(cells, &e.Taggings[i])); err != nil {
			return err
		}
	}
	return nil
}

type csvWriter struct{ out *textio.CSVWriter }

func newCSVWriter(w io.Writer) Writer {
	out := textio.NewCSVWriter(w)
	_ = out.Write(taggingHeader...) // buffered; Flush reports a failure
	return csvWriter{out}
}

func (c csvWriter) Write(e tagging.Entry) error {
	return eachTaggingRow(e, func(cells []string) error { return c.out.Write(cells...) })
}

func (c csvWriter) Close() error { return c.out.Flush() }
