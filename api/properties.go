package api

import (
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/profiles"
	"github.com/tagloom/tagloom/profile"
)

type propertiesReply struct {
	Properties []profiles.Property `json:"properties"`
}

func (s *server) listProperties(c *call) error {
	properties, err := s.Profiles.Properties(c.ctx)
	if err != nil {
		return err
	}
	return c.ok(propertiesReply{properties})
}

func (s *server) putProperty(c *call) error {
	name := profile.Property(c.Param("name"))
	property := profiles.Property{Name: name}
	if err := c.decode(&property); err != nil {
		return err
	}
	if property.Name != name {
		return fault.New(fault.Invalid, "name differs from the name in the path")
	}
	created, err := s.Profiles.PutProperty(c.ctx, &property)
	if err == nil {
		err = s.Tagging.Settle(c.ctx)
	}
	if err != nil {
		return err
	}
	return c.reply(putStatus(created), property)
}

func (s *server) deleteProperty(c *call) error {
	err := s.Profiles.RemoveProperty(c.ctx, profile.Property(c.Param("name")))
	if err == nil {
		err = s.Tagging.Settle(c.ctx)
	}
	if err != nil {
		return err
	}
	return c.noContent()
}
