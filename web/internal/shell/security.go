package shell

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
)

const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
	"font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

var sameOrigin = http.NewCrossOriginProtection()

func setSecurityHeaders(header http.Header) {
	header.Set("Content-Security-Policy", contentSecurityPolicy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("X-Frame-Options", "DENY")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("Cache-Control", "no-store")
}

// checkForgery refuses a post from another site and, in a session, one without its token.
func (r *Request) checkForgery() error {
	if sameOrigin.Check(r.HTTP) != nil {
		return fault.New(fault.Forbidden, "This form was sent from another site.")
	}
	if !r.needsSession() {
		return nil
	}
	sent := r.HTTP.Header.Get("X-CSRF-Token")
	if sent == "" {
		sent = r.HTTP.PostFormValue("csrf")
	}
	if !hmac.Equal([]byte(sent), []byte(r.csrfToken())) {
		return fault.New(fault.Forbidden, "This form is out of date. Reload the page and try again.")
	}
	return nil
}

func (r *Request) csrfToken() string {
	if r.session == "" {
		return ""
	}
	return r.sign("csrf")
}

// sign keys its signature with the session's token, so every server agrees on it.
func (r *Request) sign(text string) string {
	mac := hmac.New(sha256.New, []byte(r.session))
	mac.Write([]byte(text))
	return base64.RawURLEncoding.EncodeToString(mac.Sum(nil))
}

// setCookie sets a cookie for maxAge seconds: until the browser closes if 0, deleted if negative.
func (r *Request) setCookie(name, value, path string, maxAge int) {
	http.SetCookie(r.Writer, &http.Cookie{
		Name: name, Value: value, Path: path, MaxAge: maxAge,
		HttpOnly: true, Secure: strings.HasPrefix(r.Origin(), "https:"), SameSite: http.SameSiteLaxMode,
	})
}

func (r *Request) cookie(name string) string {
	cookie, err := r.HTTP.Cookie(name)
	if err != nil {
		return ""
	}
	return cookie.Value
}

// adminPath returns path if it lies under /admin on this site, and otherwise fallback.
func adminPath(path, fallback string) string {
	rest, found := strings.CutPrefix(path, adminRoot)
	route, _, _ := strings.Cut(rest, "?")
	if !found || (route != "" && route[0] != '/') || strings.ContainsAny(route, "\\\r\n\t") || strings.Contains(route, "..") {
		return fallback
	}
	return path
}
