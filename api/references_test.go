package api

import (
	"net/http"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

const (
	citedBook    = "FREIRE, Paulo. Pedagogia do oprimido. 17. ed. Rio de Janeiro: Paz e Terra, 1987."
	citedArticle = "Lima AB, Wu D. Sleep in the elderly. J Clin Med. 2019;10(2):12-9. doi:10.1234/JCM.19"
)

func newReferenceSite(t *testing.T) *site {
	core := testkit.Service(t)
	return newSite(t, Config{Tagging: core, References: references.New(core, nil)})
}

func referencesIn(reply testkit.Reply) []references.Reference {
	return testkit.JSON[referenceList[references.Reference]](reply).References
}

func (s *site) cite(method string, status int, texts ...string) []references.Reference {
	s.t.Helper()
	body := references.Bibliography{Item: "thesis/1", References: append([]string{}, texts...)}
	return referencesIn(s.repository.Do(method, "/api/v1/references", body).Want(status))
}

func (s *site) referenceTask(user string) *references.Task {
	s.t.Helper()
	return testkit.JSON[referenceTaskReply](s.repository.Post("/api/v1/references/tasks", referenceReader{User: user}).Want(http.StatusOK)).Task
}

func answerReference(client testkit.Client, user string, answer references.Answer) testkit.Reply {
	return client.Post("/api/v1/references/answers", referenceAnswer{referenceReader{User: user}, answer})
}

func TestParseRoute(t *testing.T) {
	s := newReferenceSite(t)
	parse := func(texts ...string) testkit.Reply {
		return s.researcher.Post("/api/v1/references/parse", referenceList[string]{References: texts})
	}
	parse(citedBook, "").Want(http.StatusOK).Has(`"type":"book"`, `"edition":"17"`, `"fields":{}`)
	parse(citedBook, strings.Repeat("a", 10001)).Want(http.StatusUnprocessableEntity).Has("reference 2", "10000 characters")
	parse().Want(http.StatusUnprocessableEntity)
	s.researcher.Get("/api/v1/references/types").Want(http.StatusOK).Has("working-paper", "Apostila")
}

func TestPostingReferences(t *testing.T) {
	s := newReferenceSite(t)
	first := s.cite(http.MethodPost, http.StatusCreated, citedBook, "Ibid., p. 3.", " "+strings.Replace(citedBook, " ", "\n", 1))
	if first[0].ID != first[2].ID || first[0].Status != references.Open || first[1].Status != references.SetAside || !strings.Contains(first[1].Reason, "four parts") {
		t.Fatalf("got %+v", first)
	}
	s.cite(http.MethodPost, http.StatusOK, citedBook)
	s.cite(http.MethodPost, http.StatusUnprocessableEntity, citedArticle, strings.Repeat("a", 10001))
	answerReference(s.repository, "ana", references.Answer{Task: s.referenceTask("ana").ID, Verdict: references.Confirm}).Want(http.StatusCreated)

	s.cite(http.MethodPut, http.StatusCreated, citedArticle, citedBook)
	page := testkit.JSON[referenceList[references.Reference]](s.researcher.Get("/api/v1/references", "item", "thesis/1", "limit", "1").Want(http.StatusOK))
	rest := referencesIn(s.researcher.Get("/api/v1/references", "item", "thesis/1", "cursor", page.Next).Want(http.StatusOK).Lacks("next"))
	if page.References[0].Text != citedArticle || len(rest) != 1 || rest[0].Position != 2 || rest[0].Answers != 1 {
		t.Errorf("got %+v, then %+v", page, rest)
	}
	s.cite(http.MethodPut, http.StatusOK)
	s.admin.Get("/api/v1/references").Want(http.StatusOK).Has(`"references":[]`)
	s.admin.Get("/api/v1/references", "status", "done").Want(http.StatusUnprocessableEntity)
}

func TestOnlyOneAnswerFromWhoeverGotTheTask(t *testing.T) {
	s := newReferenceSite(t)
	s.cite(http.MethodPost, http.StatusCreated, citedBook)
	task := s.referenceTask("ana")
	confirm := references.Answer{Task: task.ID, Verdict: references.Confirm}
	other := s.anonymous.As(testkit.Key(t, s.service, tagging.Repository, "archive"))
	answerReference(s.repository, "rui", confirm).Want(http.StatusNotFound)
	answerReference(other, "ana", confirm).Want(http.StatusNotFound)
	answerReference(s.repository, "ana", references.Answer{Task: task.Reference + ".guess", Verdict: references.Confirm}).Want(http.StatusNotFound)
	for cause, bad := range map[string]references.Answer{
		"verdict must be":      {Verdict: "yes"},
		"needs a comment":      {Verdict: references.Problem},
		"not in the reference": {Verdict: references.Correct, Segments: []references.Segment{{Text: "Buy now", Field: "title"}}},
		"has no field":         {Verdict: references.Correct, Segments: []references.Segment{{Text: "FREIRE", Field: "course"}}},
		"unknown type":         {Verdict: references.Correct, Type: "film", Segments: task.Segments},
	} {
		bad.Task = task.ID
		answerReference(s.repository, "ana", bad).Want(http.StatusUnprocessableEntity).Has(cause)
	}
	answerReference(s.repository, "ana", confirm).Want(http.StatusCreated).Has(`"open"`)
	answerReference(s.repository, "ana", confirm).Want(http.StatusConflict)
	if again := s.referenceTask("ana"); again != nil {
		t.Errorf("got %+v", again)
	}
	answerReference(s.repository, "rui", references.Answer{Task: s.referenceTask("rui").ID, Verdict: references.Confirm}).Want(http.StatusCreated).Has(`"settled"`)

	for format, part := range map[string]string{"": `"assurance":"agreement"`, "bibtex": "assurance = {agreement", "ris": "N1  - Assurance: agreement"} {
		s.researcher.Get("/api/v1/references/export", "format", format).Want(http.StatusOK).Has(part, citedBook).Lacks("rui")
	}
	s.researcher.Get("/api/v1/references/export", "format", "csv").Want(http.StatusUnprocessableEntity)
}

func TestReportsGoToTheQueue(t *testing.T) {
	s := newReferenceSite(t)
	id := s.cite(http.MethodPost, http.StatusCreated, citedBook)[0].ID
	answerReference(s.repository, "ana", references.Answer{Task: s.referenceTask("ana").ID, Verdict: references.Problem, Comment: "Two in one"}).Want(http.StatusCreated)
	s.admin.Get("/api/v1/references/queue").Want(http.StatusOK).Has("Two in one", id)
	rule := func(ruling references.Ruling) testkit.Reply {
		return s.admin.Post("/api/v1/references/rulings", referenceRuling{id, ruling})
	}
	rule(references.Ruling{Action: references.Settle, Type: "book", Fields: map[string]string{"title": "Invented"}}).Want(http.StatusUnprocessableEntity)
	s.admin.Get("/api/v1/references/queue").Has(id)
	rule(references.Ruling{Action: references.Shelve, Reason: "No reference"}).Want(http.StatusOK).Has(`"ruledBy":"curator"`)
	s.admin.Get("/api/v1/references/queue").Want(http.StatusOK).Lacks(id)
	s.admin.Get("/api/v1/references/export").Want(http.StatusOK).Lacks("FREIRE")
}

func TestRecordsLinkReferencesToKnownItems(t *testing.T) {
	s := newReferenceSite(t)
	s.cite(http.MethodPost, http.StatusCreated, citedBook, citedArticle, "Ibid.")
	cited := func(client testkit.Client) string {
		t.Helper()
		values := testkit.JSON[tagging.Record](client.Get("/api/v1/record", "item", "thesis/1").Want(http.StatusOK)).Metadata["dcterms:references"]
		if len(values) != 2 || values[0].Value != citedBook || values[0].URI != "" {
			t.Fatalf("got %+v", values)
		}
		return values[1].URI
	}
	put := func(item tagging.Item) { s.repository.Do(http.MethodPut, "/api/v1/items", item).Want(http.StatusOK) }
	const paper = "https://repository.example/7"
	doi := profile.Metadata{"dc:identifier": {{Value: "https://doi.org/10.1234/jcm.19"}}}
	before := cited(s.researcher)
	put(tagging.Item{ID: paper, Metadata: doi})
	if after := cited(s.researcher); before != "" || after != paper {
		t.Errorf("the link went from %q to %q", before, after)
	}
	s.researcher.Get("/api/v1/record", "item", "thesis/1", "format", "turtle").Want(http.StatusOK).Has("dcterms:references", "<"+paper+">")
	put(tagging.Item{ID: paper, Metadata: doi, Private: true})
	if cited(s.researcher) != "" || cited(s.admin) != paper {
		t.Error("only an admin should see the link to a private item")
	}
	put(tagging.Item{ID: paper, Metadata: profile.Metadata{"dc:title": {{Value: "No DOI"}}}})
	if got := cited(s.admin); got != "" {
		t.Errorf("still linked to %s", got)
	}

	put(tagging.Item{ID: "thesis/1", Deleted: true})
	s.researcher.Get("/api/v1/references").Want(http.StatusOK).Lacks("FREIRE")
	s.researcher.Get("/api/v1/references/export").Want(http.StatusOK).Lacks("FREIRE")
	if task := s.referenceTask("ana"); task != nil {
		t.Errorf("a withdrawn item gave %+v", task)
	}
}
