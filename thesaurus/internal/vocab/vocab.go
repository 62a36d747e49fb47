// Package vocab holds a controlled vocabulary, and reads one from SKOS, tagged text, DSpace XML
// or CSV.
package vocab

import (
	"slices"
	"strings"
)

// Vocabulary is a set of concepts whose hierarchy has no cycle. It is stored as JSON, so its
// field names never change.
type Vocabulary struct {
	Title string `json:"title,omitempty"`
	// Lang is the language that concepts are shown in, and may be unknown.
	Lang     string    `json:"lang,omitempty"`
	Concepts []Concept `json:"concepts"`
	// Warnings say what the reader passed over.
	Warnings []string `json:"-"`
}

// Role says what a concept is for.
type Role string

// The roles of a concept.
const (
	Term    Role = ""        // it describes items
	Heading Role = "heading" // it sorts terms, and describes an item only where no term does
	Group   Role = "group"   // it only sorts terms
)

// Concept is one meaning with its names. It refers to others by their place in the vocabulary.
type Concept struct {
	URI string `json:"uri"`
	// Labels start with the one that is shown.
	Labels  []Label `json:"labels"`
	Note    string  `json:"note,omitempty"`
	Role    Role    `json:"role,omitempty"`
	Broader []int   `json:"broader,omitempty"`
	Related []int   `json:"related,omitempty"`
	// Categories are the headings and groups that hold the concept.
	Categories []int `json:"categories,omitempty"`
}

// Label is one name of a concept.
type Label struct {
	Text string `json:"text"`
	// Lang is a language without its region, or empty.
	Lang string `json:"lang,omitempty"`
	// Alt marks a non-preferred term.
	Alt bool `json:"alt,omitempty"`
}

// Label returns the name that the concept is shown by.
func (c *Concept) Label() string { return c.Labels[0].Text }

// Ancestors returns the concepts broader than one, nearest first.
func (v *Vocabulary) Ancestors(concept int) []int {
	return Reach(concept, func(c int) []int { return v.Concepts[c].Broader })
}

// TopCategories returns the top categories that hold a concept or, where the vocabulary puts it
// in none, the top concepts above it.
func (v *Vocabulary) TopCategories(concept int) []int {
	line := append([]int{concept}, v.Ancestors(concept)...)
	if at := slices.IndexFunc(line, func(c int) bool { return len(v.Concepts[c].Categories) > 0 }); at >= 0 {
		line = Reach(line[at], func(c int) []int { return v.Concepts[c].Categories })
		return slices.DeleteFunc(line, func(c int) bool { return len(v.Concepts[c].Categories) > 0 })
	}
	return slices.DeleteFunc(line, func(c int) bool { return len(v.Concepts[c].Broader) > 0 })
}

// Reach returns what can be reached from a concept by steps, nearest first and without itself.
func Reach(from int, step func(int) []int) []int {
	found, seen := []int{from}, map[int]bool{from: true}
	for i := 0; i < len(found); i++ {
		for _, next := range step(found[i]) {
			if !seen[next] {
				seen[next] = true
				found = append(found, next)
			}
		}
	}
	return found[1:]
}

// Language returns a language tag without its region: "pt-BR" gives "pt".
func Language(tag string) string {
	if at := strings.IndexAny(tag, "-_"); at >= 0 {
		tag = tag[:at]
	}
	return strings.ToLower(tag)
}
