package api

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

func postQueries(client testkit.Client, path, queries string) testkit.Reply {
	client.Header = http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}
	return client.Do(http.MethodPost, path, url.Values{"queries": {queries}}.Encode())
}

func TestReconcileFindsConceptsAndKeyTags(t *testing.T) {
	s := medicalSite(t, false)
	id := s.tag("a", "u", "folksonomies", "drugs")[0].KeyTag.ID
	reply := postQueries(s.researcher, "/reconcile", `{
		"lead-in": {"query": "heart attacks", "type": "concept/med"}, "part": {"query": "rare diseases", "type": ["concept"], "limit": 1},
		"typo": {"query": "folksonmies", "type": "keytag"}, "both": {"query": "drug"}, "none": {"query": "drugs", "type": "concept/other"},
		"bare": {"properties": [{"pid": "p", "v": 1}]}}`).Want(http.StatusOK)
	results := testkit.JSON[map[string]reconResult[reconCandidate]](reply)
	for name, want := range map[string]string{
		"lead-in": med + "infarct true", "part": med + "disease false", "typo": id + " true", "both": med + "drug true", "none": "", "bare": "",
	} {
		got := ""
		if found := results[name].Result; found == nil {
			t.Errorf("%s has no list", name)
		} else if len(found) > 0 {
			got = fmt.Sprint(found[0].ID, " ", found[0].Match)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
	if reply.Header.Get("Access-Control-Allow-Origin") != "*" {
		t.Error("a browser may not read the reply")
	}
	s.researcher.Get("/reconcile", "queries", `{"q": {"query": "drugs"}}`).Want(http.StatusOK).Has(med + "drug")
	s.researcher.Get("/reconcile/suggest/entity", "prefix", "folks").Has(id)
	s.researcher.Get("/reconcile/suggest/entity", "prefix", "heart", "cursor", "1").Has("infarct").Lacks(`"name":"Heart diseases"`)
	s.researcher.Get("/reconcile/suggest/type", "prefix", "med").Has("concept/med").Lacks("keytag")
	s.researcher.Get("/reconcile/preview", "id", id).Want(http.StatusOK).Has("folksonomies")
	s.researcher.Get("/reconcile/preview", "id", med+"drug").Want(http.StatusOK).Has("&lt;b&gt;Not").Lacks("<b>Not</b>")
	s.researcher.Get("/reconcile/preview", "id", "none").Want(http.StatusNotFound)

	postQueries(s.researcher, "/reconcile", `[`).Want(http.StatusBadRequest)
	var many []string
	for i := range maxReconcileBatch + 1 {
		many = append(many, fmt.Sprintf(`"%d": {"query": "a"}`, i))
	}
	postQueries(s.researcher, "/reconcile", "{"+strings.Join(many, ",")+"}").Want(http.StatusRequestEntityTooLarge)
}

func TestReconcileNeedsAKeyForAllButTheManifest(t *testing.T) {
	s := medicalSite(t, false)
	s.anonymous.Get("/reconcile").Want(http.StatusOK).Has(`"0.2"`, `"apiKey"`).Lacks("concept/med")
	postQueries(s.anonymous, "/reconcile", `{}`).Want(http.StatusUnauthorized)
	for _, path := range []string{"/suggest/entity", "/suggest/type", "/preview"} {
		s.anonymous.Get("/reconcile" + path).Want(http.StatusUnauthorized)
	}
	s.anonymous.Get("/reconcile", "key", "wrong").Want(http.StatusUnauthorized)
	s.anonymous.Get("/api/v1/keytags", "key", s.researcher.Key).Want(http.StatusUnauthorized)

	m := testkit.JSON[manifest](s.anonymous.Get("/reconcile", "key", s.researcher.Key).Has("concept/med"))
	local := func(address string) string { return strings.TrimPrefix(address, s.anonymous.URL) }
	s.anonymous.Get(local(m.Suggest.Entity.URL + m.Suggest.Entity.Path + "&prefix=dru")).Has(med + "drug")
	s.anonymous.Get(local(strings.Replace(m.Preview.URL, "{{id}}", url.QueryEscape(med+"drug"), 1))).Has("Drugs")
	postQueries(s.anonymous, "/reconcile?key="+s.researcher.Key, `{}`).Want(http.StatusOK)
}

func TestReconcileShowsThePublicNoPersonalOrHiddenTag(t *testing.T) {
	s := medicalSite(t, true)
	tagged := s.tag("a", "u", "for:anna", "drugs", "diseases")
	s.decide(tagging.Proposal{Kind: tagging.Hide, KeyTag: tagged[1].KeyTag.ID})
	postQueries(s.anonymous, "/reconcile", `{"a": {"query": "for:anna"}, "b": {"query": "drugs"}, "c": {"query": "diseases"}}`).
		Want(http.StatusOK).Has(tagged[2].KeyTag.ID).Lacks(tagged[0].KeyTag.ID, tagged[1].KeyTag.ID)
	s.anonymous.Get("/reconcile/preview", "id", tagged[0].KeyTag.ID).Want(http.StatusNotFound)
}
