package cli_test

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

// All that is confidential here holds "hush", in some case. The requests name none of it.
func TestWhatIsUnpublishedShowsNowhere(t *testing.T) {
	c := newCollection(t)
	repositoryKey := strings.TrimSpace(c.run("keys", "create", "--role", "repository", "--name", source))
	researcherKey := strings.TrimSpace(c.run("keys", "create", "--role", "researcher", "--name", "study"))
	c.run("thesaurus", "add", tableFile(t, "terms.txt", "cartography", "BT: sciences"))
	c.run("profile", "add", tableFile(t, "thesis.csv", "shapeID,propertyID", "thesis,dct:title", ",dct:references", ",io:isReviewedIn"))
	server := testkit.Start(t, c.db, "--public", "--anonymous-references", "--anonymous-rate-limit", "0")
	repository := server.As(repositoryKey)

	putDocument(repository, "section", "Section", "dc:title", "Letters", "dcterms:hasPart", "hush-draft")
	putDocument(repository, article, "ScientificArticle", "dc:title", "Maps of rivers", "dc:creator", "A. Author", "dcterms:isPartOf", "section")
	putDocument(repository, "hush-draft", "ScientificArticle", "dc:title", "Maps of hushed rivers", "dc:creator", "A. Author",
		"dc:identifier", "doi:10.5555/77", "dcterms:references", article, "dcterms:isPartOf", "section")
	putDocument(repository, "hush-review", "Revision", "io:reviews", article, "dc:creator", "R. Hush", "io:documentState", "Published")
	comment := repository.Post("/api/v1/journal/comments", journal.Draft{Item: article, User: "hush", Name: "R. Hush", Text: "Hush, cut it"})
	server.Do(http.MethodPut, "/api/v1/journal/comments/"+testkit.JSON[withID](comment).ID+"/status", `{"status": "approved"}`).Want(http.StatusOK)
	for _, state := range []string{"UnderReview", "Accepted", "Published"} {
		server.Post("/api/v1/journal/transitions", map[string]string{"item": article, "to": state}).Want(http.StatusCreated)
	}
	var shared string
	for item, tags := range map[string][]string{article: {"cartography"}, "hush-draft": {"cartography", "cartography of hush"}, "hush-review": {"cartography", "hush"}} {
		reply := repository.Post("/api/v1/taggings", tagging.Post{Item: item, User: stayer, Tags: tags}).Want(http.StatusCreated)
		shared = testkit.JSON[struct{ Taggings []tagging.Classified }](reply).Taggings[0].KeyTag.ID
	}
	for item, text := range map[string]string{article: citation + " doi:10.5555/77", "hush-draft": "HUSH, Rui. Rios. 2. ed. Porto: Nenhures, 2001."} {
		repository.Post("/api/v1/references", references.Bibliography{Item: item, References: []string{text}}).Want(http.StatusCreated)
	}
	interests := repository.Do(http.MethodPut, "/api/v1/journal/interests", `{"user": "x", "authors": ["A. Author"], "keytags": ["`+shared+`"]}`)
	c.run("rebuild")
	testkit.Eventually(t, "the server has counted the tags", func() bool {
		return strings.Contains(string(server.Get("/api/v1/keytags").Body), "cartography of hush")
	})

	secret := regexp.MustCompile(`(?is).{0,80}hush.{0,80}`)
	check := func(who, path, reply string) {
		t.Helper()
		if found := secret.FindString(reply); found != "" {
			t.Errorf("%s sees in %s: %q", who, path, found)
		}
	}
	item, concept := "item="+article, url.QueryEscape(mapsConcept)
	open := []string{
		"/", "/tags", "/search", "/search?q=cartography", "/item?id=" + article, "/item?id=section", "/item/record?format=turtle&id=" + article, "/terms", "/term?uri=" + concept,
		"/feed", "/feed?keytag=" + shared, "/feed?section=section", strings.TrimPrefix(testkit.JSON[struct{ Feed string }](interests).Feed, server.URL),
		"/oai?verb=ListRecords&metadataPrefix=oai_dc", "/oai?verb=ListRecords&metadataPrefix=stap", "/oai?verb=ListIdentifiers&metadataPrefix=stap",
		"/reconcile/suggest/entity?prefix=cart", "/reconcile/preview?id=" + shared, "/reconcile?queries=" + url.QueryEscape(`{"q":{"query":"cartography of"}}`),
		"/api/v1/record?" + item, "/api/v1/record?item=section", "/api/v1/search", "/api/v1/search?title=maps", "/api/v1/search?concept=" + concept,
		"/api/v1/keytags", "/api/v1/keytags/" + shared, "/api/v1/terms", "/api/v1/journal/comments?" + item, "/api/v1/journal/related?" + item,
	}
	for _, path := range open {
		check("anyone", path, string(server.As("").Get(path).Want(http.StatusOK).Body))
	}
	open = append(open, "/api/v1/stats", "/api/v1/links/report", "/api/v1/references", "/api/v1/references/export", "/api/v1/profiles/thesis/export")
	for format := range strings.FieldsSeq("csv jsonl jsonld turtle rdfxml annotations skos dspace-csv") {
		open = append(open, "/api/v1/export?format="+format)
	}
	for _, path := range open {
		check("a researcher", path, string(server.As(researcherKey).Get(path).Want(http.StatusOK).Body))
	}
	browser := signIn(t, server.URL, researcherKey)
	for _, path := range []string{"", "/keytags", "/keytags/" + shared, "/search", "/item?id=" + article, "/thesauri", "/thesauri/term?uri=" + concept, "/references/file"} {
		check("a researcher", "/admin"+path, browse(t, browser, server.URL+"/admin"+path))
	}

	token := repository.Post("/api/v1/widget-tokens", map[string]string{"item": article, "user": "visitor"})
	for _, visitor := range []testkit.Client{server.As(""), server.As(testkit.JSON[struct{ Token string }](token).Token)} {
		for _, path := range []string{"/widget/tags?" + item, "/widget/journal?" + item, "/widget/suggestions?q=cart&" + item} {
			check("a visitor", path, string(visitor.Get(path).Want(http.StatusOK).Body))
		}
		for _, path := range []string{"/widget/references/tasks", "/widget/references/tasks?" + item} {
			check("a visitor", path, string(visitor.Post(path, "{}").Body))
		}
	}
	for _, path := range []string{"/api/v1/record", "/item", "/widget/tags", "/widget/journal", "/api/v1/journal/related"} {
		check("anyone", path, string(server.As("").Get(path, "item", "doi:10.5555/77", "id", "doi:10.5555/77").Body))
	}
}

func TestACapabilityThatIsNotInUseHasNoMenuEntry(t *testing.T) {
	server := testkit.Start(t, newCollection(t).db, "--public")
	server.Post("/api/v1/taggings", tagging.Post{Item: "a", User: stayer, Tags: []string{"cartography"}}).Want(http.StatusCreated)
	browser := signIn(t, server.URL, testkit.AdminKey)
	pages := browse(t, browser, server.URL+"/admin") + browse(t, browser, server.URL+"/")
	wantAll(t, pages, `href="/admin/keytags"`, `href="/tags"`)
	for _, path := range []string{"/admin/journal", "/admin/works", "/admin/references", "/admin/thesauri", "/terms", "/feed"} {
		if strings.Contains(pages, `href="`+path) {
			t.Errorf("a page links to %s", path)
		}
	}
}
