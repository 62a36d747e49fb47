package web

import (
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/browsertest"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

// hostile would break out of an attribute and run, if a page took it for markup.
const hostile = `"'><img src=x id=injected onerror=alert(1)>`

type stop struct{ name, path string }

// tour lists every page of the core.
func tour(item, tag, keyTag string) []stop {
	return []stop{
		{"overview", "/admin"},
		{"review", "/admin/review"},
		{"merges", "/admin/review/merges"},
		{"held", "/admin/review/held"},
		{"keytags", "/admin/keytags"},
		{"keytag", shell.URL(keyTagPath(keyTag), "clash", tag)},
		{"search", "/admin/search"},
		{"item", shell.URL("/admin/item", "id", item)},
		{"decisions", "/admin/decisions"},
		{"moderation", "/admin/moderation"},
		{"import", "/admin/import"},
		{"export", "/admin/export"},
		{"keys", "/admin/keys"},
		{"sign-in", "/admin/sign-in"},
		{"cloud", "/"},
		{"index", shell.URL("/tags", "q", tag)},
		{"public-search", shell.URL("/search", "q", tag)},
		{"public-item", shell.URL("/item", "id", item)},
		{"demo", shell.URL("/demo", "item", item)},
	}
}

// fillWithMarkup puts markup, and words too long for a line, wherever a user's text can go.
func (s *testSite) fillWithMarkup() (keyTag string) {
	long := strings.Repeat("w", 200)
	s.describe(hostile, hostile+long, hostile)
	s.tag(hostile, hostile, hostile, strings.ToUpper(hostile), long, "ontology", "tutorial", "toread", "excellent", "file-import-08-05-22", "xq7"+hostile)
	s.tag(long, "reader-2", hostile, "ontology")
	s.tagDoubtful(hostile)
	s.newKey(tagging.Repository, hostile+long)
	keyTag = s.keyTag(hostile).ID
	s.decide(tagging.Proposal{Kind: tagging.Classify, KeyTag: keyTag, Properties: publicProperties()[:1]})
	s.decide(tagging.Proposal{Kind: tagging.Block, Tag: "blocked" + hostile + long})
	s.decide(tagging.Proposal{Kind: tagging.Hold})
	s.tag(hostile, "reader-2", "held"+hostile+long)
	return keyTag
}

func withDemo(c *Config) { c.Demo = true }

func TestEveryPageKeepsMarkupAsTextAndIsAccessible(t *testing.T) {
	site := newTestSite(t, withDemo)
	stops := tour(hostile, hostile, site.fillWithMarkup())
	tab := site.browser("/admin")
	for i, stop := range stops {
		// Taking turns covers both languages for the price of one.
		path, query, _ := strings.Cut(stop.path, "?")
		tab.Visit(site.URL + path + "?lang=" + []string{"en", "pt"}[i%2] + "&" + query)
		if stop.name == "demo" {
			tab.WaitText(inWidget+".tag", hostile)
		}
		if browsertest.Eval[bool](tab, `Boolean(document.querySelector("#injected") || document.querySelector(".empty")?.checkVisibility())`) {
			t.Errorf("%s is empty, or took a user's text for markup", stop.name)
		}
		shows := browsertest.Eval[string](tab, `document.body.textContent`)
		if !strings.Contains(strings.ToLower(shows), hostile) && !strings.Contains("import export sign-in", stop.name) {
			t.Errorf("%s does not show the text: %.300s", stop.name, shows)
		}
		tab.Audit()
		tab.Phone()
		tab.AuditWidth()
		tab.Desktop()
	}
}

func TestEveryPageOpensOnAnEmptyDatabase(t *testing.T) {
	site := newTestSite(t, withDemo)
	admin := site.client(site.AdminKey)
	for _, stop := range tour("a", "ontology", "0") {
		want := http.StatusOK
		if strings.Contains("keytag public-item demo", stop.name) {
			want = http.StatusNotFound
		}
		admin.get(stop.path).expect(want).lacks("NaN", "%!")
	}
	if os.Getenv("TAGLOOM_TEST_SCREENSHOTS") != "" {
		photograph(site.browser("/admin"), site.URL, "empty", tour("a", "ontology", "0"))
	}
}

func photograph(tab *browsertest.Tab, base, prefix string, stops []stop) {
	for _, stop := range stops {
		tab.Desktop()
		tab.Visit(base + stop.path)
		tab.Until(`!document.querySelector("script[data-item]") || ` + browsertest.All(inWidget+".editor") + `.some(e => !e.hidden)`)
		tab.Screenshot(prefix + "-desktop-" + stop.name)
		tab.Phone()
		tab.Screenshot(prefix + "-phone-" + stop.name)
	}
}
