package dspacerest

import (
	"context"
	"net/http"
	"net/url"
	"strconv"
	"strings"
)

type schema struct {
	ID        int    `json:"id,omitempty"`
	Prefix    string `json:"prefix"`
	Namespace string `json:"namespace"`
}

type field struct {
	Element   string `json:"element"`
	Qualifier string `json:"qualifier,omitempty"`
	ScopeNote string `json:"scopeNote,omitempty"`
}

// HasField reports whether a field, such as "dc.subject.classification", is registered.
func (c *Client) HasField(ctx context.Context, name string) (bool, error) {
	fields := list[field](ctx, c, "/core/metadatafields/search/byFieldName", "metadatafields", url.Values{"exactName": {name}})
	_, ok, err := first(fields, func(field) bool { return true })
	return ok, err
}

// RegisterField adds a field to the registry, and its schema, under namespace, if that is new too.
func (c *Client) RegisterField(ctx context.Context, name, namespace, note string) error {
	prefix, rest, _ := strings.Cut(name, ".")
	element, qualifier, _ := strings.Cut(rest, ".")
	schemas := list[schema](ctx, c, "/core/metadataschemas", "metadataschemas", nil)
	owner, ok, err := first(schemas, func(s schema) bool { return s.Prefix == prefix })
	if err == nil && !ok {
		err = c.call(ctx, http.MethodPost, "/core/metadataschemas", nil, schema{Prefix: prefix, Namespace: namespace}, &owner)
	}
	if err != nil {
		return err
	}
	query := url.Values{"schemaId": {strconv.Itoa(owner.ID)}}
	return c.call(ctx, http.MethodPost, "/core/metadatafields", query, field{element, qualifier, note}, nil)
}
