package oaipmh

import (
	"cmp"
	"encoding/xml"
	"regexp"
	"strings"

	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/profile"
)

// Record is a record as a repository gave it.
type Record struct {
	Header
	// Line is where the record starts in its reply.
	Line int
	// Metadata is nil for a bare header, and for a record in a format other than Dublin Core.
	Metadata profile.Metadata
}

func (in *reader) record(start xml.StartElement) (record Record, err error) {
	record.Line, _ = in.decoder.InputPos()
	part := func(start xml.StartElement) error {
		switch start.Name.Local {
		case "header":
			return in.decoder.DecodeElement(&record.Header, &start)
		case "metadata":
			return in.children(func(container xml.StartElement) error { return in.dublinCore(container, &record) })
		}
		return in.decoder.Skip()
	}
	if start.Name.Local == "header" {
		err = part(start)
	} else {
		err = in.children(part)
	}
	record.Identifier = strings.TrimSpace(record.Identifier)
	return record, err
}

// dublinCore goes by local names, as many servers get the namespaces wrong.
func (in *reader) dublinCore(container xml.StartElement, record *Record) error {
	if name := container.Name.Local; name != "dc" && name != "qualifieddc" {
		return in.decoder.Skip()
	}
	record.Metadata = profile.Metadata{}
	return in.children(func(start xml.StartElement) error {
		text, err := in.text()
		if field := fieldName(start.Name); field != "" && text != "" {
			lang := Language(cmp.Or(attribute(start, "lang"), attribute(container, "lang")))
			record.Metadata[field] = append(record.Metadata[field], value(text, lang))
		}
		return err
	})
}

func fieldName(name xml.Name) string {
	switch element := simpledc.Element(name.Local); {
	case element == "":
		return ""
	case strings.HasPrefix(name.Local, element[len("dc:"):]) || strings.Contains(name.Local, "."):
		return "dc:" + name.Local
	case strings.EqualFold("dc:"+name.Local, element):
		return element
	}
	return "dcterms:" + name.Local
}

// marked matches a language written into the text, as in "[pt] PERFURACAO".
var marked = regexp.MustCompile(`(?s)^\[(pt|en|es|fr|de|it)\][ \x{a0}]+(\S.*)`)

func value(text, lang string) profile.Value {
	if found := marked.FindStringSubmatch(text); found != nil {
		return profile.Value{Value: found[2], Lang: cmp.Or(lang, found[1])}
	}
	return profile.Value{Value: text, Lang: lang}
}
