package api

import (
	"cmp"
	"io"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// negotiable are the formats that an Accept header can ask for.
var negotiable = []string{"json", "jsonld", "turtle", "rdfxml", "csv", "jsonl"}

func (s *server) getRecord(c *call) error {
	filter, err := c.filter()
	if err != nil {
		return err
	}
	format := c.format("json")
	if format == "json" {
		record, err := s.Tagging.Record(c.ctx, c.caller, c.query.Get("item"), filter)
		if err != nil {
			return err
		}
		return c.ok(record)
	}
	entry, err := s.Tagging.Entry(c.ctx, c.caller, c.query.Get("item"), filter)
	if err != nil {
		return err
	}
	writer, err := c.stream(format)
	if err == nil {
		err = writer.Write(entry)
	}
	if err != nil {
		return err
	}
	return writer.Close()
}

func (s *server) export(c *call) error {
	filter, err := c.filter()
	if err != nil {
		return err
	}
	format := c.format("jsonl")
	if _, err := formats.NewWriter(io.Discard, format); err != nil {
		return err
	}
	entries, err := s.Tagging.Export(c.ctx, c.caller, filter)
	if err != nil {
		return err
	}
	c.Header("Content-Disposition", `attachment; filename="tagloom`+formats.Extension(format)+`"`)
	writer, err := c.stream(format)
	if err != nil {
		return err
	}
	for entry, err := range entries {
		if err == nil {
			err = writer.Write(entry)
		}
		if err != nil {
			return err
		}
	}
	return writer.Close()
}

func (c *call) stream(format string) (formats.Writer, error) {
	c.Header("Content-Type", formats.ContentType(format))
	c.Status(http.StatusOK)
	return formats.NewWriter(c.Writer, format)
}

// format is the one that the query names, or else the best that the Accept header allows.
func (c *call) format(usual string) string {
	return c.negotiate(usual, negotiable, formats.ContentType)
}

func (c *call) negotiate(usual string, names []string, contentType func(name string) string) string {
	c.Header("Vary", "Accept")
	best, bestWeight := usual, 0.0
	for offer := range strings.SplitSeq(c.GetHeader("Accept"), ",") {
		mediaType, parameters, _ := mime.ParseMediaType(offer)
		weight, _ := strconv.ParseFloat(cmp.Or(parameters["q"], "1"), 64)
		for _, name := range names {
			if own, _, _ := strings.Cut(contentType(name), ";"); own == mediaType && weight > bestWeight {
				best, bestWeight = name, weight
			}
		}
	}
	return cmp.Or(c.query.Get("format"), best)
}

func (c *call) filter() (f tagging.Filter, err error) {
	f.Source = c.query.Get("source")
	for _, property := range c.list("property") {
		f.Properties = append(f.Properties, profile.Property(property))
	}
	if f.From, err = parseTime("from", c.query.Get("from")); err != nil {
		return f, err
	}
	if f.Until, err = parseTime("until", c.query.Get("until")); err != nil {
		return f, err
	}
	if len(c.query.Get("until")) == len(time.DateOnly) {
		f.Until = textio.EndOfDay(f.Until)
	}
	if f.MinUsers, err = c.number("minUsers"); err != nil {
		return f, err
	}
	f.DumbDown, err = c.flag("dumbDown")
	return f, err
}
