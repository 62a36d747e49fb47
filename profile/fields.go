package profile

import "strings"

// A role is what a field of a record says, whatever its prefix or qualifier.
type role int

// The objective roles come first, in the order in which a tag is said to repeat them.
const (
	noRole role = iota
	creatorRole
	titleRole
	dateRole
	publisherRole
	identifierRole
	subjectRole
	typeRole
	audienceRole
)

// roleOf understands "dc:creator" and "dcterms:issued", and DSpace's "dc:date.issued".
func roleOf(field string) role {
	switch element := field[strings.IndexByte(field, ':')+1:]; element {
	case "creator", "contributor.author", "author":
		return creatorRole
	case "title", "alternative", "title.alternative":
		return titleRole
	case "date", "issued", "created", "date.issued", "date.created":
		return dateRole
	case "publisher":
		return publisherRole
	case "type":
		return typeRole
	case "audience", "educationLevel":
		return audienceRole
	default:
		switch base, _, _ := strings.Cut(element, "."); base {
		case "identifier":
			return identifierRole
		case "subject":
			return subjectRole
		}
	}
	return noRole
}

func fieldInWords(field string) string {
	words := [...]string{creatorRole: "creator", titleRole: "title", dateRole: "date", publisherRole: "publisher", identifierRole: "identifier"}
	if r := roleOf(field); r != noRole && r <= identifierRole {
		return words[r]
	}
	return "record"
}
