// Package cv reads Lattes CVs: XML files, zips and folders of them.
package cv

import (
	"regexp"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/identifier"
)

// The types of entry, as the OpenAIRE guidelines name them.
const (
	Article    = "article"
	Conference = "conferenceObject"
	Book       = "book"
	Chapter    = "bookPart"
)

// Brasilia is the zone of the times in CVs and in CNPq's replies.
var Brasilia = time.FixedZone("BRT", -3*60*60)

// CV is the part of a CV that a repository needs. It never holds a CPF or a birth date.
type CV struct {
	// ID is the 16-digit Lattes id, and is empty in some exports.
	ID        string
	Name      string
	Citations []string
	ORCID     string
	// Updated is zero where the CV does not say.
	Updated time.Time
	Entries []Entry
	// Passed counts the publications of other types, and those without a title.
	Passed int
}

// Entry is one publication as one CV lists it.
type Entry struct {
	// Sequence is the entry's SEQUENCIA-PRODUCAO, unique in its CV.
	Sequence     string   `json:"sequence,omitempty"`
	Type         string   `json:"type"`
	Title        string   `json:"title"`
	EnglishTitle string   `json:"englishTitle,omitempty"`
	Authors      []Author `json:"authors,omitempty"`
	// Organised is true for a book that its Authors edited.
	Organised bool   `json:"organised,omitempty"`
	Year      int    `json:"year,omitempty"`
	Language  string `json:"language,omitempty"`
	DOI       string `json:"doi,omitempty"`
	URL       string `json:"url,omitempty"`
	// Venue is the journal, the proceedings or the book that holds the entry.
	Venue     string   `json:"venue,omitempty"`
	Event     string   `json:"event,omitempty"`
	Publisher string   `json:"publisher,omitempty"`
	ISSN      string   `json:"issn,omitempty"`
	ISBN      string   `json:"isbn,omitempty"`
	Volume    string   `json:"volume,omitempty"`
	Issue     string   `json:"issue,omitempty"`
	FirstPage string   `json:"firstPage,omitempty"`
	LastPage  string   `json:"lastPage,omitempty"`
	Keywords  []string `json:"keywords,omitempty"`
	Areas     []string `json:"areas,omitempty"`
	// Relevant is true if the owner flagged the entry as one of their best.
	Relevant bool `json:"relevant,omitempty"`
}

// Author is one of an entry's authors.
type Author struct {
	Name string `json:"name"`
	// Citation is the first of the author's citation names.
	Citation string `json:"citation,omitempty"`
	ID       string `json:"id,omitempty"`
}

var (
	idInText  = regexp.MustCompile(`(?:^|\D)(\d{16})(?:\D|$)`)
	doiInText = regexp.MustCompile(`10\.\d{1,9}(\.\d+)*(/|%2[fF])[^\s\[\]]+`)
)

// IsID reports whether text is a Lattes id.
func IsID(text string) bool {
	return len(text) == 16 && strings.Trim(text, "0123456789") == "" && strings.Trim(text, "0") != ""
}

// FindID returns the Lattes id in a text, such as a URL or a file's name, or "".
func FindID(text string) string {
	if found := idInText.FindStringSubmatch(text); found != nil && IsID(found[1]) {
		return found[1]
	}
	return ""
}

// FindDOI returns the DOI in a text, bare and in lower case, or "".
func FindDOI(text string) string {
	doi := strings.TrimRight(doiInText.FindString(text), ".,;")
	if strings.Contains(strings.ToLower(text), "doi.org/") || !strings.Contains(doi, "/") {
		doi = "https://doi.org/" + doi // so that its escapes are undone
	}
	doi, ok := strings.CutPrefix(identifier.Canonical(doi), "doi:")
	if !ok {
		return ""
	}
	return doi
}
