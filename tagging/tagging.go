// Package tagging keeps items, taggings and curators' decisions, and derives key-tags and
// STAP records from them.
package tagging

import (
	"time"

	"github.com/tagloom/tagloom/profile"
)

// Tagging is the fact that a user of some source put a tag on an item.
type Tagging struct {
	// ID follows from the other fields but the time and language, so a retry is harmless.
	ID     string `json:"id,omitempty"`
	Source string `json:"source"`
	// User is empty where the origin did not say.
	User string `json:"user"`
	Item string `json:"item"`
	Tag  string `json:"tag"`
	// TaggedAt is zero where the origin did not say.
	TaggedAt time.Time `json:"taggedAt,omitzero"`
	// Keyword marks a term given by the item's authors, not by a reader.
	Keyword bool   `json:"keyword,omitempty"`
	Lang    string `json:"lang,omitempty"`
}

// Classified is a tagging with what was derived for it on its item.
type Classified struct {
	Tagging
	KeyTag     KeyTagRef          `json:"keytag"`
	Properties []profile.Property `json:"properties"`
	Confidence float64            `json:"confidence"`
	Reason     string             `json:"reason"`
	// Repeats names the metadata field that the tag only repeats.
	Repeats string `json:"repeats,omitempty"`
	// Status is empty for a tag that is shown.
	Status Status `json:"status,omitempty"`
}

// Row is one unit of an imported file: a tagging, an item's metadata, both, or a problem.
type Row struct {
	// Line is where the row starts in its file, from 1.
	Line int
	// Tagging has an empty Tag in a row that only describes the item that it names.
	Tagging
	// Metadata replaces the item's fields of the same names.
	Metadata profile.Metadata
	// Secondhand marks Metadata from a bookmark or the like. It describes only an item that has no record.
	Secondhand bool
	// Problem says why the row could not be read. It is reported, and the import goes on.
	Problem string
}
