package api

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/tagloom/tagloom/internal/dctap"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/oai"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

const journalAPI = "/api/v1/journal/"

func newJournalSite(t *testing.T, store storage.Store) *site {
	core := testkit.ServiceOn(t, store)
	thesauri := thesaurus.New(core)
	return newSite(t, Config{Tagging: core, Public: true, Thesaurus: thesauri, Journal: journal.New(core, thesauri), OAI: &oai.Provider{Core: core}})
}

// putFields puts an item from pairs of field and value, as the repository.
func (s *site) putFields(id string, pairs ...string) testkit.Reply {
	s.t.Helper()
	metadata := profile.Metadata{}
	for pair := range slices.Chunk(pairs, 2) {
		metadata[pair[0]] = append(metadata[pair[0]], profile.Value{Value: pair[1]})
	}
	return s.repository.Do(http.MethodPut, "/api/v1/items", tagging.Item{ID: id, Metadata: metadata})
}

// article puts an article by Silva, unless the pairs name a creator. Its title is "On " and its id.
func (s *site) article(id string, state journal.State, pairs ...string) testkit.Reply {
	s.t.Helper()
	if !slices.Contains(pairs, "dc:creator") {
		pairs = append(pairs, "dc:creator", "Silva, João")
	}
	return s.putFields(id, append(pairs, "io:documentGenre", "ScientificArticle", "io:documentState", string(state), "dc:title", "On "+id)...)
}

func (s *site) move(id string, states ...journal.State) (last testkit.Reply) {
	s.t.Helper()
	for i, to := range states {
		if last = s.admin.Post(journalAPI+"transitions", map[string]any{"item": id, "to": to}); i < len(states)-1 {
			last.Want(http.StatusCreated)
		}
	}
	return last
}

func fieldOf(client testkit.Client, id, field string) (texts []string) {
	client.T.Helper()
	for _, value := range testkit.JSON[tagging.Record](client.Get("/api/v1/record", "item", id).Want(http.StatusOK)).Metadata[field] {
		texts = append(texts, value.Value+value.URI)
	}
	return texts
}

