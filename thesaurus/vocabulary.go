// Package thesaurus links key-tags to the concepts of controlled vocabularies.
//
// [Read] and [NewShelf] match tags without a database. A [Service] keeps vocabularies beside a
// collection, takes curators' decisions on what is left, and reports on the links.
package thesaurus

import (
	"cmp"
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/lexicon"
	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/thesaurus/internal/match"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

// MaxBytes bounds a vocabulary's file.
const MaxBytes = vocab.MaxBytes

// Local is the name of the collection's own vocabulary, which curators' decisions fill.
const Local = "local"

const coarTypes = "http://purl.org/coar/resource_type/"

var validName = regexp.MustCompile(`^[a-z0-9][a-z0-9._-]{0,63}$`)

// Options say how to read a vocabulary. All are optional, given a File or a Name.
type Options struct {
	// File stands for the file in messages.
	File string
	// Name is the collection's name for the vocabulary; by default, that of the file.
	Name string
	// Property is what a link says of a key-tag: typeTag for COAR's types, and else subjectTag.
	Property profile.Property
	// Base starts the URIs of concepts that have none; by default, "urn:tagloom:NAME:".
	Base string
	// Lang is the language that concepts are shown in; by default, the vocabulary's main one.
	Lang string
	// Encoding is that of a text file in a code page that cannot be recognised.
	Encoding string
}

// Vocabulary is a checked vocabulary.
type Vocabulary struct {
	name     string
	property profile.Property
	content  *vocab.Vocabulary
}

// Read reads SKOS (Turtle, N-Triples or RDF/XML), tagged text, DSpace vocabulary XML or CSV, and
// refuses a vocabulary with a cycle or a missing label.
func Read(r io.Reader, o Options) (*Vocabulary, error) {
	name := cmp.Or(o.Name, nameOfFile(o.File))
	switch {
	case !validName.MatchString(name):
		return nil, fault.New(fault.Invalid, "a vocabulary needs a name of up to 64 lower-case letters, digits, dots and hyphens")
	case name == Local:
		return nil, fault.New(fault.Invalid, "%q is the name of the collection's own vocabulary: give this one another name", Local)
	case o.Property != "" && o.Property != profile.Subject && o.Property != profile.Type && o.Property != profile.Audience:
		return nil, fault.New(fault.Invalid, "a vocabulary's property is subjectTag, typeTag or audienceTag")
	case o.Base != "" && !validBase.MatchString(o.Base):
		return nil, fault.New(fault.Invalid, "the base must be the start of a URI, such as https://example.org/terms/")
	}
	content, err := vocab.Read(r, vocab.Options{
		File: cmp.Or(o.File, name), Base: cmp.Or(o.Base, vocab.Base(name)), Lang: o.Lang, Encoding: o.Encoding,
	})
	if err != nil {
		return nil, err
	}
	property := profile.Subject
	if strings.HasPrefix(content.Concepts[0].URI, coarTypes) {
		property = profile.Type
	}
	return &Vocabulary{name: name, property: cmp.Or(o.Property, property), content: content}, nil
}

var (
	validBase  = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:[^\s<>"{}|\\^]*$`)
	notInNames = regexp.MustCompile(`[^a-z0-9._]+`)
)

func nameOfFile(file string) string {
	if file == "" {
		return ""
	}
	base := strings.TrimSuffix(filepath.Base(file), ".gz")
	name := strings.Trim(notInNames.ReplaceAllString(lexicon.Fold(strings.TrimSuffix(base, filepath.Ext(base))), "-"), "-._")
	if name == "" || name == Local {
		return strings.TrimPrefix(name+"-vocabulary", "-")
	}
	return name[:min(len(name), 64)]
}

// Warnings say what was passed over in the file.
func (v *Vocabulary) Warnings() []string { return v.content.Warnings }

// book is a vocabulary made ready for matching.
type book struct {
	*match.Index
	property profile.Property
	synonyms func() []keytags.Synonyms
}

func (v *Vocabulary) open() *book {
	index := match.NewIndex(v.name, v.content)
	return &book{Index: index, property: v.property, synonyms: sync.OnceValue(index.Synonyms)}
}
