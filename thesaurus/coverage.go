package thesaurus

// Coverage says how much of a collection has a concept.
type Coverage struct {
	// Tags is the sum of the four that follow. Marked are those that curators called a person, a
	// place, or no concept.
	Tags      int `json:"tags"`
	Linked    int `json:"linked"`
	Suggested int `json:"suggested"`
	Marked    int `json:"marked"`
	Unmatched int `json:"unmatched"`
	// Stages are in order of priority, and then surest first.
	Stages []StageCount `json:"stages"`
	// Items counts those that have a tag or a keyword, and Share the part of them with a link.
	Items       int     `json:"items"`
	LinkedItems int     `json:"linkedItems"`
	Share       float64 `json:"share"`
}

// StageCount is the number of tags whose link or first suggestion came from one stage.
type StageCount struct {
	Vocabulary string `json:"vocabulary"`
	Stage      Stage  `json:"stage"`
	Tags       int    `json:"tags"`
}

func (c *Coverage) addItem(linked bool) {
	if c.Items++; linked {
		c.LinkedItems++
	}
	c.Share = float64(c.LinkedItems) / float64(c.Items)
}

type tally struct {
	Coverage
	byStage map[StageCount]int
}

func (t *tally) add(m Match) {
	t.Tags++
	switch {
	case m.Stage == "":
		t.Unmatched++
		return
	case m.Stage.Links():
		t.Linked++
	default:
		t.Suggested++
	}
	if t.byStage == nil {
		t.byStage = map[StageCount]int{}
	}
	t.byStage[StageCount{Vocabulary: m.Vocabulary, Stage: m.Stage}]++
}

func (t *tally) coverage(s *Shelf) Coverage {
	c := t.Coverage
	c.Stages = []StageCount{}
	for _, b := range s.books {
		for _, stage := range stages {
			count := StageCount{Vocabulary: b.Name, Stage: stage}
			if count.Tags = t.byStage[count]; count.Tags > 0 {
				c.Stages = append(c.Stages, count)
			}
		}
	}
	return c
}
