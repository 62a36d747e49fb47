package tagging

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"sync"
	"time"

	"github.com/tagloom/tagloom/internal/document"
)

const secretKind = "secret"

// recentSecret is read again now and then, because a restore replaces it.
type recentSecret struct {
	mu    sync.Mutex
	value string
	read  time.Time
}

// Secret returns 32 bytes for one purpose, the same in every process on this database.
func (s *Service) Secret(ctx context.Context, purpose string) ([]byte, error) {
	secret := &s.keys.secret
	secret.mu.Lock()
	defer secret.mu.Unlock()
	if time.Since(secret.read) > keyMemory {
		value, err := document.NewKind[string](s.store, secretKind, nil).Update(ctx, "root", func(value *string, exists bool) error {
			if exists {
				return document.ErrUnchanged
			}
			*value = rand.Text() + rand.Text()
			return nil
		})
		if err != nil {
			return nil, err
		}
		secret.value, secret.read = value, time.Now()
	}
	return sign([]byte(secret.value), purpose), nil
}

func sign(secret []byte, text string) []byte {
	mac := hmac.New(sha256.New, secret)
	mac.Write([]byte(text))
	return mac.Sum(nil)
}

// pseudonym is keyed, so that nobody can find a user by hashing likely ids.
func pseudonym(secret []byte, source, user string) string {
	if user == "" {
		return ""
	}
	return "u-" + hex.EncodeToString(sign(secret, source+"\x00"+user)[:10])
}
