// Package wordlist reads the embedded text files that hold words and rules.
//
// In every file, blank lines and lines that start with # are skipped. The files
// are part of the program, so a missing file or a malformed line panics.
package wordlist

import (
	"fmt"
	"io/fs"
	"iter"
	"strings"
)

func lines(files fs.FS, name string) iter.Seq2[int, string] {
	text, err := fs.ReadFile(files, name)
	if err != nil {
		panic(err)
	}
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(string(text)) {
			number++
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && !yield(number, line) {
				return
			}
		}
	}
}

// Words returns the words of a file, which white space separates.
func Words(files fs.FS, name string) []string {
	var words []string
	for _, line := range lines(files, name) {
		words = append(words, strings.Fields(line)...)
	}
	return words
}

// Set returns the [Words] of a file as a set.
func Set(files fs.FS, name string) map[string]bool {
	set := map[string]bool{}
	for _, word := range Words(files, name) {
		set[word] = true
	}
	return set
}

// Pairs reads lines such as "a, b = c, d", and yields each term on the left
// with all the terms on the right.
func Pairs(files fs.FS, name string) iter.Seq2[string, []string] {
	return func(yield func(string, []string) bool) {
		for number, line := range lines(files, name) {
			left, right, found := strings.Cut(line, "=")
			if !found {
				panic(fmt.Sprintf("%s:%d: expected \"term = term\"", name, number))
			}
			values := strings.Split(right, ",")
			for i := range values {
				values[i] = strings.TrimSpace(values[i])
			}
			for term := range strings.SplitSeq(left, ",") {
				if !yield(strings.TrimSpace(term), values) {
					return
				}
			}
		}
	}
}
