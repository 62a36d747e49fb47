package parser

import (
	"math/bits"

	"github.com/tagloom/tagloom/references/internal/crf"
)

// observer collects features. Each is the hash of what was seen and of the number of its template,
// so any change to the templates needs a new modelVersion and a retrained model.
type observer struct {
	features []crf.Feature
	template uint64
}

func hash(text string) uint64 {
	h := uint64(14695981039346656037)
	for i := range len(text) {
		h = (h ^ uint64(text[i])) * 1099511628211
	}
	return h
}

func mix(h, value uint64) uint64 {
	h = (h ^ value) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

// see moves to the next template and records its values.
func (o *observer) see(values ...uint64) {
	o.template++
	o.also(values...)
}

// also records further values of the current template.
func (o *observer) also(values ...uint64) {
	h := mix(1, o.template)
	for _, value := range values {
		h = mix(h, value)
	}
	o.features = append(o.features, crf.Feature(h>>32))
}

// each moves to the next template and records every member of a set, with the context.
func (o *observer) each(set, context uint64) {
	o.template++
	for ; set != 0; set &= set - 1 {
		o.also(uint64(bits.TrailingZeros64(set)), context)
	}
}

// view holds the hashes of a token and of the punctuation before it.
type view struct{ word, shape, kind, gap uint64 }

// margin is how far a feature looks to either side.
const margin = 3

var markerCues = cuesOf("month", "in", "editor", "edition", "volume", "issue", "pages", "and", "others", "particle", "function")

func (l *layout) views() []view {
	views := make([]view, len(l.tokens)+2*margin)
	for i := range l.tokens {
		t := &l.tokens[i]
		v := view{word: hash(t.Word), shape: uint64(t.shape), gap: hash(t.gap)}
		if t.shape.number() {
			v.word = v.shape
		}
		if t.gap == "" && !t.spaced || t.gap == "-" && t.spaced {
			v.gap++
		}
		v.kind = mix(v.shape, uint64(t.cues&markerCues))
		views[margin+i] = v
	}
	views[margin].gap += 2
	views[margin+len(l.tokens)].gap = hash(l.tail) + 3
	return views
}

// features describes each token for the tagger.
func (l *layout) features() [][]crf.Feature {
	views := l.views()
	all := make([][]crf.Feature, len(l.tokens))
	o := &observer{features: make([]crf.Feature, 0, 64*len(l.tokens))}
	for i := range l.tokens {
		from := len(o.features)
		o.template = 0
		l.seeWords(o, i, views[i:])
		l.seeShapes(o, i, views[i:])
		l.seeClause(o, i, views)
		l.seePosition(o, i)
		all[i] = o.features[from:len(o.features):len(o.features)]
	}
	return all
}

func (l *layout) seeWords(o *observer, i int, around []view) {
	t := &l.tokens[i]
	before, here, next := around[margin-1], around[margin], around[margin+1]
	o.see(here.word)
	o.see(here.word, here.shape, next.gap)
	o.see(before.word, here.gap)
	o.see(next.gap, next.word)
	o.see(before.word, here.word)
	o.see(around[margin-2].word)
	o.see(around[margin+2].word)
	word := t.Word
	if t.shape.number() {
		word = ""
	}
	o.see(hash(word[:min(len(word), 4)]))
	o.see(hash(word[max(0, len(word)-3):]))
	o.each(uint64(t.cues), 0)
	o.each(uint64(t.opens), here.gap)
	o.each(uint64(t.closes), next.gap)
	o.each(uint64(l.token(i-1).closes), here.gap)
	o.each(uint64(l.token(i+1).opens), next.gap)
}

func (l *layout) seeShapes(o *observer, i int, around []view) {
	earlier, before, here := around[margin-2], around[margin-1], around[margin]
	next, later := around[margin+1], around[margin+2]
	o.see(here.shape, uint64(l.enclosed[i]))
	o.see(here.gap)
	o.see(next.gap)
	o.see(here.gap, here.kind, next.gap)
	o.see(before.kind, here.gap, here.kind)
	o.see(here.kind, next.gap, next.kind)
	o.see(earlier.shape, before.gap, before.shape, here.gap, here.shape)
	o.see(here.shape, next.gap, next.shape, later.gap, later.shape)
	o.see(before.shape, here.gap, here.shape, next.gap, next.shape)
	o.see(here.gap, next.gap, later.gap, around[margin+3].gap)
	o.see(earlier.gap, before.gap, here.gap, next.gap)
}

// topicCues are the lists that say something about the whole stretch that they occur in.
var topicCues = ^cuesOf("and", "particle", "function", "in")

func (l *layout) seeClause(o *observer, i int, views []view) {
	at := l.clauseOf[i]
	before, clause, next := nth(l.clauses, at-1), &l.clauses[at], nth(l.clauses, at+1)
	head, after := views[margin+clause.from], views[margin+clause.to]
	var side uint64 // whether the token opens or closes its clause
	if i == clause.from {
		side |= 1
	}
	if i == clause.to-1 {
		side |= 2
	}
	o.see(clause.look(), side)
	o.see(head.gap, after.gap, uint64(bucket(clause.size())))
	o.see(head.word)
	o.see(views[margin+clause.to-1].word)
	o.see(after.gap, next.look())
	o.see(head.gap, before.look())
	o.each(uint64(clause.cues&topicCues), 0)
	o.each(uint64(clause.whole), side)
	o.each(uint64(before.cues&topicCues), head.gap)
	o.each(uint64(next.cues&topicCues), after.gap)
}

func (l *layout) seePosition(o *observer, i int) {
	at, n := l.sentenceOf[i], len(l.tokens)
	sentence := &l.sentences[at]
	prose := 0
	for _, earlier := range l.sentences[max(0, at-8):at] {
		if earlier.prose() {
			prose++
		}
	}
	behind, ahead := l.behind[i], l.ahead[i]
	o.see(uint64(10 * i / n))
	o.see(pack(bucket(i), int(l.tokens[i].shape)))
	o.see(pack(bucket(at), bucket(len(l.sentences)-at)))
	o.see(sentence.look(), pack(min(i-sentence.from, 1), min(sentence.to-1-i, 1)))
	o.see(nth(l.sentences, at+1).look(), uint64(min(prose, 2)))
	o.see(pack(min(prose, 3), behind&(inMark|quoteMark|editorMark), ahead&(inMark|locatorMark|imprintMark)))
	o.see(uint64(behind))
	o.see(uint64(ahead))
	o.see(pack(behind&(yearMark|locatorMark|accessMark), ahead&(yearMark|locatorMark), int(l.tokens[i].shape)))
	o.each(uint64(sentence.cues&topicCues), 0)
}

// typeFeatures describes a whole reference, given its tokens' labels, for the choice of its type.
func (l *layout) typeFeatures(labels []int) []crf.Feature {
	o := &observer{}
	var present uint64
	byLabel := make([]cues, len(Fields))
	o.see(0)
	for i := range l.tokens {
		t, label := &l.tokens[i], labels[i]
		present |= 1 << label
		byLabel[label] |= t.cues
		if label != Author && label != Title && label != Editor && label != Place && !t.shape.number() {
			o.also(uint64(label), hash(t.Word))
		}
	}
	const telling = 1<<Container | 1<<Volume | 1<<Pages | 1<<Publisher | 1<<Editor | 1<<URL | 1<<Institution
	last := len(l.tokens) - 1
	o.see(present & telling)
	o.each(present, 0)
	o.each(^present&telling, 0)
	o.each(uint64(l.behind[last]|l.landmarks(last)), present&(1<<Container))
	for _, found := range byLabel {
		o.each(uint64(found&topicCues), 0)
	}
	return o.features
}
