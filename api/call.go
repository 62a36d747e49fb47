package api

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/tagging"
)

// call is one request by a caller whose role has been checked. Pass ctx to services.
type call struct {
	*gin.Context
	ctx    context.Context
	caller tagging.Caller
	query  url.Values
}

// parseQuery refuses what gin would drop without a word, which would widen a filter.
func (c *call) parseQuery() (err error) {
	if c.query, err = url.ParseQuery(c.Request.URL.RawQuery); err != nil {
		return fault.New(fault.Malformed, "the query cannot be read (%v); percent-encode its values", err)
	}
	for name, values := range c.query {
		for _, value := range values {
			if !utf8.ValidString(value) {
				return fault.New(fault.Malformed, "%.60q is not UTF-8", name)
			}
		}
	}
	return nil
}

func (c *call) decode(into any) error { return httpx.DecodeJSON(c.Context, into) }

func (c *call) reply(status int, body any) error {
	encoded, err := json.Marshal(body)
	if err == nil {
		c.Data(status, "application/json; charset=utf-8", append(encoded, '\n'))
	}
	return err
}

func (c *call) ok(body any) error { return c.reply(http.StatusOK, body) }

func (c *call) noContent() error {
	c.Status(http.StatusNoContent)
	return nil
}

func (c *call) paging() (tagging.Paging, error) {
	limit, err := c.number("limit")
	if err != nil || c.query.Get("limit") != "" && (limit < 1 || limit > paginate.MaxSize) {
		return tagging.Paging{}, fault.New(fault.Invalid, "limit must be a number from 1 to %d", paginate.MaxSize)
	}
	return tagging.Paging{Cursor: c.query.Get("cursor"), Limit: limit}, nil
}

// number is 0 where the parameter is absent.
func (c *call) number(name string) (int, error) {
	text := c.query.Get(name)
	n, err := strconv.Atoi(text)
	if err != nil && text != "" {
		return 0, fault.New(fault.Invalid, "%s must be a whole number", name)
	}
	return n, nil
}

// flag is true for a parameter that is given without a value.
func (c *call) flag(name string) (bool, error) {
	text := c.query.Get(name)
	if text == "" {
		return c.query.Has(name), nil
	}
	on, err := strconv.ParseBool(text)
	if err != nil {
		return false, fault.New(fault.Invalid, "%s must be true or false", name)
	}
	return on, nil
}

// list takes a parameter that is repeated, or joined by commas.
func (c *call) list(name string) []string {
	return strings.FieldsFunc(strings.Join(c.query[name], ","), func(r rune) bool { return r == ',' || r == ' ' })
}

// timeLayouts are the forms of ISO 8601 that languages and databases write. Fractions need none.
var timeLayouts = []string{
	time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07", "2006-01-02T15:04:05",
	"2006-01-02T15:04Z07:00", "2006-01-02T15:04", time.DateOnly,
}

// parseTime reads a day or a time, which is in UTC unless it has a zone.
func parseTime(name, text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	for _, layout := range timeLayouts {
		if at, err := time.Parse(layout, strings.Replace(text, " ", "T", 1)); err == nil {
			return at, nil
		}
	}
	return time.Time{}, fault.New(fault.Invalid, "%s must be a day or a time, such as 2024-03-31 or 2024-03-31T14:00:00Z", name)
}
