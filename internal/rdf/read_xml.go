package rdf

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// ReadXML calls emit with each triple of an RDF/XML document that is already decoded to UTF-8.
// Relative IRIs are resolved against base. A failure is a *SyntaxError.
func ReadXML(text, base string, emit func(Triple)) error {
	p := &xmlParser{sink: sink{emit: emit}, text: text, decoder: xml.NewDecoder(strings.NewReader(text))}
	p.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := p.document(base)
	if err == nil {
		return nil
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return &SyntaxError{Line: syntax.Line, Reason: strings.Replace(syntax.Msg, "unexpected EOF", "the file ends too early", 1)}
	}
	line, _ := p.decoder.InputPos()
	return &SyntaxError{Line: line, Reason: err.Error()}
}

type xmlParser struct {
	sink
	text    string
	decoder *xml.Decoder
}

// element is a start tag, with what it inherits and its attributes sorted by their role.
type element struct {
	name       string
	base, lang string
	depth      int
	// syntax holds rdf:about and its kin, by local name.
	syntax     map[string]string
	properties []xml.Attr
}

func (p *xmlParser) document(base string) error {
	root, _, err := p.child(element{base: base})
	if errors.Is(err, io.EOF) {
		return errors.New("the file holds no XML element")
	}
	if err != nil {
		return err
	}
	if root.name == NS+"RDF" {
		_, _, err = p.nodes(*root)
	} else {
		_, err = p.node(*root)
	}
	if err != nil {
		return err
	}
	if _, _, err = p.child(element{}); errors.Is(err, io.EOF) {
		return nil
	}
	return errors.New("more XML follows the root element")
}

// child reads up to the parent's next child, which is nil at the parent's end, and returns the
// text before it.
func (p *xmlParser) child(parent element) (*element, string, error) {
	var text strings.Builder
	for {
		token, err := p.decoder.Token()
		if err != nil {
			return nil, "", err
		}
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.Directive:
			if parent.depth == 0 && p.decoder.Entity == nil {
				if p.decoder.Entity, err = readEntities(string(token), p.text); err != nil {
					return nil, "", err
				}
			}
		case xml.EndElement:
			return nil, text.String(), nil
		case xml.StartElement:
			child, err := open(token, parent)
			return child, text.String(), err
		}
	}
}

var attributeSpace = strings.NewReplacer("\n", " ", "\t", " ")

func open(start xml.StartElement, parent element) (*element, error) {
	if parent.depth >= maxNesting {
		return nil, fmt.Errorf("elements are nested more than %d deep", maxNesting)
	}
	if !strings.Contains(start.Name.Space, ":") {
		return nil, fmt.Errorf("the element <%s> has no declared namespace", start.Name.Local)
	}
	e := &element{name: start.Name.Space + start.Name.Local, base: parent.base, lang: parent.lang,
		depth: parent.depth + 1, syntax: map[string]string{}}
	for _, attr := range start.Attr {
		attr.Value = attributeSpace.Replace(attr.Value)
		switch space, local := attr.Name.Space, attr.Name.Local; {
		case space == xmlNamespace && local == "lang":
			e.lang = attr.Value
		case space == xmlNamespace && local == "base":
			e.base = Resolve(e.base, attr.Value)
		case (space == NS || space == "") && isSyntaxAttribute(local):
			e.syntax[local] = attr.Value
		case space == xmlNamespace || space == "xmlns" || space == "":
		case !strings.Contains(space, ":"):
			return nil, fmt.Errorf("the prefix %q is not declared", space+":")
		default:
			e.properties = append(e.properties, attr)
		}
	}
	return e, nil
}

func isSyntaxAttribute(local string) bool {
	switch local {
	case "about", "ID", "nodeID", "resource", "parseType", "datatype":
		return true
	}
	return false
}

