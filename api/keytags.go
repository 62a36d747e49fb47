package api

import (
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

type keyTagsReply struct {
	KeyTags []tagging.KeyTag `json:"keytags"`
	Next    string           `json:"next,omitempty"`
}

func (s *server) listKeyTags(c *call) error {
	paging, err := c.paging()
	if err != nil {
		return err
	}
	order := c.query.Get("order")
	if order != "" && order != "use" && order != "label" {
		return fault.New(fault.Invalid, "order must be use or label")
	}
	page, err := s.Tagging.KeyTags(c.ctx, c.caller, tagging.KeyTagQuery{
		Prefix: c.query.Get("q"), Property: profile.Property(c.query.Get("property")),
		Status: tagging.Status(c.query.Get("status")), Alphabetical: order == "label", Paging: paging,
	})
	if err != nil {
		return err
	}
	return c.ok(keyTagsReply{KeyTags: page.Items, Next: page.Next})
}

func (s *server) getKeyTag(c *call) error {
	keyTag, err := s.Tagging.KeyTag(c.ctx, c.caller, c.Param("id"))
	if err != nil {
		return err
	}
	return c.ok(keyTag)
}
