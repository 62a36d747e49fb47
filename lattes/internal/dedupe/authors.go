package dedupe

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/lattes/internal/names"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

// authorMatch counts the authors that two records share, and the lengths of their lists.
type authorMatch struct{ shared, fewer, more float64 }

func (m authorMatch) known() bool { return m.fewer > 0 }

func compareAuthors(a, b *entry) authorMatch {
	if a.looseAuthors != b.looseAuthors {
		if a.looseAuthors {
			a, b = b, a
		}
		return againstLoose(a, b)
	}
	if len(a.authors) > len(b.authors) {
		a, b = b, a
	}
	m := authorMatch{shared: sharedAuthors(a, b), fewer: float64(len(a.authors)), more: float64(len(b.authors))}
	if a.looseAuthors { // two words make a name
		m = authorMatch{m.shared / 2, m.fewer / 2, m.more / 2}
	}
	if m.shared == 0 {
		if found := max(misplacedAuthors(a, b), misplacedAuthors(b, a)); found > 0 {
			return authorMatch{found, found, max(found, m.more)}
		}
	}
	return m
}

// againstLoose compares a list of names with the words that were recovered from a title. Those
// may be no names at all, so sharing none of them proves nothing.
func againstLoose(listed, loose *entry) authorMatch {
	shared := sharedAuthors(listed, loose)
	if shared == 0 && len(loose.authors) < 4 {
		return authorMatch{}
	}
	count, guess := float64(len(listed.authors)), max(shared, float64(len(loose.authors)/2))
	return authorMatch{shared, min(count, guess), max(count, guess)}
}

func sharedAuthors(a, b *entry) (shared float64) {
	var taken wordSet
	for _, name := range a.authors {
		best, at := 0.0, 0
		for j := 0; j < len(b.authors) && best < 1; j++ {
			if !taken.has(j) {
				if score := sameAuthor(name, b.authors[j]); score > best {
					best, at = score, j
				}
			}
		}
		if best > 0 {
			shared += best
			taken |= 1 << at
		}
	}
	return shared
}

// sameAuthor is more lenient than names.Likeness, because the titles already agree: it allows for
// nicknames, swapped names, and surnames whose accented letters were lost.
func sameAuthor(a, b names.Name) float64 {
	switch {
	case names.Likeness(a, b) > 0:
		return 1
	case len(a.Given) == 0 || len(b.Given) == 0:
		return 0
	case a.Surname == b.Surname && a.Given[0][0] == b.Given[0][0]:
		return 0.9
	case a.Surname == b.Surname:
		return 0.6
	case len(a.Surname) > 1 && slices.Contains(b.Given, a.Surname), len(b.Surname) > 1 && slices.Contains(a.Given, b.Surname):
		return 0.6
	case a.Given[0][0] == b.Given[0][0] && (overlap(a.Surname, b.Surname) || words.OneEditApart(a.Surname, b.Surname)):
		return 0.7
	}
	return 0
}

func overlap(a, b string) bool {
	return min(len(a), len(b)) > 2 && (strings.Contains(a, b) || strings.Contains(b, a))
}

// misplacedAuthors counts the surnames of one entry that stand in the title or venue of another.
func misplacedAuthors(listed, other *entry) (found float64) {
	for _, name := range listed.authors {
		is := func(w *word) bool { return w.text == name.Surname }
		inTitle := slices.ContainsFunc(other.title, is) && !slices.ContainsFunc(listed.title, is)
		if len(name.Surname) > 2 && (inTitle || other.venue != nil && slices.Contains(other.venue.words, name.Surname)) {
			found++
		}
	}
	return found
}
