// Package profile holds STAP, the Social Tagging Application Profile, and says which of its
// properties a tag takes. It does no I/O.
package profile

// Namespace is the IRI that the prefix "stap:" stands for.
const Namespace = "http://odisseia.dsi.uminho.pt/STAP/terms/"

// Property is the local name of a STAP property, or of one that a collection added.
type Property string

// The twelve properties of STAP.
const (
	Subject      Property = "subjectTag"
	Type         Property = "typeTag"
	Audience     Property = "audienceTag"
	Action       Property = "action"
	Category     Property = "category"
	DateTagged   Property = "dateTagged"
	Depth        Property = "depth"
	Note         Property = "note"
	Rate         Property = "rate"
	Share        Property = "share"
	Utility      Property = "utility"
	Unclassified Property = "tag"
)
