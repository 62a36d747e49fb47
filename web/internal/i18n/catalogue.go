// Package i18n translates the pages. English is the source language: a catalogue maps each
// English message to its translation.
package i18n

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

const separator = " => "

// Catalogue holds one language's messages, by the feature that uses them.
type Catalogue struct {
	features map[string]map[string]string
	all      map[string]string
	reasons  []pattern
}

// Load reads the files FEATURE.txt in a folder. Each line is "English => translation",
// blank, or a comment that starts with "#".
func Load(files fs.FS, folder string) (*Catalogue, error) {
	names, err := fs.Glob(files, folder+"/*.txt")
	if err != nil {
		return nil, err
	}
	catalogue := &Catalogue{features: map[string]map[string]string{}, all: map[string]string{}}
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		messages, err := parse(string(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		feature := strings.TrimSuffix(path.Base(name), ".txt")
		if feature == reasonsFile {
			catalogue.reasons = patternsOf(string(text))
			continue
		}
		catalogue.features[feature] = messages
		maps.Copy(catalogue.all, messages)
	}
	return catalogue, nil
}

func parse(text string) (map[string]string, error) {
	messages := map[string]string{}
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		english, translation, ok := strings.Cut(line, separator)
		if !ok {
			return nil, fmt.Errorf("line %d has no %q", i+1, separator)
		}
		if !slices.Equal(verbs(english), verbs(translation)) {
			return nil, fmt.Errorf("line %d: the translation takes other arguments", i+1)
		}
		messages[english] = translation
	}
	return messages, nil
}

var formatVerb = regexp.MustCompile(`%(?:\[\d\])?([a-z])`)

func verbs(message string) []string {
	var found []string
	for _, match := range formatVerb.FindAllStringSubmatch(message, -1) {
		found = append(found, match[1])
	}
	slices.Sort(found)
	return found
}

// Lookup returns the feature's translation of a message, else any feature's, else the English.
func (c *Catalogue) Lookup(feature, english string) (translation string, found bool) {
	if translation, found = c.features[feature][english]; found {
		return translation, true
	}
	if translation, found = c.all[english]; found {
		return translation, true
	}
	return english, false
}
