package web

import (
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/browsertest"
	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

const markupTitle = `Maps <img src=x onerror="alert(1)"> of rivers`

type journalSite struct {
	*testSite
	journal  *journal.Service
	thesauri *thesaurus.Service
}

func newJournalSite(t *testing.T, origins ...string) (s journalSite) {
	s.testSite = newTestSite(t, func(c *Config) {
		s.thesauri = thesaurus.New(c.Service)
		s.journal = journal.New(c.Service, s.thesauri)
		c.Journal, c.WidgetOrigins = s.journal, origins
	})
	return s
}

func (s journalSite) put(id, genre string, state journal.State, title string, pairs ...string) {
	s.t.Helper()
	metadata := profile.Metadata{}
	fields := append([]string{"io:documentGenre", genre, "io:documentState", string(state), "dc:title", title, "dc:creator", "A. Author"}, pairs...)
	for pair := range slices.Chunk(fields, 2) {
		metadata[pair[0]] = []profile.Value{{Value: pair[1]}}
	}
	_, err := s.Core.PutItem(s.t.Context(), tagging.Operator(), tagging.Item{ID: id, Metadata: metadata})
	check(s.t, err)
}

func TestJournalAddsNothingUntilItIsUsed(t *testing.T) {
	s := newJournalSite(t)
	s.describe("plain", "A plain item", "A. Author")
	admin := s.client(s.AdminKey)
	admin.get("/admin/item?id=plain").expect(http.StatusOK).lacks("journal", "feed")
	s.put("a", "ScientificArticle", journal.Submitted, "A draft")
	admin.get("/admin").expect(http.StatusOK, "Journal")

	key, _ := s.newKey(tagging.Researcher, "scholar")
	s.client(key).get(boardPath).expect(http.StatusForbidden)
	s.client(key).get("/admin/item?id=a").expect(http.StatusNotFound)
	admin.post(boardPath+"/move", "item", "a", "to", "Published").expect(http.StatusConflict, "UnderReview")
}

func TestJournalBoardInABrowser(t *testing.T) {
	s := newJournalSite(t)
	scheme, err := thesaurus.Read(strings.NewReader(`@prefix s: <http://www.w3.org/2004/02/skos/core#> .
		<urn:c:rivers> a s:Concept; s:prefLabel "Rivers"@en . <urn:c:maps> a s:Concept; s:prefLabel "Maps"@en .`), thesaurus.Options{Name: "geo"})
	check(t, err)
	_, _, err = s.thesauri.Add(t.Context(), tagging.Operator(), scheme, 0)
	check(t, err)
	s.put("a", "ScientificArticle", journal.Submitted, markupTitle, "dcterms:isPartOf", "geo")
	s.put("r", "Revision", journal.Accepted, "A first report", "io:reviews", "a", "dc:creator", "R. Reviewer")
	s.put("geo", "Section", journal.Published, "Geography")
	for i := range cardsInAColumn {
		s.put(fmt.Sprint("old", i), "ScientificArticle", journal.Published, fmt.Sprint("Earlier paper ", i))
	}
	s.tag("a", "ana", "cartography")
	visitor := s.client("")

	tab := s.browser(boardPath)
	tab.WaitText("#Submitted", markupTitle)
	tab.Audit()
	tab.Screenshot("journal-board")
	tab.Follow("#Submitted [value=UnderReview]")
	tab.Follow("#UnderReview [value=Accepted]")
	visitor.get("/item?id=a").expect(http.StatusNotFound)
	visitor.get("/search?text=maps").lacks("rivers")

	tab.Follow(`#Accepted a[href$="id=a"]`)
	tab.WaitText("#workflow", "R. Reviewer")
	tab.WaitText("#workflow", "Under review → Accepted")
	tab.Click(`#subjects [value="urn:c:rivers"]`)
	tab.Follow("#subjects button")
	tab.Wait(`#subjects [value="urn:c:rivers"]:checked`)
	browsertest.Eval[bool](tab, "!!(window.confirm = () => true)")
	tab.Follow("#workflow [value=Published]")

	_, err = s.journal.Comment(t.Context(), tagging.Operator(), journal.Draft{Item: "a", User: "user-7", Name: "A. Reader", Text: "<i>Fine</i> work"})
	check(t, err)
	visitor.get("/item?id=a").expect(http.StatusOK).lacks("Fine")
	tab.Visit(s.URL + boardPath)
	tab.Follow(`a[href$=comments]`)
	tab.Audit()
	tab.Follow("[value=approved]")
	tab.WaitText("main", "No comments here")
	visitor.get("/item?id=a").expect(http.StatusOK, "Rivers", "<i>Fine</i> work", "A. Reader", "Earlier paper", "Geography").
		lacks("Reviewer", "report", "user-7", "<img src=x", "<i>", "/admin/journal")

	tab.Visit(s.URL + "/admin/item?id=a")
	tab.Audit()
	tab.Screenshot("journal-document")
	tab.Phone()
	tab.Dark()
	tab.Visit(s.URL + boardPath + "?lang=pt")
	tab.Audit()
	tab.Follow(`#Published > a`)
	if cards := tab.Texts("article"); len(cards) != cardsInAColumn+2 || !strings.Contains(cards[0], "Artigo científico") && !strings.Contains(cards[0], "ARTIGO") {
		t.Errorf("%q", cards)
	}
}

func TestJournalWidgetOnAnotherSite(t *testing.T) {
	var page string
	host := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, page) }))
	t.Cleanup(host.Close)
	s := newJournalSite(t, host.URL)
	s.put("a", "ScientificArticle", journal.Published, "Maps")
	s.tag("a", "rui", "cartography")
	s.keyTag("cartography")
	_, repository := s.newKey(tagging.Repository, "library")
	first, err := s.journal.Comment(t.Context(), repository, journal.Draft{Item: "a", User: "rui", Name: "A. Reader", Text: markupTitle})
	check(t, err)
	_, err = s.journal.Moderate(t.Context(), tagging.Operator(), first.ID, journal.Approved)
	check(t, err)
	token, err := widget.Tokens{Service: s.Core}.Sign(t.Context(), widget.Visitor{Caller: repository, User: "ana", Item: "a"})
	check(t, err)
	page = `<!doctype html><html lang="en"><title>Host</title><main><h1>Maps</h1><script src="` + s.URL + `/journal.js" data-item="a" data-token="` + html.EscapeString(token.Text) + `"></script></main>`

	const in = "tagloom-journal >>> "
	tab := browsertest.Open(t)
	tab.Visit(host.URL)
	tab.WaitText(in+".thread", markupTitle)
	tab.Click(in + ".thread .reply")
	tab.Type(in+"textarea", "I agree")
	tab.Click(in + ".add")
	tab.WaitText(in+".notice", "once an editor approves")
	tab.Click(in + ".tag")
	tab.Wait(in + `a[href*="/feed/private?token="]`)
	tab.Audit()
	tab.Screenshot("journal-widget")

	pending, err := s.journal.Comments(t.Context(), tagging.Operator(), "a", journal.Pending, tagging.Paging{})
	check(t, err)
	interests, err := s.journal.Interests(t.Context(), repository, journal.Reader{User: "ana"})
	check(t, err)
	if len(pending.Items) != 1 || pending.Items[0].Parent != first.ID || !pending.Items[0].Anonymous || len(interests.KeyTags) != 1 {
		t.Errorf("%+v, %+v", pending.Items, interests)
	}
	visitor := s.client("")
	visitor.send(visitor.request(http.MethodPost, "/widget/journal/comments?item=a", strings.NewReader(`{"text": "x"}`))).expect(http.StatusUnauthorized)
	visitor.get("/widget/journal?item=a").expect(http.StatusOK).lacks("rui", "I agree")
}
