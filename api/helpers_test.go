package api

import (
	"net/http"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

// site is a running server with a client for each role.
type site struct {
	t                                        *testing.T
	service                                  *tagging.Service
	admin, repository, researcher, anonymous testkit.Client
}

// newSite serves a config. Without a Tagging service in it, it makes one on SQLite.
func newSite(t *testing.T, config Config) *site {
	t.Helper()
	if config.Tagging == nil {
		config.Tagging = testkit.Service(t)
	}
	if config.Log == nil {
		config.Log = testkit.Log(t)
	}
	router, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	client := testkit.Serve(t, router)
	return &site{
		t: t, service: config.Tagging, anonymous: client,
		admin:      client.As(testkit.Key(t, config.Tagging, tagging.Admin, "curator")),
		repository: client.As(testkit.Key(t, config.Tagging, tagging.Repository, "library")),
		researcher: client.As(testkit.Key(t, config.Tagging, tagging.Researcher, "scholar")),
	}
}

// tag posts as the repository.
func (s *site) tag(item, user string, tags ...string) []tagging.Classified {
	s.t.Helper()
	reply := s.repository.Post("/api/v1/taggings", tagging.Post{Item: item, User: user, Tags: tags}).Want(http.StatusCreated)
	return testkit.JSON[taggingsReply](reply).Taggings
}

func (s *site) record(item string) tagging.Record {
	s.t.Helper()
	return testkit.JSON[tagging.Record](s.admin.Get("/api/v1/record", "item", item).Want(http.StatusOK))
}

func (s *site) keyTags(query ...string) []tagging.KeyTag {
	s.t.Helper()
	return testkit.JSON[keyTagsReply](s.admin.Get("/api/v1/keytags", query...).Want(http.StatusOK)).KeyTags
}

func (s *site) decide(proposal tagging.Proposal) tagging.Decision {
	s.t.Helper()
	return testkit.JSON[tagging.Decision](s.admin.Post("/api/v1/decisions", proposal).Want(http.StatusCreated))
}

func (s *site) undo(decision tagging.Decision) {
	s.t.Helper()
	s.admin.Post("/api/v1/decisions/"+decision.ID+"/undo", nil).Want(http.StatusOK)
}

// found returns the ids of the items that a search finds.
func (s *site) found(client testkit.Client, query ...string) []string {
	s.t.Helper()
	var ids []string
	for _, item := range testkit.JSON[searchReply](client.Get("/api/v1/search", query...).Want(http.StatusOK)).Items {
		ids = append(ids, item.ID)
	}
	return ids
}
