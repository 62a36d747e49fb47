package api

import (
	"net/http"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

type postRequest struct {
	Item string   `json:"item"`
	User string   `json:"user"`
	Tags []string `json:"tags"`
	// Text is what a reader typed into a box, to be split into more tags.
	Text     string `json:"text"`
	TaggedAt string `json:"taggedAt"`
	Source   string `json:"source"`
}

type taggingsReply struct {
	Taggings []tagging.Classified `json:"taggings"`
	Next     string               `json:"next,omitempty"`
}

func (s *server) postTaggings(c *call) error {
	var request postRequest
	if err := c.decode(&request); err != nil {
		return err
	}
	at, err := parseTime("taggedAt", request.TaggedAt)
	if err != nil {
		return err
	}
	taggings, added, err := s.Tagging.Tag(c.ctx, c.caller, tagging.Post{
		Item: request.Item, User: request.User, Source: request.Source, TaggedAt: at,
		Tags: append(request.Tags, tagging.SplitTags(request.Text)...),
	})
	if err != nil {
		return err
	}
	if added {
		return c.reply(http.StatusCreated, taggingsReply{Taggings: taggings})
	}
	return c.ok(taggingsReply{Taggings: taggings})
}

func (s *server) listTaggings(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	// A filter that was dropped would hand one reader everyone's taggings.
	for name := range c.query {
		if name != "cursor" && name != "limit" && (c.query.Get(name) == "" || !slices.Contains([]string{"item", "user", "keytag", "source"}, name)) {
			return fault.New(fault.Invalid, "%.60q is empty, or is not one of item, user, keytag and source", name)
		}
	}
	page, err := s.Tagging.Taggings(c.ctx, c.caller, tagging.TaggingQuery{
		Item: c.query.Get("item"), User: c.query.Get("user"), KeyTag: c.query.Get("keytag"), Source: c.query.Get("source"), Paging: paging,
	})
	if err != nil {
		return err
	}
	return c.ok(taggingsReply{Taggings: page.Items, Next: page.Next})
}

func (s *server) deleteTagging(c *call) error {
	if err := s.Tagging.Untag(c.ctx, c.caller, c.Param("id")); err != nil {
		return err
	}
	return c.noContent()
}

func (s *server) eraseUser(c *call) error {
	if err := s.Tagging.EraseUser(c.ctx, c.caller, c.query.Get("source"), c.query.Get("user")); err != nil {
		return err
	}
	return c.noContent()
}
