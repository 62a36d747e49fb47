package shell

import (
	"crypto/hmac"
	"encoding/base64"
	"encoding/json"
	"errors"
	"mime"
	"net/http"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
)

const (
	noticeCookie  = "tagloom_notice"
	noticeSeconds = 60
	// A longer notice could overflow its cookie.
	maxNoticeRunes = 500
)

// Notice is a line at the top of a page that says what just happened.
type Notice struct {
	Text string `json:"text"`
	// Undo holds the ids of the decisions that a button beside the text takes back.
	Undo []string `json:"undo,omitempty"`
	Bad  bool     `json:"-"`
}

// Redirect sends the browser to another page.
func (r *Request) Redirect(path string) error {
	http.Redirect(r.Writer, r.HTTP, path, http.StatusSeeOther)
	return nil
}

// Done redirects to an admin page, which shows the text once, with a button that undoes the
// given decisions.
func (r *Request) Done(path, text string, undo ...string) error {
	encoded, err := json.Marshal(Notice{Text: shorten(maxNoticeRunes, text), Undo: undo})
	if err != nil {
		return err
	}
	value := base64.RawURLEncoding.EncodeToString(encoded)
	r.setCookie(noticeCookie, value+"."+r.sign("notice"+value), adminRoot, noticeSeconds)
	return r.Redirect(path)
}

// takeNotice returns what Warn, or else Done on the request before, left for this page.
func (r *Request) takeNotice() Notice {
	value, signature, found := strings.Cut(r.cookie(noticeCookie), ".")
	if !found || r.session == "" || r.notice.Text != "" {
		return r.notice
	}
	r.setCookie(noticeCookie, "", adminRoot, -1)
	var notice Notice
	encoded, err := base64.RawURLEncoding.DecodeString(value)
	if err != nil || !hmac.Equal([]byte(signature), []byte(r.sign("notice"+value))) || json.Unmarshal(encoded, &notice) != nil {
		return Notice{}
	}
	return notice
}

// Warn makes the next Render show err above the page, under its HTTP status, so that a form
// can be shown again with what was typed.
func (r *Request) Warn(err error) {
	r.status = httpx.Status(fault.From(err).Code)
	r.notice = Notice{Text: r.Explain(err), Bad: true}
}

// Explain returns what may be shown of an error, as a sentence, and logs a failure of the server.
func (r *Request) Explain(err error) string {
	failure := fault.From(err)
	if httpx.Status(failure.Code) >= http.StatusInternalServerError && r.Context().Err() == nil {
		r.site.config.Log.Error("page failed", "route", r.gin.FullPath(), "error", err)
	}
	text := r.T(failure.Message)
	if text == "" {
		return text
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

// Attach makes what is then written to Writer a file to download.
func (r *Request) Attach(name, contentType string) {
	r.gin.Header("Content-Type", contentType)
	r.gin.Header("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

// WantsJSON reports whether a script made the request.
func (r *Request) WantsJSON() bool {
	return strings.Contains(r.HTTP.Header.Get("Accept"), "application/json")
}

// JSON answers a script.
func (r *Request) JSON(value any) error {
	r.gin.JSON(r.status, value)
	return nil
}

type errorView struct {
	Status  int    `json:"status"`
	Title   string `json:"title"`
	Message string `json:"detail"`
	Back    string `json:"-"`
}

// fail answers with an error page, or with a problem document where a script asked.
func (r *Request) fail(err error) {
	view := errorView{Status: httpx.Status(fault.From(err).Code), Message: r.Explain(err), Back: "/"}
	view.Title, r.status, r.notice = http.StatusText(view.Status), view.Status, Notice{}
	if r.session != "" {
		view.Back = r.Back(adminRoot)
	}
	switch {
	case r.Writer.Written():
		// Cutting the connection is the only way left to say that a download is incomplete.
		panic(http.ErrAbortHandler)
	case r.WantsJSON():
		r.gin.Header("Content-Type", "application/problem+json")
		err = r.JSON(view)
	case errors.Is(err, errSignedOut):
		err = r.askToSignIn()
	default:
		r.gin.Header("Content-Disposition", "")
		err = r.Render("shell/error", view)
	}
	if err != nil {
		http.Error(r.Writer, r.Explain(err), http.StatusInternalServerError)
	}
}
