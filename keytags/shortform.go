package keytags

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

const (
	maxInitials = 6
	// A clipped word has from minClipped to maxClipped letters, and lacks at least minCut.
	minClipped, maxClipped, minCut = 3, 7, 3
)

// fileShortForms files a reading under what may be short for it, and has it
// look for what it may be short for.
func (r *reading) fileShortForms(key string) {
	if entry, listed := rules().acronyms[key]; listed {
		r.seeks = append(r.seeks, entry.meanings...)
	}
	if r.isShort(key) {
		r.seeks = append(r.seeks, headingOf(byInitials, key), headingOf(byBeginning, key[:min(len(key), minClipped)]))
	}
	if slices.ContainsFunc(r.words, func(word string) bool { return !isLetters(word) }) {
		return
	}
	if len(r.words) == 1 {
		if len(r.wording) >= minClipped+minCut && isNoun(r.wording) {
			r.offers = append(r.offers, headingOf(byBeginning, r.wording[:minClipped]))
		}
		return
	}
	for _, letters := range r.initials() {
		r.offers = append(r.offers, headingOf(byInitials, letters))
	}
	r.shares = append(r.shares, r.stems())
}

func isLetters(word string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' })
}

// isShort reports whether a form could be an acronym or a clipped word.
func (r *reading) isShort(key string) bool {
	return len(key) >= 2 && len(key) <= maxClipped && isLetters(key) && !r.expanded
}

// isOrdinary reports whether a word is far likelier to be itself than short for another.
func isOrdinary(word string) bool {
	e := lexicon.Lookup(word)
	return e.Within(lexicon.Common) && e.Kind != lexicon.Abbreviation
}

// mayBeClipped rules out "japan" for "japanese", but not "alt" or "goth".
func mayBeClipped(word string) bool {
	e := lexicon.Lookup(word)
	return !isOrdinary(word) && (!e.Within(lexicon.Uncommon) || e.Kind == lexicon.Abbreviation || len(word) < 5)
}

// initials gives a phrase's first letters, with and without its little words.
func (r *reading) initials() []string {
	var all, content []byte
	for _, word := range r.spoken {
		if all = append(all, word[0]); !isLink(word) && word != "to" {
			content = append(content, word[0])
		}
	}
	return slices.DeleteFunc([]string{string(all), string(content)}, func(s string) bool { return len(s) < 2 || len(s) > maxInitials })
}

func (r *reading) stems() heading {
	var stems []byte
	for _, word := range r.words {
		stems = append(append(stems, word[:min(len(word), minClipped)]...), ' ')
	}
	return headingOf(byStems, string(stems))
}

// clips reports whether short is long with the end cut off one or more words.
func clips(short, long []string) bool {
	return !slices.Equal(short, long) && slices.EqualFunc(short, long, func(a, b string) bool {
		return a == b || strings.HasPrefix(b, a) && len(a) <= maxClipped && len(b)-len(a) >= 2 && mayBeClipped(a) && lexicon.IsWord(b)
	})
}

// longForms returns what f may be short for, one meaning for each set of words.
func (c *Collection) longForms(f *form) []*meaning {
	var meanings []*meaning
	var bySet map[string]*meaning
	add := func(to *form, way way) {
		m := bySet[to.wordSet]
		switch {
		case to == f || to.wordSet == f.wordSet:
		case m == nil:
			if bySet == nil {
				bySet = map[string]*meaning{}
			}
			bySet[to.wordSet] = &meaning{way: way, forms: []*form{to}}
			meanings = append(meanings, bySet[to.wordSet])
		case !slices.Contains(m.forms, to):
			m.forms = append(m.forms, to)
		}
	}
	for _, h := range rules().acronyms[f.key].meanings {
		for _, to := range c.index[h] {
			add(to, listed)
		}
	}
	if f.isShort(f.key) && len(f.items) > 0 {
		for _, to := range c.index[headingOf(byInitials, f.key)] {
			if len(to.key) > len(f.key)+minCut && !slices.Contains(to.words, f.key) {
				add(to, initialled)
			}
		}
		if len(f.key) >= minClipped && mayBeClipped(f.key) && !rules().prefixes[f.key] {
			for _, to := range c.index[headingOf(byBeginning, f.key[:minClipped])] {
				if strings.HasPrefix(to.wording, f.key) && len(to.wording) >= len(f.key)+minCut {
					add(to, clipped)
				}
			}
		}
	}
	if len(f.words) > 1 {
		for _, to := range c.index[f.stems()] {
			if clips(f.words, to.words) {
				add(to, clippedPhrase)
			}
		}
	}
	return meanings
}
