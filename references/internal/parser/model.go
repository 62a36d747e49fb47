// Package parser finds the fields and the type of a bibliographic reference.
package parser

import (
	"bufio"
	"bytes"
	"compress/gzip"
	_ "embed" // for the model
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/tagloom/tagloom/references/internal/crf"
)

// The labels of tokens. Each indexes Fields.
const (
	Outside = iota
	Author
	Title
	Container
	Editor
	Edition
	Year
	Month
	Volume
	Issue
	Pages
	Place
	Publisher
	Institution
	Course
	URL
	DOI
)

// Fields names the labels.
var Fields = []string{
	"", "author", "title", "container", "editor", "edition", "year", "month", "volume", "issue", "pages",
	"place", "publisher", "institution", "course", "url", "doi",
}

// modelVersion changes with the features, since weights mean nothing under other features.
const modelVersion = 1

// Model is a trained parser. It is safe for concurrent use.
type Model struct {
	header
	tagger     *crf.Tagger
	classifier *crf.Classifier
}

type header struct {
	Version int      `json:"version"`
	Types   []string `json:"types"`
}

//go:embed model.bin
var embedded []byte

// Embedded returns the model that is built into the program.
var Embedded = sync.OnceValues(func() (*Model, error) { return Read(bytes.NewReader(embedded)) })

// Write stores the model for Read.
func (m *Model) Write(w io.Writer) error {
	packed := gzip.NewWriter(w)
	return errors.Join(json.NewEncoder(packed).Encode(m.header), m.tagger.Write(packed), m.classifier.Write(packed), packed.Close())
}

// Read reads what Model.Write stored.
func Read(r io.Reader) (*Model, error) {
	m, err := read(r)
	if err != nil {
		return nil, fmt.Errorf("not a usable reference model (make one with `tagloom references train`): %w", err)
	}
	return m, nil
}

func read(r io.Reader) (*Model, error) {
	packed, err := gzip.NewReader(r)
	if err != nil {
		return nil, err
	}
	in, m := bufio.NewReaderSize(packed, 1<<16), &Model{}
	line, err := in.ReadSlice('\n')
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(line, &m.header); err != nil {
		return nil, err
	}
	if m.Version != modelVersion {
		return nil, fmt.Errorf("its version is %d, and this program reads version %d", m.Version, modelVersion)
	}
	if m.tagger, err = crf.ReadTagger(in); err != nil {
		return nil, err
	}
	if m.classifier, err = crf.ReadClassifier(in); err != nil {
		return nil, err
	}
	// Reading to the end checks the file's checksum.
	if _, err := in.ReadByte(); !errors.Is(err, io.EOF) || m.tagger.Labels() != len(Fields) || m.classifier.Classes() != len(m.Types) {
		return nil, errors.New("it is damaged")
	}
	return m, nil
}
