package dspacerest

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"net/http"
	"net/url"
)

type link struct {
	Href string `json:"href"`
}

type page[T any] struct {
	Embedded map[string][]T `json:"_embedded"`
	Links    struct {
		Next link `json:"next"`
	} `json:"_links"`
}

// list yields what is embedded under name, page after page. An error is the last thing yielded.
func list[T any](ctx context.Context, c *Client, path, name string, filter url.Values) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		var none T
		query := url.Values{"size": {"100"}}
		maps.Copy(query, filter)
		for seen := map[string]bool{}; !seen[query.Encode()]; {
			seen[query.Encode()] = true
			var current page[T]
			if err := c.call(ctx, http.MethodGet, path, query, nil, &current); err != nil {
				yield(none, err)
				return
			}
			for _, entry := range current.Embedded[name] {
				if !yield(entry, nil) {
					return
				}
			}
			if current.Links.Next.Href == "" || len(current.Embedded[name]) == 0 {
				return
			}
			// Only the link's query is used: behind a proxy its host is often not the one that we reach.
			if next, err := url.Parse(current.Links.Next.Href); err == nil {
				maps.Copy(query, next.Query())
			}
		}
		yield(none, fmt.Errorf("DSpace's list %s leads back to a page that it already gave", path))
	}
}

// first returns the first entry that passes the test.
func first[T any](entries iter.Seq2[T, error], test func(T) bool) (found T, ok bool, err error) {
	for entry, err := range entries {
		if err != nil || test(entry) {
			return entry, err == nil, err
		}
	}
	return found, false, nil
}
