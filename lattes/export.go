package lattes

import (
	"context"
	"errors"
	"io"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/lattes/internal/dublin"
	"github.com/tagloom/tagloom/tagging"
)

// Export says how to write the works that Sync would deposit.
type Export struct {
	// Format is "dspace-csv" or "dim".
	Format string
	// Collection is the Handle or UUID that batch CSV names for each item.
	Collection string
	// Person, if given, keeps to the works of one CV.
	Person string
}

// Check reports what is wrong with the choices, before anything is written.
func (e Export) Check() error {
	switch {
	case e.Format != "dspace-csv" && e.Format != "dim":
		return fault.New(fault.Invalid, "the format must be dspace-csv or dim")
	case e.Format == "dspace-csv" && e.Collection == "":
		return fault.New(fault.Invalid, "batch CSV needs a collection: give its Handle or UUID")
	}
	return nil
}

// Extension is that of the format's files, with its dot.
func (e Export) Extension() string {
	if e.Format == "dim" {
		return ".xml"
	}
	return ".csv"
}

func (e Export) write(w io.Writer, items dublin.Items) error {
	if e.Format == "dim" {
		return dublin.WriteDIM(w, items)
	}
	return dublin.WriteCSV(w, e.Collection, items)
}

// Export streams the works into one file.
func (s *Service) Export(ctx context.Context, w io.Writer, e Export) error {
	if err := e.Check(); err != nil {
		return err
	}
	return e.write(w, func(visit func(dspacerest.Metadata) error) error {
		for doc, err := range s.works.All(ctx, e.Person) {
			if err == nil && doc.Value.absence() == "" {
				err = visit(dublin.Describe(itemID(doc.ID), &doc.Value.Entry))
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// batchSize is the most items that DSpace takes in one file by default.
const batchSize = 1000

// ExportParts writes the works in files of 1,000. It calls create for each, numbered from 1.
func (s *Service) ExportParts(ctx context.Context, create func(part int) (io.WriteCloser, error), e Export) error {
	if err := e.Check(); err != nil {
		return err
	}
	paging := tagging.Paging{Limit: batchSize}
	for part := 1; ; part++ {
		batch, err := page(ctx, s.works, e.Person, paging, func(doc workDoc) (dspacerest.Metadata, bool, error) {
			return dublin.Describe(itemID(doc.ID), &doc.Value.Entry), doc.Value.absence() == "", nil
		})
		if err != nil {
			return err
		}
		file, err := create(part)
		if err != nil {
			return err
		}
		err = e.write(file, func(visit func(dspacerest.Metadata) error) error {
			for _, item := range batch.Items {
				if err := visit(item); err != nil {
					return err
				}
			}
			return nil
		})
		if err := errors.Join(err, file.Close()); err != nil || batch.Next == "" {
			return err
		}
		paging.Cursor = batch.Next
	}
}
