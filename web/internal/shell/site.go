// Package shell is the frame that every page stands in: routing by role, sessions, protection
// against forged requests, the layout, the menu and the language.
package shell

import (
	"io/fs"
	"log/slog"
	"net/http"
	"sync"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
)

// Audience says who may open a page.
type Audience int

// The audiences of pages.
const (
	// Admins have signed in with an admin key.
	Admins Audience = iota
	// SignedIn are admins and researchers.
	SignedIn
	// Public is anyone, where public pages are on. Request.Caller is then anonymous, even for an admin.
	Public
	// Anyone needs neither a session nor public pages.
	Anyone
)

const maxFormBytes = 1 << 20

// Handler answers a request. An error that it returns becomes an error page.
type Handler func(*Request) error

// Config is what a Site is made from.
type Config struct {
	// Files holds templates/FEATURE/*.html, messages/LANGUAGE/FEATURE.txt and static/.
	Files   fs.FS
	Service *tagging.Service
	// Public turns on the pages of the Public audience.
	Public bool
	Log    *slog.Logger
}

// Site is a set of pages. Add them all before serving any.
type Site struct {
	config   Config
	router   gin.IRoutes
	sessions sessions
	assets   *assets
	views    *views
	menu     []Entry
	sections []Section
}

// New returns a Site on the router, with sign-in and the static files.
func New(router gin.IRoutes, config Config) *Site {
	assets := newAssets(config.Files)
	site := &Site{config: config, router: router, sessions: newSessions(config.Service), assets: assets, views: newViews(config.Files, assets)}
	router.Match(readMethods, staticPrefix+":name", assets.serve)
	site.Get(Anyone, signInPath, site.signInPage)
	site.Post(Anyone, signInPath, site.signIn)
	site.Post(SignedIn, "/admin/sign-out", site.signOut)
	return site
}

var readMethods = []string{http.MethodGet, http.MethodHead}

// Get adds a page.
func (s *Site) Get(audience Audience, path string, handler Handler) {
	s.route(readMethods, audience, path, 0, handler)
}

// Post adds the target of a form of up to 1 MiB. For a signed-in audience the form must hold
// {{csrf}}, or a script must send the page's token as X-CSRF-Token.
func (s *Site) Post(audience Audience, path string, handler Handler) {
	s.Upload(audience, path, maxFormBytes, handler)
}

// Upload is Post for a form with files, of up to maxBytes in all.
func (s *Site) Upload(audience Audience, path string, maxBytes int64, handler Handler) {
	s.route([]string{http.MethodPost}, audience, path, maxBytes, handler)
}

// Script serves static/NAME, with what it imports, at /NAME for other sites' pages to load.
func (s *Site) Script(name string) {
	script := sync.OnceValue(func() *asset {
		source, err := bundle(s.config.Files, name)
		if err != nil {
			panic(err) // the files are embedded, and a test fetches each script
		}
		return newAsset(name, source)
	})
	s.router.Match(readMethods, "/"+name, func(c *gin.Context) {
		c.Header("Access-Control-Allow-Origin", "*")
		c.Header("Cross-Origin-Resource-Policy", "cross-origin")
		script().serve(c)
	})
}

func (s *Site) route(methods []string, audience Audience, path string, maxBytes int64, handler Handler) {
	if audience == Public && !s.config.Public {
		return
	}
	s.router.Match(methods, path, func(c *gin.Context) {
		setSecurityHeaders(c.Writer.Header())
		r := s.newRequest(c, audience)
		defer r.removeUploads()
		err := r.admit(maxBytes)
		if err == nil {
			err = handler(r)
		}
		if err != nil {
			r.fail(err)
		}
	})
}

// admit checks the session and the role, and only then reads a posted form.
func (r *Request) admit(maxBytes int64) error {
	if r.needsSession() {
		if err := r.resume(); err != nil {
			return err
		}
		if r.audience == Admins && !r.IsAdmin() {
			return fault.New(fault.Forbidden, "This page needs an admin key.")
		}
	}
	if r.HTTP.Method != http.MethodPost {
		return nil
	}
	if err := r.readForm(maxBytes); err != nil {
		return err
	}
	return r.checkForgery()
}

func (r *Request) needsSession() bool { return r.audience == Admins || r.audience == SignedIn }
