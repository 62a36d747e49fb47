package journal

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

const (
	suggestions = 10
	maxSubjects = 100
)

// Subjects are the concepts that an editor gave a document, and others that may fit it.
type Subjects struct {
	Confirmed []tagging.Concept `json:"confirmed"`
	Suggested []thesaurus.Match `json:"suggested"`
}

// Subjects suggests concepts from a document's title, abstract, keywords and tags, out of the named
// vocabulary or out of all. Nothing is stored until an editor confirms it.
func (s *Service) Subjects(ctx context.Context, caller tagging.Caller, id, vocabulary string) (Subjects, error) {
	subjects := Subjects{Confirmed: []tagging.Concept{}, Suggested: []thesaurus.Match{}}
	if err := caller.Require(tagging.Admin); err != nil {
		return subjects, err
	}
	record, err := s.core.Record(ctx, caller, id, tagging.Filter{})
	if err != nil {
		return subjects, err
	}
	for _, value := range record.Metadata[confirmedField] {
		if value.URI != "" {
			subjects.Confirmed = append(subjects.Confirmed, conceptOf(value))
		}
	}
	matches, err := s.thesauri.Describe(ctx, textOf(record, vocabulary), suggestions+min(len(subjects.Confirmed), maxSubjects))
	for _, match := range matches {
		confirmed := slices.ContainsFunc(subjects.Confirmed, func(c tagging.Concept) bool { return c.URI == match.URI })
		if !confirmed && len(subjects.Suggested) < suggestions {
			subjects.Suggested = append(subjects.Suggested, match)
		}
	}
	return subjects, err
}

func textOf(record tagging.Record, vocabulary string) thesaurus.Text {
	simple := simpledc.Record(record.Metadata)
	texts := func(field string) (all []string) {
		for _, value := range simple[field] {
			all = append(all, value.Value)
		}
		return all
	}
	text := thesaurus.Text{
		Title: strings.Join(texts("dc:title"), ". "), Abstract: strings.Join(texts("dc:description"), ". "),
		Tags: texts(subjectField), Vocabulary: vocabulary,
	}
	for _, statement := range topicsOf(record) {
		text.Tags = append(text.Tags, statement.Label)
	}
	return text
}

// topicsOf returns the key-tags that say what an item is about.
func topicsOf(record tagging.Record) []tagging.Statement {
	return slices.Concat(record.Keywords, record.STAP[profile.Subject])
}

const schemeProperty = "skos:inScheme"

func conceptOf(value profile.Value) tagging.Concept {
	return tagging.Concept{URI: value.URI, Label: simpledc.Literals([]profile.Value{value})[0].Value, Vocabulary: value.Properties.First(schemeProperty)}
}

// Confirm makes these concepts the document's dcterms:subject, in place of any confirmed before.
func (s *Service) Confirm(ctx context.Context, caller tagging.Caller, id string, uris []string) (Event, error) {
	if len(uris) > maxSubjects {
		return Event{}, fault.New(fault.Invalid, "a document has up to %d subjects", maxSubjects)
	}
	var event Event
	return s.edit(ctx, caller, id, &event, func(item *tagging.Item) error {
		before := item.Metadata[confirmedField]
		values := slices.DeleteFunc(slices.Clone(before), func(v profile.Value) bool { return v.URI != "" })
		event.Subjects = []tagging.Concept{}
		for i, uri := range uris {
			if slices.Contains(uris[:i], uri) {
				continue
			}
			value, err := s.subject(ctx, uri, before)
			if err != nil {
				return err
			}
			values, event.Subjects = append(values, value), append(event.Subjects, conceptOf(value))
		}
		item.Metadata[confirmedField] = values
		return nil
	})
}

// subject keeps a confirmed concept as it is, even if its vocabulary has since been removed.
func (s *Service) subject(ctx context.Context, uri string, confirmed []profile.Value) (profile.Value, error) {
	if at := slices.IndexFunc(confirmed, func(v profile.Value) bool { return v.URI == uri && uri != "" }); at >= 0 {
		return confirmed[at], nil
	}
	concept, err := s.concept(ctx, uri)
	return profile.Value{URI: concept.URI, Value: cmp.Or(concept.Label, uri), Properties: profile.Metadata{schemeProperty: literal(concept.Vocabulary)}}, err
}

func (s *Service) concept(ctx context.Context, uri string) (tagging.Concept, error) {
	concept, err := s.thesauri.Concept(ctx, uri)
	if absent(err) {
		err = fault.New(fault.Invalid, "no loaded vocabulary has the concept %.200q", uri)
	}
	return concept.Concept, err
}

func subjectURIs(m profile.Metadata) (uris []string) {
	for _, value := range slices.Concat(m[confirmedField], m[subjectField]) {
		if value.URI != "" {
			uris = append(uris, value.URI)
		}
	}
	return uris
}
