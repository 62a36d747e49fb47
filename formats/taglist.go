package formats

import (
	"slices"
	"strings"
)

const (
	noSeparator = "none"
	bySpace     = " "
)

// separator returns the one that the user asked for, or else usual.
func (o Options) separator(usual string) string {
	switch o.TagSeparator {
	case "":
		return usual
	case "space":
		return bySpace
	case "tab":
		return "\t"
	}
	return o.TagSeparator
}

func splitTags(list, separator string) []string {
	var tags []string
	switch separator {
	case bySpace:
		return strings.Fields(list)
	case noSeparator:
		tags = []string{list}
	default:
		tags = strings.Split(list, separator)
	}
	for i, tag := range tags {
		tags[i] = strings.TrimSpace(tag)
	}
	return slices.DeleteFunc(tags, func(tag string) bool { return tag == "" })
}

// listMarks are the separators that a list is searched for, the least likely inside a tag first.
var listMarks = []string{"|", ";", "；", ",", "，", "、"}

// findSeparator returns the mark that at least one list in ten holds. Rarer ones are taken to be
// part of a tag, as in "Silva, J.".
func findSeparator(lists []string) string {
	best, most := noSeparator, 0
	for _, mark := range listMarks {
		count := 0
		for _, list := range lists {
			if strings.Contains(list, mark) {
				count++
			}
		}
		if count*10 >= len(lists) && count > 2*most {
			best, most = mark, count
		}
	}
	return best
}