func wantTexts(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestJournalGenresHaveShapes(t *testing.T) {
	s := newJournalSite(t, testkit.SQLite(t))
	table, err := dctap.Load(bytes.NewReader(s.anonymous.Get(journalAPI+"profile").Want(http.StatusOK).Body), "profile")
	if err != nil || len(table.Warnings) > 0 || len(table.Shapes) != 10 {
		t.Fatalf("%+v, %v", table, err)
	}
	for genre, needed := range map[string][]string{
		"ScientificArticle": {"dc:title", "dc:creator"}, "Section": {"dc:title"}, "BriefNews": {"dc:title"}, "WebPage": {"dc:title"},
		"Editorial": {"dc:title", "dc:creator"}, "Revision": {"io:reviews"}, "Comment": {"dc:creator"}, "AnonymousComment": nil, "RevisionComment": nil,
	} {
		pairs := []string{"io:documentGenre", genre}
		for _, field := range needed {
			s.putFields(genre, pairs...).Want(http.StatusUnprocessableEntity).Has(`"field":"` + field)
			s.admin.Get("/api/v1/record", "item", genre).Want(http.StatusNotFound)
			pairs = append(pairs, field, "text")
		}
		s.putFields(genre, pairs...).Want(http.StatusOK)
	}
	s.putFields("x", "io:documentGenre", "Poem").Want(http.StatusUnprocessableEntity).Has("io:documentGenre", "BriefNews")
	s.putFields("x", "io:documentGenre", "AnonymousComment", "dc:creator", "Ana").Want(http.StatusUnprocessableEntity)
	s.article("x", "Lost").Want(http.StatusUnprocessableEntity).Has("io:documentState")
	s.article("x", journal.Published, "io:documentGenre", "Section").Want(http.StatusUnprocessableEntity)

	person := `{"id": "x", "metadata": {"dcterms:title": [{"value": "T"}], "dc:creator": [{"properties": {%s}}],
		"io:documentGenre": [{"uri": "http://www.dsi.uminho.pt/io/schemas/io-schema#ScientificArticle"}]}}`
	s.repository.Do(http.MethodPut, "/api/v1/items", fmt.Sprintf(person, `"vCard:ORG": [{"value": "U"}]`)).Want(http.StatusUnprocessableEntity).Has("dc:creator")
	s.repository.Do(http.MethodPut, "/api/v1/items", fmt.Sprintf(person, `"rdfs:label": [{"value": "A lab"}], "vCard:EMAIL": [{"value": "none"}]`)).Want(http.StatusUnprocessableEntity).Has("EMAIL")
	s.repository.Do(http.MethodPut, "/api/v1/items", fmt.Sprintf(person, `"rdfs:label": [{"value": "A lab"}]`)).Want(http.StatusOK)
	s.repository.Do(http.MethodPut, "/api/v1/items", fmt.Sprintf(person, `"vCard:FN": [{"value": "Ana Lima"}]`)).Want(http.StatusOK).Has("Submitted")
	s.admin.Get("/api/v1/record", "item", "x", "format", "turtle").Has("io-schema#documentState", "vcard-rdf/3.0#FN")
}

func TestJournalMoves(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		s := newJournalSite(t, store)
		s.article("a", journal.Submitted).Want(http.StatusOK)
		s.putFields("plain").Want(http.StatusOK)
		s.move("a", journal.Published).Want(http.StatusConflict).Has(`"legal":["UnderReview"]`)
		s.move("a", "Lost").Want(http.StatusUnprocessableEntity)
		s.move("plain", journal.UnderReview).Want(http.StatusUnprocessableEntity)
		s.move("none", journal.UnderReview).Want(http.StatusNotFound)
		s.repository.Post(journalAPI+"transitions", `{"item": "a", "to": "UnderReview"}`).Want(http.StatusForbidden)
		s.article("a", journal.Published).Want(http.StatusConflict)
		s.admin.Get(journalAPI + "transitions").Has(`"transitions":[]`)

		s.move("a", journal.UnderReview, journal.ToBeModified, journal.UnderReview, journal.Accepted).Want(http.StatusCreated)
		// A record that no longer names its genre must not slip out of the workflow.
		s.putFields("a", "dc:title", "Revised", "dc:creator", "Silva").Want(http.StatusOK)
		s.anonymous.Get("/api/v1/record", "item", "a").Want(http.StatusNotFound)
		s.move("a", journal.Published).Want(http.StatusCreated)
		s.article("a", journal.Submitted).Want(http.StatusOK) // the first record, sent again
		wantTexts(t, fieldOf(s.anonymous, "a", "io:documentState"), "Published")
		s.move("a", journal.Archived).Want(http.StatusCreated)
		s.anonymous.Get("/api/v1/record", "item", "a").Want(http.StatusOK).Has("dcterms:issued")

		log := testkit.JSON[transitionsReply](s.admin.Get(journalAPI+"transitions", "item", "a", "limit", "4"))
		rest := testkit.JSON[transitionsReply](s.admin.Get(journalAPI+"transitions", "item", "a", "cursor", log.Next))
		if len(log.Transitions) != 4 || len(rest.Transitions) != 2 || log.Transitions[0].To != journal.Archived || rest.Transitions[1].From != journal.Submitted || log.Transitions[0].By != "curator" {
			t.Errorf("%+v, then %+v", log, rest)
		}
		s.admin.Get(journalAPI+"board").Has(`"state":"Archived","count":1`, `"state":"Published","count":0`, `"state":"Submitted","count":0`)
	})
}

