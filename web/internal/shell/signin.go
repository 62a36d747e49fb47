package shell

import (
	"net/http"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
)

const (
	adminRoot     = "/admin"
	signInPath    = "/admin/sign-in"
	sessionCookie = "tagloom_session"
)

type signInView struct {
	Next string
}

func (s *Site) signInPage(r *Request) error {
	return r.Render("shell/sign-in", signInView{Next: adminPath(r.Value("next"), adminRoot)})
}

func (s *Site) signIn(r *Request) error {
	token, err := s.sessions.start(r.Context(), strings.TrimSpace(r.HTTP.PostFormValue("key")))
	if err != nil {
		r.Warn(err)
		return s.signInPage(r)
	}
	r.setCookie(sessionCookie, token, adminRoot, 0)
	return r.Redirect(adminPath(r.Value("next"), adminRoot))
}

func (s *Site) signOut(r *Request) error {
	if err := s.sessions.end(r.Context(), r.session); err != nil {
		return err
	}
	r.setCookie(sessionCookie, "", adminRoot, -1)
	return r.Redirect(signInPath)
}

func (r *Request) resume() error {
	token := r.cookie(sessionCookie)
	if token == "" {
		return errSignedOut
	}
	caller, err := r.site.sessions.resume(r.Context(), token)
	if err == nil {
		r.Caller, r.session = caller, token
	}
	return err
}

var errSignedOut = fault.New(fault.Unauthorized, "Your session has ended. Sign in again.")

// askToSignIn leads to the sign-in page, and from there back to the page that was wanted.
func (r *Request) askToSignIn() error {
	if r.HTTP.Method == http.MethodPost || r.HTTP.URL.RequestURI() == adminRoot {
		return r.Redirect(signInPath)
	}
	return r.Redirect(URL(signInPath, "next", r.HTTP.URL.RequestURI()))
}
