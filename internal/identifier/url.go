package identifier

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/idna"
)

// placeholderPrefix is what every DSpace uses until it registers a Handle prefix, so its
// Handles are told apart only by their host.
const placeholderPrefix = "123456789/"

var (
	dspacePath    = regexp.MustCompile(`^(?:/[\w-]+){0,2}?/handle/(\d+(?:\.\d+)*/[^/]+)$`)
	publisherPath = regexp.MustCompile(`^/doi/(?:(?:abs|full|pdf|epdf)/)?(10\.\d{4,}/.+)$`)
	trackingParam = regexp.MustCompile(`^(utm_\w+|fbclid|gclid|mc_cid|mc_eid)(=|$)`)
	// Other fragments are kept: they name separate things in linked data and in single-page sites.
	pageAnchor = regexp.MustCompile(`(?i)^(:~:.*|page=\d+|(top|main|content|main-content|abstract|summary|toc|intro|introduction|comments?|references|sec|section|fig|figure|anchor|frag|fragment)[-_.\d]*)$`)
)

func canonicalURL(address string) string {
	if !hasAnyPrefix(address, urlStarts[:2]) {
		address = "https://" + address
	}
	u, err := url.Parse(address)
	if err != nil || u.Hostname() == "" {
		return ""
	}
	host, path := canonicalHost(u), strings.TrimRight(u.Path, "/")
	if host == "" {
		return ""
	}
	if name := persistentName(host, path); name != "" {
		return name
	}
	if handle := dspacePath.FindStringSubmatch(path); handle != nil {
		return urlScheme + host + "/handle/" + escapePath(handle[1])
	}
	canonical := urlScheme + host + canonicalPath(u.EscapedPath())
	if query := canonicalQuery(u.RawQuery); query != "" {
		canonical += "?" + query
	}
	if u.Fragment != "" && !pageAnchor.MatchString(u.Fragment) {
		canonical += "#" + escapePath(u.Fragment)
	}
	return canonical
}

// persistentName finds the DOI or Handle that a resolver's, publisher's or DSpace's address holds.
func persistentName(host, path string) string {
	switch host {
	case "doi.org", "dx.doi.org", "hdl.handle.net":
		return canonicalName(strings.TrimPrefix(strings.TrimPrefix(path, "/"), doiScheme))
	}
	if match := dspacePath.FindStringSubmatch(path); match != nil && !strings.HasPrefix(match[1], placeholderPrefix) {
		return canonicalName(match[1])
	}
	if match := publisherPath.FindStringSubmatch(path); match != nil {
		return canonicalName(match[1])
	}
	return ""
}

func canonicalHost(u *url.URL) string {
	host := strings.TrimRight(strings.ToLower(u.Hostname()), ".")
	if strings.Contains(host, ":") {
		host = "[" + host + "]"
	} else if ascii, err := idna.ToASCII(host); err == nil {
		host = ascii
	}
	for strings.HasPrefix(host, "www.") {
		host = host[len("www."):]
	}
	if port := u.Port(); host != "" && port != "" && port != "80" && port != "443" {
		host += ":" + port
	}
	return host
}

// canonicalPath escapes each segment in one way. An escaped slash stays apart from a real one.
func canonicalPath(escaped string) string {
	segments := strings.Split(strings.TrimRight(escaped, "/"), "/")
	for i, segment := range segments {
		if plain, err := url.PathUnescape(segment); err == nil {
			segments[i] = url.PathEscape(plain)
		}
	}
	return strings.Join(segments, "/")
}

func canonicalQuery(query string) string {
	params := slices.DeleteFunc(strings.Split(query, "&"), func(param string) bool {
		return param == "" || trackingParam.MatchString(param)
	})
	// The order of repeated names can matter, so sort by name alone.
	slices.SortStableFunc(params, func(a, b string) int {
		a, _, _ = strings.Cut(a, "=")
		b, _, _ = strings.Cut(b, "=")
		return strings.Compare(a, b)
	})
	return strings.ReplaceAll(strings.Join(params, "&"), " ", "%20")
}

func escapePath(path string) string {
	return (&url.URL{Path: path}).EscapedPath()
}
