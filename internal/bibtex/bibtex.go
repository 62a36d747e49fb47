// Package bibtex streams the entries of a BibTeX file, and turns their LaTeX into plain text.
package bibtex

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"regexp"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

const maxEntryBytes = 4 << 20

// Entry is one work, or the reason why one could not be read.
type Entry struct {
	Line int
	// Type and the names of Fields are in lower case. The values are still LaTeX.
	Type    string
	Fields  map[string]string
	Problem string
}

var (
	entryStart = regexp.MustCompile(`@\s*([A-Za-z]+)\s*([{(])`)
	// An entry at the start of a line ends the one before, so that a missing brace costs one entry.
	lineStart = regexp.MustCompile(`^[\s\x{FEFF}]*@\s*[A-Za-z]+\s*[{(]`)
)

// Entries yields the works in UTF-8 text. After a broken one it goes on with the next.
func Entries(r io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		lines, p := bufio.NewReader(r), parser{macros: map[string]string{}}
		var block strings.Builder
		for number, start := 1, 1; ; number++ {
			line, err := textio.ReadLine(lines)
			if err != nil || lineStart.MatchString(line) {
				if !p.block(block.String(), start, yield) {
					return
				}
				block.Reset()
				start = number
			}
			if err == nil && block.Len() > maxEntryBytes {
				number, err = start, errors.New("the entry is longer than 4 MiB")
			}
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield(Entry{Line: number}, err)
				}
				return
			}
			block.WriteString(strings.ReplaceAll(line, "\u00a0", " ") + "\n")
		}
	}
}

// block yields the entries in a run of lines. Text between them is comment.
func (p *parser) block(text string, line int, yield func(Entry, error) bool) bool {
	for p.rest = text; ; {
		at := entryStart.FindStringSubmatchIndex(p.rest)
		if at == nil {
			return true
		}
		before, from := p.rest[:at[0]], p.rest[at[0]:]
		line += strings.Count(before, "\n")
		entry := Entry{Line: line, Type: strings.ToLower(p.rest[at[2]:at[3]])}
		closer := map[byte]byte{'{': '}', '(': ')'}[p.rest[at[4]]]
		p.rest = p.rest[at[1]:]
		commented := strings.Contains(before[strings.LastIndexByte(before, '\n')+1:], "%")
		if !commented && entry.Type != "comment" && entry.Type != "preamble" {
			if err := p.entry(&entry, closer); err != nil {
				return yield(Entry{Line: line, Problem: err.Error()}, nil)
			}
			if entry.Type != "string" && !yield(entry, nil) {
				return false
			}
		}
		line += strings.Count(from[:len(from)-len(p.rest)], "\n")
	}
}

// Names splits a list of authors at each "and" outside braces, and makes each plain.
func Names(list string) []string {
	var names, words []string
	depth := 0
	for _, word := range append(strings.Fields(list), "and") {
		if depth > 0 || !strings.EqualFold(word, "and") {
			words, depth = append(words, word), depth+strings.Count(word, "{")-strings.Count(word, "}")
			continue
		}
		if name := Plain(strings.Join(words, " ")); name != "" && name != "others" {
			names = append(names, name)
		}
		words = words[:0]
	}
	return names
}
