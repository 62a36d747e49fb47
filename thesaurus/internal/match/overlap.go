package match

import (
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

const (
	// minScore drops the suggestions that rest on a small part of a long tag or label.
	minScore = 0.15
	// translatedTrust is what a built-in translation is worth beside the words themselves.
	translatedTrust = 0.85
	// maxWords bounds the work on one tag.
	maxWords = 24
)

// overlapping returns the concepts with a label that shares words or stems with the tag.
func (x *Index) overlapping(t term, limit int) []Match {
	if len(t.content) > maxWords || t.contentKey() == "" || len(t.content) == 1 && (len(t.content[0]) < 3 || lexicon.IsStopWord(t.content[0])) {
		return nil
	}
	r := ranking{Index: x, tag: t, limit: limit, floor: minScore}
	r.try(t.content, false)
	if r.floor < translatedTrust*wholeScore {
		for _, english := range inEnglish(t) {
			r.try(english, true)
		}
	}
	return best(r.matches, limit)
}

// ranking keeps the best matches for one tag.
type ranking struct {
	*Index
	tag     term
	limit   int
	matches []Match
	// floor is the score that a match must reach to be among them.
	floor float64
}

func (r *ranking) try(content []string, translated bool) {
	w := r.words()
	tag := w.ask(content)
	for _, a := range tag {
		for _, m := range a.meets {
			for _, id := range w.words[m.word].phrases {
				if p := &w.phrases[id]; !translated || p.lang == "en" || p.translated {
					stage, score := w.compare(tag, p)
					r.offer(p, stage, score, translated)
				}
			}
		}
	}
}

func (r *ranking) offer(p *phrase, stage Stage, score float64, translated bool) {
	if score < r.floor {
		return
	}
	for _, side := range []bool{translated, p.translated} {
		if side {
			score *= translatedTrust
		}
	}
	if stage == Stem && (translated || p.translated) {
		stage = Translated
	} else if stage == Stem && p.qualified && score == wholeScore {
		stage = Contained
	}
	if score *= r.trust(p.label, r.tag.text); score < r.floor {
		return
	}
	if r.matches = append(r.matches, r.match(p.label, stage, score)); len(r.matches) >= 2*r.limit {
		if r.matches = best(r.matches, r.limit); len(r.matches) == r.limit {
			r.floor = r.matches[r.limit-1].Score
		}
	}
}

// trust lowers the score of a label that is less likely to be meant by a part of text.
func (x *Index) trust(l *label, text string) float64 {
	if len(l.text) <= maxAcronym && l.alt && isUpper(l.text) && !strings.Contains(text, l.text) {
		return 0
	}
	trust := 1.0
	if l.alt {
		trust *= 0.95
	}
	if l.lang != "en" && !x.inMainLanguage(l) {
		trust *= 0.85
	}
	if x.Concepts[l.concept].Role == vocab.Heading {
		trust *= 0.95
	}
	return trust
}

// wholeScore is that of a label with just the words of the tag.
const wholeScore = 0.85

// compare scores a phrase against a tag by how much of each the other covers.
func (w *wordIndex) compare(tag []asked, p *phrase) (Stage, float64) {
	var tagWeight, tagCovered, labelWeight, labelCovered float64
	var used uint64 // the phrase's words that are met
	met, first, last := 0, -1, 0
	for i, a := range tag {
		tagWeight += a.weight
		for _, m := range a.meets {
			if at := slices.Index(p.words, m.word); at >= 0 && at < 64 && used&(1<<at) == 0 {
				if used, met, last = used|1<<at, met+1, i; first < 0 {
					first = i
				}
				tagCovered += m.credit * a.weight
				labelCovered += m.credit * w.words[m.word].weight
				break
			}
		}
	}
	for _, id := range p.words {
		labelWeight += w.words[id].weight
	}
	ofTag, ofLabel := tagCovered/tagWeight, labelCovered/labelWeight
	switch {
	case met == len(tag) && met == len(p.words):
		return Stem, wholeScore * ofTag
	case met == len(p.words) && last-first < met: // a broader term, which is seldom wrong
		return Contained, (0.2 + 0.5*ofTag) * ofLabel
	case met == len(p.words): // its words stand apart in the tag
		return Contained, (0.15 + 0.45*ofTag) * ofLabel
	case met == len(tag): // a narrower term, which often is wrong
		return Contained, 0.55 * ofLabel * ofTag
	case met > 1:
		return Similar, 0.65 * ofLabel * ofTag
	}
	return "", 0
}
