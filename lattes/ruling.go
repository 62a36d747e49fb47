package lattes

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/lattes/internal/words"
	"github.com/tagloom/tagloom/tagging"
)

// The kinds of decision about works.
const (
	SameWork       = "same-work"       // two records are one work
	DifferentWorks = "different-works" // the second record is not the work that the first is
	EditWork       = "edit-work"       // the work of one record gets these fields
)

// Ruling is a decision about works, and in JSON that decision's data. It names records, which
// last, and not works.
type Ruling struct {
	Kind    string   `json:"-"`
	Records []string `json:"records"`
	Fields  *Edit    `json:"fields,omitempty"`
	// With is set by the service: the records that were one work with the second, and stay with it.
	With []string `json:"with,omitempty"`
}

// Edit holds the fields that a curator has set. A nil one is left to the CVs.
type Edit struct {
	Title    *string   `json:"title,omitempty"`
	Type     *string   `json:"type,omitempty"`
	Year     *int      `json:"year,omitempty"`
	Venue    *string   `json:"venue,omitempty"`
	DOI      *string   `json:"doi,omitempty"`
	Authors  *[]Author `json:"authors,omitempty"`
	Keywords *[]string `json:"keywords,omitempty"`
	// Excluded takes the work out of the items, the exports and DSpace.
	Excluded *bool `json:"excluded,omitempty"`
}

func set[T any](field, value *T) {
	if value != nil {
		*field = *value
	}
}

func (e *Edit) apply(entry *Entry, excluded *bool) {
	set(&entry.Title, e.Title)
	set(&entry.Type, e.Type)
	set(&entry.Year, e.Year)
	set(&entry.Venue, e.Venue)
	set(&entry.DOI, e.DOI)
	set(&entry.Authors, e.Authors)
	set(&entry.Keywords, e.Keywords)
	set(excluded, e.Excluded)
}

// check refuses what no CV could say, and tidies the rest.
func (e *Edit) check() error {
	if e == nil || *e == (Edit{}) {
		return fault.New(fault.Invalid, "fields must hold at least one field to change")
	}
	var entry Entry
	e.apply(&entry, new(bool))
	doi := cv.FindDOI(entry.DOI)
	switch {
	case e.Title != nil && len(words.Split(entry.Title)) == 0:
		return fault.New(fault.Invalid, "the title cannot be empty")
	case e.Type != nil && !slices.Contains([]string{cv.Article, cv.Conference, cv.Book, cv.Chapter}, entry.Type):
		return fault.New(fault.Invalid, "the type must be article, conferenceObject, book or bookPart")
	case entry.Year != 0 && (entry.Year < 1000 || entry.Year > 2200):
		return fault.New(fault.Invalid, "the year must lie between 1000 and 2200, or be 0 for unknown")
	case doi == "" && strings.TrimSpace(entry.DOI) != "":
		return fault.New(fault.Invalid, "a DOI looks like 10.1000/xyz")
	case slices.ContainsFunc(entry.Authors, func(a Author) bool { return strings.TrimSpace(a.Name) == "" || a.ID != "" && !cv.IsID(a.ID) }):
		return fault.New(fault.Invalid, "each author needs a name, and an id must have 16 digits")
	}
	for _, keyword := range entry.Keywords {
		if _, err := tagging.CleanTag(keyword); err != nil {
			return err
		}
	}
	for _, text := range []*string{e.Title, e.Venue} {
		if text != nil {
			*text = tidy(*text)
		}
	}
	for i := range entry.Authors {
		entry.Authors[i].Name = tidy(entry.Authors[i].Name)
	}
	if e.DOI != nil {
		e.DOI = &doi
	}
	return nil
}

func tidy(text string) string { return norm.NFC.String(strings.Join(strings.Fields(text), " ")) }

// partition returns the records of each work: the de-duplicator's groups, changed by each ruling
// in turn. records are in order of id, and so is each part.
func partition(records []*recordDoc, rulings []Ruling) [][]*recordDoc {
	type part struct{ members []string }
	partOf, groups := make(map[string]*part, len(records)), map[string]*part{}
	move := func(id string, to *part) { partOf[id], to.members = to, append(to.members, id) }
	for _, r := range records {
		if groups[groupOf(r)] == nil {
			groups[groupOf(r)] = &part{}
		}
		move(r.ID, groups[groupOf(r)])
	}
	for _, ruling := range rulings {
		if ruling.Kind == EditWork {
			continue
		}
		a, b, leaving := partOf[ruling.Records[0]], partOf[ruling.Records[1]], []string(nil)
		switch {
		case a == nil || b == nil:
		case ruling.Kind == SameWork && a != b:
			leaving = b.members
		case ruling.Kind == DifferentWorks && a == b:
			a, leaving = &part{}, append([]string{ruling.Records[1]}, ruling.With...)
		}
		for _, id := range leaving {
			if partOf[id] == b {
				move(id, a)
			}
		}
	}
	var parts [][]*recordDoc
	index := make(map[*part]int, len(groups))
	for _, r := range records {
		at, known := index[partOf[r.ID]]
		if !known {
			at, parts = len(parts), append(parts, nil)
			index[partOf[r.ID]] = at
		}
		parts[at] = append(parts[at], r)
	}
	return parts
}
