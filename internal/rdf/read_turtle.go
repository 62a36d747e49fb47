package rdf

import "strings"

// ReadTurtle calls emit with each triple of a Turtle or N-Triples document. Relative IRIs are
// resolved against base. A failure is a *SyntaxError.
func ReadTurtle(text, base string, emit func(Triple)) error {
	p := &turtleParser{scanner: scanner{text: text}, sink: sink{emit: emit}, base: base, prefixes: map[string]string{}}
	for p.peek() != 0 {
		p.statement()
	}
	if p.pos < len(p.text) {
		p.fail("unexpected NUL character")
	}
	if p.err != nil {
		return p.err
	}
	return nil
}

// turtleParser descends the grammar. After a failure the scanner stands at the end of the text,
// so every loop ends without checking for errors.
type turtleParser struct {
	scanner
	sink
	base     string
	prefixes map[string]string
	depth    int
}

func (p *turtleParser) statement() {
	switch {
	case p.keyword("@prefix", false):
		p.prefix()
	case p.keyword("@base", false):
		p.base = Resolve(p.base, p.iriRef())
	case p.keyword("prefix", true):
		p.prefix()
		return
	case p.keyword("base", true):
		p.base = Resolve(p.base, p.iriRef())
		return
	case p.peek() == '[':
		if subject := p.nested(); p.peek() != '.' {
			p.predicates(subject)
		}
	default:
		p.predicates(p.resource())
	}
	p.expect('.')
}

func (p *turtleParser) prefix() {
	p.peek()
	name := p.name(false)
	p.expect(':')
	p.prefixes[name] = Resolve(p.base, p.iriRef())
}

func (p *turtleParser) predicates(subject Term) {
	for {
		predicate := Type
		if !p.keyword("a", false) {
			predicate = p.iri()
		}
		for more := true; more; more = p.accept(',') {
			if object := p.object(); p.err == nil {
				p.add(subject, predicate, object)
			}
		}
		if !p.accept(';') {
			return
		}
		for p.peek() == ';' {
			p.pos++
		}
		if c := p.peek(); c == '.' || c == ']' {
			return
		}
	}
}

func (p *turtleParser) object() Term {
	switch c := p.peek(); {
	case c == '"' || c == '\'':
		return p.literal()
	case isASCIIDigit(c) || c == '+' || c == '-' || c == '.':
		return p.number()
	case p.keyword("true", false):
		return Typed("true", XSDNS+"boolean")
	case p.keyword("false", false):
		return Typed("false", XSDNS+"boolean")
	}
	return p.resource()
}

func (p *turtleParser) resource() Term {
	switch c := p.peek(); {
	case c == '[' || c == '(':
		return p.nested()
	case strings.HasPrefix(p.text[p.pos:], "_:"):
		p.pos += 2
		label := p.name(false)
		if label == "" {
			p.unexpected("the label of a blank node")
		}
		return namedBlank(label)
	}
	return IRI(p.iri())
}

// nested reads a blank node in square brackets or a list in round ones.
func (p *turtleParser) nested() Term {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxNesting {
		p.fail("brackets are nested more than %d deep", maxNesting)
		return Term{}
	}
	if p.accept('[') {
		node := p.newBlank()
		if p.peek() != ']' {
			p.predicates(node)
		}
		p.expect(']')
		return node
	}
	p.expect('(')
	var members []Term
	for c := p.peek(); c != ')' && c != 0; c = p.peek() {
		members = append(members, p.object())
	}
	p.expect(')')
	if p.err != nil {
		return Term{}
	}
	return p.list(members)
}

func (p *turtleParser) iri() string {
	if p.peek() == '<' {
		return Resolve(p.base, p.iriRef())
	}
	start := p.pos
	prefix := p.name(false)
	if !strings.HasPrefix(p.text[p.pos:], ":") {
		p.pos = start
		p.unexpected("an IRI or a prefixed name")
		return ""
	}
	namespace, known := p.prefixes[prefix]
	if !known {
		p.fail("the prefix %q is not declared", prefix+":")
		return ""
	}
	p.pos++
	return namespace + p.name(true)
}

func (p *turtleParser) literal() Term {
	text := p.quoted()
	if p.accept('@') {
		return Literal(text, p.language())
	}
	if p.accept('^') {
		p.expect('^')
		return Typed(text, p.iri())
	}
	return Literal(text, "")
}
