// Package graph gives items, fields and STAP properties their IRIs, and turns records into RDF.
package graph

import (
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/profile"
)

// Namespaces. Tagloom's own are URNs, so that an export does not depend on where a server stands.
const (
	DC      = "http://purl.org/dc/elements/1.1/"
	DCTerms = "http://purl.org/dc/terms/"
	FOAF    = "http://xmlns.com/foaf/0.1/"
	RDFS    = "http://www.w3.org/2000/01/rdf-schema#"
	SKOS    = "http://www.w3.org/2004/02/skos/core#"
	Local   = "urn:tagloom:property:"
	KeyTags = "urn:tagloom:keytag:"

	itemNS  = "urn:tagloom:item:"
	fieldNS = "urn:tagloom:field:"
)

// Prefixes are those of a document of records.
var Prefixes = rdf.Prefixes{
	{Name: "rdf", IRI: rdf.NS},
	{Name: "dc", IRI: DC},
	{Name: "dcterms", IRI: DCTerms},
	{Name: "foaf", IRI: FOAF},
	{Name: "stap", IRI: profile.Namespace},
	{Name: "local", IRI: Local},
}

// Known are the prefixes that a field name or a profile may use without declaring them.
var Known = append(slices.Clone(Prefixes), rdf.Prefixes{
	{Name: "dct", IRI: DCTerms},
	{Name: "dce", IRI: DC},
	{Name: "dcmitype", IRI: "http://purl.org/dc/dcmitype/"},
	{Name: "rdfs", IRI: RDFS},
	{Name: "xsd", IRI: rdf.XSDNS},
	{Name: "owl", IRI: "http://www.w3.org/2002/07/owl#"},
	{Name: "skos", IRI: SKOS},
	{Name: "bibo", IRI: "http://purl.org/ontology/bibo/"},
	{Name: "dcat", IRI: "http://www.w3.org/ns/dcat#"},
	{Name: "vcard", IRI: "http://www.w3.org/2001/vcard-rdf/3.0#"},
	{Name: "vCard", IRI: "http://www.w3.org/2001/vcard-rdf/3.0#"},
	{Name: "io", IRI: "http://www.dsi.uminho.pt/io/schemas/io-schema#"},
	{Name: "schema", IRI: "https://schema.org/"},
	{Name: "sdo", IRI: "https://schema.org/"},
}...)

// ItemIRI returns the id itself where it is an IRI, a DOI's resolver, and otherwise a URN that holds the id.
func ItemIRI(id string) string {
	// JSON-LD would expand "dc:x", and parsers fold "/../".
	_, prefixed := Prefixes.Expand(id)
	if rdf.IsAbsolute(id) && rdf.EscapeIRI(id) == id && !prefixed && !strings.HasPrefix(id, itemNS) && !strings.Contains(id, "/.") {
		return id
	}
	if strings.HasPrefix(id, "10.") && strings.HasPrefix(identifier.Canonical(id), "doi:") {
		return identifier.Resolver(id)
	}
	return itemNS + url.PathEscape(id)
}

// ItemID undoes ItemIRI, up to the spelling of a DOI.
func ItemID(iri string) string {
	if escaped, ok := strings.CutPrefix(iri, itemNS); ok {
		if id, err := url.PathUnescape(escaped); err == nil {
			return id
		}
	}
	return iri
}

// FieldIRI returns the predicate for a metadata field. It always ends in a name that RDF/XML can spell.
func FieldIRI(field string) string {
	prefix, local, _ := strings.Cut(field, ":")
	// A repository's own field must not pass for a reader's tag, or for RDF/XML's syntax.
	reserved := prefix == "stap" || prefix == "local" || prefix == "rdf" && local != "type" && local != "value"
	if iri, ok := Known.Expand(field); ok && rdf.IsLocalName(local) && !reserved {
		return iri
	}
	return fieldNS + escapeName(field)
}

// Field undoes FieldIRI. It returns "" for a predicate of an unknown namespace.
func Field(iri string) string {
	if escaped, ok := strings.CutPrefix(iri, fieldNS); ok {
		return unescapeName(escaped)
	}
	name, _ := Known.Compact(iri)
	return name
}

// Properties lists STAP's twelve, in the order of the profile.
var Properties = sync.OnceValue(func() (names []profile.Property) {
	for _, term := range profile.Terms() {
		names = append(names, term.Name)
	}
	return names
})

// PropertyIRI returns the predicate for a property of STAP, or for one that a collection added.
func PropertyIRI(p profile.Property) string {
	if slices.Contains(Properties(), p) {
		return profile.Namespace + string(p)
	}
	return Local + escapeName(string(p))
}

// IsProperty reports whether a predicate is one that PropertyIRI gives.
func IsProperty(iri string) bool {
	return strings.HasPrefix(iri, profile.Namespace) || strings.HasPrefix(iri, Local)
}

var (
	unfitForName = regexp.MustCompile(`^[^A-Za-z]|[^A-Za-z0-9-]`)
	escapedRune  = regexp.MustCompile(`_[0-9A-F]{2,6}_`)
)

func escapeName(name string) string {
	if name == "" {
		return "_"
	}
	return unfitForName.ReplaceAllStringFunc(name, func(s string) string { return fmt.Sprintf("_%02X_", []rune(s)[0]) })
}

func unescapeName(name string) string {
	return escapedRune.ReplaceAllStringFunc(name, func(s string) string {
		code, _ := strconv.ParseInt(s[1:len(s)-1], 16, 32) // the pattern admits only hex digits
		return string(rune(code))
	})
}
