package parser

import (
	"cmp"
	"slices"

	"github.com/tagloom/tagloom/references/internal/crf"
)

// Span is where a field stands in a text, in bytes.
type Span struct {
	Field      string
	From, To   int
	Confidence float64
}

// Result is what a Model makes of a text.
type Result struct {
	// Spans come in the order of the text, with each field at most once.
	Spans []Span
	// Chances holds the probability of each of the model's Types. It is empty for a text without words.
	Chances []float64
}

// Parse labels one reference.
func (m *Model) Parse(text string) Result {
	tokens := Tokens(text)
	if len(tokens) == 0 {
		return Result{}
	}
	l := newLayout(text, tokens)
	spans := onePerField(tokens, withLinks(tokens, m.tagger.Tag(l.features())))
	labels := make([]int, len(tokens))
	var result Result
	taken := 0
	for _, span := range spans {
		for i := span.From; i < span.To; i++ {
			labels[i] = span.Label
		}
		from, to := tokens[span.From].From, tokens[span.To-1].To
		limit := len(text)
		if span.To < len(tokens) {
			limit = tokens[span.To].From
		}
		from, taken = widen(text[:limit], taken, from, to, Fields[span.Label])
		result.Spans = append(result.Spans, Span{Fields[span.Label], from, taken, span.Probability})
	}
	result.Chances = m.classifier.Chances(l.typeFeatures(labels))
	return result
}

// linkConfidence is the confidence of an address or a DOI, which its form gives away.
const linkConfidence = 0.99

// withLinks puts every address and DOI in a span of its own, whatever the tagger made of it.
func withLinks(tokens []Token, tagged []crf.Span) []crf.Span {
	var spans []crf.Span
	for _, span := range tagged {
		if at := slices.IndexFunc(tokens[span.From:span.To], func(t Token) bool { return t.Link() != Outside }); at >= 0 {
			span.To = span.From + at
		}
		if span.To > span.From && span.Label != URL && span.Label != DOI {
			spans = append(spans, span)
		}
	}
	for i, token := range tokens {
		if label := token.Link(); label != Outside {
			spans = append(spans, crf.Span{From: i, To: i + 1, Label: label, Probability: linkConfidence})
		}
	}
	slices.SortFunc(spans, func(a, b crf.Span) int { return cmp.Compare(a.From, b.From) })
	return spans
}

// Link returns URL or DOI for a token that has that form, and otherwise Outside.
func (t Token) Link() int {
	switch t.shape {
	case address:
		return URL
	case identifier:
		return DOI
	}
	return Outside
}

// laterDiscount favours the first of two spans of one field, which labellers nearly always take.
const laterDiscount = 0.5

// onePerField keeps the best span of each field. A rival that reads otherwise lowers its confidence.
func onePerField(tokens []Token, spans []crf.Span) []crf.Span {
	var kept []crf.Span
	for _, span := range spans {
		at := slices.IndexFunc(kept, func(k crf.Span) bool { return k.Label == span.Label })
		if at < 0 {
			kept = append(kept, span)
			continue
		}
		first := kept[at]
		switch {
		case slices.EqualFunc(tokens[first.From:first.To], tokens[span.From:span.To], func(a, b Token) bool { return a.Word == b.Word }):
			kept[at].Probability = max(first.Probability, span.Probability)
		case span.Probability*laterDiscount > first.Probability:
			span.Probability *= 1 - first.Probability/2
			kept = append(slices.Delete(kept, at, at+1), span)
		default:
			kept[at].Probability *= 1 - span.Probability/3
		}
	}
	return kept
}