func TestJournalMovesFromTwoServersAtOnce(t *testing.T) {
	store := testkit.SQLite(t)
	sites := []*site{newJournalSite(t, store), newJournalSite(t, store)}
	sites[0].article("a", journal.Submitted).Want(http.StatusOK)
	var moved atomic.Int32
	var editors sync.WaitGroup
	for i := range 10 {
		editors.Go(func() {
			if reply, _ := sites[i%2].admin.Try(http.MethodPost, journalAPI+"transitions", `{"item": "a", "to": "UnderReview"}`); reply.Status == http.StatusCreated {
				moved.Add(1)
			}
		})
	}
	editors.Wait()
	if log := testkit.JSON[transitionsReply](sites[1].admin.Get(journalAPI + "transitions")); moved.Load() != 1 || len(log.Transitions) != 1 {
		t.Errorf("%d moves, %+v", moved.Load(), log)
	}
}

func TestJournalKeepsReviewsAndDraftsToItself(t *testing.T) {
	s := newJournalSite(t, testkit.SQLite(t))
	s.article("secret-draft", journal.UnderReview, "dcterms:isPartOf", "section", "dcterms:references", "open", "dc:identifier", "doi:10.1234/secret").Want(http.StatusOK)
	s.putFields("section", "io:documentGenre", "Section", "dc:title", "Maps", "dcterms:hasPart", "secret-draft", "dcterms:hasPart", "https://doi.org/10.1234/secret").Want(http.StatusOK)
	s.article("open", journal.Accepted, "dcterms:isPartOf", "section", "io:approval", "secret verdict", "io:isReviewedIn", "secret report by Rocha").Want(http.StatusOK)
	s.putFields("secret-review", "io:documentGenre", "Revision", "io:documentState", "Published", "io:reviews", "open", "dc:creator", "Secret Rocha").Want(http.StatusOK)
	early := s.comment(journal.Draft{Item: "open", User: "rocha", Text: "secret remark"})
	s.moderate(early, journal.Approved)
	s.move("open", journal.Published).Want(http.StatusCreated)
	keyTag := s.tag("open", "ana", "cartography")[0].KeyTag.ID
	s.tag("secret-draft", "ana", "cartography", "secrecy")

	wantTexts(t, fieldOf(s.admin, "open", "io:isReviewedIn"), "secret report by Rocha", "secret-review")
	for _, client := range []testkit.Client{s.anonymous, s.researcher} {
		for _, path := range []string{
			"/api/v1/record?item=open", "/api/v1/record?item=section&format=rdfxml", "/api/v1/search", "/api/v1/search?q=cartography", "/api/v1/keytags",
			journalAPI + "comments?item=open", journalAPI + "related?item=open", "/feed", "/feed?section=section", "/feed?keytag=" + keyTag,
			"/oai?verb=ListRecords&metadataPrefix=oai_dc", "/oai?verb=ListRecords&metadataPrefix=stap",
		} {
			client.Do(http.MethodGet, path, nil).Want(http.StatusOK).Lacks("secre", "Rocha")
		}
		for _, path := range []string{"/api/v1/record", journalAPI + "comments", journalAPI + "related"} {
			client.Get(path, "item", "secret-draft").Want(http.StatusNotFound)
			client.Get(path, "item", "secret-review").Want(http.StatusNotFound)
		}
		wantTexts(t, s.found(client, "io:isReviewedIn", "Rocha"))
		wantTexts(t, s.found(client, "creator", "Rocha"))
	}
	for _, format := range []string{"csv", "jsonl", "jsonld", "turtle", "rdfxml"} {
		s.researcher.Get("/api/v1/export", "format", format).Want(http.StatusOK).Has("open").Lacks("secre", "Rocha")
	}
	s.admin.Get("/oai", "verb", "ListRecords", "metadataPrefix", "oai_dc").Has("On open").Lacks("secre", "Rocha")
}

