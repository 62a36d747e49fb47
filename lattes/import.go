package lattes

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"iter"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/lattes/internal/cv"
)

// Options are what Import and Fetch share. All may be left out.
type Options struct {
	// Roster is a CSV file of people, with their ties and flags.
	Roster *Input
	// Warn is told of each file, row or person that is skipped, and of what was assumed.
	Warn func(message string)
	// Progress is told what is being done, and how far it has come. total is 0 where unknown.
	Progress func(doing string, done, total int)
}

// Report counts what an import or a fetch did.
type Report struct {
	// CVs were read, Current needed no reading, and Skipped were named in a warning.
	CVs, Current, Skipped int
	// Added, Changed and Removed count records.
	Added, Changed, Removed int
	// Passed counts the publications of other types, and those without a title.
	Passed int
	// Records, Works and Doubts count the whole collection afterwards.
	Records, Works, Doubts int
	// Written counts the works whose item was made or changed.
	Written int
}

// run is one import or fetch.
type run struct {
	*Service
	Options
	Report
	// seen has, for each CV taken in this run, where it came from.
	seen map[string]string
}

func (s *Service) newRun(o Options) *run {
	if o.Warn == nil {
		o.Warn = func(string) {}
	}
	if o.Progress == nil {
		o.Progress = func(string, int, int) {}
	}
	return &run{Service: s, Options: o, seen: map[string]string{}}
}

func (r *run) skip(err error) {
	r.Skipped++
	r.Warn(err.Error() + "; skipped")
}

// Import reads the CVs in files, zips and folders, and then gathers all records into works.
// A CV that cannot be read is skipped, and the rest go on.
func (s *Service) Import(ctx context.Context, paths []string, o Options) (Report, error) {
	return s.importAll(ctx, cv.Files(paths), o)
}

// ImportUploads is Import for XML files and zips that have no path.
func (s *Service) ImportUploads(ctx context.Context, uploads []Input, o Options) (Report, error) {
	return s.importAll(ctx, func(yield func(cv.File) bool) {
		for _, upload := range uploads {
			for file := range cv.Stream(upload.Name, upload) {
				if !yield(file) {
					return
				}
			}
		}
	}, o)
}

func (s *Service) importAll(ctx context.Context, files iter.Seq[cv.File], o Options) (Report, error) {
	r := s.newRun(o)
	if _, err := r.enrol(ctx); err != nil {
		return r.Report, err
	}
	err := s.alone(ctx, worksLease, func(ctx context.Context) error {
		for file := range readAhead(files) {
			if file.err != nil {
				r.skip(file.err)
				continue
			}
			if !cv.IsID(file.ID) {
				r.Warn(file.name + " has no Lattes id, so it is known by its owner's and its file's name; to give it one, name the file ID.xml")
			}
			if err := r.take(ctx, file.CV, file.name); err != nil {
				return err
			}
			r.Progress("reading CVs", r.CVs+r.Current+r.Skipped, 0)
		}
		return r.regroup(ctx)
	})
	return r.Report, err
}

// parsed is a CV, or the reason that a file is none.
type parsed struct {
	*cv.CV
	name string
	err  error
}

// readAhead reads the next files while the last is being stored.
func readAhead(files iter.Seq[cv.File]) iter.Seq[parsed] {
	return func(yield func(parsed) bool) {
		ready, stop := make(chan parsed, 4), make(chan struct{})
		defer close(stop)
		go func() {
			defer close(ready)
			for file := range files {
				read, err := parse(file)
				select {
				case ready <- parsed{read, file.Name, err}:
				case <-stop:
					return
				}
			}
		}()
		for file := range ready {
			if !yield(file) {
				return
			}
		}
	}
}

func parse(file cv.File) (*cv.CV, error) {
	if file.Err != nil {
		return nil, file.Err
	}
	base := path.Base(filepath.ToSlash(file.Name))
	// Lattes names a download after the id, and the file within it "curriculo.xml".
	holder := path.Base(path.Dir(filepath.ToSlash(file.Name)))
	if !strings.HasSuffix(strings.ToLower(holder), ".zip") {
		holder = ""
	}
	read, err := cv.Read(file.Name, bytes.NewReader(file.Data))
	if err != nil || read.ID != "" {
		return read, err
	}
	if id := cmp.Or(cv.FindID(base), cv.FindID(holder)); id != "" {
		read.SetID(id)
		return read, nil
	}
	digest := storage.Digest(lexicon.Fold(read.Name), holder, base)
	read.ID = fmt.Sprintf("local%x", digest[:6])
	return read, nil
}

// take stores a CV, unless a later version of it is known.
func (r *run) take(ctx context.Context, read *cv.CV, origin string) error {
	known, err := r.people.Get(ctx, read.ID)
	if err != nil {
		return err
	}
	updated, had := read.Updated.UTC(), known.Value.CVUpdatedAt
	switch first, again := r.seen[read.ID]; {
	case !updated.IsZero() && updated.Before(had):
		r.Current++
		r.Warn(fmt.Sprintf("%s: a later version of CV %s is already imported", origin, read.ID))
		return nil
	case again && !updated.After(had):
		r.Current++
		r.Warn(fmt.Sprintf("%s: CV %s was already read from %s", origin, read.ID, first))
		return nil
	}
	r.seen[read.ID] = origin
	stamp := Revision{Origin: strings.ToValidUTF8(origin, "?"), ImportedAt: r.core.Now().UTC().Truncate(time.Second), CVUpdatedAt: updated}
	if err := r.revise(ctx, read, stamp, &r.Report); fault.Is(err, fault.TooLarge) {
		r.skip(fmt.Errorf("%s: %w", origin, err))
		return nil
	} else if err != nil {
		return err
	}
	r.CVs, r.Passed = r.CVs+1, r.Passed+read.Passed
	_, err = r.changePerson(ctx, read.ID, func(p *person) {
		p.Name, p.Citations, p.ORCID = cmp.Or(read.Name, p.Name), read.Citations, read.ORCID
		p.Records, p.CVUpdatedAt = len(read.Entries), cmp.Or(updated, had)
	})
	return err
}
