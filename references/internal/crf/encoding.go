package crf

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
)

var errDamaged = errors.New("the weights are damaged")

// maxCells bounds what a damaged header can make the reader allocate.
const maxCells = 1 << 25

type tableHeader struct{ Width, Features, Cells uint32 }

func write(w io.Writer, values ...any) error {
	for _, value := range values {
		if err := binary.Write(w, binary.LittleEndian, value); err != nil {
			return err
		}
	}
	return nil
}

func read(r io.Reader, values ...any) error {
	for _, value := range values {
		if err := binary.Read(r, binary.LittleEndian, value); err != nil {
			return err
		}
	}
	return nil
}

// write stores like with like, which compresses best.
func (t *table) write(w io.Writer, width int) error {
	sizes, columns, weights := make([]uint8, len(t.ends)), make([]uint8, len(t.cells)), make([]int8, len(t.cells))
	var from uint32
	for i, end := range t.ends {
		sizes[i], from = uint8(end-from-1), end
	}
	for i, c := range t.cells {
		columns[i], weights[i] = c.Column, c.Weight
	}
	header := tableHeader{uint32(width), uint32(len(t.features)), uint32(len(t.cells))}
	return write(w, header, t.features, sizes, columns, weights)
}

func readTable(r io.Reader) (t *table, width int, err error) {
	var h tableHeader
	if err := read(r, &h); err != nil {
		return nil, 0, err
	}
	if h.Width == 0 || h.Width > math.MaxUint8+1 || h.Cells > maxCells || h.Features > h.Cells {
		return nil, 0, errDamaged
	}
	t = &table{features: make([]Feature, h.Features), ends: make([]uint32, h.Features), cells: make([]cell, h.Cells)}
	sizes, columns, weights := make([]uint8, h.Features), make([]uint8, h.Cells), make([]int8, h.Cells)
	if err := read(r, t.features, sizes, columns, weights); err != nil {
		return nil, 0, err
	}
	var end uint32
	for i, size := range sizes {
		end += uint32(size) + 1
		t.ends[i] = end
	}
	if end != h.Cells {
		return nil, 0, errDamaged
	}
	for i := range t.cells {
		t.cells[i] = cell{columns[i], weights[i]}
	}
	return t.index(), int(h.Width), nil
}

// Write stores the Tagger for ReadTagger.
func (t *Tagger) Write(w io.Writer) error {
	if err := t.weights.write(w, t.shape.width()); err != nil {
		return err
	}
	return write(w, t.transitions)
}

// ReadTagger reads what Tagger.Write stored.
func ReadTagger(r io.Reader) (*Tagger, error) {
	weights, width, err := readTable(r)
	if err != nil {
		return nil, err
	}
	transitions := make([]float32, shape(width/roles).moves())
	if err := read(r, transitions); err != nil {
		return nil, err
	}
	if width%roles != 0 || slices.ContainsFunc(transitions, func(w float32) bool { return !(-maxScore <= w && w <= maxScore) }) {
		return nil, errDamaged
	}
	return newTagger(width/roles, weights, transitions), nil
}

// Write stores the Classifier for ReadClassifier.
func (c *Classifier) Write(w io.Writer) error { return c.weights.write(w, c.classes) }

// ReadClassifier reads what Classifier.Write stored.
func ReadClassifier(r io.Reader) (*Classifier, error) {
	weights, width, err := readTable(r)
	if err != nil {
		return nil, err
	}
	return &Classifier{width, weights}, nil
}
