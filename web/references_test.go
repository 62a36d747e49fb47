package web

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/tagloom/tagloom/internal/browsertest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

const (
	inReferenceWidget = "tagloom-references >>> "
	bookReference     = "FREIRE, Paulo. Pedagogia do oprimido. 17. ed. Rio de Janeiro: Paz e Terra, 1987."
)

// referenceSite has references on the item "a", and a host page on another origin.
type referenceSite struct {
	*testSite
	service *references.Service
	library tagging.Caller
	host    string
}

func newReferenceSite(t *testing.T, anonymous bool, texts ...string) *referenceSite {
	routes := http.NewServeMux()
	host := httptest.NewServer(routes)
	t.Cleanup(host.Close)
	s := &referenceSite{host: host.URL}
	s.testSite = newTestSite(t, func(c *Config) {
		s.service = references.New(c.Service, nil)
		c.References, c.AnonymousReferences, c.WidgetOrigins = s.service, anonymous, []string{host.URL}
	})
	_, s.library = s.newKey(tagging.Repository, "library")
	routes.HandleFunc("/{lang}", func(w http.ResponseWriter, r *http.Request) {
		var token widget.Token
		if user := r.FormValue("user"); user != "" {
			token, _ = widget.Tokens{Service: s.Core}.Sign(r.Context(), widget.Visitor{Caller: s.library, User: user, Item: "a"})
		}
		w.Header().Set("Content-Security-Policy", "default-src 'self' "+s.URL)
		fmt.Fprintf(w, `<!doctype html><html lang="%s"><meta name="viewport" content="width=device-width"><title>Repository</title>
<main><h1>A paper</h1><script src="%s/references-widget.js" data-item="a" data-token="%s" async></script></main>`, r.PathValue("lang"), s.URL, token.Text)
	})
	if len(texts) > 0 {
		_, _, err := s.service.Add(t.Context(), s.library, references.Bibliography{Item: "a", References: texts})
		check(t, err)
	}
	return s
}

func (s *referenceSite) cases() []references.Case {
	s.t.Helper()
	page, err := s.service.Cases(s.t.Context(), tagging.Operator(), references.Filter{Item: "a"}, tagging.Paging{})
	check(s.t, err)
	return page.Items
}

func inField(field string) string {
	return fmt.Sprintf(`%s[data-field="%s"]`, inReferenceWidget, field)
}

