package shell

import (
	"context"
	"errors"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/i18n"
)

const (
	languageCookie = "tagloom_lang"
	secondsInAYear = 365 * 24 * 60 * 60
	// Larger uploads wait in temporary files.
	maxUploadMemory = 8 << 20
)

// Request is one request for a page. Its Printer translates into the visitor's language.
type Request struct {
	i18n.Printer
	HTTP   *http.Request
	Writer gin.ResponseWriter
	// Caller is who signed in. It is anonymous on pages that need no session.
	Caller tagging.Caller

	site     *Site
	gin      *gin.Context
	audience Audience
	session  string
	status   int
	notice   Notice
}

func (s *Site) newRequest(c *gin.Context, audience Audience) *Request {
	r := &Request{HTTP: c.Request, Writer: c.Writer, site: s, gin: c, audience: audience, status: http.StatusOK}
	asked := c.Query("lang")
	lang := i18n.Choose(asked, r.cookie(languageCookie), c.GetHeader("Accept-Language"))
	if asked != "" {
		r.setCookie(languageCookie, lang, "/", secondsInAYear)
	}
	r.Printer = s.views.printer(lang, "")
	return r
}

// Context returns the request's context.
func (r *Request) Context() context.Context { return r.HTTP.Context() }

// IsAdmin reports whether an admin has signed in.
func (r *Request) IsAdmin() bool { return r.Caller.Role == tagging.Admin }

// IsPublic reports whether this is a public page.
func (r *Request) IsPublic() bool { return r.audience == Public }

// Value returns a field of the posted form, or else of the query.
func (r *Request) Value(name string) string {
	if values := r.Values(name); len(values) > 0 {
		return values[0]
	}
	return ""
}

// Values is Value for a field that repeats.
func (r *Request) Values(name string) []string {
	if values := r.HTTP.PostForm[name]; len(values) > 0 {
		return values
	}
	return r.gin.QueryArray(name)
}

// Files returns the uploads of a file field.
func (r *Request) Files(name string) []*multipart.FileHeader {
	if r.HTTP.MultipartForm == nil {
		return nil
	}
	return r.HTTP.MultipartForm.File[name]
}

// Param returns the part of the path that the route calls ":name".
func (r *Request) Param(name string) string { return r.gin.Param(name) }

// Origin returns the scheme and host by which the visitor reached the server.
func (r *Request) Origin() string { return httpx.Origin(r.HTTP) }

// With returns this page's address with query parameters replaced, given as name, value, ....
// An empty value removes its parameter, and the cursor is dropped unless it is given.
func (r *Request) With(pairs ...string) string {
	query := r.HTTP.URL.Query()
	query.Del("cursor")
	query.Del("lang")
	return withQuery(r.HTTP.URL.EscapedPath(), query, pairs)
}

// URL returns path with query parameters, given as name, value, .... Empty ones are left out.
func URL(path string, pairs ...string) string {
	return withQuery(path, url.Values{}, pairs)
}

func withQuery(path string, query url.Values, pairs []string) string {
	for i := 0; i+1 < len(pairs); i += 2 {
		if pairs[i+1] == "" {
			query.Del(pairs[i])
		} else {
			query.Set(pairs[i], pairs[i+1])
		}
	}
	if len(query) == 0 {
		return path
	}
	return path + "?" + query.Encode()
}

// Pager holds the links that {{template "pager"}} shows.
type Pager struct {
	First, Next string
}

// Pager returns the links of a list whose following page starts at the cursor next.
func (r *Request) Pager(next string) Pager {
	var pager Pager
	if r.Value("cursor") != "" {
		pager.First = r.With()
	}
	if next != "" {
		pager.Next = r.With("cursor", next)
	}
	return pager
}

// Back returns the admin page that a form was posted from, or else fallback.
func (r *Request) Back(fallback string) string {
	referrer, err := url.Parse(r.HTTP.Referer())
	if err != nil {
		return fallback
	}
	return adminPath(referrer.RequestURI(), fallback)
}

func (r *Request) readForm(maxBytes int64) error {
	tooLarge := fault.New(fault.TooLarge, "%s", r.T("This form takes up to %d MiB.", maxBytes>>20))
	if r.HTTP.ContentLength > maxBytes {
		return tooLarge
	}
	r.HTTP.Body = http.MaxBytesReader(r.Writer, r.HTTP.Body, maxBytes)
	err := r.HTTP.ParseForm()
	if err == nil && strings.HasPrefix(r.HTTP.Header.Get("Content-Type"), "multipart/") {
		err = r.HTTP.ParseMultipartForm(maxUploadMemory)
	}
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return tooLarge
	}
	if err != nil {
		return &fault.Error{Code: fault.Malformed, Message: "The form could not be read.", Cause: err}
	}
	return nil
}

func (r *Request) removeUploads() {
	if form := r.HTTP.MultipartForm; form != nil {
		_ = form.RemoveAll() // a leftover temporary file harms nobody
	}
}
