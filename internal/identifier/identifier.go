// Package identifier gives one spelling to the DOIs, Handles and URLs that name an item.
package identifier

import (
	"regexp"
	"strings"
)

// The prefixes of canonical identifiers.
const (
	doiScheme    = "doi:"
	handleScheme = "hdl:"
	urlScheme    = "url:"
)

var (
	namePattern = regexp.MustCompile(`^\d+(\.[0-9A-Za-z]+)*/\S+$`)
	nameLabels  = []string{"doi:", "doi ", "info:doi/", "urn:doi:", "hdl:", "handle:", "info:hdl/", "urn:hdl:"}
	urlStarts   = []string{"http://", "https://", "www.", "doi.org/", "dx.doi.org/", "hdl.handle.net/"}
)

// Canonical returns the one spelling of a DOI ("doi:10.1/x"), a Handle ("hdl:123/4") or a web
// address ("url:example.org/a"), and "" for any other id. Its result is its own canonical form.
func Canonical(id string) string {
	if strings.IndexByte(id, '/') < 0 && !strings.Contains(id, "ww.") && !strings.Contains(id, "WW.") && !strings.HasPrefix(id, urlScheme) {
		return ""
	}
	id = strings.TrimSpace(id)
	if n := len(id); n > 2 && (id[0] == '<' && id[n-1] == '>' || id[0] == '[' && id[n-1] == ']') {
		id = id[1 : n-1]
	}
	if rest, ok := strings.CutPrefix(id, urlScheme); ok {
		if !hasAnyPrefix(rest, urlStarts[:2]) {
			rest = "https://" + rest
		}
		return canonicalURL(rest)
	}
	for _, label := range nameLabels {
		if hasPrefixFold(id, label) {
			id = strings.TrimLeft(id[len(label):], " /")
			break
		}
	}
	if hasAnyPrefix(id, urlStarts) {
		return canonicalURL(id)
	}
	return canonicalName(id)
}

// Resolver returns the web address at which a DOI or Handle resolves, and "" for any other id.
func Resolver(id string) string {
	canonical := Canonical(id)
	if doi, ok := strings.CutPrefix(canonical, doiScheme); ok {
		return "https://doi.org/" + escapePath(doi)
	}
	if handle, ok := strings.CutPrefix(canonical, handleScheme); ok {
		return "https://hdl.handle.net/" + escapePath(handle)
	}
	return ""
}

// canonicalName reads a bare "prefix/suffix". A DOI is a Handle under "10.", and ignores ASCII case.
func canonicalName(name string) string {
	if name == "" || name[0] < '0' || name[0] > '9' || !namePattern.MatchString(name) {
		return ""
	}
	if strings.HasPrefix(name, "10.") {
		return doiScheme + strings.Map(lowerASCII, name)
	}
	return handleScheme + name
}

func lowerASCII(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

func hasAnyPrefix(s string, prefixes []string) bool {
	for _, prefix := range prefixes {
		if hasPrefixFold(s, prefix) {
			return true
		}
	}
	return false
}
