package formats

import (
	"cmp"
	"io"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
)

const schemeIRI = "urn:tagloom:keytags"

// skosWriter gathers the key-tags of all entries, and writes them as a concept scheme when it is closed.
type skosWriter struct {
	out      io.Writer
	concepts map[string]*concept
}

type concept struct {
	label string
	// uses counts the taggings of each spelling.
	uses    map[string]int
	matches []string
}

func newSKOSWriter(w io.Writer) Writer { return &skosWriter{out: w, concepts: map[string]*concept{}} }

func (s *skosWriter) concept(id, label string) *concept {
	if s.concepts[id] == nil {
		s.concepts[id] = &concept{label: label, uses: map[string]int{}}
	}
	return s.concepts[id]
}

func (s *skosWriter) Write(e tagging.Entry) error {
	for _, t := range e.Taggings {
		if t.Status == "" {
			s.concept(t.KeyTag.ID, t.KeyTag.Label).uses[t.Tag]++
		}
	}
	for _, statements := range append(slices.Collect(maps.Values(e.STAP)), e.Keywords) {
		for _, statement := range statements {
			c := s.concept(statement.KeyTag, statement.Label)
			c.uses[statement.Value] = max(c.uses[statement.Value], 1)
			for _, match := range statement.Concepts {
				if rdf.IsAbsolute(match.URI) && !slices.Contains(c.matches, match.URI) {
					c.matches = append(c.matches, match.URI)
				}
			}
		}
	}
	return nil
}

func (s *skosWriter) Close() error {
	out := rdf.NewTurtleWriter(s.out, rdf.Prefixes{{Name: "skos", IRI: graph.SKOS}})
	scheme := rdf.Node{Subject: rdf.IRI(schemeIRI)}
	scheme.Add(rdf.Type, rdf.IRI(graph.SKOS+"ConceptScheme"))
	scheme.Add(graph.SKOS+"prefLabel", rdf.Literal("Key-tags", "en"))
	err := out.Write(scheme)
	for _, id := range slices.Sorted(maps.Keys(s.concepts)) {
		if err == nil {
			err = out.Write(s.concepts[id].node(id))
		}
	}
	return cmp.Or(err, out.Close())
}

func (c *concept) node(id string) rdf.Node {
	node := rdf.Node{Subject: rdf.IRI(graph.KeyTags + url.PathEscape(id))}
	node.Add(rdf.Type, rdf.IRI(graph.SKOS+"Concept"))
	node.Add(graph.SKOS+"inScheme", rdf.IRI(schemeIRI))
	node.Add(graph.SKOS+"prefLabel", rdf.Literal(c.label, ""))
	delete(c.uses, c.label)
	shown, hidden := []string{c.label}, []string{}
	for _, spelling := range slices.SortedFunc(maps.Keys(c.uses), func(a, b string) int { return cmp.Or(c.uses[b]-c.uses[a], cmp.Compare(a, b)) }) {
		if slices.ContainsFunc(shown, func(label string) bool { return respells(spelling, label) }) {
			hidden = append(hidden, spelling)
		} else {
			shown = append(shown, spelling)
			node.Add(graph.SKOS+"altLabel", rdf.Literal(spelling, ""))
		}
	}
	for _, spelling := range hidden {
		node.Add(graph.SKOS+"hiddenLabel", rdf.Literal(spelling, ""))
	}
	slices.Sort(c.matches)
	for _, match := range c.matches {
		node.Add(graph.SKOS+"closeMatch", rdf.IRI(match))
	}
	return node
}

// respells reports whether a spelling is only label typed another way or mistyped, and so is worth
// finding but not showing.
func respells(spelling, label string) bool {
	typed, intended := textio.HeaderKey(spelling), textio.HeaderKey(label)
	if typed == intended {
		return true
	}
	unknown := func(word string) bool {
		return !lexicon.IsWord(word) && (lexicon.Singular(word) == word || !strings.Contains(intended, lexicon.Singular(word)))
	}
	return levenshtein.ComputeDistance(typed, intended) <= 2 && slices.ContainsFunc(lexicon.Tokens(spelling), unknown)
}
