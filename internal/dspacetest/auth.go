package dspacetest

import (
	"fmt"
	"net/http"
	"time"
)

const (
	csrfCookie = "DSPACE-XSRF-COOKIE"
	loginLasts = 30 * time.Minute
)

// guard serves one request at a time, and refuses a write whose CSRF cookie and header differ.
func (s *Server) guard(next http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		defer s.mu.Unlock()
		cookie, missing := r.Cookie(csrfCookie)
		switch {
		case s.Busy > 0:
			s.Busy--
			w.Header().Set("Retry-After", "0")
			refuse(w, http.StatusTooManyRequests, "slow down")
			return
		case r.Method != http.MethodGet && (missing != nil || cookie.Value != r.Header.Get("X-XSRF-TOKEN")):
			s.newCSRF(w)
			refuse(w, http.StatusForbidden, "the CSRF token is missing or wrong")
			return
		case missing != nil && s.Legacy:
			s.newCSRF(w)
		}
		next.ServeHTTP(w, r)
	}
}

func (s *Server) newCSRF(w http.ResponseWriter) {
	token := fmt.Sprint("csrf-", s.next())
	http.SetCookie(w, &http.Cookie{Name: csrfCookie, Value: token, Path: "/server", HttpOnly: true})
	w.Header().Set("DSPACE-XSRF-TOKEN", token)
}

func (s *Server) csrf(w http.ResponseWriter, r *http.Request) {
	if s.Legacy {
		http.NotFound(w, r)
		return
	}
	s.newCSRF(w)
	w.WriteHeader(http.StatusNoContent)
}

func (s *Server) login(w http.ResponseWriter, r *http.Request) {
	user := r.PostFormValue("user")
	renewal := user == "" && s.loggedIn(r)
	if !renewal && (user != User || r.PostFormValue("password") != Password) {
		refuse(w, http.StatusUnauthorized, "wrong user or password")
		return
	}
	token := fmt.Sprint("Bearer login-", s.next())
	s.logins[token] = s.elapsed + loginLasts
	s.newCSRF(w)
	w.Header().Set("Authorization", token)
}

// EndLogins does what a logout from anywhere does.
func (s *Server) EndLogins() {
	s.mu.Lock()
	defer s.mu.Unlock()
	clear(s.logins)
}

func (s *Server) loggedIn(r *http.Request) bool {
	return s.elapsed < s.logins[r.Header.Get("Authorization")]
}

func (s *Server) admin(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if !s.loggedIn(r) {
			refuse(w, http.StatusUnauthorized, "log in first")
			return
		}
		next(w, r)
	}
}
