package keytags

import (
	"cmp"
	"slices"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// A way is how a short form was matched to a long one.
type way uint8

const (
	listed        way = iota // acronyms.txt gives the meaning
	initialled               // svm, support vector machine
	clipped                  // seg, segmentation
	clippedPhrase            // comp neuro, computational neuroscience
)

// A meaning is something that a short form may stand for, with the evidence.
type meaning struct {
	way   way
	forms []*form // with the same set of words
	items Sample
	// shared items are among those of the short form that could be checked.
	shared, checked int
	likeness        float64
}

// fit is from 0 to 2. One shared item of one counts for less than ten of ten.
func (m *meaning) fit() float64 { return float64(m.shared)/float64(m.checked+1) + m.likeness }

func (m *meaning) note() string {
	switch {
	case m.shared > 0:
		return onSameItems
	case m.likeness >= alike:
		return besideSameTags
	}
	return ""
}

// shortFormLinks joins an acronym or clipped word to the meaning that its use
// supports, if no other meaning comes close.
func (c *Collection) shortFormLinks(f *form) []link {
	meanings := c.longForms(f)
	if len(meanings) == 0 {
		return nil
	}
	for _, m := range meanings {
		slices.SortFunc(m.forms, formsByUse)
		var all usage
		for _, to := range m.forms {
			all = all.plus(usage{items: to.items})
		}
		m.items = all.items
		m.shared, m.checked = sharedItems(f.items, all.items), checkable(f.items, all.items)
		// Comparing companies is dear, and tells little about a chance match of letters.
		if m.shared > 0 || m.way != initialled || len(f.key) > 2 {
			m.likeness = c.likeness(f, m.forms[0])
		}
	}
	slices.SortFunc(meanings, func(a, b *meaning) int {
		return cmp.Or(cmp.Compare(b.standing(), a.standing()), formsByUse(a.forms[0], b.forms[0]))
	})
	best, rival := meanings[0], 0.0
	for _, m := range meanings[1:] {
		if 2*m.fit() > best.fit() {
			rival = max(rival, c.rivalry(f, best, m))
		}
	}
	l := link{to: best.forms[0], kind: shortened, note: best.note()}
	switch needed := c.fitNeeded(f, best); {
	case best.fit() >= needed && best.fit() >= 2*rival && (best.fit() > 0 || len(meanings) == 1 || best.way == listed):
		l.score, l.reason = 0.8, "%s is short for %s"
	case best.way == listed || best.way == clippedPhrase || best.shared > 0 && best.fit() >= needed/2:
		l.score, l.reason = 0.3+0.35*min(1, best.fit()), "%s may be short for %s"
	default:
		return nil
	}
	return []link{l}
}

// standing prefers a listed meaning to a chance match that fits a little better.
func (m *meaning) standing() float64 {
	if m.way == listed {
		return 2*m.fit() + 0.05
	}
	return m.fit()
}

// rivalry is how far m shows another sense of the short form than best does.
// Another wording of the same thing, found on the same items, shows none.
func (c *Collection) rivalry(f *form, best, m *meaning) float64 {
	a, b := best.forms[0], m.forms[0]
	if sharesStems(a.words, b.words) && c.evidence(a, b) != "" {
		return 0
	}
	if m.shared >= best.shared && best.way != listed || c.likeness(a, b) < alike {
		return m.fit()
	}
	elsewhere := sharedItems(f.items, best.items.Union(m.items)) - best.shared
	return float64(elsewhere) / float64(m.checked+1)
}

// sharesStems reports whether at least half the words of a begin as one of b does.
func sharesStems(a, b []string) bool {
	const stem = 4
	shared := 0
	for _, x := range a {
		if slices.ContainsFunc(b, func(y string) bool { return x[:min(len(x), stem)] == y[:min(len(y), stem)] }) {
			shared++
		}
	}
	return 2*shared >= len(a)
}

// clearlyClipped reports whether each clipped word keeps enough to be nothing else.
func clearlyClipped(short, long []string) bool {
	return slices.EqualFunc(short, long, func(a, b string) bool {
		e := lexicon.Lookup(a)
		return a == b || len(a) > minClipped && !rules().prefixes[a] && (!e.Known() || e.Kind == lexicon.Abbreviation)
	})
}

// fitNeeded is higher the likelier the letters are to match by chance.
func (c *Collection) fitNeeded(f *form, m *meaning) float64 {
	const never = 3
	entry, known := rules().acronyms[f.key]
	switch {
	case m.way == listed && len(entry.meanings) == 1 && !entry.open:
		if len(f.key) > 2 || len(c.companyOf(f)) <= enoughCompany {
			return 0
		}
		return 0.03
	case m.way == listed && len(f.key) == 2 && m.shared < 2 && len(c.companyOf(f)) <= enoughCompany:
		// One shared item also makes so small a company alike, so it would count twice.
		return never
	case m.way == listed:
		return 0.15
	case m.way == clippedPhrase && clearlyClipped(f.words, m.forms[0].words):
		return 0
	case m.way == clippedPhrase:
		return 0.1
	case m.way == clipped && (m.shared == 0 || lexicon.Lookup(f.key).Kind == lexicon.Name || m.shared == 1 && len(f.key) == minClipped):
		return never
	case m.way == clipped:
		return 0.4
	case isOrdinary(f.key) && len(f.key) > 2 || known && !entry.open:
		if m.shared < 3 {
			return never
		}
		return 0.7
	case len(f.key) == 2 && m.shared < 2:
		return never
	case len(f.key) == 2:
		return 0.5
	case len(f.key) == 3:
		return 0.25
	}
	return 0.1
}
