package cli_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/dspacetest"
	"github.com/tagloom/tagloom/internal/oaitest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

func TestFromAnOAIAddressToTagsInDSpace(t *testing.T) {
	dspace, c := dspacetest.New(t), newCollection(t)
	item := dspace.AddItem(dspacerest.Metadata{"dc.title": {dspacerest.Text("On maps", "")}})
	repository := oaitest.New(t,
		oaitest.Record{ID: "oai:r:1", Datestamp: "2024-01-01", Set: "theses", DC: "<dc:title>On\vmaps</dc:title><dc:subject>a; b</dc:subject><dc:identifier>http://hdl.handle.net/" + item.Handle + "</dc:identifier>"},
		oaitest.Record{ID: "oai:r:2", Datestamp: "2024-01-01", Set: "news", DC: "<dc:title>News</dc:title>"},
	)
	wantAll(t, c.run("harvest", repository.URL+"?verb=Identify", "--list-sets"), "theses,Theses")
	wantAll(t, c.run("harvest", repository.URL, "--exclude-set", "news"), "2 records: 1 new or changed (with 2 keywords)", "1 in excluded sets")
	wantAll(t, c.run("harvest", repository.URL, "--exclude-set", "news"), "0 records")
	for _, format := range []string{"csv", "jsonl", "jsonld", "turtle", "rdfxml"} {
		if out := c.run("export", "--format", format); strings.Contains(out, "\v") || strings.Contains(strings.ToLower(out), `\u000b`) || !strings.Contains(out, "oai:r:1") {
			t.Errorf("%s: %q", format, out)
		}
	}

	server := testkit.Start(t, c.db, "--public", "--harvest", repository.URL, "--oai-email", "admin@tags.example")
	testkit.Eventually(t, "serve has harvested", func() bool { return server.Get("/api/v1/record", "item", "oai:r:2").Status == http.StatusOK })
	for _, user := range []string{"ana", "rui"} {
		server.Post("/api/v1/taggings", tagging.Post{Item: "hdl:" + item.Handle, User: user, Tags: []string{"cartography", "toread"}}).Want(http.StatusCreated)
	}
	server.As("").Get("/oai", "verb", "Identify").Has("admin@tags.example", "<baseURL>"+server.URL+"/oai<")
	wantAll(t, newCollection(t).run("harvest", server.URL+"/oai"), "2 records: 2 new")

	sync := []string{"dspace", "sync", "--dspace-url", dspace.URL, "--dspace-user", dspacetest.User, "--dspace-password", dspacetest.Password}
	plan := c.run(append(sync, "--dry-run")...)
	wantAll(t, plan, "oai:r:1,"+item.UUID+",stap.subjectTag,add,cartography")
	if dspace.Writes() > 0 || c.run(sync...) != plan || strings.Contains(plan, "toread") || strings.Contains(c.run(sync...), "add") {
		t.Errorf("the runs differ from the plan:\n%s", plan)
	}
	wantAll(t, c.fail("dspace", "sync"), "--dspace-url")
}

func TestAKilledHarvestGoesOn(t *testing.T) {
	record := func(id string) oaitest.Record { return oaitest.Record{ID: id, DC: "<dc:title>A paper</dc:title>"} }
	repository, c := oaitest.New(t, record("a:1"), record("a:2"), record("a:3")), newCollection(t)
	reached, killed := make(chan bool), make(chan bool)
	repository.Intercept = func(_ http.ResponseWriter, query url.Values) bool {
		if query.Has("resumptionToken") {
			repository.Intercept = nil
			close(reached)
			<-killed
		}
		return false
	}
	process := testkit.Launch(t, testkit.Command(t, "harvest", repository.URL, "--db", c.db))
	<-reached
	process.Kill()
	close(killed)
	wantAll(t, c.run("harvest", repository.URL), "1 records: 1 new")
}
