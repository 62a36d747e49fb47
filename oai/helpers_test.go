package oai

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/oaitest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

var admin = tagging.Operator()

// papers returns records named oai:r:1 and onwards, one a day up to the repository's yesterday.
func papers(n int) (records []oaitest.Record) {
	for i := 1; i <= n; i++ {
		records = append(records, oaitest.Record{
			ID: fmt.Sprint("oai:r:", i), Datestamp: fmt.Sprintf("2024-05-%02dT08:00:00Z", 9-n+i),
			DC: fmt.Sprintf("<dc:title>Paper %d</dc:title><dc:subject>maps</dc:subject><dc:identifier>http://hdl.handle.net/1822/%[1]d</dc:identifier>", i),
		})
	}
	return records
}

type rig struct {
	*oaitest.Server
	t         *testing.T
	core      *tagging.Service
	harvester *Harvester
	source    Source
	options   Options
}

func newRig(t *testing.T, records ...oaitest.Record) *rig {
	server, core := oaitest.New(t, records...), testkit.Service(t)
	return &rig{Server: server, t: t, core: core, harvester: NewHarvester(core), source: Source{URL: server.URL}}
}

func (r *rig) try() (Report, error) {
	return r.harvester.Harvest(r.t.Context(), admin, r.source, r.options)
}

func (r *rig) harvest() Report {
	r.t.Helper()
	report, err := r.try()
	if err != nil || !report.Complete {
		r.t.Fatalf("%+v, %v", report, err)
	}
	return report
}

func (r *rig) fail(want string) Report {
	r.t.Helper()
	report, err := r.try()
	if err == nil || report.Complete || !strings.Contains(err.Error(), want) || !strings.Contains(report.Error, "incomplete") {
		r.t.Fatalf("%+v, %v; want an incomplete harvest that says %q", report, err, want)
	}
	return report
}

func (r *rig) wantItems(ids ...string) {
	r.t.Helper()
	page, err := r.core.Search(r.t.Context(), admin, tagging.Query{})
	var got []string
	for _, record := range page.Items {
		got = append(got, strings.TrimPrefix(record.Item, "oai:r:"))
	}
	if slices.Sort(got); err != nil || !slices.Equal(got, ids) {
		r.t.Errorf("the items are %q (%v), want %q", got, err, ids)
	}
}

func (r *rig) record(id string) tagging.Record {
	r.t.Helper()
	record, err := r.core.Record(r.t.Context(), admin, id, tagging.Filter{})
	if err != nil {
		r.t.Fatalf("%s: %v", id, err)
	}
	return record
}

func (r *rig) tag(item string, tags ...string) {
	r.t.Helper()
	if _, _, err := r.core.Tag(r.t.Context(), admin, tagging.Post{Item: item, User: "ana", Tags: tags}); err != nil {
		r.t.Fatal(err)
	}
}

// onSecondPage has the repository misbehave whenever it is given a token.
func (r *rig) onSecondPage(answer func(http.ResponseWriter)) {
	r.Intercept = func(w http.ResponseWriter, query url.Values) bool {
		if query.Has("resumptionToken") {
			answer(w)
		}
		return query.Has("resumptionToken")
	}
}
