package api

import (
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func TestOneRepositorysUserIsNotAnothers(t *testing.T) {
	s := newSite(t, Config{})
	other := s.anonymous.As(testkit.Key(t, s.service, tagging.Repository, "archive"))
	own := s.tag("item", "42", "ontology")[0]
	other.Post("/api/v1/taggings", tagging.Post{Item: "item", User: "42", Tags: []string{"ontology", "theirs"}}).Want(http.StatusCreated)

	if users := s.record("item").STAP[profile.Subject][0].Users; users != 2 {
		t.Errorf("%d users, want 2", users)
	}
	s.repository.Get("/api/v1/taggings", "user", "42").Want(http.StatusOK).Has("ontology").Lacks("theirs", "archive")
	s.repository.Get("/api/v1/record", "item", "item", "format", "csv").Want(http.StatusOK).Lacks("archive")
	s.repository.Get("/api/v1/taggings", "source", "archive").Want(http.StatusForbidden)
	s.repository.Post("/api/v1/taggings", tagging.Post{Item: "item", User: "42", Tags: []string{"x"}, Source: "archive"}).Want(http.StatusForbidden)
	other.Do(http.MethodDelete, "/api/v1/taggings/"+own.ID, nil).Want(http.StatusNotFound)

	s.admin.Do(http.MethodDelete, "/api/v1/users?user=42", nil).Want(http.StatusUnprocessableEntity).Has("archive", "library")
	other.Do(http.MethodDelete, "/api/v1/users?user=42", nil).Want(http.StatusNoContent)
	if left := s.taggings(); len(left) != 1 || left[0].ID != own.ID {
		t.Errorf("left: %+v", left)
	}
}

func TestAResearcherSeesPseudonyms(t *testing.T) {
	pseudonyms := func(s *site) []string {
		id := s.tag("a", "reader@example.org", "ontology")[0].ID
		s.tag("b", "reader@example.org", "ontology")
		s.tag("b", "another", "ontology")
		for _, format := range []string{"csv", "json", "jsonl", "jsonld", "turtle", "rdfxml", "annotations"} {
			s.researcher.Get("/api/v1/export", "format", format).Want(http.StatusOK).Has("ontology").Lacks("reader@", "reader%40", id)
			s.researcher.Get("/api/v1/record", "item", "a", "format", format).Want(http.StatusOK).Lacks("reader@", "reader%40", id)
		}
		var users []string
		entries, err := s.service.Export(t.Context(), tagging.Caller{Role: tagging.Researcher}, tagging.Filter{})
		if err != nil {
			t.Fatal(err)
		}
		for entry, err := range entries {
			if err != nil {
				t.Fatal(err)
			}
			for _, each := range entry.Taggings {
				users = append(users, each.User)
			}
		}
		return slices.Compact(slices.Sorted(slices.Values(users)))
	}
	here, elsewhere := pseudonyms(newSite(t, Config{})), pseudonyms(newSite(t, Config{}))
	if len(here) != 2 || slices.Contains(elsewhere, here[0]) {
		t.Errorf("pseudonyms must be one for each user, and differ between databases: %v, %v", here, elsewhere)
	}
}

func TestTheOrderOfAResearchersRowsSaysNothingOfTheUsers(t *testing.T) {
	s := newSite(t, Config{})
	for user := range 12 {
		s.tag("a", strconv.Itoa(user), "ontology")
	}
	rows := testkit.JSON[tagging.Entry](s.researcher.Get("/api/v1/record", "item", "a", "format", "jsonl").Want(http.StatusOK)).Taggings
	if len(rows) != 12 || !slices.IsSortedFunc(rows, func(a, b tagging.Classified) int { return strings.Compare(a.User, b.User) }) {
		t.Errorf("the rows are not in the order of their pseudonyms: %+v", rows)
	}
}

func TestWithdrawingAPrivateItemLeavesItPrivate(t *testing.T) {
	s := newSite(t, Config{})
	s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "draft", "metadata": {}, "private": true}`).Want(http.StatusOK)
	s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "draft", "deleted": true}`).Want(http.StatusOK).Has(`"private":true`, `"deleted":true`)
}

