package lattes

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"net/http"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/lattes/internal/cnpq"
	"github.com/tagloom/tagloom/lattes/internal/cv"
)

type cachedCV struct {
	Zip []byte `json:"zip"`
}

// pack zips a CV without its CPF, birth date and document numbers.
func pack(id string, file []byte) ([]byte, error) {
	scrubbed, ok := cv.Scrub(file)
	if !ok {
		return nil, fault.New(fault.Invalid, "personal data cannot be removed from a CV in this encoding")
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	entry, _ := archive.Create(id + ".xml") // writing to memory cannot fail
	_, _ = entry.Write(scrubbed)
	err := archive.Close()
	return packed.Bytes(), err
}

// cache is the last step of a fetch, since the date that it stores says that all is done.
func (r *run) cache(ctx context.Context, id string, file []byte, updated time.Time) error {
	packed, err := pack(id, file)
	if err == nil {
		_, err = r.files.Update(ctx, id, func(c *cachedCV, _ bool) error { c.Zip = packed; return nil })
	}
	if fault.Is(err, fault.Invalid) || fault.Is(err, fault.TooLarge) {
		r.Warn(fmt.Sprintf("CV %s is imported but not cached: %v", id, err))
		err = r.files.Delete(ctx, id)
	}
	if err != nil {
		return err
	}
	_, err = r.changePerson(ctx, id, func(p *person) { p.Cached = updated.UTC() })
	return err
}

// SOAP returns a handler that answers CNPq's operations from the cache, and passes on to CNPq,
// if its address is set, what the cache cannot answer. The handler checks no key.
func (s *Service) SOAP() http.Handler { return cnpq.Handler(proxy{s}) }

type proxy struct{ *Service }

var (
	errNotCached = fault.New(fault.NotFound, "the CV is not in the cache")
	errOptedOut  = fault.New(fault.NotFound, "the roster says that this CV is not to be fetched")
)

// cached returns the update date of a CV in the cache, or zero for one to ask CNPq about.
func (p proxy) cached(ctx context.Context, id string) (time.Time, error) {
	if !cv.IsID(id) {
		return time.Time{}, fault.New(fault.Invalid, "id must be a Lattes id of 16 digits")
	}
	known, err := p.people.Get(ctx, id)
	switch {
	case err != nil:
	case known.Value.NoFetch:
		err = errOptedOut
	case known.Value.Cached.IsZero() && p.upstream == nil:
		err = errNotCached
	}
	return known.Value.Cached, err
}

func (p proxy) Identifier(ctx context.Context, who cnpq.Identity) (string, error) {
	if p.upstream == nil {
		return "", fault.New(fault.Invalid, "this cache keeps no CPF or birth date, and has no address for CNPq")
	}
	return p.upstream.Identifier(ctx, who)
}

func (p proxy) Updated(ctx context.Context, id string) (time.Time, error) {
	if updated, err := p.cached(ctx, id); err != nil || !updated.IsZero() {
		return updated, err
	}
	return p.upstream.Updated(ctx, id)
}

func (p proxy) Zip(ctx context.Context, id string) ([]byte, error) {
	if _, err := p.cached(ctx, id); err != nil {
		return nil, err
	}
	if kept, err := p.files.Get(ctx, id); err != nil || kept.Version > 0 {
		return kept.Value.Zip, err
	}
	if p.upstream == nil {
		return nil, errNotCached
	}
	file, err := p.upstream.Download(ctx, id)
	if err != nil {
		return nil, err
	}
	return pack(id, file)
}

func (p proxy) Occurrence(ctx context.Context, id string) (string, error) {
	switch updated, err := p.cached(ctx, id); {
	case fault.Is(err, fault.NotFound):
		known, failed := p.people.Get(ctx, id)
		return cmp.Or(known.Value.Problem, err.Error()), failed
	case err != nil || !updated.IsZero():
		return "", err
	}
	return p.upstream.Occurrence(ctx, id)
}
