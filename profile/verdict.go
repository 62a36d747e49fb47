package profile

// Tag is a key-tag with what is known of it. Only Label is needed.
type Tag struct {
	Label string
	// Spellings are the forms that the key-tag gathers, most used first.
	Spellings []string
	Usage     Usage
	// Concept is the property that a linked thesaurus concept implies, or empty.
	Concept Property
	// Vocabulary names the thesaurus of that concept.
	Vocabulary string
}

// Usage says how a key-tag is used in a collection. The zero value means that nothing is known.
type Usage struct {
	// Uses counts taggings, and Users and Items the distinct ones among them. Users is 0 where
	// the collection does not say who tagged.
	Uses, Users, Items int
	// InTitle counts the uses on an item whose title holds the tag.
	InTitle int
	// Repeats counts the uses that only repeat a field of the item.
	Repeats int
	// RepeatedField is the commonest such field.
	RepeatedField string
	// OwnName counts the uses in which the tag is its user's own id.
	OwnName int
	// Cohesion says how related the tag's items are, from 0 to 1, or is -1 where that is unknown.
	// It is read only for a tag that one user put on several items.
	Cohesion float64
}

// Verdict says what a tag is for.
type Verdict struct {
	// Properties are likeliest first, and just Unclassified where none is likely enough.
	Properties []Property
	// Confidence estimates the chance, from 0 to 1, that the first property is right.
	Confidence float64
	// Reason gives the evidence in a librarian's words.
	Reason string
	// Suggestions are other properties for a curator to consider, likeliest first. An unclassified
	// tag has at least one.
	Suggestions []Suggestion
}

// Suggestion is a property that a tag may take.
type Suggestion struct {
	Property   Property `json:"property"`
	Confidence float64  `json:"confidence"`
	Reason     string   `json:"reason"`
}

// Lesson is a curator's decision on one key-tag.
type Lesson struct {
	Tag        Tag
	Properties []Property
}

// Cues are words or phrases that signal a property in one collection.
type Cues struct {
	// Property is one of STAP's, or one that the collection added.
	Property Property
	Words    []string
}
