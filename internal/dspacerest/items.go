package dspacerest

import (
	"context"
	"iter"
	"net/http"
	"net/url"
	"strconv"
)

// Item is an item as the server describes it.
type Item struct {
	UUID         string   `json:"uuid,omitempty"`
	Name         string   `json:"name"`
	Handle       string   `json:"handle,omitempty"`
	Metadata     Metadata `json:"metadata"`
	InArchive    bool     `json:"inArchive"`
	Discoverable bool     `json:"discoverable"`
	Withdrawn    bool     `json:"withdrawn"`
	Type         string   `json:"type"`
}

// Bundle is a named group of an item's files.
type Bundle struct {
	UUID string `json:"uuid"`
	Name string `json:"name"`
}

func itemPath(uuid string) string { return "/core/items/" + url.PathEscape(uuid) }

// Item returns one item. Status(err) is 404 if there is none.
func (c *Client) Item(ctx context.Context, uuid string) (item Item, err error) {
	err = c.call(ctx, http.MethodGet, itemPath(uuid), nil, nil, &item)
	return item, err
}

// Items yields every archived item, straight from DSpace's database. It needs an administrator.
func (c *Client) Items(ctx context.Context) iter.Seq2[Item, error] {
	return list[Item](ctx, c, "/core/items", "items", nil)
}

// Create deposits an archived item in a collection. It is never repeated by the client: after an
// error whose Status is 0 or at least 500 the item may exist, and Find tells.
func (c *Client) Create(ctx context.Context, collection, name string, metadata Metadata) (item Item, err error) {
	draft := Item{Name: name, Metadata: metadata, InArchive: true, Discoverable: true, Type: "item"}
	err = c.call(ctx, http.MethodPost, "/core/items", url.Values{"owningCollection": {collection}}, draft, &item)
	return item, err
}

// Patch applies a JSON Patch, such as Diff gives. An empty one sends nothing.
func (c *Client) Patch(ctx context.Context, uuid string, patch []Operation) error {
	if len(patch) == 0 {
		return nil
	}
	return c.call(ctx, http.MethodPatch, itemPath(uuid), nil, patch, nil)
}

// Withdraw takes an item out of the archive without deleting it.
func (c *Client) Withdraw(ctx context.Context, uuid string) error {
	return c.Patch(ctx, uuid, []Operation{{Op: "replace", Path: "/withdrawn", Value: true}})
}

// Reinstate undoes Withdraw.
func (c *Client) Reinstate(ctx context.Context, uuid string) error {
	return c.Patch(ctx, uuid, []Operation{{Op: "replace", Path: "/withdrawn", Value: false}})
}

// Bundles yields an item's bundles.
func (c *Client) Bundles(ctx context.Context, uuid string) iter.Seq2[Bundle, error] {
	return list[Bundle](ctx, c, itemPath(uuid)+"/bundles", "bundles", nil)
}

// HasFullText reports whether an item has an ORIGINAL bundle.
func (c *Client) HasFullText(ctx context.Context, uuid string) (bool, error) {
	_, ok, err := first(c.Bundles(ctx, uuid), func(b Bundle) bool { return b.Name == "ORIGINAL" })
	return ok, err
}

// Find returns the archived item whose field holds exactly this text. A depositor that marks its
// items uses it to learn whether a Create took effect before a crash. The search index is asked
// first, but it can lag, so "none" is only said after reading every item: keep Find for recovery.
func (c *Client) Find(ctx context.Context, field, text string) (Item, bool, error) {
	var found struct {
		Embedded struct {
			Result page[struct {
				Embedded struct {
					Item Item `json:"indexableObject"`
				} `json:"_embedded"`
			}] `json:"searchResult"`
		} `json:"_embedded"`
	}
	query := url.Values{"dsoType": {"ITEM"}, "query": {field + ":" + strconv.Quote(text)}}
	if c.call(ctx, http.MethodGet, "/discover/search/objects", query, nil, &found) == nil {
		for _, hit := range found.Embedded.Result.Embedded["objects"] {
			if hit.Embedded.Item.Metadata.Has(field, text) {
				return hit.Embedded.Item, true, nil
			}
		}
	}
	return first(c.Items(ctx), func(item Item) bool { return item.Metadata.Has(field, text) })
}
