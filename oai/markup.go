package oai

import (
	_ "embed" // for the schema
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/oaipmh"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

const (
	dcPrefix    = "oai_dc"
	dcNamespace = "http://www.openarchives.org/OAI/2.0/oai_dc/"
	dcSchema    = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
	stapPrefix  = "stap"
	xsi         = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`
)

//go:embed stap.xsd
var stapSchema string

// Schema returns the XML Schema of the stap format, which replies place at the base URL + "/stap.xsd".
func Schema() string { return stapSchema }

func schemaAt(baseURL string) string { return baseURL + "/stap.xsd" }

func dublinCore(record tagging.Record) string {
	simple := simpledc.Record(record.Metadata)
	if len(simple["dc:identifier"]) == 0 {
		simple["dc:identifier"] = []profile.Value{{Value: record.Item}}
	}
	var out strings.Builder
	fmt.Fprintf(&out, `<oai_dc:dc xmlns:oai_dc="%s" xmlns:dc="http://purl.org/dc/elements/1.1/" %s xsi:schemaLocation="%[1]s %[3]s">`, dcNamespace, xsi, dcSchema)
	for _, field := range slices.Sorted(maps.Keys(simple)) {
		for _, value := range simple[field] {
			element(&out, field, value.Value, "xml:lang", oaipmh.Language(value.Lang))
		}
	}
	return out.String() + "\n</oai_dc:dc>"
}

// stap writes the STAP description. A collection's local property goes under stap:tag, which it refines.
func stap(record tagging.Record, baseURL string) string {
	var out strings.Builder
	fmt.Fprintf(&out, `<stap:resourceTagged xmlns:stap="%s" %s xsi:schemaLocation="%[1]s %[3]s" item="%[4]s">`,
		profile.Namespace, xsi, textio.EscapeXML(schemaAt(baseURL)), textio.EscapeXML(record.Item))
	for _, property := range slices.Sorted(maps.Keys(record.STAP)) {
		name, local := property, ""
		if !slices.Contains(graph.Properties(), property) {
			name, local = profile.Unclassified, string(property)
		}
		for _, s := range record.STAP[property] {
			element(&out, "stap:"+string(name), s.Value,
				"keytag", s.KeyTag, "label", s.Label, "users", fmt.Sprint(s.Users), "property", local, "xml:lang", oaipmh.Language(s.Lang))
		}
	}
	return out.String() + "\n</stap:resourceTagged>"
}

// element writes text in an element, with those of the attributes (name, value, ...) that have a value.
func element(out *strings.Builder, name, text string, attributes ...string) {
	out.WriteString("\n<" + name)
	for pair := range slices.Chunk(attributes, 2) {
		if pair[1] != "" {
			out.WriteString(" " + pair[0] + `="` + textio.EscapeXML(pair[1]) + `"`)
		}
	}
	out.WriteString(">" + textio.EscapeXML(text) + "</" + name + ">")
}
