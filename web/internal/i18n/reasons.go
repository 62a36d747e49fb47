package i18n

import (
	"regexp"
	"strings"
)

// reasonsFile holds the patterns of the sentences that the classifier and the grouping write.
const reasonsFile = "reasons"

var (
	placeholder = regexp.MustCompile(`%[sdv]`)
	// A clause ends at a semicolon, unless that is inside quotes.
	clause    = regexp.MustCompile(`(?:“[^”]*”|[^; ])(?:“[^”]*”|[^;])*`)
	wildcards = map[string]string{"%s": `([^”]+)`, "%d": `(\d+)`, "%v": `([^“”]+?)`}
)

// pattern translates one shape of clause. %s and %d are copied, and %v is translated in turn.
type pattern struct {
	english     *regexp.Regexp
	translation string
}

func newPattern(english, translation string) pattern {
	expression := placeholder.ReplaceAllStringFunc(regexp.QuoteMeta(english), func(verb string) string { return wildcards[verb] })
	return pattern{english: regexp.MustCompile("^" + expression + "$"), translation: translation}
}

// Reason translates why a tag was grouped or classified as it was. Reasons are written in English,
// for the API too, so they are matched clause by clause; an unknown clause stays as it is.
func (p Printer) Reason(english string) string {
	if len(p.catalogue.reasons) == 0 {
		return english
	}
	return clause.ReplaceAllStringFunc(english, func(text string) string {
		translation, _ := p.catalogue.translateClause(text)
		return translation
	})
}

func (c *Catalogue) translateClause(english string) (string, bool) {
	for _, pattern := range c.reasons {
		parts := pattern.english.FindStringSubmatch(english)
		if parts == nil {
			continue
		}
		whole := true
		translation := placeholder.ReplaceAllStringFunc(pattern.translation, func(verb string) string {
			if parts = parts[1:]; verb != "%v" {
				return parts[0]
			}
			inner, known := c.translateClause(parts[0])
			whole = whole && known
			return inner
		})
		if whole {
			return translation, true
		}
	}
	return english, false
}

// patternsOf keeps the order of the lines, since the first pattern that fits is used.
func patternsOf(text string) []pattern {
	var patterns []pattern
	for line := range strings.Lines(text) {
		if english, translation, ok := strings.Cut(strings.TrimSpace(line), separator); ok && english[0] != '#' {
			patterns = append(patterns, newPattern(english, translation))
		}
	}
	return patterns
}
