package oaipmh

import (
	"context"
	"encoding/xml"
	"errors"
	"net/url"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/textio"
)

// Repository is what a data provider serves. It has no sets, and every record has every format.
type Repository interface {
	// Earliest returns a time that no datestamp precedes.
	Earliest(ctx context.Context) (time.Time, error)
	// Get returns a record, or an Error with the code IDDoesNotExist.
	Get(ctx context.Context, identifier, prefix string) (Entry, error)
	// List returns a page and the Cursor of the next, which is empty unless more records follow.
	List(ctx context.Context, s Selection, withMetadata bool) (entries []Entry, cursor string, err error)
}

// Entry is a record to serve.
type Entry struct {
	Header Header `xml:"header"`
	// Metadata is nil for a deleted record.
	Metadata *Markup `xml:"metadata"`
}

// Markup is well-formed XML that is written as it stands.
type Markup struct {
	XML string `xml:",innerxml"`
}

// Provider answers requests for a Repository.
type Provider struct {
	Repository           Repository
	Name, Email, BaseURL string
	Formats              []Format
}

type envelope struct {
	XMLName  xml.Name `xml:"http://www.openarchives.org/OAI/2.0/ OAI-PMH"`
	XSI      string   `xml:"xmlns:xsi,attr"`
	Location string   `xml:"xsi:schemaLocation,attr"`
	Date     string   `xml:"responseDate"`
	Request  struct {
		Arguments []xml.Attr `xml:",any,attr"`
		BaseURL   string     `xml:",chardata"`
	} `xml:"request"`
	Error    *Error    `xml:"error"`
	Identity *Identity `xml:"Identify"`
	Listing  *listing
}

// listing is named after its verb.
type listing struct {
	XMLName xml.Name
	Formats []Format    `xml:"metadataFormat"`
	Headers []Header    `xml:"header"`
	Records []Entry     `xml:"record"`
	Next    *resumption `xml:"resumptionToken"`
}

type resumption struct {
	Cursor int    `xml:"cursor,attr"`
	Token  string `xml:",chardata"`
}

// Answer returns the reply to a form-encoded request made at the time now. The protocol's own
// errors are part of the reply; an error is returned only when the Repository fails.
func (p Provider) Answer(ctx context.Context, form string, now time.Time) ([]byte, error) {
	reply := envelope{
		XSI: "http://www.w3.org/2001/XMLSchema-instance", Date: Stamp(now),
		Location: "http://www.openarchives.org/OAI/2.0/ http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd",
	}
	reply.Request.BaseURL = p.BaseURL
	query, err := url.ParseQuery(form)
	if err != nil {
		err = Errorf(BadArgument, "the arguments are not URL-encoded")
	} else if err = checkArguments(query); err == nil {
		err = p.fill(ctx, query, &reply)
	}
	if err != nil && !errors.As(err, &reply.Error) {
		return nil, err
	}
	if code := Code(err); code != BadVerb && code != BadArgument {
		for _, name := range argumentNames {
			if query.Has(name) {
				reply.Request.Arguments = append(reply.Request.Arguments, xml.Attr{Name: xml.Name{Local: name}, Value: textio.CleanXML(query.Get(name))})
			}
		}
	}
	body, err := xml.MarshalIndent(reply, "", " ")
	return slices.Concat([]byte(xml.Header), body, []byte("\n")), err
}

func (p Provider) fill(ctx context.Context, query url.Values, reply *envelope) (err error) {
	verb := query.Get("verb")
	var found listing
	switch verb {
	case "Identify":
		reply.Identity, err = p.identify(ctx)
		return err
	case "ListSets":
		if query.Has("resumptionToken") {
			return Errorf(BadResumptionToken, "this repository did not give out that token")
		}
		return Errorf(NoSetHierarchy, "this repository has no sets")
	case "ListMetadataFormats":
		if found.Formats = p.Formats; query.Has("identifier") {
			_, err = p.Repository.Get(ctx, query.Get("identifier"), p.Formats[0].Prefix)
		}
	case "GetRecord":
		found, err = p.get(ctx, query.Get("identifier"), query.Get("metadataPrefix"))
	default:
		found, err = p.list(ctx, query)
	}
	if err == nil {
		found.XMLName = xml.Name{Space: "http://www.openarchives.org/OAI/2.0/", Local: verb}
		reply.Listing = &found
	}
	return err
}

func (p Provider) identify(ctx context.Context) (*Identity, error) {
	earliest, err := p.Repository.Earliest(ctx)
	return &Identity{
		Name: p.Name, BaseURL: p.BaseURL, Version: "2.0", Email: p.Email,
		Earliest: Stamp(earliest), Deletions: "persistent", Granularity: secondsGranularity,
	}, err
}

func (p Provider) offers(prefix string) bool {
	return slices.ContainsFunc(p.Formats, func(f Format) bool { return f.Prefix == prefix })
}

func notOffered(prefix string) error {
	return Errorf(CannotDisseminateFormat, "there is no format %s; ListMetadataFormats names those there are", prefix)
}

func (p Provider) get(ctx context.Context, identifier, prefix string) (listing, error) {
	if !p.offers(prefix) {
		return listing{}, notOffered(prefix)
	}
	entry, err := p.Repository.Get(ctx, identifier, prefix)
	return listing{Records: []Entry{entry}}, err
}

func (p Provider) list(ctx context.Context, query url.Values) (found listing, err error) {
	resumed, withMetadata := query.Has("resumptionToken"), query.Get("verb") == "ListRecords"
	selection, err := selectionOf(query)
	switch {
	case err != nil:
		return found, err
	case !p.offers(selection.Prefix) && resumed:
		return found, Errorf(BadResumptionToken, "this repository did not give out that token")
	case !p.offers(selection.Prefix):
		return found, notOffered(selection.Prefix)
	case query.Has("set"):
		return found, Errorf(NoSetHierarchy, "this repository has no sets")
	}
	entries, cursor, err := p.Repository.List(ctx, selection, withMetadata)
	if err != nil {
		return found, err
	}
	if len(entries) == 0 {
		return found, Errorf(NoRecordsMatch, "no record has a datestamp in that range")
	}
	if withMetadata {
		found.Records = entries
	} else {
		for _, entry := range entries {
			found.Headers = append(found.Headers, entry.Header)
		}
	}
	if resumed || cursor != "" {
		found.Next = &resumption{Cursor: selection.Given}
	}
	if cursor != "" {
		selection.Cursor, selection.Given = cursor, selection.Given+len(entries)
		found.Next.Token, err = selection.token()
	}
	return found, err
}
