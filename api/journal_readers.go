package api

import (
	"net/http"

	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/tagging"
)

func (s *server) postComment(c *call) error {
	var draft journal.Draft
	if err := c.decode(&draft); err != nil {
		return err
	}
	comment, err := s.Journal.Comment(c.ctx, c.caller, draft)
	if err != nil {
		return err
	}
	return c.reply(http.StatusCreated, comment)
}

type commentsReply struct {
	Comments []journal.Comment `json:"comments"`
	Next     string            `json:"next,omitempty"`
}

func (s *server) listComments(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	page, err := s.Journal.Comments(c.ctx, c.caller, c.query.Get("item"), journal.Status(c.query.Get("status")), paging)
	if err != nil {
		return err
	}
	return c.ok(commentsReply{page.Items, page.Next})
}

func (s *server) moderateComment(c *call) error {
	var verdict struct {
		Status journal.Status `json:"status"`
	}
	if err := c.decode(&verdict); err != nil {
		return err
	}
	comment, err := s.Journal.Moderate(c.ctx, c.caller, c.Param("id"), verdict.Status)
	if err != nil {
		return err
	}
	return c.ok(comment)
}

func (s *server) deleteComment(c *call) error {
	if err := s.Journal.DeleteComment(c.ctx, c.caller, c.Param("id")); err != nil {
		return err
	}
	return c.noContent()
}

func (c *call) reader() journal.Reader {
	return journal.Reader{User: c.query.Get("user"), Source: c.query.Get("source")}
}

type interestsReply struct {
	journal.InterestProfile
	Feed string `json:"feed,omitempty"`
}

func (s *server) getInterests(c *call) error { return s.replyWithInterests(c, c.reader()) }

func (s *server) replyWithInterests(c *call, who journal.Reader) error {
	profile, err := s.Journal.Interests(c.ctx, c.caller, who)
	if err != nil {
		return err
	}
	return c.ok(interestsReply{profile, profile.FeedURL(httpx.Origin(c.Request))})
}

func (s *server) putInterests(c *call) error {
	var request struct {
		journal.Reader
		journal.Choice
		NewFeed bool `json:"newFeed"`
	}
	if err := c.decode(&request); err != nil {
		return err
	}
	if err := s.Journal.Choose(c.ctx, c.caller, request.Reader, request.Choice, request.NewFeed); err != nil {
		return err
	}
	return s.replyWithInterests(c, request.Reader)
}

func (s *server) searchForReader(c *call) error {
	query, err := c.searchQuery("user", "source")
	if err != nil {
		return err
	}
	page, err := s.Journal.Search(c.ctx, c.caller, c.reader(), query)
	if err != nil {
		return err
	}
	return c.ok(foundItems(page))
}

func (s *server) getRelated(c *call) error {
	related, err := s.Journal.Related(c.ctx, c.caller, c.query.Get("item"))
	if err != nil {
		return err
	}
	return c.ok(foundItems(tagging.Page[tagging.Record]{Items: related}))
}
