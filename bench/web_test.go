package bench

import (
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"path/filepath"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
)

// BenchmarkPages times each page of a server that holds a real collection.
func BenchmarkPages(b *testing.B) {
	db := filepath.Join(b.TempDir(), "pages.db")
	testkit.Tagloom(b, "import", "--db", db, testkit.Shared(b, "tags/citeulike-a.csv"), "--items", testkit.Shared(b, "tags/citeulike-a-items.csv"))
	server := testkit.Start(b, db, "--public", "--anonymous-rate-limit", "0")
	server.Get("/api/v1/stats").Want(http.StatusOK) // the first count is not a page's time
	mostUsed := testkit.JSON[struct{ KeyTags []struct{ ID string } }](server.Get("/api/v1/keytags", "limit", "1")).KeyTags[0].ID

	jar, _ := cookiejar.New(nil) // without options it cannot fail
	browser := &http.Client{Jar: jar}
	read := func(response *http.Response, err error) int64 {
		if err != nil || response.StatusCode != http.StatusOK || response.Request.URL.Path == "/admin/sign-in" {
			b.Fatalf("%v, %v", response, err)
		}
		defer response.Body.Close()
		size, _ := io.Copy(io.Discard, response.Body)
		return size
	}
	read(browser.PostForm(server.URL+"/admin/sign-in", url.Values{"key": {testkit.AdminKey}}))

	for _, page := range [][2]string{
		{"overview", "/admin"}, {"review", "/admin/review"}, {"merges", "/admin/review/merges"},
		{"keytags", "/admin/keytags"}, {"keytag", "/admin/keytags/" + mostUsed}, {"item", "/admin/item?id=3"},
		{"cloud", "/"}, {"index", "/tags"}, {"browse", "/search"}, {"search-tag", "/search?q=review"},
		{"search-words", "/search?words=network"}, {"autocomplete", "/widget/suggestions?q=bi"},
	} {
		b.Run(page[0], func(b *testing.B) {
			size := read(browser.Get(server.URL + page[1]))
			for b.Loop() {
				read(browser.Get(server.URL + page[1]))
			}
			b.ReportMetric(float64(size)/1000, "kB")
		})
	}
}
