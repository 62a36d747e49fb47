package widget

import (
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

func TestTokensThatARepositorySignsItself(t *testing.T) {
	ctx, tokens := t.Context(), Tokens{Service: testkit.Service(t)}
	holder := func(role tagging.Role, name string) (tagging.Caller, string) {
		caller, err := tokens.Service.Authenticate(ctx, testkit.Key(t, tokens.Service, role, name))
		if err != nil {
			t.Fatal(err)
		}
		secret, err := tokens.SigningSecret(ctx, caller)
		if (err != nil) != (role == tagging.Researcher) {
			t.Fatalf("the secret of a %s: %v", role, err)
		}
		return caller, secret
	}
	library, secret := holder(tagging.Repository, "library")
	journal, _ := holder(tagging.Repository, "journal")
	researcher, _ := holder(tagging.Researcher, "study")
	soon := time.Now().Add(10 * time.Minute)
	sign := func(method jwt.SigningMethod, key any, changes jwt.MapClaims) string {
		claims := jwt.MapClaims{"iss": library.KeyID, "item": "a", "sub": 42, "exp": soon.Unix()}
		maps.Copy(claims, changes)
		token, err := jwt.NewWithClaims(method, claims).SignedString(key)
		if err != nil {
			t.Fatal(err)
		}
		return token
	}
	with := func(changes jwt.MapClaims) string { return sign(jwt.SigningMethodHS256, []byte(secret), changes) }

	if visitor, err := tokens.Verify(ctx, with(nil)); err != nil || visitor != (Visitor{Caller: library, User: "42", Item: "a"}) {
		t.Fatalf("a good token gives %+v, %v", visitor, err)
	}
	refused := func(token, why string) {
		t.Helper()
		if _, err := tokens.Verify(ctx, token); !fault.Is(err, fault.Unauthorized) || !strings.Contains(err.Error(), why) {
			t.Errorf("got %v, want a refusal that says %q", err, why)
		}
	}
	refused("nonsense", "not a JSON Web Token")
	refused(with(jwt.MapClaims{"exp": time.Now().Add(-time.Hour).Unix()}), "expired")
	refused(with(jwt.MapClaims{"exp": soon.UnixMilli()}), "milliseconds")
	refused(with(jwt.MapClaims{"exp": nil}), `no "exp"`)
	refused(with(jwt.MapClaims{"item": nil}), `no "item"`)
	refused(with(jwt.MapClaims{"iss": journal.KeyID}), "must be signed")
	refused(with(jwt.MapClaims{"iss": ""}), "must be signed")
	refused(sign(jwt.SigningMethodHS256, []byte{}, jwt.MapClaims{"iss": researcher.KeyID}), "must be signed")
	refused(sign(jwt.SigningMethodNone, jwt.UnsafeAllowNoneSignatureType, nil), "must be signed")
	if _, err := tokens.Service.RevokeKey(ctx, tagging.Operator(), library.KeyID); err != nil {
		t.Fatal(err)
	}
	refused(with(nil), "live key")
}
