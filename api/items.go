package api

import (
	"slices"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

func (s *server) putItem(c *call) error {
	var item tagging.Item
	if err := c.decode(&item); err != nil {
		return err
	}
	if item.Metadata == nil && !item.Deleted && item.ID != "" {
		return fault.New(fault.Invalid, "metadata is missing; it replaces the item's, so send {} to clear that")
	}
	item, err := s.Tagging.PutItem(c.ctx, c.caller, item)
	if err != nil {
		return err
	}
	return c.ok(item)
}

type foundItem struct {
	ID       string                                   `json:"id"`
	Metadata profile.Metadata                         `json:"metadata"`
	STAP     map[profile.Property][]tagging.Statement `json:"stap"`
	Keywords []tagging.Statement                      `json:"keywords,omitempty"`
	Repeats  []tagging.Statement                      `json:"repeats,omitempty"`
	Modified time.Time                                `json:"modified,omitzero"`
}

type searchReply struct {
	Items []foundItem `json:"items"`
	Next  string      `json:"next,omitempty"`
}

var (
	searchParameters = []string{"q", "keytag", "property", "concept", "narrower", "limit", "cursor"}
	// bareFields are the elements of Dublin Core, which a search may name without their prefix.
	bareFields = strings.Fields(`title creator subject description publisher contributor date type format
		identifier source language relation coverage rights`)
)

func (s *server) search(c *call) error {
	query, err := c.searchQuery()
	if err != nil {
		return err
	}
	page, err := s.Tagging.Search(c.ctx, c.caller, query)
	if err != nil {
		return err
	}
	return c.ok(foundItems(page))
}

func foundItems(page tagging.Page[tagging.Record]) searchReply {
	reply := searchReply{Items: make([]foundItem, len(page.Items)), Next: page.Next}
	for i, r := range page.Items {
		reply.Items[i] = foundItem{ID: r.Item, Metadata: r.Metadata, STAP: r.STAP, Keywords: r.Keywords, Repeats: r.Repeats, Modified: r.Modified}
	}
	return reply
}

// searchQuery takes every parameter as a condition, but for its own and those named.
func (c *call) searchQuery(others ...string) (q tagging.Query, err error) {
	given := func(name string) []string {
		return slices.DeleteFunc(slices.Clone(c.query[name]), func(text string) bool { return strings.TrimSpace(text) == "" })
	}
	q = tagging.Query{Tags: given("q"), KeyTags: given("keytag"), Property: profile.Property(c.query.Get("property")), Concept: c.query.Get("concept")}
	if q.Paging, err = c.paging(); err != nil {
		return q, err
	}
	if q.Narrower, err = c.flag("narrower"); err != nil {
		return q, err
	}
	for name := range c.query {
		field := name
		switch {
		case slices.Contains(searchParameters, name) || slices.Contains(others, name):
			continue
		case name == "text":
			field = ""
		case !strings.Contains(name, ":") && !slices.Contains(bareFields, name):
			return q, fault.New(fault.Invalid, "%.60q is neither a parameter of search nor a field such as title or dc:title", name)
		}
		for _, text := range given(name) {
			q.Fields = append(q.Fields, tagging.FieldTerm{Field: field, Text: text})
		}
	}
	return q, nil
}

func (s *server) stats(c *call) error {
	stats, err := s.Tagging.Stats(c.ctx, c.caller)
	if err != nil {
		return err
	}
	return c.ok(stats)
}
