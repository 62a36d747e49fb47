package oai

import (
	"cmp"
	"context"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/oaipmh"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

const (
	recordsPerPage = 100
	headersPerPage = 1000
)

// Provider serves a collection to harvesters.
type Provider struct {
	Core *tagging.Service
	// Name and Email are what Identify gives for the repository and its admin.
	Name, Email string
	// BaseURL is the address that replies give. By default it is the one that was asked.
	BaseURL string
	// DumbDown adds readers' tags to oai_dc records, under the elements that their properties refine.
	DumbDown bool
}

// Answer returns the XML reply to a form-encoded request. The protocol's own errors are part of
// the reply. With a key of any role, a harvester sees what a researcher does.
func (p Provider) Answer(ctx context.Context, caller tagging.Caller, askedURL, form string) ([]byte, error) {
	baseURL := cmp.Or(p.BaseURL, askedURL)
	if caller.Role != tagging.Anonymous {
		caller.Role = tagging.Researcher
	}
	return oaipmh.Provider{
		Repository: repository{Provider: p, caller: caller, baseURL: baseURL},
		Name:       cmp.Or(p.Name, "Tagloom"), Email: cmp.Or(p.Email, "admin@tagloom.invalid"), BaseURL: baseURL,
		Formats: []oaipmh.Format{
			{Prefix: dcPrefix, Schema: dcSchema, Namespace: dcNamespace},
			{Prefix: stapPrefix, Schema: schemaAt(baseURL), Namespace: profile.Namespace},
		},
	}.Answer(ctx, form, p.Core.Now())
}

// repository is the collection as one harvester sees it.
type repository struct {
	Provider
	caller  tagging.Caller
	baseURL string
}

// Earliest is only a lower bound, since a restore can bring in records of any age.
func (repository) Earliest(context.Context) (time.Time, error) { return time.Unix(0, 0), nil }

func (r repository) Get(ctx context.Context, identifier, prefix string) (oaipmh.Entry, error) {
	record, err := r.Core.Record(ctx, r.caller, itemOf(identifier), tagging.Filter{})
	if fault.Is(err, fault.NotFound) {
		var item tagging.Item
		item, err = r.Core.Item(ctx, tagging.Operator(), itemOf(identifier))
		if record = (tagging.Record{Item: item.ID, Modified: item.Modified, Deleted: true}); err == nil && item.Private {
			err = fault.New(fault.NotFound, "private")
		}
	}
	if fault.Is(err, fault.NotFound) || fault.Is(err, fault.Invalid) {
		err = oaipmh.Errorf(oaipmh.IDDoesNotExist, "there is no record with that identifier")
	}
	return r.entry(record, prefix, true), err
}

func (r repository) List(ctx context.Context, s oaipmh.Selection, withMetadata bool) (entries []oaipmh.Entry, cursor string, err error) {
	q := tagging.Query{ModifiedFrom: s.From, Withdrawn: true, Paging: tagging.Paging{Cursor: s.Cursor, Limit: headersPerPage}}
	if withMetadata {
		q.Limit = recordsPerPage
	}
	if !s.Before.IsZero() {
		q.ModifiedUntil = s.Before.Add(-time.Nanosecond)
	}
	// A search may end a page early and still have a Next. The protocol has no empty page, so a
	// cursor is only given out where a record is known to follow it.
	for {
		page, err := r.Core.Search(ctx, r.caller, q)
		if fault.Is(err, fault.Malformed) {
			err = oaipmh.Errorf(oaipmh.BadResumptionToken, "this repository did not give out that token")
		}
		if err != nil {
			return nil, "", err
		}
		if len(entries) > 0 && len(page.Items) > 0 {
			return entries, q.Cursor, nil
		}
		for _, record := range page.Items {
			entries = append(entries, r.entry(record, s.Prefix, withMetadata))
		}
		if page.Next == "" {
			return entries, "", nil
		}
		if q.Cursor = page.Next; len(entries) > 0 {
			q.Limit = 1
		}
	}
}

func (r repository) entry(record tagging.Record, prefix string, withMetadata bool) oaipmh.Entry {
	entry := oaipmh.Entry{Header: oaipmh.Header{Identifier: identifierOf(record.Item), Datestamp: oaipmh.Stamp(record.Modified)}}
	switch {
	case record.Deleted:
		entry.Header.Status = "deleted"
	case !withMetadata:
	case prefix == stapPrefix:
		entry.Metadata = &oaipmh.Markup{XML: stap(record, r.baseURL)}
	default:
		if r.DumbDown {
			record.Metadata = profile.DumbDown(record.Metadata, values(record))
		}
		entry.Metadata = &oaipmh.Markup{XML: dublinCore(record)}
	}
	return entry
}

func values(record tagging.Record) map[profile.Property][]string {
	values := map[profile.Property][]string{}
	for property, statements := range record.STAP {
		for _, statement := range statements {
			values[property] = append(values[property], statement.Value)
		}
	}
	return values
}
