package profiles

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/internal/textio"
)

type publication struct {
	format, contentType string
	// ofTerms is true where only STAP has what it needs: a table says nothing of what its properties mean.
	ofTerms bool
	write   func(*Profile, io.Writer) error
}

var publications = []publication{
	{"json", "application/json", false, func(p *Profile, w io.Writer) error { return json.NewEncoder(w).Encode(p) }},
	{"html", "text/html; charset=utf-8", false, (*Profile).writePage},
	{"dctap", "text/csv; charset=utf-8", false, (*Profile).writeTable},
	{"dsp", "application/xml", false, (*Profile).writeDSP},
	{"turtle", "text/turtle; charset=utf-8", true, ontologyIn(rdf.NewTurtleWriter)},
	{"rdfxml", "application/rdf+xml", true, ontologyIn(rdf.NewXMLWriter)},
	{"jsonld", "application/ld+json", true, ontologyIn(rdf.NewJSONLDWriter)},
	{"dspace-registry", "application/xml", true, (*Profile).writeRegistry},
}

// Publish returns the profile in a format, with its media type.
func (p *Profile) Publish(format string) (body []byte, contentType string, err error) {
	var formats []string
	for _, form := range publications {
		if form.ofTerms && p.terms == nil {
			continue
		}
		if formats = append(formats, form.format); form.format == format {
			var out bytes.Buffer
			err := form.write(p, &out)
			return out.Bytes(), form.contentType, err
		}
	}
	return nil, "", fault.New(fault.Malformed, "the profile %s has no format %.40q; use one of %s", p.Name, format, strings.Join(formats, ", "))
}

// Formats lists those in which STAP is published.
func Formats() (names []string) {
	for _, form := range publications {
		names = append(names, form.format)
	}
	return names
}

// ContentType returns the media type of one of the Formats.
func ContentType(format string) string {
	for _, form := range publications {
		if form.format == format {
			return form.contentType
		}
	}
	return ""
}

func (p *Profile) writeTable(w io.Writer) error {
	_, err := io.Copy(w, textio.NewText(bytes.NewReader(p.source), p.Name, ""))
	return err
}
