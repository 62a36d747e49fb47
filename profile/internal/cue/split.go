package cue

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// appendWords appends a token, as the words run together in it where it is no word itself.
func (v *Vocabulary) appendWords(units []Unit, token Unit, view View) []Unit {
	text := token.Text
	if len(text) < 4 || text[0] < 'a' || text[0] > 'z' || len(v.senses[text]) > 0 {
		return append(units, token)
	}
	entry := lexicon.Lookup(text)
	if owner, ok := strings.CutSuffix(text, "s"); ok && (token.possessive || entry.Kind != lexicon.Foreign && v.Lists(owner, name.set())) {
		return appendPieces(units, token, []string{owner, "s"})
	}
	if token.senses = v.affixSenses(text, entry, view); len(token.senses) > 0 || entry.Within(lexicon.Uncommon) {
		return append(units, token)
	}
	// The dictionary alone would read "toreview" as "tore view".
	if rest, ok := strings.CutPrefix(text, "to"); ok && !entry.Known() && v.Lists(rest, v.tasks) {
		return appendPieces(units, token, []string{"to", rest})
	}
	pieces := lexicon.Split(text)
	plain := len(pieces) > 1 && v.allWords(pieces)
	if token.accented || view.languages != 0 {
		// The dictionary lacks most foreign words, so an unknown one is seldom a slip or a compound.
		if plain && !token.accented && !slices.ContainsFunc(pieces, func(p string) bool { return !v.Lists(p, firstLanguage.set()) }) {
			return appendPieces(units, token, pieces)
		}
		return appendPieces(units, token, v.listedHalves(text))
	}
	if !plain || len(text) > leastSpellable+2 || slices.ContainsFunc(pieces, func(piece string) bool { return len(piece) < 4 }) {
		if intended := v.intended(text); intended != "" && !entry.Known() {
			token.Text = intended
			token.Classes.mark(guessed, true)
			return append(units, token)
		}
	}
	if !plain {
		if halves := v.listedHalves(text); halves != nil {
			pieces = halves
		} else if entry.Known() || !v.endsInCue(pieces) {
			return append(units, token)
		}
	}
	return appendPieces(units, token, pieces)
}

func (v *Vocabulary) affixSenses(text string, entry lexicon.Entry, view View) (senses []sense) {
	if entry.Within(lexicon.Everyday) && entry.Kind != lexicon.Foreign {
		return nil
	}
	leastStem := 2
	if entry.Within(lexicon.Standard) {
		leastStem = 3 // "encore" is no kind of "*core"
	}
	for i := range v.affixes {
		a := &v.affixes[i]
		if a.kinds&view.Kind != 0 && len(text) >= len(a.text)+leastStem &&
			(a.suffix && strings.HasSuffix(text, a.text) || !a.suffix && strings.HasPrefix(text, a.text)) {
			senses = append(senses, a.sense)
		}
	}
	return senses
}

// allWords reports whether pieces are a believable reading. Short pieces turn up by chance in any
// long name, so they must be listed, and a longer piece must stand beside them.
func (v *Vocabulary) allWords(pieces []string) bool {
	longest := 0
	for i, piece := range pieces {
		entry := lexicon.Lookup(piece)
		listed := slices.ContainsFunc(v.senses[piece], func(s sense) bool { return !s.weak })
		switch {
		case len(piece) == 1 && (piece != "i" && piece != "a" || i == len(pieces)-1 || len(pieces) < 3):
			return false
		case len(piece) == 2 && (!listed || !entry.Within(lexicon.Everyday)):
			return false
		case len(piece) == 3 && !listed && !entry.Within(lexicon.Common):
			return false
		case !listed && !entry.Within(lexicon.Uncommon):
			return false
		}
		longest = max(longest, len(piece))
	}
	return longest >= 4 || len(v.senses[pieces[0]]) > 0 && len(v.senses[pieces[len(pieces)-1]]) > 0
}

// leastCue is the length from which a listed word is no accident at the edge of an unknown one.
// At its start one letter more is needed: "classfication" is no class.
const leastCue = 5

func (v *Vocabulary) endsInCue(pieces []string) bool {
	isCue := func(pieces []string, least int) bool {
		text := strings.Join(pieces, "")
		return len(text) >= least && slices.ContainsFunc(v.senses[text], func(s sense) bool { return !s.classes.has(name) })
	}
	n := len(pieces)
	for length := 1; length <= 2 && length < n; length++ {
		if isCue(pieces[:length], leastCue+1) || isCue(pieces[n-length:], leastCue) {
			return true
		}
	}
	return false
}

// listedHalves cuts text into two entries of one language, as in "zulesen" and "foranna".
func (v *Vocabulary) listedHalves(text string) []string {
	for cut := 1; cut <= len(text)-3 && len(text) >= 5; cut++ {
		for _, left := range v.senses[text[:cut]] {
			for _, right := range v.senses[text[cut:]] {
				leads := left.classes.has(to) || left.classes.has(forWhom)
				if left.language == right.language && !right.classes.has(name) && (leads && right.classes.Meets(v.tasks) || cut > 3 && len(text)-cut > 4) ||
					leads && right.classes.has(name) && cut > 2 {
					return []string{text[:cut], text[cut:]}
				}
			}
		}
	}
	return nil
}

// intended returns the listed word of which text is a slip, or "".
func (v *Vocabulary) intended(text string) string {
	if squeezed := squeezeRuns(text, 2); squeezed != text { // "looove", "coooool"
		for _, form := range []string{squeezed, squeezeRuns(text, 1)} {
			if len(form) > 2 && len(v.senses[form]) > 0 {
				return form
			}
		}
	}
	if len(text) < leastSpellable {
		return ""
	}
	// A short word has too many neighbours to allow more than the plainest slips.
	worst := lexicon.Swapped
	if len(text) > leastSpellable+1 {
		worst = lexicon.SoundAlike
	} else if len(text) > leastSpellable {
		worst = lexicon.Dropped
	}
	for _, id := range v.near().Near(text) {
		listed := v.spellable[id]
		slip := lexicon.Compare(text, listed)
		if text[0] == listed[0] && slip != lexicon.Unrelated && slip <= worst {
			return listed
		}
	}
	return ""
}

func appendPieces(units []Unit, token Unit, pieces []string) []Unit {
	if len(pieces) == 0 {
		return append(units, token)
	}
	// Where folding changed the length, each piece stands for the whole token.
	exact, start := token.end-token.start == len(token.Text), token.start
	for i, piece := range pieces {
		unit := Unit{Text: piece, Classes: guessed.set(), start: token.start, end: token.end}
		if exact {
			unit.start, unit.end = start, start+len(piece)
			start = unit.end
		}
		unit.Classes.mark(joined, i > 0 || token.Classes.has(joined))
		unit.Classes.mark(at, i == 0 && token.Classes.has(at))
		unit.Classes.mark(colon, i == len(pieces)-1 && token.Classes.has(colon))
		units = append(units, unit)
	}
	return units
}
