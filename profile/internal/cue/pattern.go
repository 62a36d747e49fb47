package cue

import (
	"errors"
	"fmt"
	"strings"
)

// A Span is the units from From up to, but not including, To.
type Span struct{ From, To int }

// Overlaps reports whether the spans share a unit.
func (s Span) Overlaps(o Span) bool { return s.From < o.To && o.From < s.To }

// A pattern is a regular expression over units.
type pattern struct {
	steps              []step
	atStart, atEnd     bool
	quoteFrom, quoteTo int
	// needs holds classes without which the pattern cannot match, to skip it quickly.
	needs []Set
	least int
}

// A step matches a unit that has a class of each set in all, and none of none.
type step struct {
	all               []Set
	none              Set
	optional, repeats bool
}

const mostSteps = 12

func parsePattern(fields []string, named classes) (pattern, error) {
	p := pattern{quoteFrom: -1}
	firstRequired, lastRequired := -1, 0
	for _, field := range fields {
		if field == "^" || field == "$" {
			p.atStart, p.atEnd = p.atStart || field == "^", p.atEnd || field == "$"
			continue
		}
		field, opens := strings.CutPrefix(field, "<")
		field, closes := strings.CutSuffix(field, ">")
		s, err := parseStep(field, named)
		if err != nil {
			return p, err
		}
		if opens {
			p.quoteFrom = len(p.steps)
		}
		if p.steps = append(p.steps, s); closes {
			p.quoteTo = len(p.steps)
		}
		if !s.optional {
			p.needs, p.least, lastRequired = append(p.needs, s.all...), p.least+1, len(p.steps)
			if firstRequired < 0 {
				firstRequired = len(p.steps) - 1
			}
		}
	}
	if p.least == 0 || len(p.steps) > mostSteps {
		return p, fmt.Errorf("a pattern needs a required unit, and at most %d in all", mostSteps)
	}
	if (p.quoteFrom < 0) != (p.quoteTo == 0) {
		return p, errors.New("< and > must come in a pair")
	}
	if p.quoteFrom < 0 {
		p.quoteFrom, p.quoteTo = firstRequired, lastRequired
	}
	return p, nil
}

func parseStep(field string, named classes) (step, error) {
	body := strings.TrimRight(field, "?*+")
	quantifier := field[len(body):]
	s := step{optional: quantifier == "?" || quantifier == "*", repeats: quantifier == "*" || quantifier == "+"}
	if body == "_" {
		return s, nil
	}
	for term := range strings.SplitSeq(body, "&") {
		term, negated := strings.CutPrefix(term, "!")
		set, err := named.union(term)
		if err != nil {
			return s, err
		}
		if negated {
			s.none.add(set)
		} else {
			s.all = append(s.all, set)
		}
	}
	return s, nil
}

func (all classes) union(names string) (set Set, err error) {
	for name := range strings.SplitSeq(names, "|") {
		one, known := all[name]
		if !known {
			return set, fmt.Errorf("no word list has the class %q", name)
		}
		set.add(one)
	}
	return set, nil
}

func (s *step) fits(classes Set) bool {
	for _, set := range s.all {
		if !classes.Meets(set) {
			return false
		}
	}
	return !classes.Meets(s.none)
}

// find returns the units to quote from the pattern's first match.
func (p *pattern) find(r *Reading) (Span, bool) {
	if len(r.Units) < p.least {
		return Span{}, false
	}
	for _, needed := range p.needs {
		if !r.all.Meets(needed) {
			return Span{}, false
		}
	}
	m := matcher{pattern: p, units: r.Units}
	for start := 0; start <= len(r.Units)-p.least && (start == 0 || !p.atStart); start++ {
		if m.match(0, start) {
			return Span{m.positions[p.quoteFrom], m.positions[p.quoteTo]}, true
		}
	}
	return Span{}, false
}

type matcher struct {
	*pattern
	units []Unit
	// positions holds the unit at which each step starts.
	positions [mostSteps + 1]int
	// failed has a bit for each unit at which a step was tried in vain, which keeps matching quick.
	failed [mostSteps + 1]uint32
}

func (m *matcher) match(step, position int) bool {
	m.positions[step] = position
	if step == len(m.steps) {
		return !m.atEnd || position == len(m.units)
	}
	if m.failed[step]>>position&1 != 0 {
		return false
	}
	s, end := &m.steps[step], position
	for end < len(m.units) && (s.repeats || end == position) && s.fits(m.units[end].Classes) {
		end++
	}
	for ; end > position || end == position && s.optional; end-- {
		if m.match(step+1, end) {
			return true
		}
	}
	m.failed[step] |= 1 << position
	return false
}
