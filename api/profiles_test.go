package api

import (
	"net/http"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/internal/profiles"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func newProfileSite(t *testing.T) *site {
	core := testkit.Service(t)
	return newSite(t, Config{Tagging: core, Profiles: profiles.Attach(core)})
}

func TestSTAPIsPublishedWithoutAKey(t *testing.T) {
	s := newProfileSite(t)
	s.admin.Do(http.MethodPut, "/api/v1/properties/colleague", `{"cues": ["anna"]}`).Want(http.StatusCreated)
	for _, format := range profiles.Formats() {
		s.anonymous.Get("/stap", "format", format).Want(http.StatusOK).Has("utility").Lacks("colleague")
	}
	s.anonymous.Get("/stap").Has("<h1>")
	s.anonymous.Header = http.Header{"Accept": {"text/turtle"}}
	s.anonymous.Get("/stap").Has("rdfs:subPropertyOf stap:tag")
	s.researcher.Get("/api/v1/profiles/stap", "format", "dctap").Has("local:colleague")
}

func TestALocalPropertyClassifiesAtOnce(t *testing.T) {
	s := newProfileSite(t)
	const path = "/api/v1/properties/selfReference"
	s.tag("a", "ana", "My_Paper", "xq7")
	s.admin.Do(http.MethodPut, path, `{"cues": ["***"]}`).Want(http.StatusUnprocessableEntity).Has("cues")
	s.admin.Do(http.MethodPut, path, `{"cues": ["my paper"]}`).Want(http.StatusCreated)
	s.admin.Do(http.MethodPut, "/api/v1/properties/SubjectTag", `{}`).Want(http.StatusConflict)
	s.researcher.Get("/api/v1/properties").Has("my paper")
	s.admin.Get("/api/v1/record", "item", "a", "format", "turtle").Has(`local:selfReference "My_Paper"`)

	other := s.keyTags("q", "xq7")[0]
	s.decide(tagging.Proposal{Kind: "classify", KeyTag: other.ID, Properties: []profile.Property{"selfReference"}})
	if got := s.record("a").STAP["selfReference"]; len(got) != 2 {
		t.Errorf("selfReference holds %v", got)
	}

	s.admin.Do(http.MethodDelete, path, nil).Want(http.StatusNoContent)
	s.admin.Do(http.MethodDelete, path, nil).Want(http.StatusNotFound)
	if got := s.keyTags("q", "my")[0].Properties; slices.Contains(got, "selfReference") {
		t.Errorf("after removal: %v", got)
	}
}

func TestRecordsAreMappedIntoALoadedProfile(t *testing.T) {
	s := newProfileSite(t)
	const path = "/api/v1/profiles/thesis"
	const table = "propertyID,mandatory,mapFrom\ndct:title,TRUE,\ndct:issued,perhaps,\ndct:creator,TRUE,\nsdo:review,,stap:rate\ndct:subject,,\n"
	s.admin.Do(http.MethodPut, path, "title\nx").Want(http.StatusBadRequest).Has("propertyID")
	s.admin.Do(http.MethodPut, "/api/v1/profiles/stap", table).Want(http.StatusConflict)
	s.admin.Do(http.MethodPut, path, table).Want(http.StatusCreated).Has("line 3: mandatory")
	s.admin.Do(http.MethodPut, path, table).Want(http.StatusOK)
	s.researcher.Get("/api/v1/profiles").Has(`["stap","thesis"]`)

	s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "a", "metadata": {"dc:title": [{"value": "Emma"}]}}`)
	s.tag("a", "ana", "excellent", "drosophila")
	s.repository.Get(path+"/record", "item", "a").Want(http.StatusOK).
		Has(`"dct:title":[{"value":"Emma"}]`, "excellent", `"valid":false`, "dct:creator is required").Lacks("drosophila")
	s.repository.Get(path+"/record", "item", "a", "dumbDown", "true").Has(`"dct:subject":[{"value":"drosophila"}]`)
	s.researcher.Get(path+"/export", "format", "turtle").Want(http.StatusOK).Has(`<https://schema.org/review> "excellent"`)
	s.researcher.Get(path+"/record", "item", "a", "shape", "x").Want(http.StatusNotFound)
	s.researcher.Get(path+"/record", "item", "b", "format", "turtle").Want(http.StatusNotFound)

	s.repository.Post(path+"/validate", `{"metadata": {"dcterms:title": [{"value": "x"}], "dct:creator": [{"value": "y"}]}}`).Has(`"valid":true`)
	s.repository.Post("/api/v1/profiles/stap/validate", `{"metadata": {"stap:Tag": [{"value": "x"}]}}`).Has("stap:Tag is not a property of STAP")

	s.admin.Do(http.MethodDelete, path, nil).Want(http.StatusNoContent)
	s.admin.Get(path).Want(http.StatusNotFound)
}
