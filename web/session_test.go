package web

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/tagloom/tagloom/tagging"
)

func TestSignIn(t *testing.T) {
	site := newTestSite(t)
	visitor := site.client("")
	visitor.get("/admin/keys").expect(http.StatusOK, "Lost your key?")
	visitor.post("/admin/sign-in", "key", "wrong").expect(http.StatusUnauthorized, "That key is unknown")
	repository, _ := site.newKey(tagging.Repository, "library")
	visitor.post("/admin/sign-in", "key", repository).expect(http.StatusForbidden, "cannot sign in")

	visitor.http.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	for next, want := range map[string]string{
		"/admin/keys?x=1": "/admin/keys?x=1", "https://other.example/admin": "/admin", "//other.example": "/admin", "/admin/..//other.example": "/admin",
	} {
		reply := visitor.post("/admin/sign-in", "key", " "+site.AdminKey+"\n", "next", next).expect(http.StatusSeeOther)
		if got := reply.Header.Get("Location"); got != want {
			t.Errorf("next=%s led to %s, want %s", next, got, want)
		}
		if cookie := reply.Cookies()[0]; !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || strings.Contains(cookie.Value, site.AdminKey) {
			t.Errorf("cookie = %s", cookie)
		}
	}
	policy := visitor.get("/admin").expect(http.StatusOK).Header.Get("Content-Security-Policy")
	if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("policy = %q", policy)
	}
}

func TestSessionsEnd(t *testing.T) {
	for name, end := range map[string]func(*testSite, *testClient){
		"on signing out": func(_ *testSite, c *testClient) { c.post("/admin/sign-out") },
		"with time":      func(s *testSite, _ *testClient) { s.ahead.Store(int64(13 * time.Hour)) },
		"with their key": func(s *testSite, _ *testClient) {
			_, err := s.Core.RevokeKey(s.t.Context(), tagging.Operator(), "curator")
			check(s.t, err)
		},
	} {
		t.Run(name, func(t *testing.T) {
			site := newTestSite(t)
			admin := site.client(site.AdminKey)
			address := admin.get("/admin").expect(http.StatusOK, "Sign out").Request.URL
			kept := admin.http.Jar.Cookies(address)
			end(site, admin)
			admin.http.Jar.SetCookies(address, kept)
			admin.get("/admin").expect(http.StatusOK, "Lost your key?")
		})
	}
}

func TestForgedFormsChangeNothing(t *testing.T) {
	site := newTestSite(t)
	admin := site.client(site.AdminKey)
	fromElsewhere := admin.form("/admin/moderation", "tags", "spam")
	fromElsewhere.Header.Set("Origin", "https://other.example")
	admin.send(fromElsewhere).expect(http.StatusForbidden, "another site")
	for _, token := range []string{"", site.client(site.AdminKey).csrf} {
		admin.csrf = token
		admin.post("/admin/moderation", "tags", "spam").expect(http.StatusForbidden, "out of date")
	}
	admin.get("/admin/decisions").expect(http.StatusOK, "No decisions yet")
}

func TestResearchersOnlyRead(t *testing.T) {
	site := newTestSite(t)
	site.tag("a", "reader-1", "ontology")
	key, _ := site.newKey(tagging.Researcher, "study")
	researcher, id := site.client(key), site.keyTag("ontology").ID
	for _, path := range []string{"/admin", "/admin/keytags", keyTagPath(id), "/admin/search", "/admin/item?id=a", "/admin/export"} {
		researcher.get(path).expect(http.StatusOK).lacks("/admin/review", "/admin/classify", "reader-1")
	}
	for _, path := range []string{"/admin/review", "/admin/decisions", "/admin/moderation", "/admin/import", "/admin/keys"} {
		researcher.get(path).expect(http.StatusForbidden, "needs an admin key")
	}
	researcher.post("/admin/hide", "keytag", id).expect(http.StatusForbidden)
}

func TestLanguageFollowsTheBrowserAndThenTheChoice(t *testing.T) {
	site := newTestSite(t)
	visitor := site.client("")
	inBrazil := func(path string) testReply {
		request := visitor.request(http.MethodGet, path, nil)
		request.Header.Set("Accept-Language", "pt-BR,pt;q=0.9,en;q=0.5")
		return visitor.send(request)
	}
	inBrazil("/").expect(http.StatusOK, "Nuvem de etiquetas")
	inBrazil("/?lang=en").expect(http.StatusOK, "Tag cloud")
	inBrazil("/tags").expect(http.StatusOK, "Tag cloud")
}

func TestKeysPage(t *testing.T) {
	site := newTestSite(t)
	admin := site.client(site.AdminKey)
	admin.post("/admin/keys", "role", "admin", "name", " ").expect(http.StatusUnprocessableEntity, "Name is missing")
	_, after, _ := strings.Cut(admin.post("/admin/keys", "role", "repository", "name", "library").expect(http.StatusOK, "Signing secret").HTML, `id="key">`)
	key, _, _ := strings.Cut(after, "<")
	caller, err := site.Core.Authenticate(t.Context(), key)
	if err != nil || caller.Name != "library" || caller.Role != tagging.Repository {
		t.Fatalf("the key that was shown gives %+v, %v", caller, err)
	}
	admin.get("/admin/keys").expect(http.StatusOK, "library").lacks(key)
	admin.post("/admin/keys", "id", caller.KeyID).expect(http.StatusOK, "Signing secret").lacks(key)
	admin.post("/admin/keys/revoke", "id", caller.KeyID).expect(http.StatusOK, "“library” was revoked")
	if _, err := site.Core.Authenticate(t.Context(), key); err == nil {
		t.Error("the revoked key still works")
	}
}
