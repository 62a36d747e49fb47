package profiles

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
)

// Builtin returns STAP, with any local properties after its own. Every form in which it is
// published follows from profile.Terms.
func Builtin(local ...Property) (*Profile, error) {
	terms := profile.Terms()
	for _, p := range local {
		if !isStandard(p.Name) {
			terms = append(terms, profile.Term{Name: p.Name, Label: cmp.Or(p.Label, string(p.Name)), Definition: p.Definition, Examples: p.Cues[:min(len(p.Cues), 5)]})
		}
	}
	var table bytes.Buffer
	out := textio.NewCSVWriter(&table)
	// Writing to memory cannot fail.
	_ = out.Write("shapeID", "shapeLabel", "propertyID", "propertyLabel", "mandatory", "repeatable", "valueNodeType", "note")
	for _, term := range terms {
		_ = out.Write("ResourceTagged", "Resource Tagged", fieldName(term.Name), term.Label, "FALSE", "TRUE", "literal", note(term))
	}
	_ = out.Flush()
	p, err := Read(STAP, STAP, &table)
	if err != nil {
		return nil, err
	}
	p.terms = terms
	return p, nil
}

// fieldName returns "stap:action", or "local:x" for a property that the collection added.
func fieldName(p profile.Property) string {
	name, _ := graph.Prefixes.Compact(graph.PropertyIRI(p))
	return name
}

// refined lists the properties that a term refines.
func refined(term profile.Term) []string {
	if term.Name == profile.Unclassified {
		return nil
	}
	return append([]string{fieldName(profile.Unclassified)}, term.Refines...)
}

func note(term profile.Term) string {
	text := term.Definition
	if broader := refined(term); broader != nil {
		text += " Refines " + strings.Join(broader, ", ") + "."
	}
	if len(term.Examples) > 0 {
		text += " Examples: " + strings.Join(term.Examples, ", ") + "."
	}
	return strings.TrimSpace(text)
}
