package tagging

import (
	"time"

	"github.com/tagloom/tagloom/profile"
)

// Record is an item's own metadata beside its STAP description.
type Record struct {
	Item     string                           `json:"item"`
	Metadata profile.Metadata                 `json:"metadata"`
	STAP     map[profile.Property][]Statement `json:"stap"`
	// Keywords are the authors' terms. They pass through key-tags, apart from readers' tags.
	Keywords []Statement `json:"keywords,omitempty"`
	// Repeats are tags that only repeat a field of Metadata, and so are left out of STAP.
	Repeats []Statement `json:"repeats,omitempty"`
	// Modified moves when the metadata, the taggings, a decision on one of its key-tags or a vocabulary does.
	Modified time.Time `json:"modified,omitzero"`
	// Deleted marks an item that its repository withdrew. Only an admin sees such a record whole.
	Deleted bool `json:"deleted,omitempty"`
	// Private marks an item that is kept from researchers and the public.
	Private bool `json:"private,omitempty"`
}

// Statement is one key-tag on one item.
type Statement struct {
	// Value is the spelling most used on this item, as its users wrote it.
	Value  string `json:"value"`
	KeyTag string `json:"keytag"`
	Label  string `json:"label"`
	// Users counts people: one who used two spellings counts once.
	Users int `json:"users"`
	// Also holds the other spellings used on this item.
	Also []string `json:"also,omitempty"`
	Lang string   `json:"lang,omitempty"`
	// Field is the metadata field that the tag repeats.
	Field string `json:"field,omitempty"`
	// Approved is true once a curator has classified or approved the key-tag.
	Approved bool      `json:"approved,omitempty"`
	Concepts []Concept `json:"concepts,omitempty"`
}

// Concept is a term of a controlled vocabulary that a key-tag is linked to.
type Concept struct {
	URI        string `json:"uri"`
	Label      string `json:"label"`
	Vocabulary string `json:"vocabulary"`
}

// Entry is all that an export holds about one item.
type Entry struct {
	Record
	Taggings []Classified `json:"taggings"`
}