// nodes reads the rest of an element: either node elements or text.
func (p *xmlParser) nodes(parent element) (nodes []Term, text string, err error) {
	for {
		child, text, err := p.child(parent)
		switch {
		case err != nil:
			return nil, "", err
		case child == nil && nodes == nil:
			return nil, text, nil
		case strings.TrimSpace(text) != "":
			return nil, "", strayText(text)
		case child == nil:
			return nodes, "", nil
		}
		node, err := p.node(*child)
		if err != nil {
			return nil, "", err
		}
		nodes = append(nodes, node)
	}
}

func strayText(text string) error {
	return fmt.Errorf("the text %.30q stands between elements", strings.TrimSpace(text))
}

func (p *xmlParser) node(e element) (Term, error) {
	subject, named := e.reference("about")
	if id, ok := e.syntax["ID"]; ok {
		subject = IRI(Resolve(e.base, "#"+id))
	} else if !named {
		subject = p.newBlank()
	}
	if e.name != NS+"Description" {
		p.add(subject, Type, IRI(e.name))
	}
	p.attributes(subject, e)
	return subject, p.properties(subject, e)
}

// reference returns the node that the given attribute, or rdf:nodeID, names.
func (e element) reference(attribute string) (Term, bool) {
	if ref, ok := e.syntax[attribute]; ok {
		return IRI(Resolve(e.base, ref)), true
	}
	label, ok := e.syntax["nodeID"]
	return namedBlank(label), ok
}

func (p *xmlParser) attributes(subject Term, e element) {
	for _, attr := range e.properties {
		if predicate := attr.Name.Space + attr.Name.Local; predicate == Type {
			p.add(subject, Type, IRI(Resolve(e.base, attr.Value)))
		} else {
			p.add(subject, predicate, Literal(attr.Value, e.lang))
		}
	}
}

func (p *xmlParser) properties(subject Term, parent element) error {
	for members := 0; ; {
		e, text, err := p.child(parent)
		switch {
		case err != nil:
			return err
		case strings.TrimSpace(text) != "":
			return strayText(text)
		case e == nil:
			return nil
		case e.name == NS+"li":
			members++
			e.name = NS + "_" + strconv.Itoa(members)
		}
		object, err := p.value(*e)
		if err != nil {
			return err
		}
		p.add(subject, e.name, object)
		if id, ok := e.syntax["ID"]; ok {
			p.reify(IRI(Resolve(e.base, "#"+id)), Triple{subject, e.name, object})
		}
	}
}

func (p *xmlParser) reify(statement Term, t Triple) {
	p.add(statement, Type, IRI(NS+"Statement"))
	p.add(statement, NS+"subject", t.Subject)
	p.add(statement, NS+"predicate", IRI(t.Predicate))
	p.add(statement, NS+"object", t.Object)
}

// value reads the content of a property element.
func (p *xmlParser) value(e element) (Term, error) {
	switch e.syntax["parseType"] {
	case "":
		return p.plainValue(e)
	case "Resource":
		node := p.newBlank()
		return node, p.properties(node, e)
	case "Collection":
		members, _, err := p.nodes(e)
		return p.list(members), err
	}
	return p.markup()
}

func (p *xmlParser) plainValue(e element) (Term, error) {
	nodes, text, err := p.nodes(e)
	object, named := e.reference("resource")
	switch {
	case err != nil:
		return Term{}, err
	case len(nodes) > 1:
		return Term{}, fmt.Errorf("the property %s holds more than one node", e.name)
	case len(nodes) == 1:
		return nodes[0], nil
	case named || (len(e.properties) > 0 && strings.TrimSpace(text) == ""):
		if !named {
			object = p.newBlank()
		}
		p.attributes(object, e)
		return object, nil
	case e.syntax["datatype"] != "":
		return Typed(text, Resolve(e.base, e.syntax["datatype"])), nil
	}
	return Literal(text, e.lang), nil
}

// markup returns an XML literal as it is written, not in canonical form.
func (p *xmlParser) markup() (Term, error) {
	start := p.decoder.InputOffset()
	if err := p.decoder.Skip(); err != nil {
		return Term{}, err
	}
	inner := p.text[start:p.decoder.InputOffset()]
	return Typed(inner[:max(0, strings.LastIndex(inner, "</"))], NS+"XMLLiteral"), nil
}
