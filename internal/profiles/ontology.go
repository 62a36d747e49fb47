package profiles

import (
	"cmp"
	"io"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/profile"
)

const (
	owl       = "http://www.w3.org/2002/07/owl#"
	stapTitle = "Social Tagging Application Profile"
	stapAbout = "STAP (Catarino and Baptista, 2009) describes a resource as its users see it. It stands beside the " +
		"repository's own Dublin Core record and never alters it. A value is a tag as its user wrote it."
)

func ontologyIn(syntax func(io.Writer, rdf.Prefixes) rdf.Writer) func(*Profile, io.Writer) error {
	return func(p *Profile, w io.Writer) error {
		out := syntax(w, append(rdf.Prefixes{{Name: "rdfs", IRI: graph.RDFS}, {Name: "owl", IRI: owl}, {Name: "skos", IRI: graph.SKOS}}, graph.Prefixes...))
		ontology := rdf.Node{Subject: rdf.IRI(profile.Namespace)}
		ontology.Add(rdf.Type, rdf.IRI(owl+"Ontology"))
		ontology.Add(graph.DCTerms+"title", rdf.Literal(stapTitle, "en"))
		ontology.Add(graph.DCTerms+"description", rdf.Literal(stapAbout, "en"))
		err := out.Write(ontology)
		for _, term := range p.terms {
			err = cmp.Or(err, out.Write(termNode(term)))
		}
		return cmp.Or(err, out.Close())
	}
}

func termNode(term profile.Term) rdf.Node {
	node, lang := rdf.Node{Subject: rdf.IRI(graph.PropertyIRI(term.Name))}, ""
	node.Add(rdf.Type, rdf.IRI(rdf.NS+"Property"))
	if isStandard(term.Name) {
		lang = "en"
		node.Add(graph.RDFS+"isDefinedBy", rdf.IRI(profile.Namespace))
	}
	node.Add(graph.RDFS+"label", rdf.Literal(term.Label, lang))
	if term.Definition != "" {
		node.Add(graph.RDFS+"comment", rdf.Literal(term.Definition, lang))
	}
	for _, field := range refined(term) {
		iri, _ := graph.Prefixes.Expand(field)
		node.Add(graph.RDFS+"subPropertyOf", rdf.IRI(iri))
	}
	node.Add(graph.RDFS+"range", rdf.IRI(graph.RDFS+"Literal"))
	for _, example := range term.Examples {
		node.Add(graph.SKOS+"example", rdf.Literal(example, ""))
	}
	return node
}
