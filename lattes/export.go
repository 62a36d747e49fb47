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
	return e.write(w, s.exported(ctx, e.Person))
}

// batchSize is the most items that DSpace takes in one file by default.
const batchSize = 1000

func (s *Service) exported(ctx context.Context, person string) dublin.Items {
	return func(visit func(dspacerest.Metadata) error) error {
		for paging := (tagging.Paging{Limit: batchSize}); ; {
			works, err := s.Works(ctx, person, paging)
			for _, w := range works.Items {
				if err == nil && w.Status == "" && !w.NoSync {
					err = visit(dublin.Describe(w.Item, &w.Entry))
				}
			}
			if paging.Cursor = works.Next; err != nil || works.Next == "" {
				return err
			}
		}
	}
}

// ExportParts writes the works in files of 1,000. It calls create for each, numbered from 1.
func (s *Service) ExportParts(ctx context.Context, create func(part int) (io.WriteCloser, error), e Export) error {
	if err := e.Check(); err != nil {
		return err
	}
	var batch []dspacerest.Metadata
	parts := 0
	flush := func() error {
		parts++
		file, err := create(parts)
		if err != nil {
			return err
		}
		err = e.write(file, dublin.ItemsOf(batch))
		batch = nil
		return errors.Join(err, file.Close())
	}
	err := s.exported(ctx, e.Person)(func(item dspacerest.Metadata) error {
		if batch = append(batch, item); len(batch) < batchSize {
			return nil
		}
		return flush()
	})
	if err != nil || len(batch) == 0 {
		return err
	}
	return flush()
}
