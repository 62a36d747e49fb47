package keywords

import (
	"regexp"
	"strings"

	"github.com/tagloom/tagloom/profile"
)

// From this many subject fields in one language, a record is taken to give each term its own.
const fieldsOfHeadings = 3

// pointer matches a subject that is an address, such as OpenAIRE's class codes, and not a term.
var pointer = regexp.MustCompile(`^(https?://|info:|urn:)\S+$`)

// Of returns the keywords in a record's subject fields, each once in each language.
func Of(subjects []profile.Value) []profile.Value {
	fields := map[string]int{}
	for _, subject := range subjects {
		fields[subject.Lang]++
	}
	var found []profile.Value
	seen := map[[2]string]bool{}
	for _, subject := range subjects {
		for _, keyword := range split(subject.Value, fields[subject.Lang] >= fieldsOfHeadings) {
			if key := [2]string{strings.ToLower(keyword), subject.Lang}; !seen[key] && !pointer.MatchString(keyword) {
				seen[key] = true
				found = append(found, profile.Value{Value: keyword, Lang: subject.Lang})
			}
		}
	}
	return found
}