func TestJournalRelationsImplyTheirInverses(t *testing.T) {
	store := testkit.SQLite(t)
	s := newJournalSite(t, store)
	s.putFields("b", "dc:identifier", "https://doi.org/10.1234/B").Want(http.StatusOK)
	for _, pair := range []string{
		"dcterms:hasPart dcterms:isPartOf", "dcterms:hasVersion dcterms:isVersionOf", "dcterms:hasFormat dcterms:isFormatOf",
		"dcterms:replaces dcterms:isReplacedBy", "dcterms:references dcterms:isReferencedBy", "dcterms:requires dcterms:isRequiredBy",
		"io:reviews io:isReviewedIn",
	} {
		one, other, _ := strings.Cut(pair, " ")
		s.putFields("a", one, "b").Want(http.StatusOK)
		wantTexts(t, fieldOf(s.admin, "b", other), "a")
		s.putFields("a", other, "doi:10.1234/b").Want(http.StatusOK)
		wantTexts(t, fieldOf(s.admin, "b", one), "a")
		wantTexts(t, fieldOf(s.admin, "b", other))
	}
	s.putFields("a", "dcterms:hasPart", "later").Want(http.StatusOK)
	s.putFields("c", "dcterms:hasPart", "later").Want(http.StatusOK)
	s.putFields("later", "dcterms:isPartOf", "c").Want(http.StatusOK)
	wantTexts(t, fieldOf(newJournalSite(t, store).anonymous, "later", "dcterms:isPartOf"), "c", "a")
	s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "a", "deleted": true}`).Want(http.StatusOK)
	wantTexts(t, fieldOf(s.anonymous, "later", "dcterms:isPartOf"), "c")
}

func TestJournalSubjectsWaitForAnEditor(t *testing.T) {
	scheme, err := os.ReadFile(testkit.Shared(t, "thesauri/acm-ccs2012.rdf"))
	if err != nil {
		t.Fatal(err)
	}
	s := newJournalSite(t, testkit.SQLite(t))
	s.load("ccs", string(scheme)).Want(http.StatusCreated)
	fields := []string{"dcterms:abstract", "We compare collaborative filtering methods on the logs of a repository."}
	s.article("query optimization", journal.Published, fields...).Want(http.StatusOK)
	s.tag("query optimization", "ana", "ontologies")
	subjects := func() journal.Subjects {
		return testkit.JSON[journal.Subjects](s.admin.Get(journalAPI+"subjects", "item", "query optimization").Want(http.StatusOK))
	}
	uris := map[string]string{}
	for _, match := range subjects().Suggested {
		uris[match.Label] = match.URI
	}
	if uris["Query optimization"] == "" || uris["Collaborative filtering"] == "" || uris["Ontologies"] == "" {
		t.Fatalf("suggested: %v", uris)
	}
	wantTexts(t, fieldOf(s.anonymous, "query optimization", "dcterms:subject"))

	confirm := func(uris ...string) testkit.Reply {
		return s.admin.Do(http.MethodPut, journalAPI+"subjects", map[string]any{"item": "query optimization", "concepts": append([]string{}, uris...)})
	}
	confirm(uris["Collaborative filtering"]).Want(http.StatusOK)
	confirm(uris["Ontologies"], "urn:unknown").Want(http.StatusUnprocessableEntity)
	s.article("query optimization", journal.Published, fields...).Want(http.StatusOK)
	if got := subjects(); len(got.Confirmed) != 1 || got.Confirmed[0].URI != uris["Collaborative filtering"] || got.Confirmed[0].Vocabulary != "ccs" {
		t.Errorf("%+v", got.Confirmed)
	}
	s.anonymous.Get("/oai", "verb", "ListRecords", "metadataPrefix", "oai_dc").Has("<dc:subject>Collaborative filtering<")
	wantTexts(t, s.found(s.anonymous, "subject", "filtering", "creator", "silva"), "query optimization")
	wantTexts(t, s.found(s.anonymous, "subject", "filtering", "creator", "rocha"))

	s.article("other", journal.Published).Want(http.StatusOK)
	feed := s.choose("rui", journal.Choice{Concepts: []string{uris["Collaborative filtering"]}})
	wantTexts(t, feedOf(s, feed), "query optimization")
	confirm().Want(http.StatusOK)
	wantTexts(t, feedOf(s, feed))
}
