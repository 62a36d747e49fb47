package cv

import (
	"regexp"
	"strings"
)

// keywordBreak is a semicolon, or a comma before a word: not the one in "2,4-D" or in "Silva, J.".
var keywordBreak = regexp.MustCompile(`;|,\s*(\pL\pL)`)

// SplitKeywords parts the keywords that people type into one box.
func SplitKeywords(text string) (keywords []string) {
	if strings.Contains(text, ",") && !strings.ContainsAny(text, ";(") {
		text = keywordBreak.ReplaceAllString(text, ";$1")
	}
	for keyword := range strings.SplitSeq(text, ";") {
		keywords = appendNew(keywords, strings.Trim(keyword, " ,"))
	}
	return keywords
}
