// Package catalog stores vocabularies, in order of priority, as versioned documents.
//
// A vocabulary is written in parts under a new edition, and one write to the list then puts it in
// force. So a failure on the way changes nothing, and a reader never sees half of one.
package catalog

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/thesaurus/internal/vocab"
)

const (
	listID = "all"
	// partBytes leaves room in a document for base64.
	partBytes = storage.MaxDocumentBytes / 4
)

// ErrReplaced says that an edition has gone since the list was read.
var ErrReplaced = errors.New("the vocabulary was replaced while it was being read")

// Entry describes a stored vocabulary.
type Entry struct {
	Name     string           `json:"name"`
	Property profile.Property `json:"property"`
	LoadedAt time.Time        `json:"loadedAt"`
	// Edition names the parts, and Digest their content.
	Edition string `json:"edition"`
	Digest  string `json:"digest"`
	Parts   int    `json:"parts"`
}

func (e Entry) partIDs() []string {
	ids := make([]string, e.Parts)
	for i := range ids {
		ids[i] = fmt.Sprintf("%s-%d", e.Edition, i)
	}
	return ids
}

// List is the vocabularies in order of priority.
type List struct {
	Entries []Entry `json:"entries"`
	// Changed is when their content or order last changed.
	Changed time.Time `json:"changed,omitzero"`
}

// Same reports whether two entries give the same links.
func (e Entry) Same(other Entry) bool {
	return e.Name == other.Name && e.Digest == other.Digest && e.Property == other.Property
}

func (l *List) index(name string) int {
	return slices.IndexFunc(l.Entries, func(e Entry) bool { return e.Name == name })
}

// move gives an entry a priority, from 1. Past the end is last.
func (l *List) move(at, priority int) {
	e := l.Entries[at]
	l.Entries = slices.Delete(l.Entries, at, at+1)
	l.Entries = slices.Insert(l.Entries, min(priority-1, len(l.Entries)), e)
}

type part struct {
	Gzip []byte `json:"gzip"`
}

// Catalog is the stored vocabularies.
type Catalog struct {
	lists document.Kind[List]
	parts document.Kind[part]
	now   func() time.Time
}

// New returns the catalog in a store.
func New(store storage.Documents, now func() time.Time) Catalog {
	return Catalog{document.NewKind[List](store, "vocabularies", nil), document.NewKind[part](store, "vocabulary-part", nil), now}
}

// NoSuch is the failure to find a vocabulary by its name.
func NoSuch(name string) error {
	return fault.New(fault.NotFound, "no vocabulary is named %.64q", name)
}

// List returns the vocabularies, and says whether the catalog was ever used.
func (c Catalog) List(ctx context.Context) (list List, used bool, err error) {
	doc, err := c.lists.Get(ctx, listID)
	return doc.Value, doc.Version > 0, err
}

// Use marks the catalog as used, though it may list nothing.
func (c Catalog) Use(ctx context.Context) error {
	_, err := c.lists.Update(ctx, listID, func(_ *List, exists bool) error {
		if exists {
			return document.ErrUnchanged
		}
		return nil
	})
	return err
}

// Put adds a vocabulary, or replaces the one of that name. A priority of 0 keeps its place, or
// puts a new one last. It returns the priority that the vocabulary has.
func (c Catalog) Put(ctx context.Context, e Entry, v *vocab.Vocabulary, priority int) (place int, replaced bool, err error) {
	packed, err := pack(v)
	if err != nil {
		return 0, false, err
	}
	digest := sha256.Sum256(packed)
	e.Edition, e.Digest, e.Parts = rand.Text(), hex.EncodeToString(digest[:]), (len(packed)+partBytes-1)/partBytes
	for i, id := range e.partIDs() {
		value := part{packed[i*partBytes : min(len(packed), (i+1)*partBytes)]}
		if err := c.parts.Put(ctx, document.Doc[part]{ID: id, Value: value}); err != nil {
			return 0, false, errors.Join(err, c.parts.Delete(context.WithoutCancel(ctx), e.partIDs()...))
		}
	}
	var old Entry
	stored, err := c.update(ctx, func(l *List) error {
		at := l.index(e.Name)
		if at < 0 {
			at, l.Entries = len(l.Entries), append(l.Entries, Entry{})
		}
		if old, l.Entries[at] = l.Entries[at], e; priority > 0 {
			l.move(at, priority)
		}
		return nil
	})
	if err != nil { // the write may have gone through, so the new parts stay
		return 0, false, err
	}
	return stored.index(e.Name) + 1, old.Name != "", c.parts.Delete(ctx, old.partIDs()...)
}

// Move gives a vocabulary a priority, from 1.
func (c Catalog) Move(ctx context.Context, name string, priority int) error {
	return c.change(ctx, name, func(l *List, at int) { l.move(at, priority) })
}

// Remove deletes a vocabulary.
func (c Catalog) Remove(ctx context.Context, name string) error {
	var old Entry
	err := c.change(ctx, name, func(l *List, at int) {
		old = l.Entries[at]
		l.Entries = slices.Delete(l.Entries, at, at+1)
	})
	if err != nil {
		return err
	}
	return c.parts.Delete(ctx, old.partIDs()...)
}

func (c Catalog) change(ctx context.Context, name string, change func(l *List, at int)) error {
	_, err := c.update(ctx, func(l *List) error {
		at := l.index(name)
		if at < 0 {
			return NoSuch(name)
		}
		change(l, at)
		return nil
	})
	return err
}

// update leaves the time alone where nothing changed, as when the same file is loaded every night.
func (c Catalog) update(ctx context.Context, change func(*List) error) (List, error) {
	return c.lists.Update(ctx, listID, func(l *List, _ bool) error {
		before := slices.Clone(l.Entries)
		err := change(l)
		if !slices.EqualFunc(before, l.Entries, Entry.Same) {
			l.Changed = c.now().Truncate(time.Millisecond)
		}
		return err
	})
}

// Load reads a listed vocabulary.
func (c Catalog) Load(ctx context.Context, e Entry) (*vocab.Vocabulary, error) {
	var packed bytes.Buffer
	for _, id := range e.partIDs() {
		doc, err := c.parts.Get(ctx, id)
		if err != nil {
			return nil, err
		}
		if doc.Version == 0 {
			return nil, ErrReplaced
		}
		packed.Write(doc.Value.Gzip)
	}
	var v vocab.Vocabulary
	text, err := gzip.NewReader(&packed)
	if err == nil {
		err = json.NewDecoder(text).Decode(&v)
	}
	if err != nil {
		return nil, fmt.Errorf("the stored vocabulary %q is damaged: %w", e.Name, err)
	}
	return &v, nil
}

func pack(v *vocab.Vocabulary) ([]byte, error) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	err := errors.Join(json.NewEncoder(zip).Encode(v), zip.Close())
	return packed.Bytes(), err
}
