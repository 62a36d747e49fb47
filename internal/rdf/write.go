package rdf

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Node is a resource with what is said about it. The zero Subject is an unnamed resource.
type Node struct {
	Subject Term
	Arcs    []Arc
}

// Arc leads from a Node to a term or, where Node is set, to a resource that is described in place.
type Arc struct {
	Predicate string
	Object    Term
	Node      *Node
}

// Add appends an arc to a term.
func (n *Node) Add(predicate string, object Term) {
	n.Arcs = append(n.Arcs, Arc{Predicate: predicate, Object: object})
}

// Nest appends an arc to a resource that is described in place.
func (n *Node) Nest(predicate string, object Node) {
	n.Arcs = append(n.Arcs, Arc{Predicate: predicate, Node: &object})
}

// Writer streams a graph. Every syntax gives the same triples for the same nodes.
type Writer interface {
	Write(Node) error
	// Close ends the document and flushes it.
	Close() error
}

// Prefix abbreviates a namespace.
type Prefix struct{ Name, IRI string }

// Prefixes are the abbreviations of one document.
type Prefixes []Prefix

// Compact returns the prefixed name of an IRI, where one is legal in every syntax.
func (p Prefixes) Compact(iri string) (string, bool) {
	for _, prefix := range p {
		if local, ok := strings.CutPrefix(iri, prefix.IRI); ok && IsLocalName(local) {
			return prefix.Name + ":" + local, true
		}
	}
	return "", false
}

// Expand returns the IRI that a prefixed name stands for.
func (p Prefixes) Expand(name string) (string, bool) {
	if short, local, found := strings.Cut(name, ":"); found {
		for _, prefix := range p {
			if prefix.Name == short {
				return prefix.IRI + local, true
			}
		}
	}
	return "", false
}

// IsLocalName reports whether name can follow a prefix in every syntax.
func IsLocalName(name string) bool {
	for i := range len(name) {
		if !inLocalName(name[i], i == 0) {
			return false
		}
	}
	return name != "" && name[len(name)-1] != '.'
}

func inLocalName(c byte, first bool) bool {
	return c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z' || !first && (c == '-' || c == '.' || c >= '0' && c <= '9')
}

// EscapeIRI percent-encodes what no IRI may hold.
func EscapeIRI(iri string) string {
	if !strings.ContainsFunc(iri, forbiddenInIRI) {
		return iri
	}
	var b strings.Builder
	for _, r := range iri {
		if !forbiddenInIRI(r) {
			b.WriteRune(r)
			continue
		}
		for _, octet := range []byte(string(r)) {
			fmt.Fprintf(&b, "%%%02X", octet)
		}
	}
	return b.String()
}

func forbiddenInIRI(r rune) bool {
	if r < utf8.RuneSelf {
		return r <= ' ' || r == 0x7F || strings.IndexByte("<>\"{}|\\^`", byte(r)) >= 0
	}
	return r == utf8.RuneError || !unicode.IsPrint(r)
}

var languagePattern = regexp.MustCompile(`^[a-z]{2,8}(-[a-z0-9]{1,8})*$`)

// languageTag spells pt_BR as pt-br, and drops what is no language tag.
func languageTag(lang string) string {
	if lang == "" {
		return ""
	}
	if lang = strings.ToLower(strings.ReplaceAll(lang, "_", "-")); languagePattern.MatchString(lang) {
		return lang
	}
	return ""
}

// names remembers how a document spells its few predicates.
type names map[string]string

func (n names) get(iri string, spell func(string) string) string {
	name, ok := n[iri]
	if !ok {
		name = spell(iri)
		n[iri] = name
	}
	return name
}
