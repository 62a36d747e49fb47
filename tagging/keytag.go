package tagging

import "github.com/tagloom/tagloom/profile"

// KeyTagRef names a key-tag.
type KeyTagRef struct {
	ID    string `json:"id"`
	Label string `json:"label"`
}

// Status says why a key-tag is kept out of records, search and public pages.
type Status string

// The reasons for keeping a key-tag out of sight.
const (
	Hidden  Status = "hidden"  // by a curator
	Blocked Status = "blocked" // by the block list
	Held    Status = "held"    // until a curator approves it
	Retired Status = "retired" // no tagging uses it any more
)

// KeyTag gathers the spellings of one tag.
type KeyTag struct {
	KeyTagRef
	Properties []profile.Property `json:"properties"`
	Confidence float64            `json:"confidence"`
	Reason     string             `json:"reason"`
	// Count is the number of taggings.
	Count int `json:"count"`
	// Variants are most used first.
	Variants []Variant `json:"variants"`
	Status   Status    `json:"status,omitempty"`
	Concepts []Concept `json:"concepts,omitempty"`
}

// Variant is one spelling of a key-tag, with why it belongs there.
type Variant struct {
	Tag    string `json:"tag"`
	Count  int    `json:"count"`
	Reason string `json:"reason"`
}
