package lattes

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/lattes/internal/cv"
)

// maxOutages in a row, each after all its retries, show that the service is down for everyone.
const maxOutages = 3

// Fetch downloads and imports the CVs whose update date has changed, of the people in o.Roster or,
// without one, of all who were ever on a roster. What came before an error is kept and grouped.
func (s *Service) Fetch(ctx context.Context, o Options) (Report, error) {
	if s.upstream == nil {
		return Report{}, fault.New(fault.Invalid, "the address of CNPq's service is not set: give --cnpq-url")
	}
	r := s.newRun(o)
	ids, err := r.enrol(ctx)
	if err == nil && o.Roster == nil {
		ids, err = r.enrolled(ctx)
	}
	if err != nil {
		return r.Report, err
	}
	stopped := r.fetchAll(ctx, ids)
	if ctx.Err() != nil {
		return r.Report, ctx.Err()
	}
	err = s.alone(ctx, worksLease, r.regroup)
	return r.Report, errors.Join(stopped, err)
}

// enrol stores the roster, if there is one, and returns its people's ids.
func (r *run) enrol(ctx context.Context) (ids []string, err error) {
	if r.Roster == nil {
		return nil, nil
	}
	members, err := readRoster(*r.Roster, r.skip)
	if err != nil {
		return nil, err
	}
	people := map[string]member{}
	for i, m := range members {
		r.Progress("reading the roster", i, len(members))
		if m.id, err = r.identify(ctx, m); concernsOne(err) {
			r.skip(fmt.Errorf("%s: %w", m.place, err))
			continue
		} else if err != nil {
			return nil, err
		}
		if other, twice := people[m.id]; twice {
			m.Standing = m.with(other.Standing)
		} else {
			ids = append(ids, m.id)
		}
		people[m.id] = m
	}
	for _, id := range ids {
		if err := r.admit(ctx, people[id]); err != nil {
			return nil, err
		}
	}
	return ids, nil
}

func (r *run) identify(ctx context.Context, m member) (string, error) {
	switch {
	case m.id != "":
		return m.id, nil
	case r.upstream == nil:
		return "", fault.New(fault.Invalid, "without CNPq's service, the row needs a Lattes id")
	}
	return r.upstream.Identifier(ctx, m.identity)
}

func (r *run) admit(ctx context.Context, m member) error {
	_, err := r.changePerson(ctx, m.id, func(p *person) {
		p.Standing, p.OnRoster, p.Name = m.Standing, true, cmp.Or(p.Name, m.identity.Name)
		if m.NoFetch {
			p.Cached, p.Problem = time.Time{}, ""
		}
	})
	if err != nil || !m.NoFetch {
		return err
	}
	return r.files.Delete(ctx, m.id)
}

func (r *run) enrolled(ctx context.Context) (ids []string, err error) {
	for doc, err := range r.people.All(ctx, "") {
		if err != nil {
			return nil, err
		}
		if doc.Value.OnRoster {
			ids = append(ids, doc.ID)
		}
	}
	if len(ids) == 0 {
		return nil, fault.New(fault.Invalid, "nobody is on the roster yet: give one with --roster")
	}
	return ids, nil
}

func concernsOne(err error) bool {
	return fault.Is(err, fault.NotFound) || fault.Is(err, fault.Invalid) || fault.Is(err, fault.Malformed)
}

func (r *run) fetchAll(ctx context.Context, ids []string) error {
	outages := 0
	for i, id := range ids {
		err, problem := r.fetch(ctx, id), ""
		if !fault.Is(err, fault.Unavailable) {
			outages = 0
		} else if outages++; outages == maxOutages {
			return err
		}
		if concernsOne(err) || outages > 0 {
			problem = err.Error()
			r.skip(fmt.Errorf("CV %s: %w", id, err))
		} else if err != nil {
			return err
		}
		if _, err := r.changePerson(ctx, id, func(p *person) { p.Problem = problem }); err != nil {
			return err
		}
		r.Progress("fetching CVs", i+1, len(ids))
	}
	return nil
}

func (r *run) fetch(ctx context.Context, id string) error {
	known, err := r.people.Get(ctx, id)
	if err != nil || known.Value.NoFetch {
		return err
	}
	updated, err := r.upstream.Updated(ctx, id)
	if err != nil {
		return err
	}
	if updated.Equal(known.Value.Cached) {
		r.Current++
		return nil
	}
	file, err := r.upstream.Download(ctx, id)
	if err != nil {
		return err
	}
	read, err := cv.Read(id+".xml", bytes.NewReader(file))
	if err != nil {
		return err
	}
	if read.ID != "" && read.ID != id {
		return fault.New(fault.Invalid, "CNPq sent another person's CV")
	}
	read.SetID(id)
	if err := r.alone(ctx, worksLease, func(ctx context.Context) error { return r.take(ctx, read, "CNPq") }); err != nil {
		return err
	}
	return r.cache(ctx, id, file, updated)
}
