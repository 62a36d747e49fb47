package widget

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

const (
	// maxLifetime is how far ahead a token may expire.
	maxLifetime = time.Hour
	// clockSkew allows for a repository whose clock is a little off.
	clockSkew = time.Minute
)

// Tokens signs and checks readers' tokens. Each key has its own signing secret, so revoking a
// key ends its tokens, and one repository cannot speak for another's readers.
type Tokens struct {
	Service *tagging.Service
}

// Visitor is whom a token vouches for. The zero value stands for a visitor without one.
type Visitor struct {
	// Caller is the repository that signed the token.
	Caller tagging.Caller
	// User is empty for a reader who has not signed in to the repository.
	User string
	// Item is the only item that the token is good for.
	Item string
}

type claims struct {
	jwt.RegisteredClaims
	User id `json:"sub,omitempty"`
	Item id `json:"item"`
}

// id is text that may arrive as a JSON number, which is how PHP encodes a database id.
type id string

func (i *id) UnmarshalJSON(data []byte) error {
	var number json.Number
	if data[0] != '"' && json.Unmarshal(data, &number) == nil {
		*i = id(number)
		return nil
	}
	return json.Unmarshal(data, (*string)(i))
}

// SigningSecret returns the text whose bytes are the HMAC key of the caller's tokens.
func (t Tokens) SigningSecret(ctx context.Context, caller tagging.Caller) (string, error) {
	if caller.Role != tagging.Admin && caller.Role != tagging.Repository {
		return "", fault.New(fault.Forbidden, "only a repository's or an admin's key can vouch for a reader")
	}
	secret, err := t.Service.Secret(ctx, "widget tokens of "+caller.KeyID)
	return hex.EncodeToString(secret), err
}

// Token is a signed token.
type Token struct {
	Text    string    `json:"token"`
	Expires time.Time `json:"expiresAt"`
}

// Sign returns a token for the visitor that lasts as long as any may.
func (t Tokens) Sign(ctx context.Context, visitor Visitor) (Token, error) {
	secret, err := t.SigningSecret(ctx, visitor.Caller)
	if err != nil {
		return Token{}, err
	}
	expires := t.Service.Now().Add(maxLifetime).Truncate(time.Second)
	text, err := jwt.NewWithClaims(jwt.SigningMethodHS256, claims{
		RegisteredClaims: jwt.RegisteredClaims{Issuer: visitor.Caller.KeyID, ExpiresAt: jwt.NewNumericDate(expires)},
		User:             id(visitor.User),
		Item:             id(visitor.Item),
	}).SignedString([]byte(secret))
	return Token{Text: text, Expires: expires}, err
}

// Verify returns whom a token vouches for. Its refusals say what a developer must change.
func (t Tokens) Verify(ctx context.Context, token string) (Visitor, error) {
	var (
		read   claims
		caller tagging.Caller
	)
	_, err := jwt.ParseWithClaims(token, &read, func(*jwt.Token) (any, error) {
		var err error
		if caller, err = t.Service.CallerByKeyID(ctx, read.Issuer); err != nil {
			return nil, err
		}
		secret, err := t.SigningSecret(ctx, caller)
		return []byte(secret), err
	}, jwt.WithValidMethods([]string{"HS256"}), jwt.WithExpirationRequired(), jwt.WithLeeway(clockSkew), jwt.WithTimeFunc(t.Service.Now))
	switch {
	case err != nil:
		return Visitor{}, explain(err)
	case read.ExpiresAt.Sub(t.Service.Now()) > maxLifetime+clockSkew:
		return Visitor{}, refusal(`its "exp" is more than an hour ahead (it counts seconds, not milliseconds)`)
	case read.Item == "":
		return Visitor{}, refusal(`it has no "item"`)
	}
	return Visitor{Caller: caller, User: string(read.User), Item: string(read.Item)}, nil
}

func explain(err error) error {
	switch {
	case fault.Is(err, fault.Unavailable):
		return err
	case errors.Is(err, jwt.ErrTokenMalformed):
		return refusal("it is not a JSON Web Token")
	case errors.Is(err, jwt.ErrTokenExpired):
		return refusal("it has expired")
	case errors.Is(err, jwt.ErrTokenRequiredClaimMissing):
		return refusal(`it has no "exp"`)
	case errors.Is(err, jwt.ErrTokenNotValidYet):
		return refusal("it is not valid yet")
	}
	return refusal(`it must be signed by HS256 with the widget secret of the live key whose id is its "iss"`)
}

func refusal(why string) error {
	return fault.New(fault.Unauthorized, "the widget token was refused: %s", why)
}
