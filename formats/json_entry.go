package formats

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"slices"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// jsonEntry has the fields of every kind of entry: a bookmark, an annotation, a record or a tagging.
type jsonEntry struct {
	Item, URL, Href, URI, Link scalar
	Title, Description         scalar
	Tag, Tags, Keywords        json.RawMessage
	User, Owner                scalar
	Private, Shared            scalar

	TaggedAt, Time, Timestamp, Created, DateAdded, Date scalar
	CreatedAt                                           scalar `json:"created_at"`

	// Hypothesis
	Document struct{ Title many[scalar] }
	// W3C Web Annotation
	annotation
	// Tagloom's own
	ID       scalar
	Metadata json.RawMessage
	Taggings []tagging.Tagging
	STAP     map[string][]struct{ Value string }
	// NodeID is that of a JSON-LD node.
	NodeID string `json:"@id"`
}

// scalar is a string, a number or a boolean, as text. Anything else reads as empty.
type scalar string

func (s *scalar) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case '"':
		return json.Unmarshal(data, (*string)(s))
	case '{', '[', 'n':
	default:
		*s = scalar(data)
	}
	return nil
}

// many is one value or an array of them.
type many[T any] []T

func (m *many[T]) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		data = slices.Concat([]byte("["), data, []byte("]"))
	}
	return json.Unmarshal(data, (*[]T)(m))
}

func (m many[T]) first() (value T) {
	if len(m) > 0 {
		value = m[0]
	}
	return value
}

func (r *Reader) emitJSON(raw []byte, line int, folders []string, emit emitter) error {
	var e jsonEntry
	if err := json.Unmarshal(raw, &e); err != nil {
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return emit.one(problem(line, "%s cannot be a JSON %s", cmp.Or(wrong.Field, "an entry"), wrong.Value))
		}
		return emit.one(problem(line, "the JSON is broken: %v", err))
	}
	item := string(cmp.Or(e.Item, e.URL, e.Href, e.URI, e.Link))
	switch {
	case e.NodeID != "" && item == "" && e.Target == nil:
		return r.emitNode(raw, line, emit)
	case e.Taggings != nil || e.Metadata != nil && (e.Item != "" || item == ""):
		return r.emitRecord(&e, line, emit)
	case e.Target != nil && e.URI == "":
		return r.emitAnnotation(&e, line, emit)
	}
	title, separator := cmp.Or(e.Title, e.Document.Title.first()), ","
	if e.Href != "" { // Pinboard and Delicious
		title, separator = cmp.Or(title, e.Description), bySpace
	}
	tags := slices.Concat(r.jsonTags(e.Tags, separator), r.jsonTags(e.Keywords, separator))
	if e.Href == "" {
		separator = noSeparator
	}
	return r.emitBookmark(bookmark{
		line: line, url: item, title: string(title), user: string(cmp.Or(e.User, e.Owner)), folders: folders,
		added:   string(cmp.Or(e.TaggedAt, e.Time, e.Timestamp, e.Created, e.CreatedAt, e.DateAdded, e.Date)),
		tags:    append(tags, r.jsonTags(e.Tag, separator)...),
		private: e.Private == "1" || e.Private == "true" || e.Shared == "no",
	}, emit)
}

// jsonTags reads a list in one string, or an array of tags, each text or an object with a name.
func (r *Reader) jsonTags(raw json.RawMessage, separator string) (tags []string) {
	var elements many[json.RawMessage]
	_ = json.Unmarshal(raw, &elements) // raw is valid JSON, or absent
	for _, element := range elements {
		var text scalar
		var named struct{ Tag, Name, Label, Title scalar }
		_, _ = json.Unmarshal(element, &text), json.Unmarshal(element, &named) // one of them fits
		if tag := string(cmp.Or(text, named.Tag, named.Name, named.Label, named.Title)); bytes.HasPrefix(raw, []byte("[")) {
			tags = append(tags, tag)
		} else {
			tags = splitTags(tag, r.options.separator(separator))
		}
	}
	return tags
}

// emitRecord reads an entry of Tagloom's own export, or an item as the API takes it.
func (r *Reader) emitRecord(e *jsonEntry, line int, emit emitter) error {
	row := tagging.Row{Line: line, Tagging: tagging.Tagging{Item: string(cmp.Or(e.Item, e.ID))}}
	var m profile.Metadata
	if e.Metadata != nil && json.Unmarshal(e.Metadata, &m) != nil {
		return emit.one(problem(line, `metadata must read like {"dc:title": [{"value": "..."}]}`))
	}
	if len(m) > 0 {
		row.Metadata = m
	}
	var values []string
	if e.Taggings == nil { // a single record names no users
		for _, property := range slices.Sorted(maps.Keys(e.STAP)) {
			for _, statement := range e.STAP[property] {
				values = append(values, statement.Value)
			}
		}
	}
	err := emitTags(row, values, emit)
	for _, t := range e.Taggings {
		if t.ID, t.Item = "", cmp.Or(t.Item, row.Item); err == nil {
			err = emit.one(tagging.Row{Line: line, Tagging: t})
		}
	}
	return err
}
