package cli_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/oaitest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

func TestAChangeOfVocabularyMovesTaggedRecords(t *testing.T) {
	server := testkit.Start(t, newCollection(t).db)
	server.Post("/api/v1/taggings", tagging.Post{Item: "tagged", User: stayer, Tags: []string{"cartography"}}).Want(http.StatusCreated)
	server.Do(http.MethodPut, "/api/v1/items", `{"id": "untagged", "metadata": {}}`).Want(http.StatusOK)
	modified := func(item string) time.Time {
		return testkit.JSON[tagging.Record](server.Get("/api/v1/record", "item", item)).Modified
	}
	untagged := modified("untagged")
	for i, step := range []struct {
		method, body string
		moves        bool
	}{
		{http.MethodPut, "cartography\nBT: sciences", true},
		{http.MethodPut, "cartography\nBT: sciences", false},
		{http.MethodPut, "cartography\nBT: arts", true},
		{http.MethodDelete, "", true},
	} {
		before := modified("tagged")
		time.Sleep(2 * time.Millisecond) // times are kept in milliseconds
		server.Do(step.method, "/api/v1/vocabularies/terms", step.body).Lacks(`"status"`)
		if modified("tagged").After(before) != step.moves || !modified("untagged").Equal(untagged) {
			t.Errorf("step %d: from %v to %v", i, before, modified("tagged"))
		}
	}
}

func TestWhatWasPostedUnderAHandleJoinsTheHarvestedItem(t *testing.T) {
	testkit.EachDatabase(t, func(t *testing.T, db string) {
		const handle = "http://hdl.handle.net/123456789/7"
		c, server := collection{t, db}, testkit.Start(t, db)
		bibliography := references.Bibliography{Item: handle, References: []string{citation}}
		server.Post("/api/v1/references", bibliography).Want(http.StatusCreated)
		server.Post("/api/v1/taggings", tagging.Post{Item: handle, User: stayer, Tags: []string{"before"}}).Want(http.StatusCreated)
		server.Post("/api/v1/journal/comments", journal.Draft{Item: handle, User: stayer, Text: "An early word"}).Want(http.StatusCreated)
		c.run("harvest", oaitest.New(t, oaitest.Record{ID: harvested, DC: "<dc:title>Maps</dc:title><dc:identifier>" + handle + "</dc:identifier>"}).URL)

		server.Post("/api/v1/references", bibliography).Want(http.StatusOK)
		server.Post("/api/v1/taggings", tagging.Post{Item: handle, User: stayer, Tags: []string{"after"}}).Want(http.StatusCreated)
		c.run("import", tableFile(t, "tags.csv", "item,tag", handle+",imported"))
		for _, id := range []string{handle, harvested} {
			server.Get("/api/v1/record", "item", id).Has(`"item":"`+harvested+`"`, citation, `"before"`, `"after"`, `"imported"`)
		}
		server.Get("/api/v1/journal/comments", "item", harvested).Has("An early word")
		server.Get("/api/v1/references").Has(harvested).Lacks(handle)
		server.Get("/api/v1/search").Has(harvested).Lacks(`"id":"` + handle)
	})
}
