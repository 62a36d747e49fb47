package lattes

import (
	"cmp"
	"slices"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/lattes/internal/names"
)

// candidate is a record that may become the main one of its work.
type candidate struct {
	id    string
	entry *cv.Entry
	owner Standing
}

// merits lists what elects a record, weightiest first.
func (c candidate) merits() []int {
	e, identified, filled := c.entry, 0, 0
	for _, author := range e.Authors {
		identified += count(author.ID != "")
	}
	for _, field := range []string{e.EnglishTitle, e.Language, e.URL, e.Venue, e.Publisher, e.ISSN, e.ISBN, e.Volume, e.Issue, e.FirstPage, e.LastPage} {
		filled += count(field != "")
	}
	filled += count(e.Year != 0) + count(len(e.Keywords) > 0) + count(len(e.Areas) > 0)
	return []int{c.owner.strength(), count(e.DOI != ""), identified, count(e.Relevant), filled, len(e.Authors), len(e.Title)}
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// elect returns the main record's id, and its entry with the gaps filled from the others.
func elect(candidates []candidate) (main string, entry cv.Entry) {
	slices.SortFunc(candidates, func(a, b candidate) int {
		return cmp.Or(slices.Compare(b.merits(), a.merits()), cmp.Compare(a.id, b.id))
	})
	entry = *candidates[0].entry
	if len(candidates) > 1 {
		entry.Authors, entry.Keywords = slices.Clone(entry.Authors), slices.Clone(entry.Keywords)
	}
	for _, other := range candidates[1:] {
		fill(&entry, other.entry)
	}
	return candidates[0].id, entry
}

func fill(main, other *cv.Entry) {
	for _, author := range other.Authors {
		if author.ID != "" {
			cv.Identify(main.Authors, author.ID, names.Parse(author.Name))
		}
	}
	main.DOI, main.URL = cmp.Or(main.DOI, other.DOI), cmp.Or(main.URL, other.URL)
	main.Year, main.Language = cmp.Or(main.Year, other.Year), cmp.Or(main.Language, other.Language)
	main.Venue, main.Publisher = cmp.Or(main.Venue, other.Venue), cmp.Or(main.Publisher, other.Publisher)
	main.ISSN, main.ISBN = cmp.Or(main.ISSN, other.ISSN), cmp.Or(main.ISBN, other.ISBN)
	for _, keyword := range other.Keywords {
		if !slices.ContainsFunc(main.Keywords, func(known string) bool { return lexicon.Fold(known) == lexicon.Fold(keyword) }) {
			main.Keywords = append(main.Keywords, keyword)
		}
	}
}
