package formats

import (
	"io"

	"github.com/tagloom/tagloom/internal/keywords"
	"github.com/tagloom/tagloom/internal/oaipmh"
	"github.com/tagloom/tagloom/tagging"
)

// openOAI reads a saved OAI-PMH reply: each record is an item with its authors' keywords.
func (r *Reader) openOAI(src io.Reader) error {
	r.parse = func(emit emitter) error {
		_, err := oaipmh.Read(src, r.options.Name, func(record oaipmh.Record) error {
			if record.Deleted() || len(record.Metadata) == 0 {
				return nil
			}
			row := tagging.Row{Line: record.Line, Tagging: tagging.Tagging{Item: record.Identifier}, Metadata: record.Metadata}
			if err := emit.one(row); err != nil || r.options.ItemsOnly {
				return err
			}
			row.Metadata, row.Keyword = nil, true
			for _, keyword := range keywords.Of(record.Metadata["dc:subject"]) {
				row.Tag, row.Lang = keyword.Value, keyword.Lang
				if err := emit.one(row); err != nil {
					return err
				}
			}
			return nil
		})
		return err
	}
	return nil
}
