package formats

import (
	"io"

	"github.com/tagloom/tagloom/internal/xlsx"
	"github.com/tagloom/tagloom/tagging"
)

// xlsxWriter writes the table that csvWriter does.
type xlsxWriter struct{ *xlsx.Writer }

func newXLSXWriter(w io.Writer) Writer {
	return xlsxWriter{xlsx.NewWriter(w, "Taggings", taggingHeader)}
}

func (x xlsxWriter) Write(e tagging.Entry) error { return eachTaggingRow(e, x.Writer.Write) }
