package formats

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
)

// publicID returns a record's Handle, or else its DOI, or else its web address, or "".
func publicID(m profile.Metadata) string {
	for _, kind := range []string{"hdl:", "doi:", "url:"} {
		for _, id := range m["dc:identifier"] {
			if strings.HasPrefix(identifier.Canonical(id.Value), kind) {
				return id.Value
			}
		}
	}
	return ""
}

// madeUpID names a record that has no identifier, in the same way on every import.
func madeUpID(m profile.Metadata) string {
	title := textio.HeaderKey(m.First("dc:title"))
	if title == "" {
		return ""
	}
	sum := sha256.Sum256([]byte(title + "\n" + textio.HeaderKey(m.First("dc:creator")) + "\n" + m.First("dc:date")))
	return fmt.Sprintf("urn:tagloom:work:%x", sum[:8])
}
