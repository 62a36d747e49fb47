package web

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/tagloom/tagloom/tagging"
)

func TestPublicPagesShowNoUserAndNoPersonalTag(t *testing.T) {
	site := newTestSite(t)
	site.describe("a", "On ontologies", "Anon")
	site.tag("a", "reader-77", "ontology", "toread", "for:anna", "spamword")
	site.tag("b", "reader-78", "ontology", "toread", "tutorial")
	site.decide(tagging.Proposal{Kind: tagging.Hide, KeyTag: site.keyTag("spamword").ID})
	// An admin's session must make no difference.
	for _, visitor := range []*testClient{site.client(""), site.client(site.AdminKey)} {
		for _, path := range []string{
			"/", "/?property=action", "/tags", "/tags?initial=T", "/tags?initial=F", "/tags?initial=S", "/search", "/search?q=ontology", "/search?q=tor",
			"/search?property=share", "/item?id=a", "/item/record?id=a&format=turtle", "/item/record?id=a&format=csv", "/item/record?id=a&format=annotations",
			"/widget/tags?item=a", "/widget/suggestions?q=", "/widget/suggestions?q=to",
		} {
			visitor.get(path).expect(http.StatusOK).lacks("reader-7", "toread", "anna", "spamword")
		}
		visitor.get("/search?q=toread").expect(http.StatusOK, "No items found")
		visitor.get("/").expect(http.StatusOK, "ontology", "tutorial")
		visitor.get("/tags").expect(http.StatusOK, "O 1 T 1", "ontology 2")
		visitor.get("/item?id=a").expect(http.StatusOK, "On ontologies", "Subject ontology")
	}
}

func TestNothingIsPublicByDefault(t *testing.T) {
	site := newTestSite(t, func(c *Config) { c.Public = false })
	site.tag("a", "reader-1", "ontology")
	visitor := site.client("")
	visitor.get("/").expect(http.StatusOK, "Lost your key?")
	for _, path := range []string{"/tags", "/search", "/item?id=a", "/item/record?id=a&format=json", "/demo", "/demo/token?item=a"} {
		visitor.get(path).expect(http.StatusNotFound)
	}
	visitor.get("/widget/tags?item=a").expect(http.StatusUnauthorized)
	visitor.get("/widget/suggestions?q=o").expect(http.StatusUnauthorized)
}

func TestSearchNarrowsByFacet(t *testing.T) {
	site := newTestSite(t)
	for i := range searchPageSize + 5 {
		site.tag(fmt.Sprint("item-", i), "reader-1", []string{"ontology", "Ontologies"}[i%2])
	}
	site.describe("item-3", "A primer on vocabularies", "Anon")
	site.tag("item-3", "reader-1", "tutorial")
	site.tag("other", "reader-1", "tutorial")
	visitor := site.client("")
	visitor.get("/search?q=ONTOLOGIES").expect(http.StatusOK, "25 items", "Narrow the search Type tutorial 1", "Next page")
	visitor.get("/search?q=ontology&tag=tutorial").expect(http.StatusOK, "1 item", "A primer").lacks("Next page")
	visitor.get("/search?words=primer").expect(http.StatusOK, "1 item", "A primer")
	visitor.get("/search?property=typeTag").expect(http.StatusOK, "Type tutorial 2").lacks("ontolog")
	visitor.get("/search?q=tutorial&property=subjectTag").expect(http.StatusOK, "No items found")
	visitor.get("/tags?q=tut").expect(http.StatusOK, "tutorial 2").lacks("ontolog")
	visitor.get("/search?q=onto").expect(http.StatusOK, "These tags start in the same way: ontology")
	visitor.get("/search?q=%01").expect(http.StatusUnprocessableEntity, "control character")
	visitor.get("/search?cursor=nonsense").expect(http.StatusBadRequest)
	visitor.get("/item?id=nothing").expect(http.StatusNotFound)
}
