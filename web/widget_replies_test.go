package web

import (
	"net/http"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/tagging"
)

// Unlike a browser, the API's test client checks each reply against openapi.yaml.
func TestWidgetRepliesFollowOpenAPI(t *testing.T) {
	s := newJournalSite(t)
	s.put("a", "ScientificArticle", journal.Published, "Maps")
	s.tag("a", "rui", "cartography")
	s.keyTag("cartography")
	key, _ := s.newKey(tagging.Repository, "library")
	reader := s.api(s.token(key, "a", "ana"))
	reader.Get("/widget/suggestions?q=car").Want(http.StatusOK).Has("cartography")
	reader.Post("/widget/journal/comments", `{"text": "I agree", "name": "Ana"}`).Want(http.StatusOK).Lacks("I agree")
	reader.Post("/widget/journal/interests", `{"authors": ["A. Author"]}`).Want(http.StatusOK).Has("/feed/private")
	reader.Get("/widget/journal").Want(http.StatusOK).Has(`"chosen":true`)
	s.api(s.token(key, "unknown", "ana")).Get("/widget/journal").Want(http.StatusOK)

	checker := newReferenceSite(t, true, bookReference).api("")
	offer := testkit.JSON[referenceOffer](checker.Post("/widget/references/tasks", nil).Want(http.StatusOK))
	checker.Post("/widget/references/answers", `{"task": "`+offer.Task.ID+`", "verdict": "confirm"}`).Want(http.StatusOK).Has("open")
}
