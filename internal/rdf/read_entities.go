package rdf

import (
	"errors"
	"html"
	"regexp"
	"strings"
)

// Entities in RDF/XML abbreviate namespaces. These bounds leave room for that, and none for a
// small file that swells to fill the memory.
const (
	maxEntityLength = 1024
	maxEntities     = 1000
	maxSwelling     = 10 // times the size of the file
)

var (
	entityDeclaration = regexp.MustCompile(`<!ENTITY\s+([^\s%"']+)\s+(?:"([^"]*)"|'([^']*)')`)
	entityReference   = regexp.MustCompile(`&[^\s&;]+;`)
	errEntities       = errors.New("the DOCTYPE's entities expand to too much text")
)

// readEntities returns the internal entities of a DOCTYPE. External ones are never fetched.
func readEntities(doctype, document string) (map[string]string, error) {
	entities := map[string]string{}
	declarations := entityDeclaration.FindAllStringSubmatch(doctype, maxEntities+1)
	if len(declarations) > maxEntities {
		return nil, errEntities
	}
	for _, declared := range declarations {
		value := declared[2] + declared[3]
		if len(value) <= maxEntityLength {
			value = entityReference.ReplaceAllStringFunc(value, func(reference string) string {
				if known, ok := entities[reference[1:len(reference)-1]]; ok {
					return known
				}
				return html.UnescapeString(reference)
			})
		}
		if len(value) > maxEntityLength {
			return nil, errEntities
		}
		entities[declared[1]] = value
	}
	if expandedSize(document, entities) > maxSwelling*len(document)+1<<20 {
		return nil, errEntities
	}
	return entities, nil
}

func expandedSize(document string, entities map[string]string) int {
	size := 0
	for part := range strings.SplitSeq(document, "&") {
		name, _, _ := strings.Cut(part, ";")
		size += len(entities[name])
	}
	return size
}
