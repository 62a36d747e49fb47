package web

import (
	"html"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tagloom/tagloom/api"
	"github.com/tagloom/tagloom/internal/browsertest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

// testSite is the API and the pages over a new SQLite database, on a loopback port.
type testSite struct {
	t        *testing.T
	URL      string
	Core     *tagging.Service
	AdminKey string
	// ahead moves the service's clock, in nanoseconds.
	ahead atomic.Int64
}

// newTestSite starts a site with public pages. Each setup may change its Config, whose Service is set.
func newTestSite(t *testing.T, setups ...func(*Config)) *testSite {
	t.Helper()
	site := &testSite{t: t}
	site.Core = tagging.New(testkit.SQLite(t), tagging.Options{Now: func() time.Time { return time.Now().Add(time.Duration(site.ahead.Load())) }})
	config := Config{Service: site.Core, Public: true, Log: testkit.Log(t)}
	for _, setup := range setups {
		setup(&config)
	}
	router, err := api.New(api.Config{Tagging: site.Core, Public: config.Public, Log: config.Log})
	check(t, err)
	check(t, Mount(router, config))
	server := httptest.NewServer(router)
	t.Cleanup(server.Close)
	site.URL = server.URL
	site.AdminKey, _ = site.newKey(tagging.Admin, "curator")
	return site
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (s *testSite) newKey(role tagging.Role, name string) (string, tagging.Caller) {
	s.t.Helper()
	text, key, err := s.Core.CreateKey(s.t.Context(), tagging.Operator(), role, name)
	check(s.t, err)
	return text, tagging.Caller{Role: role, Name: name, KeyID: key.ID}
}

func (s *testSite) tag(item, user string, tags ...string) {
	s.t.Helper()
	_, _, err := s.Core.Tag(s.t.Context(), tagging.Operator(), tagging.Post{Item: item, User: user, Tags: tags})
	check(s.t, err)
}

func (s *testSite) describe(item, title, creator string) {
	s.t.Helper()
	row := tagging.Row{Tagging: tagging.Tagging{Item: item}, Metadata: profile.Metadata{"dc:title": {{Value: title}}, "dc:creator": {{Value: creator}}}}
	_, err := s.Core.Import(s.t.Context(), tagging.Operator(), func(yield func(tagging.Row, error) bool) { yield(row, nil) }, tagging.ImportOptions{})
	check(s.t, err)
}

// keyTag returns the key-tag that a tag has now.
func (s *testSite) keyTag(tag string) tagging.KeyTag {
	s.t.Helper()
	check(s.t, s.Core.Settle(s.t.Context()))
	keyTag, err := s.Core.KeyTagOf(s.t.Context(), tag)
	check(s.t, err)
	return keyTag
}

func (s *testSite) decide(proposal tagging.Proposal) tagging.Decision {
	s.t.Helper()
	decision, err := s.Core.Decide(s.t.Context(), tagging.Operator(), proposal)
	check(s.t, err)
	return decision
}

// browser returns a Chromium tab in which an admin has signed in and opened the page.
func (s *testSite) browser(path string) *browsertest.Tab {
	s.t.Helper()
	tab := browsertest.Open(s.t)
	tab.Visit(s.URL + path)
	tab.Set("[name=key]", s.AdminKey)
	tab.Follow("button.primary")
	return tab
}

// testClient is a browser without scripts, for tests that need no Chromium.
type testClient struct {
	site *testSite
	http *http.Client
	csrf string
}

// testReply is a page after any redirects.
type testReply struct {
	*http.Response
	t    *testing.T
	HTML string
}

var (
	csrfMeta = regexp.MustCompile(`name="csrf-token" content="([^"]+)"`)
	markup   = regexp.MustCompile(`<[^>]*>`)
)

// client signs in with the key, unless that is empty.
func (s *testSite) client(key string) *testClient {
	s.t.Helper()
	jar, err := cookiejar.New(nil)
	check(s.t, err)
	c := &testClient{site: s, http: &http.Client{Jar: jar}}
	if key != "" {
		c.csrf = csrfMeta.FindStringSubmatch(c.post("/admin/sign-in", "key", key).expect(http.StatusOK, "Sign out").HTML)[1]
	}
	return c
}

func (c *testClient) get(path string) testReply {
	c.site.t.Helper()
	return c.send(c.request(http.MethodGet, path, nil))
}

// post sends a form, given as name, value, ..., with the session's token.
func (c *testClient) post(path string, pairs ...string) testReply {
	c.site.t.Helper()
	return c.send(c.form(path, pairs...))
}

func (c *testClient) form(path string, pairs ...string) *http.Request {
	form := url.Values{"csrf": {c.csrf}}
	for i := 0; i < len(pairs); i += 2 {
		form.Add(pairs[i], pairs[i+1])
	}
	request := c.request(http.MethodPost, path, strings.NewReader(form.Encode()))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return request
}

func (c *testClient) request(method, path string, body io.Reader) *http.Request {
	request, err := http.NewRequestWithContext(c.site.t.Context(), method, c.site.URL+path, body)
	check(c.site.t, err)
	return request
}

func (c *testClient) send(request *http.Request) testReply {
	t := c.site.t
	t.Helper()
	response, err := c.http.Do(request)
	check(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	check(t, err)
	return testReply{Response: response, t: t, HTML: string(body)}
}

// text is what the page reads as, with white space collapsed.
func (r testReply) text() string {
	return strings.Join(strings.Fields(html.UnescapeString(markup.ReplaceAllString(r.HTML, " "))), " ")
}

// expect fails unless the reply has the status, and its text holds each of the texts.
func (r testReply) expect(status int, texts ...string) testReply {
	r.t.Helper()
	if r.StatusCode != status {
		r.t.Fatalf("%s: status %d, want %d: %s", r.Request.URL, r.StatusCode, status, r.text())
	}
	for _, text := range texts {
		if !strings.Contains(r.text(), text) {
			r.t.Errorf("%s lacks %q: %s", r.Request.URL, text, r.text())
		}
	}
	return r
}

// lacks fails if any of the texts is anywhere in the reply, markup included.
func (r testReply) lacks(texts ...string) testReply {
	r.t.Helper()
	for _, text := range texts {
		if strings.Contains(r.HTML, text) {
			r.t.Errorf("%s shows %q", r.Request.URL, text)
		}
	}
	return r
}
