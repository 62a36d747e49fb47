package parser

import "strings"

// stretch sums up a run of tokens: a clause, which any punctuation ends, or a sentence.
type stretch struct {
	from, to int
	cues     cues
	// whole holds the lists that have the entire stretch as an entry.
	whole                          cues
	small, large, letters, numbers int
	years, links                   int
}

func (s *stretch) size() int { return s.to - s.from }

// look is a coarse description of the stretch's length and of the kinds of token in it.
func (s *stretch) look() uint64 {
	return pack(bucket(s.size()), min(s.small, 2), min(s.large, 2), min(s.letters, 1), min(s.numbers, 2), min(s.years, 1), min(s.links, 1))
}

// prose reports whether the stretch reads like a title rather than like names or numbers.
func (s *stretch) prose() bool { return s.small >= 2 || s.small+s.large >= 4 && s.letters == 0 }

var glue = cuesOf("and", "others", "particle")

func stretches(tokens []Token, starts func(i int) bool) (all []stretch, of []int) {
	of = make([]int, len(tokens))
	for i := range tokens {
		if i == 0 || starts(i) {
			all = append(all, stretch{from: i, whole: tokens[i].opens})
		}
		of[i] = len(all) - 1
		all[of[i]].add(&tokens[i], i)
	}
	for i := range all {
		all[i].whole &= tokens[all[i].to-1].closes
	}
	return all, of
}

func (s *stretch) add(t *Token, at int) {
	s.to = at + 1
	s.cues |= t.cues
	s.whole &= t.cues
	switch {
	case t.shape == year:
		s.years++
	case t.shape.number():
		s.numbers++
	case t.shape == address || t.shape == identifier:
		s.links++
	case t.shape == initial || t.shape == initials:
		s.letters++
	case t.cues&glue != 0 || t.shape == lowerLetter:
	case t.shape == lower:
		s.small++
	default:
		s.large++
	}
}

// Landmarks are what tells one half of a reference from the other.
const (
	yearMark = 1 << iota
	inMark
	editorMark
	quoteMark
	locatorMark // a volume, an issue or pages
	accessMark
	imprintMark // "Place: Publisher"
	thesisMark
	eventMark
)

// Enclosures that a token may stand in.
const (
	inParentheses = 1 << iota
	inBrackets
	inQuotes
)

// layout is what can be told about a reference's structure before any label is known.
type layout struct {
	tokens               []Token
	tail                 string // the punctuation after the last token
	clauses, sentences   []stretch
	clauseOf, sentenceOf []int
	// By token: the landmarks before it and after it, and what it is enclosed in.
	behind, ahead, enclosed []int
}

func newLayout(text string, tokens []Token) *layout {
	n := len(tokens)
	l := &layout{tokens: tokens, behind: make([]int, n), ahead: make([]int, n), enclosed: make([]int, n)}
	l.tail, _ = gapOf(text[tokens[n-1].To:])
	l.clauses, l.clauseOf = stretches(tokens, func(i int) bool { return tokens[i].opensClause() })
	l.sentences, l.sentenceOf = stretches(tokens, l.startsSentence)
	open := 0
	for i := range tokens {
		open = enclose(open, &tokens[i], i == 0)
		l.enclosed[i] = open
		if i > 0 {
			l.behind[i] = l.behind[i-1] | l.landmarks(i-1)
		}
	}
	for i := n - 2; i >= 0; i-- {
		l.ahead[i] = l.ahead[i+1] | l.landmarks(i+1)
	}
	return l
}

func (t *Token) opensClause() bool {
	return strings.ContainsAny(t.gap, `.,;:()[]"?!`) || t.spaced && t.gap != "" && t.gap != "&"
}

func (l *layout) startsSentence(i int) bool {
	t, before := &l.tokens[i], &l.tokens[i-1]
	if strings.ContainsAny(t.gap, `"?`) {
		return true
	}
	if !strings.Contains(t.gap, ".") || strings.ContainsAny(t.gap, ",;&") {
		return false
	}
	if before.shape == initial {
		// After an initial, only the start of a title ends the names.
		clause := &l.clauses[l.clauseOf[i]]
		return t.shape == year || t.shape != lower && clause.prose()
	}
	return before.shape != lowerLetter && (t.spaced || t.shape != lower && !t.shape.number())
}

func enclose(open int, t *Token, first bool) int {
	for _, sign := range t.gap {
		switch sign {
		case '(':
			open |= inParentheses
		case ')':
			open &^= inParentheses
		case '[':
			open |= inBrackets
		case ']':
			open &^= inBrackets
		case '"':
			open ^= inQuotes
		case '\'':
			if len(t.gap) > 1 && t.spaced || first {
				open ^= inQuotes
			}
		}
	}
	return open
}

var (
	inCue, editorCue, accessCue = cuesOf("in"), cuesOf("editor"), cuesOf("access")
	thesisCue, eventCue         = cuesOf("thesis"), cuesOf("event")
	locatorCues                 = cuesOf("volume", "issue", "pages")
	placeCues                   = cuesOf("city", "region", "state")
)

func (l *layout) landmarks(i int) (marks int) {
	t, next := &l.tokens[i], l.token(i+1)
	set := func(mark int, holds bool) {
		if holds {
			marks |= mark
		}
	}
	opensClause := l.clauses[l.clauseOf[i]].from == i
	set(yearMark, t.shape == year && (t.gap != "" || next.gap != ""))
	set(inMark, t.cues&inCue != 0 && opensClause && i > 0 && next.shape != lower)
	set(editorMark, t.cues&editorCue != 0 && opensClause && !l.token(i-1).shape.number())
	set(quoteMark, l.enclosed[i]&inQuotes != 0)
	set(locatorMark, next.shape >= digits && (t.cues&locatorCues != 0 || t.shape >= digits && next.gap != "."))
	set(accessMark, t.cues&accessCue != 0 && opensClause || t.shape == address)
	set(imprintMark, t.cues&placeCues != 0 && strings.Contains(next.gap, ":"))
	set(thesisMark, t.cues&thesisCue != 0)
	set(eventMark, t.cues&eventCue != 0)
	return marks
}

var (
	noToken   Token
	noStretch stretch
)

func (l *layout) token(i int) *Token {
	if i < 0 || i >= len(l.tokens) {
		return &noToken
	}
	return &l.tokens[i]
}

func nth(all []stretch, i int) *stretch {
	if i < 0 || i >= len(all) {
		return &noStretch
	}
	return &all[i]
}

// bucket groups counts more coarsely as they grow.
func bucket(n int) int {
	switch {
	case n <= 4:
		return n
	case n <= 6:
		return 5
	case n <= 10:
		return 6
	}
	return 7
}

// pack joins small numbers into one.
func pack(values ...int) (packed uint64) {
	for _, value := range values {
		packed = packed<<9 | uint64(value)
	}
	return packed
}
