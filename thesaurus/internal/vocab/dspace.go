package vocab

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"

	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/internal/textio"
)

// dspaceNode is an element of DSpace's controlledvocabulary.xsd.
type dspaceNode struct {
	ID       string       `xml:"-"`
	Label    string       `xml:"-"`
	Line     int          `xml:"-"`
	Note     string       `xml:"hasNote"`
	Children []dspaceNode `xml:"isComposedBy>node"`
}

// UnmarshalXML notes the line, for messages.
func (n *dspaceNode) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	type plain dspaceNode
	n.Line, _ = d.InputPos()
	for _, attr := range start.Attr {
		switch attr.Name.Local {
		case "id":
			n.ID = Clean(attr.Value)
		case "label":
			n.Label = Clean(attr.Value)
		}
	}
	return d.DecodeElement((*plain)(n), &start)
}

func (b *builder) readDSpace(raw []byte) error {
	decoder := textio.NewXMLDecoder(bytes.NewReader(raw))
	var root dspaceNode
	if err := decoder.Decode(&root); err != nil {
		return textio.XMLError(b.options.File, decoder, err)
	}
	b.Title = root.Label
	base := ""
	if rdf.IsAbsolute(root.ID) {
		base = root.ID
	}
	return b.addNodes(root.Children, -1, base)
}

func (b *builder) addNodes(nodes []dspaceNode, parent int, base string) error {
	for _, node := range nodes {
		if node.Label == "" {
			return b.errorf(node.Line, "the node %q has no label", node.ID)
		}
		id := rdf.Resolve(base, cmp.Or(node.ID, Slug(node.Label)))
		// One id with one label is a concept that stands in two places; with two labels, a slip.
		if at, taken := b.byURI[b.uri(id)]; taken && (at == parent || b.Concepts[at].Label() != node.Label) {
			id = fmt.Sprintf("%s-%s", id, Slug(node.Label))
		}
		concept := b.concept(id, node.Line)
		b.label(concept, node.Label, "", false)
		b.Concepts[concept].Note = Clean(node.Note)
		if parent >= 0 {
			b.under(concept, parent)
		}
		if err := b.addNodes(node.Children, concept, base); err != nil {
			return err
		}
	}
	return nil
}
