package graph

import (
	"maps"
	"slices"
	"strconv"

	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// Topic links an item to a thesaurus concept that one of its key-tags names. It is no Dublin
// Core property, so the repository's own record stays as it was.
const Topic = FOAF + "topic"

// Record describes an item: its own fields, then its tags under STAP's properties.
func Record(r tagging.Record) rdf.Node {
	node := rdf.Node{Subject: rdf.IRI(ItemIRI(r.Item))}
	AddFields(&node, r.Metadata, FieldIRI)
	var topics []string
	for _, property := range slices.Sorted(maps.Keys(r.STAP)) {
		predicate := PropertyIRI(property)
		for _, statement := range r.STAP[property] {
			node.Add(predicate, rdf.Literal(statement.Value, statement.Lang))
			for _, concept := range statement.Concepts {
				topics = append(topics, concept.URI)
			}
		}
	}
	slices.Sort(topics)
	for _, topic := range slices.Compact(topics) {
		node.Add(Topic, reference(topic))
	}
	return node
}

// AddFields adds metadata to a node, under the predicates that iri gives its fields.
func AddFields(node *rdf.Node, m profile.Metadata, iri func(field string) string) {
	for _, field := range slices.Sorted(maps.Keys(m)) {
		predicate := iri(field)
		for _, value := range m[field] {
			addValue(node, predicate, value, iri)
		}
	}
}

func addValue(node *rdf.Node, predicate string, v profile.Value, iri func(string) string) {
	if len(v.Properties)+len(v.Members) == 0 && (v.URI == "" || v.Value == "") {
		if v.URI != "" {
			node.Add(predicate, reference(v.URI))
		} else {
			node.Add(predicate, rdf.Literal(v.Value, v.Lang))
		}
		return
	}
	var resource rdf.Node
	if v.URI != "" {
		resource.Subject = rdf.IRI(ItemIRI(v.URI))
	}
	if v.Value != "" {
		resource.Add(rdf.NS+"value", rdf.Literal(v.Value, v.Lang))
	}
	AddFields(&resource, v.Properties, iri)
	if len(v.Members) > 0 && len(v.Properties["rdf:type"]) == 0 {
		resource.Add(rdf.Type, rdf.IRI(rdf.NS+"Seq"))
	}
	for i, member := range v.Members {
		addValue(&resource, rdf.NS+"_"+strconv.Itoa(i+1), member, iri)
	}
	node.Nest(predicate, resource)
}

// reference keeps a relative URI as text, since parsers would resolve it against different bases.
func reference(uri string) rdf.Term {
	if rdf.IsAbsolute(uri) {
		return rdf.IRI(uri)
	}
	return rdf.Literal(uri, "")
}
