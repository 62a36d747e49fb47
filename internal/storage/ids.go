package storage

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"

	"github.com/tagloom/tagloom/internal/identifier"
)

// ItemKey is a hash of an item's id. Lists of items are in key order.
type ItemKey [12]byte

// TaggingID starts with its item's key, so an item's taggings lie together in id order.
type TaggingID [20]byte

// Ref is a hash that stands for a spelling or for the form that spellings share. Decisions hold
// Refs and not text, so a tag leaves no trace once its taggings are erased.
type Ref [10]byte

// Digest hashes texts that hold no NUL. Stored ids come from it, so it never changes.
func Digest(parts ...string) [sha256.Size]byte {
	joined := make([]byte, 0, 256)
	for _, part := range parts {
		joined = append(append(joined, part...), 0)
	}
	return sha256.Sum256(joined)
}

// NewRef hashes texts into a Ref.
func NewRef(parts ...string) Ref {
	digest := Digest(parts...)
	return Ref(digest[:len(Ref{})])
}

// NewItemKey hashes an item's id. A bulk write is quickest in the order of these keys.
func NewItemKey(id string) ItemKey {
	digest := Digest("item", cmp.Or(identifier.Canonical(id), id))
	return ItemKey(digest[:len(ItemKey{})])
}

// Item returns the key of the tagging's item.
func (id TaggingID) Item() ItemKey { return ItemKey(id[:len(ItemKey{})]) }

// On returns the id that the same tagging has on another item.
func (id TaggingID) On(item ItemKey) TaggingID {
	copy(id[:], item[:])
	return id
}

// First returns the id before those of all the item's taggings.
func (k ItemKey) First() TaggingID { return TaggingID{}.On(k) }

// Last returns the id after those of all the item's taggings.
func (k ItemKey) Last() TaggingID {
	return TaggingID(bytes.Repeat([]byte{0xff}, len(TaggingID{}))).On(k)
}

// Compare orders keys.
func (k ItemKey) Compare(other ItemKey) int { return bytes.Compare(k[:], other[:]) }

// Compare orders ids.
func (id TaggingID) Compare(other TaggingID) int { return bytes.Compare(id[:], other[:]) }

// Compare orders refs.
func (r Ref) Compare(other Ref) int { return bytes.Compare(r[:], other[:]) }

func (k ItemKey) String() string    { return hex.EncodeToString(k[:]) }
func (id TaggingID) String() string { return hex.EncodeToString(id[:]) }
func (r Ref) String() string        { return hex.EncodeToString(r[:]) }

// MarshalText writes the key in hex.
func (k ItemKey) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, k[:]), nil }

// MarshalText writes the id in hex.
func (id TaggingID) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, id[:]), nil }

// MarshalText writes the ref in hex.
func (r Ref) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, r[:]), nil }

// UnmarshalText reads a key in hex.
func (k *ItemKey) UnmarshalText(text []byte) error { return unhex(k[:], text) }

// UnmarshalText reads an id in hex.
func (id *TaggingID) UnmarshalText(text []byte) error { return unhex(id[:], text) }

// UnmarshalText reads a ref in hex.
func (r *Ref) UnmarshalText(text []byte) error { return unhex(r[:], text) }

func unhex(into, text []byte) error {
	if len(text) != hex.EncodedLen(len(into)) {
		return errors.New("an id of the wrong length")
	}
	_, err := hex.Decode(into, text)
	return err
}

// Previous returns the id just before this one.
func (id TaggingID) Previous() TaggingID {
	for i := len(id) - 1; i >= 0; i-- {
		if id[i]--; id[i] != 0xff {
			break
		}
	}
	return id
}
