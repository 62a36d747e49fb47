// Package simpledc dumbs a qualified record down to the 15 elements of simple Dublin Core.
package simpledc

import (
	"cmp"
	_ "embed" // for the table of refinements
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/profile"
)

//go:embed refinements.txt
var table string

// elements maps a term's lower-case local name to the element that it is or refines.
var elements = sync.OnceValue(func() map[string]string {
	elements := map[string]string{}
	for line := range strings.Lines(table) {
		line, _, _ = strings.Cut(line, "#")
		names := strings.Fields(strings.ToLower(line))
		for _, name := range names {
			elements[name] = names[0]
		}
	}
	return elements
})

// Element returns the simple field ("dc:date") that a field ("dcterms:issued") is or refines, or "".
func Element(field string) string {
	field = strings.ToLower(field)
	at := strings.IndexAny(field, ":.")
	if prefix := field[:max(at, 0)]; !slices.Contains([]string{"", "dc", "dcterms", "dct", "io"}, prefix) {
		return ""
	}
	name := field[at+1:]
	unqualified, _, _ := strings.Cut(name, ".")
	element := cmp.Or(elements()[name], elements()[unqualified])
	if element == "" || element == "-" {
		return ""
	}
	return "dc:" + element
}

// Record returns the literals of a record under the simple fields. An element's own values come
// before those of its refinements, and no value is repeated.
func Record(qualified profile.Metadata) profile.Metadata {
	type statement struct{ element, value, lang string }
	simple, seen := profile.Metadata{}, map[statement]bool{}
	for _, field := range slices.Sorted(maps.Keys(qualified)) {
		element := Element(field)
		if element == "" {
			continue
		}
		for _, literal := range Literals(qualified[field]) {
			if key := (statement{element, literal.Value, literal.Lang}); !seen[key] {
				seen[key] = true
				simple[element] = append(simple[element], literal)
			}
		}
	}
	return simple
}

// Literals returns the text that stands for each value: its literal, else its rdfs:label, its
// rdf:value, its members, its vCard:FN, and last its URI.
func Literals(values []profile.Value) []profile.Value {
	var literals []profile.Value
	for _, value := range values {
		literals = append(literals, literalsOf(value)...)
	}
	return literals
}

func literalsOf(value profile.Value) []profile.Value {
	if strings.TrimSpace(value.Value) != "" {
		return []profile.Value{{Value: value.Value, Lang: value.Lang}}
	}
	for _, candidates := range [][]profile.Value{
		property(value, "rdfs:label"), property(value, "rdf:value"), value.Members, property(value, "vcard:FN"),
	} {
		if literals := Literals(candidates); len(literals) > 0 {
			return literals
		}
	}
	if value.URI != "" {
		return []profile.Value{{Value: value.URI}}
	}
	return nil
}

// property ignores case, as people write vCard:FN, vcard:FN and vcard:fn.
func property(value profile.Value, name string) []profile.Value {
	for _, field := range slices.Sorted(maps.Keys(value.Properties)) {
		if strings.EqualFold(field, name) {
			return value.Properties[field]
		}
	}
	return nil
}
