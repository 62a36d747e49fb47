package web

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"github.com/tagloom/tagloom/internal/browsertest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/tagging"
)

const (
	inWidget = "tagloom-tags >>> "
	// The limit on /widget.js, gzipped.
	widgetBytes = 15_000
)

// api returns a client of the site that sends a key or a token.
func (s *testSite) api(key string) testkit.Client {
	return testkit.Client{T: s.t, URL: s.URL, Key: key}
}

// token asks for a widget token as a repository's server does.
func (s *testSite) token(key, item, user string) string {
	s.t.Helper()
	reply := s.api(key).Post("/api/v1/widget-tokens", map[string]string{"item": item, "user": user}).Want(http.StatusOK)
	return testkit.JSON[widget.Token](reply).Text
}

// hostPage has hostile styles, and a policy that forbids inline ones.
const hostPage = `<!doctype html><html lang="%s"><title>Repository</title><link rel="stylesheet" href="/host.css">
<main><h1>A paper</h1><script src="%s/widget.js" data-item="a" data-token-url="/token" async></script></main>`

func TestTaggingFromAnotherOrigin(t *testing.T) {
	tab, routes := browsertest.Open(t), http.NewServeMux()
	host, stranger := httptest.NewServer(routes), httptest.NewServer(routes)
	t.Cleanup(host.Close)
	t.Cleanup(stranger.Close)
	site := newTestSite(t, func(c *Config) { c.Public, c.WidgetOrigins = false, []string{host.URL} })
	key, _ := site.newKey(tagging.Repository, "library")
	routes.HandleFunc("/page/{lang}", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self'; script-src "+site.URL+"; connect-src 'self' "+site.URL)
		fmt.Fprintf(w, hostPage, r.PathValue("lang"), site.URL)
	})
	routes.HandleFunc("/host.css", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css")
		_, _ = io.WriteString(w, "* { font-size: 40px !important; text-transform: uppercase } button, input { display: none }")
	})
	routes.HandleFunc("/token", func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, site.token(key, r.FormValue("item"), "42"))
	})
	site.tag("a", "42", "ontology", "tutorial", "for:anna")
	site.tag("b", "reader-2", "folksonomy")
	expectOwn := func(want ...string) {
		t.Helper()
		tab.Until(fmt.Sprintf("%s.length === %d", browsertest.All(inWidget+".own bdi"), len(want)))
		if got := tab.Texts(inWidget + ".own bdi"); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Fatalf("the reader's own tags are %q, want %q", got, want)
		}
	}

	tab.Visit(host.URL + "/page/en")
	if got := tab.Text(inWidget + "dl"); got != "SubjectontologyTypetutorial" {
		t.Errorf("the public tags read %q", got)
	}
	expectOwn() // user 42 of another source is someone else
	if style := browsertest.Eval[string](tab, `(s => s.fontSize + s.textTransform)(getComputedStyle(`+browsertest.All(inWidget+".tag")+`[0]))`); style != "14pxnone" {
		t.Errorf("the host's styles reach the widget: %s", style)
	}

	tab.Type(inWidget+"input", "历史，文学, toread, FOLK")
	tab.WaitText(inWidget+"[role=option]", "folksonomy")
	tab.Audit()
	tab.Press(kb.ArrowDown + kb.Enter)
	expectOwn("历史", "文学", "toread", "folksonomy")
	if private := tab.Texts(inWidget + ".private bdi"); !slices.Contains(private, "toread") || slices.Contains(private, "folksonomy") {
		t.Errorf("marked as private: %q", private)
	}

	// The token expires while the page is open, and the widget fetches another.
	site.ahead.Store(int64(2 * time.Hour))
	tab.Click(inWidget + `[aria-label="Remove: 文学"]`)
	expectOwn("历史", "toread", "folksonomy")
	tab.Set(inWidget+"input", hostile)
	tab.Click(inWidget + ".add")
	expectOwn("历史", "toread", "folksonomy", hostile)
	tab.Set(inWidget+"input", strings.Repeat("x", 300))
	tab.Click(inWidget + ".add")
	tab.WaitText(inWidget+".problem", "255 characters")
	site.api(key).Get("/api/v1/taggings", "user", "42").Want(http.StatusOK).Has("历史", "folksonomy", `"library"`).Lacks("文学")

	tab.Visit(stranger.URL + "/page/pt-BR")
	tab.WaitText(inWidget+".problem", "indisponíveis")
}

func TestATokenIsForOneReaderAndItem(t *testing.T) {
	site := newTestSite(t)
	key, _ := site.newKey(tagging.Repository, "library")
	reader := func(item, user string) testkit.Client { return site.api(site.token(key, item, user)) }
	const body = `{"text": "ontology"}`
	id := testkit.JSON[widgetView](reader("a", "1").Post("/widget/tags", body).Want(http.StatusOK)).Own[0].ID

	reader("a", "1").Post("/widget/tags?item=b", body).Want(http.StatusForbidden)
	reader("a", "").Post("/widget/tags", body).Want(http.StatusUnauthorized)
	site.api("").Post("/widget/tags?item=a", body).Want(http.StatusUnauthorized)
	site.api(key).Post("/widget/tags?item=a", body).Want(http.StatusUnauthorized)
	reader("a", "1").Get("/api/v1/taggings").Want(http.StatusUnauthorized)
	for _, other := range []testkit.Client{reader("a", "2"), reader("b", "1"), site.api(site.token(site.AdminKey, "a", "1"))} {
		other.Do(http.MethodDelete, "/widget/tags/"+id, nil).Want(http.StatusOK)
	}
	reader("a", "1").Get("/widget/tags").Want(http.StatusOK).Has(id)

	elsewhere := reader("a", "1")
	elsewhere.Header = http.Header{"Origin": {"https://other.example"}}
	elsewhere.Post("/widget/tags", body).Want(http.StatusForbidden).Has("--widget-origin")
	site.api(key).Post("/api/v1/widget-tokens", `{"user": "1"}`).Want(http.StatusUnprocessableEntity)

	many := make([]string, mostOwnTags)
	for i := range many {
		many[i] = fmt.Sprint("tag", i)
	}
	reader("a", "1").Post("/widget/tags", map[string][]string{"tags": many}).Want(http.StatusUnprocessableEntity).Has("up to 100")
}

func TestAReaderSeesWhoElseSeesTheirTags(t *testing.T) {
	site := newTestSite(t)
	site.tag("a", "reader-1", "ontology")
	site.tag("b", "reader-1", "toread")
	key, _ := site.newKey(tagging.Repository, "library")
	site.decide(tagging.Proposal{Kind: tagging.Hold})
	reply := site.api(site.token(key, "a", "1")).Post("/widget/tags", `{"text": "ontologia; toread, \"Silva, J.\""}`).Want(http.StatusOK)
	got := map[string]string{}
	for _, tag := range testkit.JSON[widgetView](reply).Own {
		got[tag.Tag] = tag.Visibility
	}
	if want := map[string]string{"ontologia": "public", "toread": "private", "Silva, J.": "held"}; !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWidgetIsSmall(t *testing.T) {
	client := newTestSite(t).api("")
	client.Header = http.Header{"Accept-Encoding": {"gzip"}}
	reply := client.Get("/widget.js").Want(http.StatusOK)
	t.Logf("%d bytes", len(reply.Body))
	if reply.Header.Get("Content-Encoding") != "gzip" || len(reply.Body) > widgetBytes {
		t.Errorf("%d bytes, encoded as %q", len(reply.Body), reply.Header.Get("Content-Encoding"))
	}
}
