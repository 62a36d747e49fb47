package formats

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// maxRDFBytes bounds Turtle and RDF/XML, whose text is held in memory.
const maxRDFBytes = 1 << 30

// description gathers what RDF says of one item. Nested resources are not read.
type description struct {
	subject  string
	metadata profile.Metadata
	tags     []rdf.Term
}

func (d *description) add(predicate string, object rdf.Term) {
	field := graph.Field(predicate)
	switch {
	case graph.IsProperty(predicate) && object.Kind == rdf.KindLiteral:
		d.tags = append(d.tags, object)
	case field == "" || predicate == graph.Topic || object.Kind == rdf.KindBlank:
	case object.Kind == rdf.KindLiteral:
		d.metadata = withValue(d.metadata, field, object.Value, object.Lang)
	case d.metadata == nil:
		d.metadata = profile.Metadata{field: {{URI: object.Value}}}
	default:
		d.metadata[field] = append(d.metadata[field], profile.Value{URI: object.Value})
	}
}

func (r *Reader) emitDescription(d description, line int, emit emitter) error {
	if len(d.tags) == 0 && d.metadata.First("dc:title", "dcterms:title") == "" {
		return nil // a person or a concept, not an item
	}
	r.note("a STAP record names no users or dates, so its tags have none; the jsonl and csv exports keep them")
	row := tagging.Row{Line: line, Tagging: tagging.Tagging{Item: graph.ItemID(d.subject)}, Metadata: d.metadata, Secondhand: true}
	err := emitTags(row, nil, emit)
	row.Metadata = nil
	for _, tag := range d.tags {
		if row.Tag, row.Lang = tag.Value, tag.Lang; err == nil {
			err = emit.one(row)
		}
	}
	return err
}

// openRDF reads STAP records in Turtle or RDF/XML. Their rows have no line.
func (r *Reader) openRDF(src io.Reader) (err error) {
	read := rdf.ReadXML
	if r.format == "turtle" {
		read, src = rdf.ReadTurtle, r.text(src)
	} else if src, err = r.markup(src); err != nil {
		return err
	}
	r.parse = func(emit emitter) error {
		text, err := io.ReadAll(io.LimitReader(src, maxRDFBytes+1))
		if err != nil || len(text) > maxRDFBytes {
			return cmp.Or(err, r.errorf(0, "RDF larger than 1 GiB cannot be read; use the jsonl or jsonld export"))
		}
		var current description
		var stopped error
		err = read(string(text), "", func(t rdf.Triple) {
			if stopped != nil || t.Subject.Kind != rdf.KindIRI {
				return
			}
			if t.Subject.Value != current.subject {
				stopped, current = r.emitDescription(current, 0, emit), description{subject: t.Subject.Value}
			}
			current.add(t.Predicate, t.Object)
		})
		if syntax, ok := errors.AsType[*rdf.SyntaxError](err); ok {
			err = r.errorf(syntax.Line, "%s", syntax.Reason)
		}
		if err = cmp.Or(stopped, err); err != nil {
			return err
		}
		return r.emitDescription(current, 0, emit)
	}
	return nil
}

// jsonldValue is a literal or a reference.
type jsonldValue rdf.Term

func (v *jsonldValue) UnmarshalJSON(data []byte) error {
	var object struct {
		ID    scalar `json:"@id"`
		Value scalar `json:"@value"`
		Lang  scalar `json:"@language"`
	}
	var err error
	if data[0] == '{' {
		err = json.Unmarshal(data, &object)
	} else {
		err = object.Value.UnmarshalJSON(data)
	}
	if *v = jsonldValue(rdf.Literal(string(object.Value), string(object.Lang))); object.ID != "" {
		*v = jsonldValue(rdf.IRI(string(object.ID)))
	}
	return err
}

// emitNode reads a JSON-LD node whose keys are IRIs or have the usual prefixes. It reads no @context.
func (r *Reader) emitNode(raw []byte, line int, emit emitter) error {
	var node map[string]many[jsonldValue]
	if err := json.Unmarshal(raw, &node); err != nil {
		return emit.one(problem(line, "the node cannot be read: %v", err))
	}
	d := description{subject: node["@id"].first().Value}
	for _, key := range slices.Sorted(maps.Keys(node)) {
		predicate, _ := graph.Known.Expand(key)
		for _, value := range node[key] {
			if value.Value != "" {
				d.add(cmp.Or(predicate, key), rdf.Term(value))
			}
		}
	}
	return r.emitDescription(d, line, emit)
}
