package profile

import (
	"fmt"

	"github.com/tagloom/tagloom/profile/internal/cue"
)

// localCues holds a collection's own cue words, by their compact form.
type localCues map[string]localCue

type localCue struct {
	property Property
	word     string
}

func indexCues(all []Cues) localCues {
	local := localCues{}
	for _, cues := range all {
		for _, word := range cues.Words {
			reading := builtIn().words.Read(word, cue.View{Kind: cue.Unknown})
			key := ""
			for _, unit := range reading.Words {
				key += unit.Text
			}
			if _, taken := local[key]; !taken && key != "" {
				local[key] = localCue{cues.Property, word}
			}
		}
	}
	return local
}

// apply finds the longest cue among the tag's words. It outweighs every built-in rule where it is
// the whole tag, and most of them otherwise.
func (local localCues) apply(e *evidence, r *cue.Reading) {
	if len(local) == 0 {
		return
	}
	var best localCue
	longest := 0
	for from := range r.Words {
		var key []byte
		for i, unit := range r.Words[from:] {
			key = append(key, unit.Text...)
			if found, ok := local[string(key)]; ok && i >= longest {
				best, longest = found, i+1
			}
		}
	}
	if longest == 0 {
		return
	}
	chance := 0.9
	if longest == len(r.Words) {
		chance = surest
	}
	e.add(best.property, chance, fmt.Sprintf("“%s” is a cue word of this collection", best.word))
}
