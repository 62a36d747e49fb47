package references

import (
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/references/internal/parser"
)

// Segment is a piece of a reference's text. Its Field is empty where it belongs in none.
type Segment struct {
	Text  string `json:"text"`
	Field string `json:"field"`
}

// segmentsOf cuts a text into its fields and the clauses between them, so that every word can be moved.
func segmentsOf(text string, spans []parser.Span) []Segment {
	var segments []Segment
	between := func(from, to int) {
		for _, clause := range parser.Clauses(text[from:to]) {
			segments = append(segments, Segment{Text: text[from+clause.From : from+clause.To]})
		}
	}
	end := 0
	for _, span := range spans {
		between(end, span.From)
		segments, end = append(segments, Segment{text[span.From:span.To], span.Field}), span.To
	}
	between(end, len(text))
	return segments
}

// fieldsOf reads the fields off a reader's segments, which must be pieces of the text in its order.
// Neighbours in one field keep the punctuation between them; others are joined by a space. A piece that
// was left as the parser guessed it is not trimmed again.
func fieldsOf(text string, kind Type, segments []Segment, guess map[string]string) (map[string]string, error) {
	var runs []parser.Span
	end := 0
	for _, segment := range segments {
		at := strings.Index(text[end:], segment.Text)
		if at < 0 {
			return nil, fault.New(fault.Invalid, "the segment %.60q is not in the reference, after the segments before it", segment.Text)
		}
		if segment.Field != "" && !kind.allows(segment.Field) {
			return nil, disallowed(kind, segment.Field)
		}
		from, to := end+at, end+at+len(segment.Text)
		if last := len(runs) - 1; last >= 0 && runs[last].Field == segment.Field && len(parser.Clauses(text[end:from])) == 0 {
			runs[last].To = to
		} else {
			runs = append(runs, parser.Span{Field: segment.Field, From: from, To: to})
		}
		end = to
	}
	fields := map[string]string{}
	for _, run := range runs {
		value := text[run.From:run.To]
		if value != guess[run.Field] {
			value = parser.Value(value, run.Field)
		}
		if run.Field != "" && value != "" && value != fields[run.Field] {
			fields[run.Field] = strings.TrimSpace(fields[run.Field] + " " + value)
		}
	}
	return fields, nil
}

func disallowed(kind Type, field string) error {
	return fault.New(fault.Invalid, "the type %s has no field %.60q; it has %s", kind.ID, field, strings.Join(kind.Fields, ", "))
}

// typeNamed refuses a type that is not in the types file.
func (p *Parser) typeNamed(id string) (Type, error) {
	kind, known := p.typeOf(id)
	if known {
		return kind, nil
	}
	ids := make([]string, len(p.types))
	for i, t := range p.types {
		ids[i] = t.ID
	}
	return Type{}, fault.New(fault.Invalid, "unknown type %.60q; the types are %s", id, strings.Join(ids, ", "))
}
