// Package spool puts any number of taggings roughly in id order, in bounded memory. A store
// takes them far faster that way, as neighbours share their pages.
package spool

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/tagloom/tagloom/internal/storage"
)

const (
	// runLength is how many taggings are sorted in memory at once.
	runLength = 100_000
	buckets   = 256
)

// Spool holds taggings, beyond runLength in one temporary file. The zero value is ready.
type Spool struct {
	held []storage.Tagging
	file *os.File
	size int64
	// parts says where in the file each run's share of a bucket lies.
	parts [buckets][]part
}

type part struct{ offset, length int64 }

// Add takes one tagging.
func (s *Spool) Add(t storage.Tagging) error {
	if s.held = append(s.held, t); len(s.held) < runLength {
		return nil
	}
	if err := s.spill(); err != nil {
		return fmt.Errorf("cannot use the temporary folder (set TMPDIR to another): %w", err)
	}
	return nil
}

func (s *Spool) sort() {
	// Stable, so that of two equal taggings the first in the file gives the time.
	order := make([]int32, len(s.held))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int {
		if c := s.held[a].ID.Compare(s.held[b].ID); c != 0 {
			return c
		}
		return int(a - b)
	})
	sorted := make([]storage.Tagging, len(order))
	for i, from := range order {
		sorted[i] = s.held[from]
	}
	s.held = sorted
}

func (s *Spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "tagloom-import-"); err != nil {
			return err
		}
		// Where the system allows it the file loses its name at once, so a crash leaves nothing.
		_ = os.Remove(s.file.Name())
	}
	var packed [buckets][]byte
	for _, t := range s.held {
		packed[t.ID[0]] = pack(packed[t.ID[0]], t)
	}
	out := bufio.NewWriterSize(s.file, 1<<20)
	for bucket, bytes := range packed {
		s.parts[bucket] = append(s.parts[bucket], part{offset: s.size, length: int64(len(bytes))})
		s.size += int64(len(bytes))
		_, _ = out.Write(bytes) // Flush reports it
	}
	s.held = s.held[:0]
	return out.Flush()
}

// Drain hands over all the taggings, in sorted runs that visit must not keep.
func (s *Spool) Drain(visit func([]storage.Tagging) error) error {
	flush := func() error {
		s.sort()
		err := visit(s.held)
		s.held = s.held[:0]
		return err
	}
	if s.file != nil {
		if err := s.spill(); err != nil {
			return err
		}
	}
	for _, parts := range s.parts {
		for _, p := range parts {
			bytes := make([]byte, p.length)
			if _, err := io.ReadFull(io.NewSectionReader(s.file, p.offset, p.length), bytes); err != nil {
				return err
			}
			if s.held = unpack(s.held, bytes); len(s.held) >= runLength {
				if err := flush(); err != nil {
					return err
				}
			}
		}
		if s.file != nil && len(s.held) >= runLength/4 {
			if err := flush(); err != nil {
				return err
			}
		}
	}
	return flush()
}

// Close frees the temporary file.
func (s *Spool) Close() error {
	if s.file == nil {
		return nil
	}
	err := s.file.Close()
	if removed := os.Remove(s.file.Name()); !errors.Is(removed, os.ErrNotExist) {
		err = errors.Join(err, removed)
	}
	return err
}

func texts(t *storage.Tagging) [5]*string {
	return [...]*string{&t.Source, &t.User, &t.Item, &t.Tag, &t.Lang}
}

func pack(bytes []byte, t storage.Tagging) []byte {
	stamp := t.At << 1
	if t.Keyword {
		stamp |= 1
	}
	bytes = binary.AppendVarint(append(bytes, t.ID[:]...), stamp)
	for _, text := range texts(&t) {
		bytes = append(binary.AppendUvarint(bytes, uint64(len(*text))), *text...)
	}
	return bytes
}

func unpack(taggings []storage.Tagging, bytes []byte) []storage.Tagging {
	all := string(bytes)
	for at := 0; at < len(bytes); {
		var t storage.Tagging
		at += copy(t.ID[:], bytes[at:])
		stamp, size := binary.Varint(bytes[at:])
		t.At, t.Keyword, at = stamp>>1, stamp&1 == 1, at+size
		for _, text := range texts(&t) {
			length, size := binary.Uvarint(bytes[at:])
			at += size
			*text, at = all[at:at+int(length)], at+int(length)
		}
		taggings = append(taggings, t)
	}
	return taggings
}
