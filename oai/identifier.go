package oai

import (
	"net/url"
	"strings"

	"github.com/tagloom/tagloom/internal/oaipmh"
)

const ownScheme = "oai:tagloom:"

// identifierOf keeps an item id that is already a URI, so that a harvested record keeps its name.
func identifierOf(item string) string {
	if oaipmh.IsIdentifier(item) && !strings.HasPrefix(item, ownScheme) {
		return item
	}
	return ownScheme + url.PathEscape(item)
}

// itemOf undoes identifierOf.
func itemOf(identifier string) string {
	if escaped, own := strings.CutPrefix(identifier, ownScheme); own {
		if item, err := url.PathUnescape(escaped); err == nil {
			return item
		}
	}
	return identifier
}
