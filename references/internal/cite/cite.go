// Package cite writes structured references as CSL-JSON, BibTeX and RIS.
package cite

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// Entry is one reference to write.
type Entry struct {
	// Key is unique in a file, and holds only letters, digits and hyphens.
	Key string
	// The type's name in each format, or empty for the format's catch-all.
	CSL, BibTeX, RIS string
	Fields           map[string]string
	Provenance
}

// Provenance says what an entry was made from, and how far it can be trusted.
type Provenance struct {
	Input      string  `json:"input"`
	Type       string  `json:"type"`
	Assurance  string  `json:"assurance"`
	Confidence float64 `json:"confidence"`
	// Item is the item that cites the reference, and Cited the known item that the reference is.
	Item  string `json:"item,omitempty"`
	Cited string `json:"citedItem,omitempty"`
}

func (p Provenance) assurance() string { return fmt.Sprintf("%s (%.3f)", p.Assurance, p.Confidence) }

// Format is a file format.
type Format struct {
	Name, ContentType, Extension string
	// A file is Open, then the entries with Between parting them, then Close.
	Open, Between, Close string
	Entry                func(Entry) string
}

// Formats lists what can be written.
var Formats = []Format{
	{"csl-json", "application/vnd.citationstyles.csl+json", "json", "[\n", ",\n", "\n]\n", csl},
	{"bibtex", "application/x-bibtex; charset=utf-8", "bib", "", "\n", "", bibtex},
	{"ris", "application/x-research-info-systems; charset=utf-8", "ris", "", "\r\n", "", ris},
}

// oneLine keeps a value from starting a line of its own, which a reader would take for a field.
func oneLine(value string) string {
	return strings.Join(strings.FieldsFunc(value, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

// monthStems holds how each month's name starts in English, Portuguese, Spanish, French, German and Italian.
var monthStems = [][]string{
	{"jan", "ene", "gen"}, {"feb", "fev"}, {"mar"}, {"apr", "abr", "avr"}, {"may", "mai", "mag"}, {"jun", "juin", "giu"},
	{"jul", "juil", "lug"}, {"aug", "ago", "aou"}, {"sep", "set"}, {"oct", "out", "okt", "ott"}, {"nov"}, {"dec", "dez", "dic"},
}

// monthOf returns the number of the first month named, or 0.
func monthOf(name string) int {
	name = lexicon.Fold(name)
	return 1 + slices.IndexFunc(monthStems, func(stems []string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(name, stem) })
	})
}

var (
	fourDigits = regexp.MustCompile(`\d{4}`)
	pageRange  = regexp.MustCompile(`^(\w+) ?[\p{Pd}−]+ ?(\w+)$`)
	digitsOnly = regexp.MustCompile(`^\d+$`)
)

// pagesOf parts a range, and spells out a last page that is cut short, as in "352-8".
func pagesOf(pages string) (first, last string) {
	match := pageRange.FindStringSubmatch(pages)
	if match == nil {
		return pages, ""
	}
	first, last = match[1], match[2]
	if kept := len(first) - len(last); kept > 0 && digitsOnly.MatchString(last) && last > first[kept:] {
		last = first[:kept] + last
	}
	return first, last
}

func joinPages(pages, dash string) string {
	if first, last := pagesOf(pages); last != "" {
		return first + dash + last
	}
	return pages
}
