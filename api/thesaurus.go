package api

import (
	"net/http"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

// conceptQueue is the kind under which /review lists the key-tags that await a concept.
const conceptQueue = "concept"

func (s *server) thesaurusRoutes() []route {
	if s.Thesaurus == nil {
		return nil
	}
	return []route{
		{method: http.MethodGet, path: "/vocabularies", roles: everyone, handle: s.listVocabularies},
		{method: http.MethodPut, path: "/vocabularies/:name", roles: admins, handle: s.putVocabulary, long: true},
		{method: http.MethodPatch, path: "/vocabularies/:name", roles: admins, handle: s.moveVocabulary},
		{method: http.MethodDelete, path: "/vocabularies/:name", roles: admins, handle: s.deleteVocabulary},
		{method: http.MethodGet, path: "/concept", roles: everyone, handle: s.getConcept},
		{method: http.MethodGet, path: "/concepts", roles: everyone, handle: s.searchConcepts},
		{method: http.MethodPost, path: "/concepts/suggest", roles: anyKey, handle: s.suggestConcepts},
		{method: http.MethodGet, path: "/links", roles: admins, handle: s.listLinks},
		{method: http.MethodGet, path: "/links/report", roles: anyKey, handle: s.reportLinks, long: true},
		{method: http.MethodGet, path: "/terms", roles: everyone, handle: s.listTerms, long: true},
	}
}

func (s *server) listVocabularies(c *call) error {
	infos, err := s.Thesaurus.Vocabularies(c.ctx)
	if err != nil {
		return err
	}
	return c.ok(struct {
		Vocabularies []thesaurus.Info `json:"vocabularies"`
	}{infos})
}

func (s *server) putVocabulary(c *call) error {
	priority, err := c.number("priority")
	if err != nil {
		return err
	}
	v, err := thesaurus.Read(c.Request.Body, thesaurus.Options{
		Name: c.Param("name"), Property: profile.Property(c.query.Get("property")),
		Base: c.query.Get("base"), Lang: c.query.Get("lang"), Encoding: c.query.Get("encoding"),
	})
	if err != nil {
		return err
	}
	info, replaced, err := s.Thesaurus.Add(c.ctx, c.caller, v, priority)
	if err != nil {
		return err
	}
	status := http.StatusCreated
	if replaced {
		status = http.StatusOK
	}
	return c.reply(status, struct {
		thesaurus.Info
		Warnings []string `json:"warnings,omitempty"`
	}{info, v.Warnings()})
}

func (s *server) moveVocabulary(c *call) error {
	var body struct {
		Priority int `json:"priority"`
	}
	if err := c.decode(&body); err != nil {
		return err
	}
	if err := s.Thesaurus.Move(c.ctx, c.caller, c.Param("name"), body.Priority); err != nil {
		return err
	}
	return s.listVocabularies(c)
}

func (s *server) deleteVocabulary(c *call) error {
	if err := s.Thesaurus.Remove(c.ctx, c.caller, c.Param("name")); err != nil {
		return err
	}
	return c.noContent()
}

func (s *server) getConcept(c *call) error {
	concept, err := s.Thesaurus.Concept(c.ctx, c.query.Get("uri"))
	if err != nil {
		return err
	}
	return c.ok(concept)
}

type conceptsReply struct {
	Concepts []thesaurus.Match `json:"concepts"`
}

func (s *server) searchConcepts(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	if strings.TrimSpace(c.query.Get("q")) == "" {
		return fault.New(fault.Invalid, "give the words to search for, as q")
	}
	found, err := s.Thesaurus.Search(c.ctx, c.query.Get("q"), c.query.Get("vocabulary"), paging.Limit)
	if err != nil {
		return err
	}
	return c.ok(conceptsReply{found})
}

func (s *server) suggestConcepts(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	var text thesaurus.Text
	if err := c.decode(&text); err != nil {
		return err
	}
	found, err := s.Thesaurus.Describe(c.ctx, text, paging.Limit)
	if err != nil {
		return err
	}
	return c.ok(conceptsReply{found})
}

func (s *server) listLinks(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.Thesaurus.Review(c.ctx, c.caller, thesaurus.ReviewQuery{
		State: thesaurus.State(c.query.Get("state")), Prefix: c.query.Get("q"), Paging: paging,
	})
	if err != nil {
		return err
	}
	return c.ok(struct {
		Entries []thesaurus.Entry `json:"entries"`
		Next    string            `json:"next,omitempty"`
	}{page.Items, page.Next})
}

func (s *server) reportLinks(c *call) error {
	format := c.query.Get("format")
	if format != "" && format != "json" && format != "csv" {
		return fault.New(fault.Invalid, "format must be json or csv")
	}
	report, err := s.Thesaurus.Report(c.ctx, c.caller)
	if err != nil {
		return err
	}
	if format != "csv" {
		return c.ok(report)
	}
	c.Header("Content-Type", "text/csv; charset=utf-8")
	return report.WriteCSV(c.Writer)
}

func (s *server) listTerms(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	terms, err := s.Thesaurus.Terms(c.ctx, c.caller)
	if err != nil {
		return err
	}
	if initial := c.query.Get("initial"); initial != "" {
		terms = slices.DeleteFunc(terms, func(t thesaurus.Term) bool { return !strings.EqualFold(t.Initial(), initial) })
	}
	page, err := tagging.PageOf(slices.Values(terms), paging)
	if err != nil {
		return err
	}
	return c.ok(struct {
		Terms []thesaurus.Term `json:"terms"`
		Next  string           `json:"next,omitempty"`
	}{page.Items, page.Next})
}
