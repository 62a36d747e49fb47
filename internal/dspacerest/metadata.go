package dspacerest

import (
	"maps"
	"slices"
)

// The confidence that DSpace has in a value's authority key.
const (
	Unset    = -1
	Accepted = 600
)

// Value is one value of a metadata field. Make one with Text or Authority: confidence 0 is not Unset.
type Value struct {
	Value      string `json:"value"`
	Language   string `json:"language,omitempty"`
	Authority  string `json:"authority,omitempty"`
	Confidence int    `json:"confidence"`
}

// Text returns a plain value. language may be empty.
func Text(value, language string) Value {
	return Value{Value: value, Language: language, Confidence: Unset}
}

// Authority returns a value with an accepted authority key.
func Authority(value, key string) Value {
	return Value{Value: value, Authority: key, Confidence: Accepted}
}

// Metadata holds values by field name, such as "dc.contributor.author".
type Metadata map[string][]Value

// Has reports whether a field holds exactly this text.
func (m Metadata) Has(field, text string) bool {
	return slices.ContainsFunc(m[field], func(v Value) bool { return v.Value == text })
}

// Operation is one step of a JSON Patch.
type Operation struct {
	Op    string `json:"op"`
	Path  string `json:"path"`
	Value any    `json:"value,omitempty"`
}

// Diff returns the patch that gives each field named in want those values, and removes one that
// is named with none. Other fields are left alone. It is empty if nothing would change.
func Diff(have, want Metadata) []Operation {
	var patch []Operation
	for _, field := range slices.Sorted(maps.Keys(want)) {
		if slices.EqualFunc(have[field], want[field], same) {
			continue
		}
		// The contract says that adding an array replaces the values. Removing them first gives the
		// same result there, and also on a server that appends.
		if len(have[field]) > 0 {
			patch = append(patch, Operation{Op: "remove", Path: "/metadata/" + field})
		}
		if len(want[field]) > 0 {
			patch = append(patch, Operation{Op: "add", Path: "/metadata/" + field, Value: want[field]})
		}
	}
	return patch
}

// same leaves out the confidence, which the server sets as it likes where there is no key.
func same(a, b Value) bool {
	return a.Value == b.Value && a.Language == b.Language && a.Authority == b.Authority
}
