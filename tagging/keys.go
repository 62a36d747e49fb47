package tagging

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
)

const (
	keyKind     = "key"
	keyIDLength = 12
	// keyMemory is how long a key revoked by another process still works here.
	keyMemory = time.Second
)

// Key describes an API key. The key itself is shown once, and only its hash is kept.
type Key struct {
	ID      string    `json:"id"`
	Name    string    `json:"name"`
	Role    Role      `json:"role"`
	Created time.Time `json:"created"`
	Revoked time.Time `json:"revoked,omitzero"`
}

type storedKey struct {
	Key
	Hash string `json:"hash"`
}

type keyring struct {
	stored document.Kind[storedKey]
	recent sync.Map // key id to recentKey
	secret recentSecret
}

type recentKey struct {
	storedKey
	read time.Time
}

var errUnknownKey = fault.New(fault.Unauthorized, "the key is unknown or has been revoked")

// hashKey needs no salt or stretching, because a key is 130 random bits.
func hashKey(key string) string {
	hash := sha256.Sum256([]byte(key))
	return hex.EncodeToString(hash[:])
}

// CreateKey makes a key and returns its text. Keys of one name share one source, so a repository
// can get a new key before its old one is revoked.
func (s *Service) CreateKey(ctx context.Context, caller Caller, role Role, name string) (string, Key, error) {
	if err := caller.Require(Admin); err != nil {
		return "", Key{}, err
	}
	if role != Admin && role != Repository && role != Researcher {
		return "", Key{}, fault.New(fault.Invalid, "the role must be admin, repository or researcher")
	}
	name, err := CleanID("name", name)
	if err != nil {
		return "", Key{}, err
	}
	text := "tgl_" + strings.ToLower(rand.Text())
	hash := hashKey(text)
	key := Key{ID: hash[:keyIDLength], Name: name, Role: role, Created: s.Now().Truncate(time.Second)}
	return text, key, s.keys.stored.Put(ctx, document.Doc[storedKey]{ID: key.ID, Value: storedKey{Key: key, Hash: hash}})
}

// Keys lists the stored keys, oldest first, revoked ones too.
func (s *Service) Keys(ctx context.Context, caller Caller) ([]Key, error) {
	if err := caller.Require(Admin); err != nil {
		return nil, err
	}
	docs, err := s.keys.stored.List(ctx, document.Query{})
	keys := make([]Key, len(docs))
	for i, doc := range docs {
		keys[i] = doc.Value.Key
	}
	slices.SortStableFunc(keys, func(a, b Key) int { return a.Created.Compare(b.Created) })
	return keys, err
}

// RevokeKey revokes the live key that has this id, name or text.
func (s *Service) RevokeKey(ctx context.Context, caller Caller, which string) (Key, error) {
	keys, err := s.Keys(ctx, caller)
	if err != nil {
		return Key{}, err
	}
	keys = slices.DeleteFunc(keys, func(k Key) bool {
		return !k.Revoked.IsZero() || k.ID != which && k.Name != which && k.ID != hashKey(which)[:keyIDLength]
	})
	if len(keys) == 0 {
		return Key{}, fault.New(fault.NotFound, "no key in use has that id or name")
	}
	if len(keys) > 1 {
		return Key{}, fault.New(fault.Conflict, "%d keys have that name: give the id of one", len(keys))
	}
	revoked, err := s.keys.stored.Update(ctx, keys[0].ID, func(k *storedKey, _ bool) error {
		k.Revoked = s.Now().Truncate(time.Second)
		return nil
	})
	s.keys.recent.Delete(keys[0].ID)
	return revoked.Key, err
}

// Authenticate returns the caller that holds the key.
func (s *Service) Authenticate(ctx context.Context, text string) (Caller, error) {
	hash := hashKey(text)
	key, err := s.liveKey(ctx, hash[:keyIDLength])
	if err != nil {
		return Caller{}, err
	}
	if subtle.ConstantTimeCompare([]byte(hash), []byte(key.Hash)) != 1 {
		return Caller{}, errUnknownKey
	}
	return key.caller(), nil
}

// CallerByKeyID returns the caller of a key that is still in use, for sessions and tokens that
// were issued under it.
func (s *Service) CallerByKeyID(ctx context.Context, id string) (Caller, error) {
	key, err := s.liveKey(ctx, id)
	return key.caller(), err
}

func (k Key) caller() Caller { return Caller{Role: k.Role, Name: k.Name, KeyID: k.ID} }

func (s *Service) liveKey(ctx context.Context, id string) (storedKey, error) {
	if s.options.AdminKey != "" {
		if hash := hashKey(s.options.AdminKey); id == hash[:keyIDLength] {
			return storedKey{Key: Key{ID: id, Name: "admin", Role: Admin}, Hash: hash}, nil
		}
	}
	if known, ok := s.keys.recent.Load(id); ok && time.Since(known.(recentKey).read) < keyMemory {
		return known.(recentKey).storedKey, nil
	}
	read := time.Now()
	doc, err := s.keys.stored.Get(ctx, id)
	if err != nil {
		return storedKey{}, err
	}
	if doc.Version == 0 || !doc.Value.Revoked.IsZero() {
		return storedKey{}, errUnknownKey
	}
	s.keys.recent.Store(id, recentKey{storedKey: doc.Value, read: read})
	return doc.Value, nil
}
