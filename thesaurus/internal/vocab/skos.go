package vocab

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/rdf"
)

const (
	skos      = "http://www.w3.org/2004/02/skos/core#"
	skosXL    = "http://www.w3.org/2008/05/skos-xl#"
	rdfsLabel = "http://www.w3.org/2000/01/rdf-schema#label"
)

// skosFields names what each predicate of interest says.
var skosFields = map[string]string{
	rdf.Type: "type", rdfsLabel: "title", rdf.NS + "value": "text", skosXL + "literalForm": "text",
	"http://purl.org/dc/terms/title": "title", "http://purl.org/dc/elements/1.1/title": "title",
	skos + "prefLabel": "preferred", skos + "altLabel": "alt", skos + "hiddenLabel": "alt",
	skosXL + "prefLabel": "preferred", skosXL + "altLabel": "alt", skosXL + "hiddenLabel": "alt",
	skos + "broader": "broader", skos + "narrower": "narrower", skos + "related": "related", skos + "member": "member",
	skos + "scopeNote": "note", skos + "definition": "note",
	"http://www.w3.org/2002/07/owl#deprecated": "deprecated",
}

type statement struct {
	field  string
	object rdf.Term
}

// resource is what a file says about one subject.
type resource struct {
	id         rdf.Term
	statements []statement
	// concept is its place in the vocabulary, or -1.
	concept int
}

func (r *resource) has(field string) bool {
	return slices.ContainsFunc(r.statements, func(s statement) bool { return s.field == field })
}

func (r *resource) is(class string) bool {
	return slices.Contains(r.statements, statement{"type", rdf.IRI(skos + class)})
}

type graph struct {
	order []*resource
	byID  map[rdf.Term]*resource
}

func (g *graph) add(t rdf.Triple) {
	field := skosFields[t.Predicate]
	if field == "" || field == "deprecated" && t.Object.Value != "true" {
		return
	}
	r := g.byID[t.Subject]
	if r == nil {
		r = &resource{id: t.Subject, concept: -1}
		g.byID[t.Subject], g.order = r, append(g.order, r)
	}
	r.statements = append(r.statements, statement{field, t.Object})
}

// texts returns the literals of a field, following SKOS-XL labels and notes that are resources.
func (g *graph) texts(r *resource, field string) []rdf.Term {
	var texts []rdf.Term
	for _, s := range r.statements {
		if s.field != field {
			continue
		}
		if s.object.Kind == rdf.KindLiteral {
			texts = append(texts, s.object)
		} else if holder := g.byID[s.object]; holder != nil && field != "text" {
			texts = append(texts, g.texts(holder, "text")...)
		}
	}
	return texts
}

// text returns one literal of a field, in a given language or English if it can.
func (g *graph) text(r *resource, field, lang string) string {
	texts := g.texts(r, field)
	if len(texts) == 0 {
		return ""
	}
	rank := func(t rdf.Term) int { return slices.Index([]string{"en", "", lang}, Language(t.Lang)) }
	return Clean(slices.MaxFunc(texts, func(x, y rdf.Term) int { return rank(x) - rank(y) }).Value)
}

// strays returns the concepts that a file declares and never mentions again. Published
// vocabularies have a few; where they are over one in a hundred, the file has lost its labels.
func (g *graph) strays() []*resource {
	var bare []*resource
	concepts := 0
	for _, r := range g.order {
		if r.is("Concept") {
			if concepts++; len(r.statements) == 1 {
				bare = append(bare, r)
			}
		}
	}
	if len(bare) == 0 || len(bare)*100 > concepts {
		return nil
	}
	mentioned := map[rdf.Term]bool{}
	for _, r := range g.order {
		for _, s := range r.statements {
			if s.object.Kind != rdf.KindLiteral {
				mentioned[s.object] = true
			}
		}
	}
	return slices.DeleteFunc(bare, func(r *resource) bool { return mentioned[r.id] })
}

func (b *builder) readSKOS(r io.Reader, parse func(text, base string, emit func(rdf.Triple)) error) error {
	var text strings.Builder
	if _, err := io.Copy(&text, r); err != nil {
		return b.errorf(0, "%s", strings.TrimPrefix(fault.From(err).Message, b.options.File+": "))
	}
	g := &graph{byID: map[rdf.Term]*resource{}}
	if syntax, failed := errors.AsType[*rdf.SyntaxError](parse(text.String(), "", g.add)); failed {
		return b.errorf(syntax.Line, "%s", syntax.Reason)
	}
	strays := g.strays()
	for _, r := range g.order {
		if slices.Contains(strays, r) {
			b.warn(0, "the concept %s has no label and no relations, and is left out", r.id.Value)
		} else {
			b.addResource(g, r)
		}
	}
	lang := cmp.Or(Language(b.options.Lang), b.mainLanguage())
	for _, r := range g.order {
		if r.concept >= 0 {
			b.Concepts[r.concept].Note = g.text(r, "note", lang)
			b.addRelations(g, r)
		} else if r.is("ConceptScheme") && b.Title == "" {
			b.Title = cmp.Or(g.text(r, "title", lang), g.text(r, "preferred", lang))
		}
	}
	return nil
}

func (b *builder) addResource(g *graph, r *resource) {
	labelled := r.has("preferred")
	group := r.is("Collection") || r.has("member")
	isConcept := r.is("Concept") || labelled && (!r.has("type") || r.has("broader") || r.has("narrower"))
	if r.has("deprecated") || r.is("ConceptScheme") || group && !labelled || !group && !isConcept {
		return
	}
	id := r.id.Value
	if r.id.Kind == rdf.KindBlank { // its label in the file may change from one export to the next
		id = cmp.Or(Slug(g.text(r, "preferred", "")), id)
	}
	r.concept = b.concept(strings.Clone(id), 0)
	if group && !r.is("Concept") {
		b.Concepts[r.concept].Role = Group
	}
	preferred := g.texts(r, "preferred")
	if len(preferred) == 0 {
		preferred = g.texts(r, "title")
	}
	for i, label := range append(preferred, g.texts(r, "alt")...) {
		b.label(r.concept, strings.Clone(label.Value), strings.Clone(label.Lang), i >= len(preferred))
	}
}

func (b *builder) addRelations(g *graph, r *resource) {
	for _, s := range r.statements {
		other := g.byID[s.object]
		if other == nil || other.concept < 0 {
			if other == nil && s.field == "broader" {
				b.warn(0, "the broader concept %s of %s is not in the file", s.object.Value, r.id.Value)
			}
			continue
		}
		switch s.field {
		case "broader":
			b.under(r.concept, other.concept)
		case "narrower", "member":
			b.under(other.concept, r.concept)
		case "related":
			b.relate(r.concept, other.concept)
		}
	}
}
