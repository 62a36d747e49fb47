package api

import (
	"bytes"
	"cmp"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/internal/profiles"
	"github.com/tagloom/tagloom/tagging"
)

func (s *server) profileRoutes() []route {
	if s.Profiles == nil {
		return nil
	}
	return []route{
		{method: http.MethodGet, path: "/profiles", roles: anyKey, handle: s.listProfiles},
		{method: http.MethodGet, path: "/profiles/:name", roles: anyKey, handle: s.getProfile},
		{method: http.MethodPut, path: "/profiles/:name", roles: admins, handle: s.putProfile},
		{method: http.MethodDelete, path: "/profiles/:name", roles: admins, handle: s.deleteProfile},
		{method: http.MethodPost, path: "/profiles/:name/validate", roles: anyKey, handle: s.validateMetadata},
		{method: http.MethodGet, path: "/profiles/:name/record", roles: anyKey, handle: s.mappedRecord},
		{method: http.MethodGet, path: "/profiles/:name/export", roles: exporters, handle: s.mappedExport, long: true},
		{method: http.MethodGet, path: "/properties", roles: anyKey, handle: s.listProperties},
		{method: http.MethodPut, path: "/properties/:name", roles: admins, handle: s.putProperty},
		{method: http.MethodDelete, path: "/properties/:name", roles: admins, handle: s.deleteProperty},
	}
}

// publishSTAP needs no key, and so leaves out the local properties, whose cues may name people.
func publishSTAP(g *gin.Context) {
	c := &call{Context: g}
	p, err := profiles.Builtin()
	if err = cmp.Or(err, c.parseQuery()); err == nil {
		err = c.publish(p, "html")
	}
	if err != nil {
		httpx.Fail(g, err)
	}
}

func (c *call) publish(p *profiles.Profile, usual string) error {
	body, contentType, err := p.Publish(c.negotiate(usual, profiles.Formats(), profiles.ContentType))
	if err == nil {
		c.Header("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'")
		c.Data(http.StatusOK, contentType, body)
	}
	return err
}

type profilesReply struct {
	Profiles []string `json:"profiles"`
}

func (s *server) listProfiles(c *call) error {
	names, err := s.Profiles.Names(c.ctx)
	if err != nil {
		return err
	}
	return c.ok(profilesReply{names})
}

func (s *server) getProfile(c *call) error {
	p, err := s.Profiles.Get(c.ctx, c.Param("name"))
	if err != nil {
		return err
	}
	return c.publish(p, "json")
}

func (s *server) putProfile(c *call) error {
	table, err := httpx.ReadBody(c.Context, httpx.MaxBody)
	if err != nil {
		return err
	}
	p, err := profiles.Read(c.Param("name"), "", bytes.NewReader(table))
	if err != nil {
		return err
	}
	created, err := s.Profiles.Put(c.ctx, p)
	if err != nil {
		return err
	}
	return c.reply(putStatus(created), p)
}

func putStatus(created bool) int {
	if created {
		return http.StatusCreated
	}
	return http.StatusOK
}

func (s *server) deleteProfile(c *call) error {
	if err := s.Profiles.Remove(c.ctx, c.Param("name")); err != nil {
		return err
	}
	return c.noContent()
}

func (s *server) mapper(c *call) (profiles.Mapper, error) {
	p, err := s.Profiles.Get(c.ctx, c.Param("name"))
	if err != nil {
		return profiles.Mapper{}, err
	}
	return p.Mapper(c.query.Get("shape"))
}

func (s *server) validateMetadata(c *call) error {
	var item tagging.Item
	mapper, err := s.mapper(c)
	if err = cmp.Or(err, c.decode(&item)); err != nil {
		return err
	}
	if item.Metadata == nil {
		return fault.New(fault.Invalid, "metadata is missing")
	}
	return c.ok(mapper.Validate(item.Metadata))
}

// mapping reads what the two routes of mapped records share. Its writer has sent nothing yet.
func (s *server) mapping(c *call, usual string) (profiles.Mapper, tagging.Filter, profiles.Writer, error) {
	mapper, err := s.mapper(c)
	filter, filterErr := c.filter()
	format := c.negotiate(usual, profiles.RecordFormats, formats.ContentType)
	if format == "json" || format == "jsonl" {
		format = usual
	}
	writer, formatErr := profiles.NewWriter(c.Writer, format)
	c.Header("Content-Type", formats.ContentType(format))
	return mapper, filter, writer, cmp.Or(err, filterErr, formatErr)
}

func (s *server) mappedRecord(c *call) error {
	mapper, filter, writer, err := s.mapping(c, "json")
	if err != nil {
		return err
	}
	record, err := s.Tagging.Record(c.ctx, c.caller, c.query.Get("item"), filter)
	if err != nil {
		return err
	}
	return cmp.Or(writer.Write(mapper.Map(record)), writer.Close())
}

func (s *server) mappedExport(c *call) error {
	mapper, filter, writer, err := s.mapping(c, "jsonl")
	if err != nil {
		return err
	}
	entries, err := s.Tagging.Export(c.ctx, c.caller, filter)
	if err != nil {
		return err
	}
	for entry, err := range entries {
		if err == nil && !entry.Deleted {
			err = writer.Write(mapper.Map(entry.Record))
		}
		if err != nil {
			return err
		}
	}
	return writer.Close()
}
