// Package widget decides who may use the widgets that other sites embed: which origins, and
// which readers. A repository vouches for its reader with a short-lived HS256 JSON Web Token.
package widget

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/idna"
)

// Origins are the sites whose pages may use a widget. The zero value allows none.
type Origins struct {
	patterns []string
}

// ParseOrigins reads settings such as "https://repo.example.org", "https://*.example.org" and "*".
func ParseOrigins(settings []string) (Origins, error) {
	var origins Origins
	for _, setting := range settings {
		setting = strings.TrimSpace(setting)
		if setting == "" {
			continue
		}
		pattern, ok := asBrowsersSend(setting)
		if !ok {
			return Origins{}, fmt.Errorf("%q is not an origin: give a scheme and a host with no path, as in https://repository.example.org", setting)
		}
		origins.patterns = append(origins.patterns, pattern)
	}
	return origins, nil
}

// asBrowsersSend spells an origin in lower-case ASCII, without its scheme's default port.
func asBrowsersSend(origin string) (string, bool) {
	if origin == "*" {
		return origin, true
	}
	u, err := url.Parse(strings.TrimSuffix(strings.ToLower(origin), "/"))
	if err != nil || u.Hostname() == "" || u.User != nil || u.Path+u.RawQuery+u.Fragment != "" {
		return "", false
	}
	defaultPort, known := map[string]string{"http": ":80", "https": ":443"}[u.Scheme]
	host, err := idna.ToASCII(strings.TrimSuffix(u.Host, defaultPort))
	if err != nil || !known || strings.Contains(strings.TrimPrefix(host, "*."), "*") {
		return "", false
	}
	return u.Scheme + "://" + host, true
}

// Allow reports whether the value of an Origin header is among the origins.
func (o Origins) Allow(origin string) bool {
	return slices.ContainsFunc(o.patterns, func(pattern string) bool {
		before, after, wild := strings.Cut(pattern, "*")
		if !wild {
			return origin == pattern
		}
		return strings.HasPrefix(origin, before) && strings.HasSuffix(origin, after)
	})
}
