package formats

import (
	"crypto/sha256"
	"encoding/hex"
	"io"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/tagging"
)

// annotationWriter writes one collection with one page, and an annotation for each reader's tagging.
type annotationWriter struct{ *jsonStream }

func newAnnotationWriter(w io.Writer) Writer {
	const opening = `{"@context":"http://www.w3.org/ns/anno.jsonld","id":"urn:tagloom:annotations","type":"AnnotationCollection",` +
		`"label":"Readers' tags","first":{"id":"urn:tagloom:annotations:page","type":"AnnotationPage","startIndex":0,"items":[` + "\n"
	return annotationWriter{newJSONStream(w, opening, ",", "]}}\n")}
}

type tagAnnotation struct {
	ID         string  `json:"id"`
	Type       string  `json:"type"`
	Motivation string  `json:"motivation"`
	Creator    person  `json:"creator,omitzero"`
	Created    string  `json:"created,omitempty"`
	Body       tagBody `json:"body"`
	Target     string  `json:"target"`
}

type person struct {
	Type     string `json:"type"`
	Nickname string `json:"nickname"`
}

type tagBody struct {
	Type     string `json:"type"`
	Purpose  string `json:"purpose"`
	Value    string `json:"value"`
	Language string `json:"language,omitempty"`
}

func (w annotationWriter) Write(e tagging.Entry) error {
	target := graph.ItemIRI(e.Item)
	for _, t := range e.Taggings {
		if t.Keyword || t.Status != "" {
			continue
		}
		a := tagAnnotation{
			ID: annotationID(t.Tagging), Type: "Annotation", Motivation: "tagging", Created: timestamp(t.TaggedAt), Target: target,
			Body: tagBody{Type: "TextualBody", Purpose: "tagging", Value: t.Tag, Language: t.Lang},
		}
		if t.User != "" {
			a.Creator = person{Type: "Person", Nickname: t.User}
		}
		if err := w.put(&a); err != nil {
			return err
		}
	}
	return nil
}

// annotationID hashes only what the export shows, so it says nothing of a user behind a pseudonym.
func annotationID(t tagging.Tagging) string {
	sum := sha256.Sum256([]byte(t.Source + "\x00" + t.User + "\x00" + t.Item + "\x00" + t.Tag))
	return "urn:tagloom:annotation:" + hex.EncodeToString(sum[:16])
}
