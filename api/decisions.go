package api

import (
	"cmp"
	"net/http"

	"github.com/tagloom/tagloom/tagging"
)

type reviewReply struct {
	Entries []tagging.ReviewEntry `json:"entries"`
	Next    string                `json:"next,omitempty"`
}

func (s *server) review(c *call) error {
	if c.query.Get("kind") == conceptQueue && s.Thesaurus != nil {
		return s.listLinks(c)
	}
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.Tagging.Review(c.ctx, c.caller, cmp.Or(tagging.Queue(c.query.Get("kind")), tagging.UnclassifiedQueue), paging)
	if err != nil {
		return err
	}
	return c.ok(reviewReply{Entries: page.Items, Next: page.Next})
}

func (s *server) decide(c *call) error {
	var proposal tagging.Proposal
	if err := c.decode(&proposal); err != nil {
		return err
	}
	decision, err := s.Tagging.Decide(c.ctx, c.caller, proposal)
	if err != nil {
		return err
	}
	return c.reply(http.StatusCreated, decision)
}

type decisionsReply struct {
	Decisions []tagging.Decision `json:"decisions"`
	Next      string             `json:"next,omitempty"`
}

func (s *server) listDecisions(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.Tagging.Decisions(c.ctx, c.caller, tagging.DecisionQuery{Kinds: c.list("kind"), KeyTag: c.query.Get("keytag"), Paging: paging})
	if err != nil {
		return err
	}
	return c.ok(decisionsReply{Decisions: page.Items, Next: page.Next})
}

func (s *server) undo(c *call) error {
	decision, err := s.Tagging.Undo(c.ctx, c.caller, c.Param("id"))
	if err != nil {
		return err
	}
	return c.ok(decision)
}
