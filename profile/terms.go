package profile

import (
	_ "embed"
	"encoding/json"
	"slices"
	"sync"
)

//go:embed data/stap.json
var stapSource []byte

// Term describes one property of STAP. Every term also refines stap:tag.
type Term struct {
	Name       Property `json:"name"`
	Label      string   `json:"label"`
	Definition string   `json:"definition"`
	// Refines lists the Dublin Core fields that the property refines, such as "dc:subject".
	// The first is the one that DumbDown uses.
	Refines  []string `json:"refines,omitempty"`
	Examples []string `json:"examples,omitempty"`
	// Public is true where a value describes the resource and says nothing of its user.
	Public bool `json:"public"`
}

var stapTerms = sync.OnceValue(func() []Term {
	var terms []Term
	if err := json.Unmarshal(stapSource, &terms); err != nil {
		panic("profile: data/stap.json: " + err.Error())
	}
	return terms
})

// Terms returns a copy of the twelve properties of STAP, in the order of the published profile.
func Terms() []Term {
	terms := slices.Clone(stapTerms())
	for i, term := range terms {
		terms[i].Refines, terms[i].Examples = slices.Clone(term.Refines), slices.Clone(term.Examples)
	}
	return terms
}

// DumbDown returns a copy of own with the values of a STAP description added under the Dublin
// Core field that each property refines. A property that refines none is dropped, as is a value
// that the field already has.
func DumbDown(own Metadata, stap map[Property][]string) Metadata {
	plain := make(Metadata, len(own)+len(stap))
	for field, values := range own {
		plain[field] = slices.Clone(values)
	}
	for _, term := range stapTerms() {
		if len(term.Refines) == 0 {
			continue
		}
		field := term.Refines[0]
		for _, value := range stap[term.Name] {
			if !slices.ContainsFunc(plain[field], func(v Value) bool { return v.Value == value }) {
				plain[field] = append(plain[field], Value{Value: value})
			}
		}
	}
	return plain
}
