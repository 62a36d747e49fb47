package oaipmh

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/textio"
)

// Reply is all that a reply holds, apart from its records.
type Reply struct {
	// Date is the repository's clock. It is zero if it cannot be read.
	Date time.Time
	// BaseURL is the address that the repository gives for itself.
	BaseURL  string
	Identity Identity
	Sets     []Set
	Formats  []Format
	// Token asks for the next page, and is empty on the last.
	Token string
	// Total is the length of the whole list, or 0 where the repository does not say.
	Total int

	refusal  *Error
	answered bool
}

// Read streams a reply to any verb, which messages call name, and passes each record or bare header
// to each. An error that the reply reports is returned as an *Error, with the Reply.
func Read(r io.Reader, name string, each func(Record) error) (Reply, error) {
	in := reader{name: name, decoder: textio.NewXMLDecoder(r), each: each}
	if err := in.findRoot(); err != nil {
		return Reply{}, err
	}
	// Reading ends with the root element, so what a server's scripts print after it does no harm.
	err := in.children(in.topLevel)
	switch {
	case in.failed != nil:
		return in.reply, in.failed
	case err != nil:
		return in.reply, textio.XMLError(name, in.decoder, err)
	case in.reply.refusal != nil:
		return in.reply, in.reply.refusal
	case !in.reply.answered:
		return in.reply, textio.Errorf(name, 0, "the reply holds neither an answer nor an error")
	}
	return in.reply, nil
}

type reader struct {
	name    string
	decoder *xml.Decoder
	each    func(Record) error
	reply   Reply
	// failed is an error from each, which is no fault of the XML.
	failed error
}

// findRoot passes over the warnings that a PHP script may print before its reply.
func (in *reader) findRoot() error {
	for {
		token, err := in.decoder.Token()
		if _, broken := errors.AsType[*xml.SyntaxError](err); err != nil && !broken && !errors.Is(err, io.EOF) {
			return textio.XMLError(in.name, in.decoder, err)
		}
		start, _ := token.(xml.StartElement)
		if err != nil || strings.EqualFold(start.Name.Local, "html") {
			return textio.Errorf(in.name, 0, "this is not an OAI-PMH reply (a base URL often ends in /oai or /oai/request)")
		}
		if start.Name.Local == "OAI-PMH" {
			return nil
		}
	}
}

// children calls visit for each child of the open element. visit must read to the child's end.
func (in *reader) children(visit func(xml.StartElement) error) error {
	for {
		token, err := in.decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			if err := visit(token); err != nil {
				return err
			}
		}
	}
}

// text reads to the end of the open element, and keeps the words inside any markup.
func (in *reader) text() (string, error) {
	var text strings.Builder
	for depth := 1; depth > 0; {
		token, err := in.decoder.Token()
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		case xml.CharData:
			text.Write(token)
		}
	}
	return strings.TrimSpace(text.String()), nil
}

func (in *reader) topLevel(start xml.StartElement) (err error) {
	var text string
	switch start.Name.Local {
	case "responseDate":
		text, err = in.text()
		in.reply.Date = ParseStamp(text)
	case "request":
		in.reply.BaseURL, err = in.text()
	case "error":
		text, err = in.text()
		in.reply.refusal = cmp.Or(in.reply.refusal, &Error{Code: attribute(start, "code"), Message: text})
	case "Identify":
		in.reply.answered = true
		err = in.decoder.DecodeElement(&in.reply.Identity, &start)
	case "GetRecord", "ListRecords", "ListIdentifiers", "ListSets", "ListMetadataFormats":
		in.reply.answered = true
		err = in.children(in.entry)
	case "resumptionToken": // some servers put it after the list
		err = in.entry(start)
	default:
		err = in.decoder.Skip()
	}
	return err
}

func (in *reader) entry(start xml.StartElement) (err error) {
	switch start.Name.Local {
	case "record", "header":
		record, err := in.record(start)
		if err != nil {
			return err
		}
		in.failed = in.each(record)
		return in.failed
	case "set":
		in.reply.Sets = append(in.reply.Sets, Set{})
		return in.decoder.DecodeElement(&in.reply.Sets[len(in.reply.Sets)-1], &start)
	case "metadataFormat":
		in.reply.Formats = append(in.reply.Formats, Format{})
		return in.decoder.DecodeElement(&in.reply.Formats[len(in.reply.Formats)-1], &start)
	case "resumptionToken":
		in.reply.Total, _ = strconv.Atoi(attribute(start, "completeListSize"))
		in.reply.Token, err = in.text()
		return err
	}
	return in.decoder.Skip()
}

func attribute(start xml.StartElement, name string) string {
	for _, attr := range start.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}
