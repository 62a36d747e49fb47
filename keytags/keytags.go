// Package keytags gathers the spellings of a tag into one key-tag.
//
// [Key] joins at once what differs only in case, accents, separators or number.
// A [Collection] joins the rest: word order, regional spellings, misspellings,
// abbreviations, acronyms and translations, each where the words and their use
// support it. What is likely but unsure comes back as a [Doubt], and is not
// joined. The package does no I/O.
package keytags

// A Spelling is a tag as users typed it, with the evidence of its use.
type Spelling struct {
	Tag string
	// Uses is the number of taggings.
	Uses int
	// Users and Items are who used it and on what; empty where that is unknown.
	Users, Items Sample
}

// Synonyms are terms that a vocabulary gives as names of one concept.
type Synonyms struct {
	// Source names the vocabulary in the reasons given to curators.
	Source string
	Terms  []string
	// Near are terms that lead to the concept but may mean something narrower. They raise a
	// [Doubt], and are never joined for that alone.
	Near []string
}

// A Dictionary adds translations into English to the built-in glossaries.
type Dictionary struct {
	// Source names the dictionary in the reasons given to curators.
	Source string
	// Language is the two-letter code of the terms' language, or empty. With pt,
	// es, fr, de or it, the terms inflect and combine with the built-in ones.
	Language string
	// Terms gives the English for each word or phrase, likeliest first.
	Terms map[string][]string
}

// A Result divides a collection's spellings into key-tags. It is read-only.
type Result struct {
	// KeyTags hold each spelling exactly once, and are ordered by their anchors' Keys.
	KeyTags []*KeyTag
	// Doubts are ordered likeliest first.
	Doubts []Doubt
}

// A KeyTag is the spellings of one tag. It never changes once returned.
type KeyTag struct {
	// Label is the best-written common form.
	Label string
	// Variants start with a spelling of the anchor, which is the most used
	// [Key]; of two equally used, the one that sorts first.
	Variants []Variant
}

// A Variant is one spelling of a key-tag, with why it belongs there.
type Variant struct {
	Tag, Reason string
}

// A Doubt is two spellings, of different key-tags, that may be the same tag.
type Doubt struct {
	A, B string
	// Score ranks doubts, from 0 (unlikely) to 1 (certain).
	Score  float64
	Reason string
}
