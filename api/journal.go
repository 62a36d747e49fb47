package api

import (
	"net/http"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/journal"
)

func (s *server) journalRoutes() []route {
	if s.Journal == nil {
		return nil
	}
	return []route{
		{method: http.MethodGet, path: "/journal/profile", roles: everyone, handle: getJournalProfile},
		{method: http.MethodGet, path: "/journal/board", roles: admins, handle: s.getBoard},
		{method: http.MethodPost, path: "/journal/transitions", roles: admins, handle: s.postTransition},
		{method: http.MethodGet, path: "/journal/transitions", roles: admins, handle: s.listTransitions},
		{method: http.MethodGet, path: "/journal/subjects", roles: admins, handle: s.getSubjects},
		{method: http.MethodPut, path: "/journal/subjects", roles: admins, handle: s.putSubjects},
		{method: http.MethodPost, path: "/journal/comments", roles: writers, handle: s.postComment},
		{method: http.MethodGet, path: "/journal/comments", roles: everyone, handle: s.listComments},
		{method: http.MethodPut, path: "/journal/comments/:id/status", roles: admins, handle: s.moderateComment},
		{method: http.MethodDelete, path: "/journal/comments/:id", roles: writers, handle: s.deleteComment},
		{method: http.MethodGet, path: "/journal/interests", roles: writers, handle: s.getInterests},
		{method: http.MethodPut, path: "/journal/interests", roles: writers, handle: s.putInterests},
		{method: http.MethodGet, path: "/journal/search", roles: writers, handle: s.searchForReader},
		{method: http.MethodGet, path: "/journal/related", roles: everyone, handle: s.getRelated},
	}
}

func getJournalProfile(c *call) error {
	c.Data(http.StatusOK, "text/csv; charset=utf-8", []byte(journal.Profile()))
	return nil
}

func (s *server) getBoard(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	columns, err := s.Journal.Board(c.ctx, c.caller, journal.State(c.query.Get("state")), paging)
	if err != nil {
		return err
	}
	return c.ok(struct {
		Columns []journal.Column `json:"columns"`
	}{columns})
}

func (s *server) postTransition(c *call) error {
	var move struct {
		Item string        `json:"item"`
		To   journal.State `json:"to"`
	}
	if err := c.decode(&move); err != nil {
		return err
	}
	event, err := s.Journal.Move(c.ctx, c.caller, move.Item, move.To)
	if err != nil {
		return err
	}
	return c.reply(http.StatusCreated, event)
}

type transitionsReply struct {
	Transitions []journal.Event `json:"transitions"`
	Next        string          `json:"next,omitempty"`
}

func (s *server) listTransitions(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.Journal.Log(c.ctx, c.caller, c.query.Get("item"), paging)
	if err != nil {
		return err
	}
	return c.ok(transitionsReply{page.Items, page.Next})
}

func (s *server) getSubjects(c *call) error {
	subjects, err := s.Journal.Subjects(c.ctx, c.caller, c.query.Get("item"), c.query.Get("vocabulary"))
	if err != nil {
		return err
	}
	return c.ok(subjects)
}

func (s *server) putSubjects(c *call) error {
	var choice struct {
		Item     string   `json:"item"`
		Concepts []string `json:"concepts"`
	}
	if err := c.decode(&choice); err != nil {
		return err
	}
	if choice.Concepts == nil {
		return fault.New(fault.Invalid, "concepts is missing; it replaces the confirmed ones, so send [] to clear those")
	}
	event, err := s.Journal.Confirm(c.ctx, c.caller, choice.Item, choice.Concepts)
	if err != nil {
		return err
	}
	return c.ok(event)
}
