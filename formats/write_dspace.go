package formats

import (
	"io"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// dspaceWriter writes a batch edit of the public stap.* fields. It has no dc.* column, since DSpace
// would replace or erase the repository's own values with what such a column held.
type dspaceWriter struct {
	out        *textio.CSVWriter
	properties []profile.Property
}

func newDSpaceWriter(w io.Writer) Writer {
	d, header := &dspaceWriter{out: textio.NewCSVWriter(w)}, []string{"id"}
	for _, term := range profile.Terms() {
		if term.Public {
			d.properties, header = append(d.properties, term.Name), append(header, "stap."+string(term.Name))
		}
	}
	_ = d.out.Write(header...) // buffered; Flush reports a failure
	return d
}

func (d *dspaceWriter) Write(e tagging.Entry) error {
	cells, personal, filled := []string{dspaceID(e.Record)}, d.personalKeyTags(e.Record), false
	for _, property := range d.properties {
		var values []string
		for _, statement := range e.STAP[property] {
			// DSpace has no escape for its marks between values and before an authority key.
			if tag := statement.Value; !strings.Contains("|"+tag+"|", "||") && !strings.Contains(tag, "::") && !personal[statement.KeyTag] {
				values, filled = append(values, tag), true
			}
		}
		cells = append(cells, strings.Join(values, "||"))
	}
	if !filled {
		return nil
	}
	return d.out.Write(cells...)
}

// personalKeyTags returns those that also have a property that says something of their user.
func (d *dspaceWriter) personalKeyTags(r tagging.Record) map[string]bool {
	personal := map[string]bool{}
	for property, statements := range r.STAP {
		if !slices.Contains(d.properties, property) {
			for _, statement := range statements {
				personal[statement.KeyTag] = true
			}
		}
	}
	return personal
}

// dspaceID returns the item's UUID where it is known. Otherwise it keeps the item's own id, which
// DSpace refuses, rather than a "+" that would deposit the item again.
func dspaceID(r tagging.Record) string {
	for _, id := range append([]profile.Value{{Value: r.Item}}, r.Metadata["dc:identifier"]...) {
		if uuid := strings.TrimPrefix(id.Value, uuidScheme); uuidPattern.MatchString(uuid) {
			return uuid
		}
	}
	return r.Item
}

func (d *dspaceWriter) Close() error { return d.out.Flush() }
