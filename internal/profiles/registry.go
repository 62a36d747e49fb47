package profiles

import (
	"encoding/xml"
	"io"

	"github.com/tagloom/tagloom/profile"
)

type registry struct {
	XMLName   xml.Name        `xml:"dspace-dc-types"`
	Title     string          `xml:"dspace-header>title"`
	Name      string          `xml:"dc-schema>name"`
	Namespace string          `xml:"dc-schema>namespace"`
	Fields    []registryField `xml:"dc-type"`
}

type registryField struct {
	Schema    string           `xml:"schema"`
	Element   profile.Property `xml:"element"`
	ScopeNote string           `xml:"scope_note"`
}

// writeRegistry writes the file from which DSpace's registry-loader makes the stap.* fields.
func (p *Profile) writeRegistry(w io.Writer) error {
	file := registry{Title: stapTitle, Name: STAP, Namespace: profile.Namespace}
	for _, term := range p.terms {
		if isStandard(term.Name) {
			file.Fields = append(file.Fields, registryField{STAP, term.Name, term.Definition})
		}
	}
	return writeXML(w, file)
}
