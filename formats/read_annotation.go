package formats

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/tagging"
)

// annotation is what tagging needs of the W3C Web Annotation Data Model.
type annotation struct {
	Motivation   many[scalar]
	BodyValue    scalar
	Body, Target many[resource]
	Creator      many[resource]
}

// resource is a body, a target or an agent. A bare string is its ID.
type resource struct {
	ID, Value, Label, Name, Nickname, Created scalar
	Purpose, Language                         many[scalar]
	Source, Items, Creator                    many[resource]
}

func (r *resource) UnmarshalJSON(data []byte) error {
	if data[0] != '{' {
		return r.ID.UnmarshalJSON(data)
	}
	// Each level decodes its bytes again, so deep nesting would be quadratic.
	if len(data) > maxResourceBytes {
		return errors.New("a body or target is larger than 256 KiB")
	}
	type plain resource
	return json.Unmarshal(data, (*plain)(r))
}

const maxResourceBytes = 256 << 10

// leaves opens each list or choice of resources, which pass their purpose down.
func leaves(resources []resource, purpose many[scalar]) (all []resource) {
	for _, r := range resources {
		if r.Purpose == nil {
			r.Purpose = purpose
		}
		if r.Items != nil {
			all = append(all, leaves(r.Items, r.Purpose)...)
		} else {
			all = append(all, r)
		}
	}
	return all
}

// iri names what a resource is, or is a part of.
func (r resource) iri() scalar { return cmp.Or(r.Source.first().ID, r.ID) }

func (r *Reader) emitAnnotation(e *jsonEntry, line int, emit emitter) error {
	tagged := false
	for _, body := range leaves(append(e.Body, resource{Value: e.BodyValue}), e.Motivation) {
		// A semantic tag has no text but its concept's IRI.
		tag := cmp.Or(body.Value, body.Label, body.Source.first().Label, body.iri())
		if tag == "" || !slices.Contains(body.Purpose, "tagging") && !slices.Contains(body.Purpose, "oa:tagging") {
			continue
		}
		tagged = true
		creator := append(body.Creator, e.Creator...).first()
		for _, target := range leaves(e.Target, nil) {
			row := tagging.Row{Line: line, Tagging: tagging.Tagging{
				Item: graph.ItemID(string(target.iri())), Tag: string(tag), Lang: string(body.Language.first()),
				User:     string(cmp.Or(creator.ID, creator.Nickname, creator.Name)),
				TaggedAt: r.lenientDate(string(cmp.Or(body.Created, e.Created))),
			}}
			if row.Item == "" && r.options.NeedItem {
				row = problem(line, "the annotation's target has no id or source")
			}
			if !emit(row) {
				return errStopped
			}
		}
	}
	if !tagged {
		r.note("annotations without the motivation or purpose \"tagging\" were left out")
	}
	return nil
}
