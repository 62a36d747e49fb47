package shell

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

const sessionLifetime = 12 * time.Hour

type session struct {
	KeyID   string    `json:"keyId"`
	Expires time.Time `json:"expires"`
}

// sessions are kept in the database, so that every server knows them and signing out ends them.
// Only a hash of each token is stored.
type sessions struct {
	core   *tagging.Service
	stored document.Kind[session]
}

func newSessions(core *tagging.Service) sessions {
	return sessions{core: core, stored: document.NewKind[session](core.Documents(), "session", nil)}
}

func sessionID(token string) string {
	hash := sha256.Sum256([]byte(token))
	return hex.EncodeToString(hash[:])
}

// start checks a key and returns the token of a new session.
func (s sessions) start(ctx context.Context, key string) (string, error) {
	caller, err := s.core.Authenticate(ctx, key)
	switch {
	case fault.Is(err, fault.Unauthorized):
		return "", fault.New(fault.Unauthorized, "That key is unknown or has been revoked.")
	case err != nil:
		return "", err
	case caller.Role == tagging.Repository:
		return "", fault.New(fault.Forbidden, "A repository’s key is for its server, and cannot sign in.")
	}
	if err := s.dropExpired(ctx); err != nil {
		return "", err
	}
	token := rand.Text()
	value := session{KeyID: caller.KeyID, Expires: s.core.Now().Add(sessionLifetime)}
	return token, s.stored.Put(ctx, document.Doc[session]{ID: sessionID(token), Value: value})
}

func (s sessions) dropExpired(ctx context.Context) error {
	var expired []string
	for doc, err := range s.stored.All(ctx, "") {
		if err != nil {
			return err
		}
		if doc.Value.Expires.Before(s.core.Now()) {
			expired = append(expired, doc.ID)
		}
	}
	if len(expired) == 0 {
		return nil
	}
	return s.stored.Delete(ctx, expired...)
}

// resume returns the session's caller, or errSignedOut once it has ended or its key is revoked.
func (s sessions) resume(ctx context.Context, token string) (tagging.Caller, error) {
	doc, err := s.stored.Get(ctx, sessionID(token))
	if err != nil {
		return tagging.Caller{}, err
	}
	if doc.Value.Expires.Before(s.core.Now()) {
		return tagging.Caller{}, errSignedOut
	}
	caller, err := s.core.CallerByKeyID(ctx, doc.Value.KeyID)
	if fault.Is(err, fault.Unauthorized) {
		err = errSignedOut
	}
	return caller, err
}

func (s sessions) end(ctx context.Context, token string) error {
	return s.stored.Delete(ctx, sessionID(token))
}
