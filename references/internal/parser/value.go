package parser

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// markers holds the word lists whose entries announce a field and are no part of its value.
var markers = map[string]cues{
	Fields[Volume]: cuesOf("volume"), Fields[Issue]: cuesOf("issue"), Fields[Pages]: cuesOf("pages"),
	Fields[Edition]: cuesOf("edition"), Fields[Editor]: cuesOf("editor", "in"), Fields[Container]: cuesOf("in"),
}

// Value returns a piece of text as the value of a field: without the punctuation and the markers
// around it, such as "In:" and "pp.", but with the signs that belong to it.
func Value(piece, field string) string {
	tokens := Tokens(piece)
	for _, token := range tokens {
		if link := token.Link(); link != Outside && Fields[link] == field {
			return piece[token.From:token.To]
		}
	}
	for len(tokens) > 1 && announces(tokens[0], tokens[1], field) {
		tokens = tokens[1:]
	}
	if field == Fields[Editor] || field == Fields[Edition] {
		for len(tokens) > 1 && tokens[len(tokens)-1].cues&markers[field] != 0 {
			tokens = tokens[:len(tokens)-1]
		}
	}
	if len(tokens) == 0 {
		return ""
	}
	from, to := widen(piece, 0, tokens[0].From, tokens[len(tokens)-1].To, field)
	return piece[from:to]
}

// announces tells a marker from a word that only looks like one, as in "In Vitro", "Ed Smith" or "Suppl 2".
func announces(word, next Token, field string) bool {
	switch {
	case word.cues&markers[field] == 0 || strings.HasPrefix(word.Word, "sup"):
		return false
	case field == Fields[Container]:
		return next.gap == ":"
	case field == Fields[Editor]:
		return word.Word != "ed" || next.gap != "" || word.shape == lower
	}
	return next.spaced || next.gap != ""
}

// Clauses cuts a text at its punctuation, and returns the runs of words that are left.
func Clauses(text string) []Span {
	var clauses []Span
	for i, token := range split(text) {
		if i == 0 || token.opensClause() {
			clauses = append(clauses, Span{From: token.From})
		}
		clauses[len(clauses)-1].To = token.To
	}
	return clauses
}

var pairs = [][2]string{{"(", ")"}, {"[", "]"}, {"“", "”"}, {"‘", "’"}, {"«", "»"}, {"¿", "?"}, {"¡", "!"}, {`"`, `"`}}

// widen adds the signs that belong to text[from:to]: the other half of a pair, the question mark
// of a title, the pluses of "C++" and the full stop of an initial. It keeps from at floor or above.
func widen(text string, floor, from, to int, field string) (int, int) {
	if field == Fields[URL] || field == Fields[DOI] {
		return from, to
	}
	to = len(text) - len(strings.TrimLeft(text[to:], "?!+#%"))
	if ownsFullStop(text[from:to], text[to:], field) {
		to = len(text) - len(strings.TrimPrefix(text[to:], "."))
	}
	for _, pair := range pairs {
		value := text[from:to]
		opened, closed := strings.Count(value, pair[0]), strings.Count(value, pair[1])
		odd := pair[0] == pair[1] && opened%2 == 1
		rest := strings.TrimLeft(text[to:], ". ")
		if (opened > closed || odd) && strings.HasPrefix(rest, pair[1]) {
			to = len(text) - len(rest) + len(pair[1])
		} else if (closed > opened || odd) && strings.HasSuffix(text[floor:from], pair[0]) {
			from -= len(pair[0])
		}
	}
	return from, to
}

// ownsFullStop reports whether a full stop at the start of rest would be part of the value before it.
func ownsFullStop(value, rest, field string) bool {
	if strings.HasSuffix(value, "et al") || strings.HasSuffix(value, " Jr") || strings.HasPrefix(rest, ".,") {
		return field != Fields[Title] && field != Fields[Edition]
	}
	last, size := utf8.DecodeLastRuneInString(value)
	before, _ := utf8.DecodeLastRuneInString(value[:len(value)-size])
	dotted := strings.Contains(value, ".") || strings.HasSuffix(value[:len(value)-size], ", ")
	return unicode.IsUpper(last) && !unicode.IsLetter(before) && dotted
}
