package references

import (
	"bufio"
	"context"
	"io"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/references/internal/cite"
	"github.com/tagloom/tagloom/tagging"
)

// Export is a file of references that is ready to be written.
type Export struct {
	ContentType, Extension string
	// Write streams the file.
	Write func(io.Writer) error
}

// Export prepares references as "csl-json", "bibtex" or "ris", each with its input and assurance.
// Those that were set aside are left out, unless the filter asks for them.
func (s *Service) Export(ctx context.Context, caller tagging.Caller, f Filter, format string) (Export, error) {
	if err := s.check(ctx, caller, &f); err != nil {
		return Export{}, err
	}
	at := slices.IndexFunc(cite.Formats, func(known cite.Format) bool { return known.Name == format })
	if at < 0 {
		return Export{}, fault.New(fault.Invalid, "format must be csl-json, bibtex or ris")
	}
	form := cite.Formats[at]
	return Export{form.ContentType, form.Extension, func(w io.Writer) error {
		out, separator := bufio.NewWriter(w), ""
		_, _ = out.WriteString(form.Open) // a failure stays in out
		err := s.each(ctx, caller, f, func(r Reference) error {
			if r.Status == SetAside && f.Status != SetAside {
				return nil
			}
			_, err := out.WriteString(separator + form.Entry(s.entry(r)))
			separator = form.Between
			return err
		})
		if err != nil {
			return err
		}
		_, _ = out.WriteString(form.Close)
		return out.Flush()
	}}, nil
}

// each visits the selected references an item at a time, and each item's in their order.
func (s *Service) each(ctx context.Context, caller tagging.Caller, f Filter, visit func(Reference) error) error {
	visible := s.visibility(caller)
	var held []document.Doc[stored]
	flush := func() error {
		slices.SortStableFunc(held, byPosition)
		references, err := s.present(ctx, visible, held)
		for i := 0; err == nil && i < len(references); i++ {
			err = visit(references[i])
		}
		held = held[:0]
		return err
	}
	for doc, err := range s.scan(ctx, visible, f, "") {
		if err == nil && len(held) > 0 && held[0].Value.Item != doc.Value.Item {
			err = flush()
		}
		if err != nil {
			return err
		}
		held = append(held, doc)
	}
	return flush()
}

func (s *Service) entry(r Reference) cite.Entry {
	kind, _ := s.parser.typeOf(r.Type)
	return cite.Entry{
		Key: "r" + r.ID, CSL: kind.CSL, BibTeX: kind.BibTeX, RIS: kind.RIS, Fields: r.Fields,
		Provenance: cite.Provenance{Input: r.Text, Type: r.Type, Assurance: string(r.Assurance), Confidence: r.Confidence, Item: r.Item, Cited: r.CitedItem},
	}
}
