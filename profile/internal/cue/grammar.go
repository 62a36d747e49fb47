package cue

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Grammar holds the rules by which classes of words combine. It is read-only once loaded.
type Grammar struct {
	rules, fallbacks []rule
	// byClass holds, for each class, the rules that a unit of that class makes worth trying.
	byClass [mostClasses]ruleSet
	always  ruleSet
}

// A ruleSet has a bit for each rule.
type ruleSet [8]uint64

type rule struct {
	pattern
	property, reason string
	kinds            Kind
	// topical and leisure are the chances that the rule is right in each sort of collection.
	topical, leisure float64
	// dilution is the chance lost for each unit that the rule leaves unexplained.
	dilution float64
}

// A cue word says less the longer the sentence around it. A few other units cost nothing.
const cueDilution, freeUnits = 0.025, 2

// A Match is a rule that fits a reading.
type Match struct {
	Property string
	Chance   float64
	Span     Span
	reason   string
}

// Reason words the match for a librarian.
func (m Match) Reason(r *Reading) string {
	if before, after, quotes := strings.Cut(m.reason, "%s"); quotes {
		return before + r.Quote(m.Span) + after
	}
	return m.reason
}

// LoadGrammar reads rules over the classes of a vocabulary.
func LoadGrammar(files fs.FS, file string, v *Vocabulary) (*Grammar, error) {
	g, named := &Grammar{}, maps.Clone(v.classes)
	var heading rule
	var section *[]rule
	err := eachLine(files, file, func(line string) (err error) {
		fields := strings.Fields(line)
		switch {
		case line[0] == '[':
			head, reason, _ := strings.Cut(line[1:], "] ")
			head, fallback := strings.CutPrefix(head, "otherwise ")
			if section = &g.rules; fallback {
				section = &g.fallbacks
			}
			heading, err = parseHeading(head, reason)
		case len(fields) == 3 && fields[1] == "=":
			named[fields[0]], err = named.union(fields[2])
		case len(fields) < 3 || heading.reason == "":
			err = errors.New(`expected "[property] reason", and under it two chances and a pattern`)
		default:
			r := heading
			var faults [3]error
			r.topical, faults[0] = strconv.ParseFloat(fields[0], 64)
			r.leisure, faults[1] = strconv.ParseFloat(fields[1], 64)
			r.pattern, faults[2] = parsePattern(fields[2:], named)
			*section, err = append(*section, r), errors.Join(faults[:]...)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return g, g.index()
}

// index files each rule under the classes of one unit that it needs. A listed class is rarer than
// one of shape, so it rules out more.
func (g *Grammar) index() error {
	if most := 64 * len(ruleSet{}); len(g.rules) > most {
		return fmt.Errorf("a grammar has at most %d rules", most)
	}
	for i, r := range g.rules {
		if len(r.needs) == 0 {
			g.always[i/64] |= 1 << (i % 64)
			continue
		}
		rarest := r.needs[max(0, slices.IndexFunc(r.needs, func(s Set) bool { return !s.Meets(commonShapes) }))]
		for c := range members(rarest[:]) {
			g.byClass[c][i/64] |= 1 << (i % 64)
		}
	}
	return nil
}

var commonShapes = Set{1<<word | 1<<unknown | 1<<short | 1<<letter | 1<<adjective}

func parseHeading(head, reason string) (r rule, err error) {
	property, condition, _ := strings.Cut(head, " ")
	r = rule{property: property, reason: reason}
	if strings.Contains(reason, "%s") {
		r.dilution = cueDilution
	}
	r.kinds, err = parseKinds(strings.Fields(condition))
	return r, err
}

// Match returns, for each property, the likeliest rule that fits.
func (g *Grammar) Match(r *Reading, view View) []Match {
	var matches []Match
	candidates := g.always
	for c := range members(r.all[:]) {
		for i, rules := range &g.byClass[c] {
			candidates[i] |= rules
		}
	}
rules:
	for i := range members(candidates[:]) {
		match, fits := g.rules[i].apply(r, view)
		if !fits {
			continue
		}
		for j, earlier := range matches {
			if earlier.Property == match.Property {
				if match.Chance > earlier.Chance {
					matches[j] = match
				}
				continue rules
			}
		}
		matches = append(matches, match)
	}
	return matches
}

// Fallback returns the first of the "otherwise" rules that fits.
func (g *Grammar) Fallback(r *Reading, view View) (Match, bool) {
	for i := range g.fallbacks {
		if match, fits := g.fallbacks[i].apply(r, view); fits {
			return match, true
		}
	}
	return Match{}, false
}

func (r *rule) apply(reading *Reading, view View) (Match, bool) {
	span, fits := r.find(reading)
	if !fits || r.kinds&view.Kind == 0 {
		return Match{}, false
	}
	chance := r.topical
	if view.Kind&Leisure != 0 {
		chance = r.leisure
	}
	if !r.atStart || !r.atEnd {
		chance -= r.dilution * float64(max(0, len(reading.Units)-(span.To-span.From)-freeUnits))
	}
	return Match{r.property, chance, span, r.reason}, chance > 0
}