func TestCorrectingAReferenceFromAnotherOrigin(t *testing.T) {
	tab, site := browsertest.Open(t), newReferenceSite(t, false, bookReference)

	// One reader uses the mouse and the keyboard.
	tab.Visit(site.host + "/en?user=ana")
	tab.WaitText(inReferenceWidget+".submit", "It is right")
	tab.Set(inReferenceWidget+".type", "chapter")
	tab.Click(inField("title") + " .segment")
	tab.Click(inReferenceWidget + ".split")
	tab.Audit()
	tab.Screenshot("references-widget")
	tab.Click(inReferenceWidget + `.cut[aria-label="Split before do"]`)
	tab.Press(kb.ArrowDown + kb.ArrowDown)
	tab.WaitText(inField("container"), "do oprimido")
	tab.Drag(inField("edition")+" .segment", inField("volume"))
	tab.Click(inField("place") + " .segment")
	tab.Click(inReferenceWidget + ".join-next")
	tab.WaitText(inReferenceWidget+".submit", "Save my corrections")
	tab.Click(inReferenceWidget + ".submit")
	tab.WaitText(inReferenceWidget+".status", "nothing more to check")

	// Another makes the same changes with a finger, in Portuguese.
	tab.Phone()
	tab.Visit(site.host + "/pt-BR?user=rui")
	tab.Set(inReferenceWidget+".type", "chapter")
	tab.Tap(inField("title") + " .segment")
	tab.Tap(inReferenceWidget + ".split")
	tab.Tap(inReferenceWidget + `.cut[aria-label="Dividir antes de do"]`)
	tab.WaitGone(inReferenceWidget + ".cut")
	tab.Audit()
	tab.Screenshot("references-widget-phone")
	tab.Tap(inField("container"))
	tab.WaitText(inField("container"), "do oprimido")
	tab.Slide(inField("publisher")+" .grip", inField("place"))
	tab.WaitText(inField("place"), "Paz e Terra")
	tab.Tap(inField("edition") + " .segment")
	tab.Set(inReferenceWidget+".move", "volume")
	tab.Tap(inReferenceWidget + ".submit")
	tab.WaitText(inReferenceWidget+".status", "Não há mais nada")

	want := map[string]string{
		"author": "FREIRE, Paulo", "title": "Pedagogia", "container": "do oprimido", "volume": "17", "place": "Rio de Janeiro: Paz e Terra", "year": "1987",
	}
	if got := site.cases()[0]; got.Assurance != references.ByAgreement || got.Type != "chapter" || !maps.Equal(got.Fields, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAnAnonymousVisitorGivesEveryOtherVerdictOnReferences(t *testing.T) {
	var texts []string
	for i := range 4 {
		texts = append(texts, fmt.Sprintf("Lima, A. (200%d). The <b>bold</b> tag 🏷 and <img src=x>. Lisbon: Gradiva.", i))
	}
	tab, site := browsertest.Open(t), newReferenceSite(t, true, texts...)
	tab.Visit(site.host + "/en")
	for _, button := range []string{".skip", ".unsure", ".submit"} {
		shown := tab.Text(inReferenceWidget + "blockquote")
		if !strings.Contains(shown, "<b>bold</b>") {
			t.Errorf("the reference reads %q", shown)
		}
		tab.Click(inReferenceWidget + button)
		tab.Until(fmt.Sprintf("%s[0].textContent !== %q", browsertest.All(inReferenceWidget+"blockquote"), shown))
	}
	tab.Click(inReferenceWidget + ".report")
	tab.Press("<i>Not</i> a book" + kb.Enter)
	tab.WaitText(inReferenceWidget+".status", "nothing more to check")
	var answers, unsure, reports int
	for _, c := range site.cases() {
		answers, unsure, reports = answers+c.Answers, unsure+c.Unsure, reports+len(c.Reports)
	}
	if answers != 1 || unsure != 1 || reports != 1 {
		t.Errorf("%d answers, %d unsure, %d reports", answers, unsure, reports)
	}
}

func TestWhoMayCheckReferences(t *testing.T) {
	const tasks = "/widget/references/tasks?item=a"
	closed := testkit.Client{T: t, URL: newReferenceSite(t, false, bookReference).URL}
	closed.Post(tasks, nil).Want(http.StatusUnauthorized).Has("--anonymous-references")

	site := newReferenceSite(t, true, bookReference)
	visitor := testkit.Client{T: t, URL: site.URL}
	stranger := testkit.Client{T: t, URL: site.URL, Header: http.Header{"Origin": {"https://elsewhere.example"}}}
	stranger.Post(tasks, nil).Want(http.StatusForbidden)
	visitor.Post(tasks, nil).Want(http.StatusOK).Has("FREIRE")
	_, err := site.Core.PutItem(t.Context(), site.library, tagging.Item{ID: "a", Private: true})
	check(t, err)
	visitor.Post("/widget/references/tasks", nil).Want(http.StatusOK).Lacks("FREIRE")
	for sent := 0; visitor.Post(tasks, nil).Lacks("FREIRE").Status != http.StatusTooManyRequests; sent++ {
		if sent > 10*anonymousCheckBurst {
			t.Fatal("an anonymous visitor was never slowed down")
		}
	}
}

func TestReferencesStayOutOfTheMenuUntilUsed(t *testing.T) {
	site := newReferenceSite(t, false)
	site.client(site.AdminKey).get("/admin").expect(http.StatusOK).lacks(referencesPath)
}

func TestACuratorWorksThroughTheReferenceQueue(t *testing.T) {
	site := newReferenceSite(t, false, bookReference, "Ibid.")
	for i := range 7 {
		reader := references.Reader{Caller: site.library, User: fmt.Sprint(i)}
		task, err := site.service.NextTask(t.Context(), reader, "a")
		check(t, err)
		answer := references.Answer{Task: task.ID, Verdict: references.Correct, Segments: task.Segments}
		if task.Segments[1].Field = []string{"container", "editor"}[i%2]; i == 0 {
			answer = references.Answer{Task: task.ID, Verdict: references.Problem, Comment: "<i>Wrong</i> edition"}
		}
		_, err = site.service.Answer(t.Context(), reader, answer)
		check(t, err)
	}
	client, path := site.client(site.AdminKey), referencesPath+"/"+site.cases()[0].ID
	client.get(referencesPath+"?status=set-aside&lang=pt").expect(http.StatusOK, "Ibid.", "menos de quatro partes")
	client.get("/admin/item?id=a&lang=en").expect(http.StatusOK, bookReference, "BibTeX")
	client.get(referencesPath+"/file?format=ris").expect(http.StatusOK, "TY - BOOK")
	client.post(path, "action", "settle", "type", "book", "title", "Invented").expect(http.StatusUnprocessableEntity, "must be taken from the reference")
	researcher, _ := site.newKey(tagging.Researcher, "scholar")
	site.client(researcher).get(path).expect(http.StatusForbidden)

	tab := site.browser(referencesPath)
	tab.WaitText("main .list", "Readers did not agree.")
	tab.Audit()
	tab.Screenshot("references-queue")
	tab.Follow("main .list a")
	tab.WaitText("main .list", "<i>Wrong</i> edition")
	tab.Audit()
	tab.Screenshot("references-case")
	tab.Follow(".readings td:last-child a")
	tab.Follow("[value=settle]")
	tab.WaitText("main", "No disputes or reports")
	if got := site.cases()[0]; got.Assurance != references.ByCurator || got.Fields["container"] != "Pedagogia do oprimido" || len(got.Reports) > 0 {
		t.Errorf("got %+v", got)
	}
	client.post(path, "action", "undo").expect(http.StatusOK, "The ruling is undone.")
}
