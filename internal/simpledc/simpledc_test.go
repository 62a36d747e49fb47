package simpledc

import (
	"reflect"
	"testing"

	"github.com/tagloom/tagloom/profile"
)

func text(texts ...string) (values []profile.Value) {
	for _, text := range texts {
		values = append(values, profile.Value{Value: text})
	}
	return values
}

func TestEachFormGivesWayToTheNext(t *testing.T) {
	value := profile.Value{
		Value: "literal", URI: "urn:last",
		Members:    []profile.Value{{Value: "one"}, {Properties: profile.Metadata{"vcard:fn": text("two")}}},
		Properties: profile.Metadata{"rdfs:label": text("label"), "rdf:value": text("value"), "vCard:FN": text("name"), "vCard:EMAIL": text("a@example.org")},
	}
	for _, step := range []struct {
		want   []profile.Value
		remove func()
	}{
		{text("literal"), func() { value.Value = "" }},
		{text("label"), func() { delete(value.Properties, "rdfs:label") }},
		{text("value"), func() { delete(value.Properties, "rdf:value") }},
		{text("one", "two"), func() { value.Members = nil }},
		{text("name"), func() { delete(value.Properties, "vCard:FN") }},
		{text("urn:last"), func() { value.URI = "" }},
		{nil, func() {}},
	} {
		if got := Literals([]profile.Value{value}); !reflect.DeepEqual(got, step.want) {
			t.Errorf("got %v, want %v", got, step.want)
		}
		step.remove()
	}
}

func TestRefinementsJoinTheirElement(t *testing.T) {
	got := Record(profile.Metadata{
		"dcterms:alternative": text("Other", "Main"), "dc:title": text("Main"), "dc:date.issued": text("2002"),
		"dc.contributor.author": text("A"), "dc:contributor.advisor": text("B"), "dcterms:audience": text("children"),
		"dc:description.provenance": text("a@example.org"), "io:isReviewedIn": text("r1"), "foaf:title": text("Dr"),
	})
	want := profile.Metadata{"dc:title": text("Main", "Other"), "dc:date": text("2002"), "dc:creator": text("A"), "dc:contributor": text("B")}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}
