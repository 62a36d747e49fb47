// Package rdf reads and writes RDF as Turtle, N-Triples and RDF/XML.
package rdf

// The namespaces that the syntaxes themselves use.
const (
	NS    = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	XSDNS = "http://www.w3.org/2001/XMLSchema#"
	// Type is the IRI of rdf:type.
	Type = NS + "type"
)

// Kind says what a Term is.
type Kind uint8

// The kinds of term. The zero Term is of none of them.
const (
	KindIRI Kind = iota + 1
	KindBlank
	KindLiteral
)

// Term is a node of a graph. Terms are comparable with ==.
type Term struct {
	Kind Kind
	// Value is the IRI, the blank node's label or the literal's text.
	Value string
	// Lang and Datatype belong to literals, which have at most one of them.
	Lang     string
	Datatype string
}

// Triple is one statement. Its predicate is an IRI.
type Triple struct {
	Subject   Term
	Predicate string
	Object    Term
}

// IRI returns the term that names a resource.
func IRI(iri string) Term { return Term{Kind: KindIRI, Value: iri} }

// Blank returns the blank node with the given label.
func Blank(label string) Term { return Term{Kind: KindBlank, Value: label} }

// Literal returns text in a language, which may be empty.
func Literal(text, lang string) Term { return Term{Kind: KindLiteral, Value: text, Lang: lang} }

// Typed returns a literal of a datatype.
func Typed(text, datatype string) Term {
	return Term{Kind: KindLiteral, Value: text, Datatype: datatype}
}
