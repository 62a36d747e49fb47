package web

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

const libraryTerms = `libraries
CAT: 1 Institutions

digital libraries
UF: virtual libraries
BT: libraries

<b>indexing</b>
SN: Saying what a document is about.
CAT: 2 Methods
`

func newThesaurusSite(t *testing.T) (*testSite, *thesaurus.Service) {
	t.Helper()
	var service *thesaurus.Service
	site := newTestSite(t, func(c *Config) {
		service = thesaurus.New(c.Service)
		c.Thesaurus = service
	})
	site.describe("a", "Shelves of bits", "Ana")
	site.describe("b", "Shelves of wood", "Rui")
	site.tag("a", "u", "virtual_library", "digital libraries in schools", "for:anna")
	site.tag("b", "u", "library", "digital libraries in schools", "cataloguing")
	return site, service
}

func TestACuratorLoadsAVocabularyAndReviewsItsLinks(t *testing.T) {
	site, _ := newThesaurusSite(t)
	path := filepath.Join(t.TempDir(), "Library terms.txt")
	tab := site.browser("/admin/thesauri/vocabularies")
	upload := func(text string) {
		check(t, os.WriteFile(path, []byte(text), 0o600))
		tab.Upload("[name=file]", path)
		tab.Follow("main button.primary")
	}
	upload("a\nBT: b\n\nb\nBT: a\n")
	tab.WaitText(".notice", "cycle")
	upload(libraryTerms)
	tab.WaitText(".notice", "Loaded library-terms")
	tab.Audit()

	tab.Follow(`.tabs a[href$="review"]`)
	tab.Audit()
	tab.Screenshot("thesaurus-review")
	tab.Follow("[name=concept]")
	if got := site.keyTag("digital libraries in schools").Concepts; len(got) != 1 || got[0].Label != "digital libraries" {
		t.Fatalf("accepting the first suggestion gave %v", got)
	}
	tab.Follow(".notice button")
	tab.Follow("[value=add-term]")
	tab.WaitText(".notice", "own vocabulary")

	tab.Type(".card [name=q]", "index")
	tab.Follow(`.card form:has([name=q]) button`)
	tab.Phone()
	tab.Audit()
	tab.Follow("[name=concept]")
	if got := site.keyTag("cataloguing").Concepts; len(got) != 1 || got[0].Label != "<b>indexing</b>" {
		t.Fatalf("linking by search gave %v", got)
	}
	tab.Audit()
	tab.Follow("[value=person]")
	tab.WaitText(".empty", "No key-tags")

	for _, page := range []string{"/admin/thesauri/review?state=marked", "/terms", "/term?uri=urn:tagloom:library-terms:libraries", "/admin/thesauri"} {
		tab.Visit(site.URL + page)
		tab.Audit()
	}
	tab.Desktop()
	tab.Screenshot("thesaurus-report")
	tab.WaitText(".bars", "1 Institutions")
}

func TestTermPagesServeEachAudience(t *testing.T) {
	site, service := newThesaurusSite(t)
	admin, public := site.client(site.AdminKey), site.client("")
	admin.get("/admin").lacks("/admin/thesauri")
	public.get("/search").lacks("/terms")

	for _, name := range []string{"first", "second"} {
		v, err := thesaurus.Read(strings.NewReader(libraryTerms), thesaurus.Options{Name: name})
		check(t, err)
		_, _, err = service.Add(t.Context(), tagging.Operator(), v, 0)
		check(t, err)
	}
	admin.post("/admin/thesauri/vocabularies/change", "name", "second", "above", "2").expect(http.StatusOK, "1. second")
	admin.post("/admin/thesauri/vocabularies/change", "name", "first", "remove", "1").expect(http.StatusOK, "Removed first")
	admin.post("/admin/thesauri/decide", "keytag", site.keyTag("library").ID, "kind", tagging.Hide).expect(http.StatusUnprocessableEntity)

	const libraries = "/term?uri=urn:tagloom:second:libraries"
	public.get("/terms").expect(http.StatusOK, "digital libraries 1", "Subjects")
	public.get("/terms?initial=L").expect(http.StatusOK, "libraries 1").lacks("digital")
	public.get(libraries).expect(http.StatusOK, "Shelves of wood").lacks("Shelves of bits")
	public.get(libraries+"&narrower=1").expect(http.StatusOK, "Shelves of wood", "Shelves of bits").lacks("anna")
	public.get("/term?uri=urn:tagloom:second:b-indexing-b").expect(http.StatusOK, "<b>indexing</b>").lacks("<b>indexing")
	public.get("/item?id=a").expect(http.StatusOK, "Controlled terms digital libraries")

	key, _ := site.newKey(tagging.Researcher, "scholar")
	researcher := site.client(key)
	researcher.get("/admin/thesauri").expect(http.StatusOK, "100%").lacks("/admin/thesauri/review")
	researcher.get("/admin/thesauri/profile.csv").expect(http.StatusOK, "second,1 Institutions,urn:tagloom:second:category-1,2,1.0000")
	researcher.get("/admin/thesauri/review").expect(http.StatusForbidden)
}