func TestThePublicSeesNoUserAndNoPersonalTag(t *testing.T) {
	s := newSite(t, Config{Public: true})
	personal := []string{"_toread", "for-thesis", "for:anna", "made me cry", "2008-03-12", "xq7"}
	posted := s.tag("item", "reader-one", append(personal, "ontology", "excellent", "reader-one")...)
	secret := append(personal, "reader-one")
	for _, format := range []string{"json", "jsonl", "jsonld", "turtle", "rdfxml"} {
		s.anonymous.Get("/api/v1/record", "item", "item", "format", format).Want(http.StatusOK).Has("ontology", "excellent").Lacks(secret...)
	}
	s.anonymous.Get("/api/v1/record", "item", "item", "format", "csv").Want(http.StatusOK).Lacks(secret...)
	s.anonymous.Get("/api/v1/keytags").Want(http.StatusOK).Has("ontology").Lacks(secret...)
	s.anonymous.Get("/api/v1/search", "q", "ontology").Want(http.StatusOK).Has(`"item"`).Lacks(secret...)
	for i, tag := range personal {
		s.anonymous.Get("/api/v1/keytags/" + posted[i].KeyTag.ID).Want(http.StatusNotFound)
		if found := s.found(s.anonymous, "q", tag); len(found) > 0 {
			t.Errorf("%q finds %v", tag, found)
		}
	}
	s.anonymous.As("wrong").Get("/api/v1/keytags").Want(http.StatusUnauthorized)
}

func TestAPrivateOrWithdrawnItemKeepsItsTagsOutOfSight(t *testing.T) {
	for _, mark := range []string{"private", "deleted"} {
		s := newSite(t, Config{Public: true})
		s.tag("paper", "reader", "palaeontology")
		s.keyTags()
		s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "paper", "metadata": {}, "`+mark+`": true}`).Want(http.StatusOK)
		for _, client := range []testkit.Client{s.anonymous, s.researcher} {
			client.Get("/api/v1/record", "item", "paper").Want(http.StatusNotFound)
			client.Get("/api/v1/search").Want(http.StatusOK).Lacks("paper")
			client.Get("/api/v1/keytags").Want(http.StatusOK).Lacks("palaeontology")
		}
		s.researcher.Get("/api/v1/export").Want(http.StatusOK).Lacks("paper")
		s.admin.Get("/api/v1/export").Want(http.StatusOK).Has("palaeontology")
		s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "paper", "metadata": {}}`).Want(http.StatusOK)
		s.anonymous.Get("/api/v1/keytags").Want(http.StatusOK).Has("palaeontology")
	}
}

func TestErasingAUserLeavesNothingOfTheirs(t *testing.T) {
	s := newSite(t, Config{})
	s.tag("shared", "stays", "ontology")
	posted := s.tag("shared", "leaver", "ONTOLOGIES", "zzprivatenote", "zzsecondnote")
	s.tag("https://example.org/my-diary", "leaver", "ontology")
	s.decide(tagging.Proposal{Kind: tagging.Split, Tag: "ONTOLOGIES"})
	s.decide(tagging.Proposal{Kind: tagging.Merge, KeyTags: []string{posted[1].KeyTag.ID, posted[2].KeyTag.ID}})
	s.decide(tagging.Proposal{Kind: tagging.Classify, KeyTag: posted[0].KeyTag.ID, Properties: []profile.Property{profile.Note}, Item: "https://example.org/my-diary"})

	s.repository.Do(http.MethodDelete, "/api/v1/users?user=leaver", nil).Want(http.StatusNoContent)
	for _, path := range []string{
		"taggings", "keytags", "keytags/" + posted[1].KeyTag.ID, "search", "review", "review?kind=merge", "decisions", "stats",
		"record?item=shared", "export?format=csv", "export?format=jsonl", "export?format=turtle",
	} {
		s.admin.Get("/api/v1/"+path).Want(http.StatusOK).Lacks("leaver", "ONTOLOGIES", "zzprivate", "zzsecond", "my-diary")
	}
	if left := s.keyTags(); len(left) != 1 || left[0].Count != 1 {
		t.Errorf("left: %+v", left)
	}
}

func TestKeysAreStoredHashedAndCanBeRevoked(t *testing.T) {
	s := newSite(t, Config{})
	kinds, _ := s.service.Documents().DocumentKinds(t.Context())
	for _, kind := range kinds {
		documents, _ := s.service.Documents().Documents(t.Context(), storage.DocumentQuery{Kind: kind})
		for _, document := range documents {
			if strings.Contains(document.ID+string(document.Body), s.researcher.Key[4:]) {
				t.Errorf("the key is stored in %s", kind)
			}
		}
	}
	s.researcher.Get("/api/v1/keytags").Want(http.StatusOK)
	if _, err := s.service.RevokeKey(t.Context(), tagging.Operator(), "scholar"); err != nil || len(kinds) == 0 {
		t.Fatal(err, kinds)
	}
	s.researcher.Get("/api/v1/keytags").Want(http.StatusUnauthorized)
}
