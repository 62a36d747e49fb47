package vocab

import (
	"regexp"
	"strings"
)

var aside = regexp.MustCompile(`\(\s*(UF|UP|SN|NA|NE)\s`)

// splitTranslations turns "records, files (UF archives)" into a label for each term.
func splitTranslations(values []value) []value {
	var split []value
	for _, v := range values {
		if v.relation != translation {
			split = append(split, v)
			continue
		}
		terms, leadIns := cutAsides(v.text)
		for i, term := range append(listed(terms), listed(leadIns)...) {
			if v.text = term; i > 0 {
				v.relation = usedFor
			}
			split = append(split, v)
		}
	}
	return split
}

// cutAsides takes out what is in brackets after a tag. The closing bracket may be missing.
func cutAsides(text string) (terms, leadIns string) {
	for {
		at := aside.FindStringSubmatchIndex(text)
		if at == nil {
			return terms + text, leadIns
		}
		end := at[1] + indexOutsideBrackets(text[at[1]:], ")")
		if text[at[2]] == 'U' {
			leadIns += text[at[1]:end] + ";"
		}
		terms, text = terms+text[:at[0]]+";", text[min(end+1, len(text)):]
	}
}

// listed splits a list of terms. Commas do not split a phrase such as "documents by content, form".
func listed(text string) []string {
	var terms []string
	for text != "" {
		end := indexOutsideBrackets(text, ",;")
		if strings.Contains(text[:end], " by ") {
			end = indexOutsideBrackets(text, ";")
		}
		term := strings.TrimSuffix(strings.Trim(text[:end], " []"), " etc.")
		if term != "" && term != "etc." && !strings.HasSuffix(term, "...") {
			terms = append(terms, term)
		}
		text = text[min(end+1, len(text)):]
	}
	return terms
}

// indexOutsideBrackets returns the place of the first of marks, or the length of text.
func indexOutsideBrackets(text, marks string) int {
	depth := 0
	for i, r := range text {
		switch {
		case depth == 0 && strings.ContainsRune(marks, r):
			return i
		case r == '(':
			depth++
		case r == ')' && depth > 0:
			depth--
		}
	}
	return len(text)
}
