package profiles

import (
	_ "embed"
	"html/template"
	"io"
	"sync"

	"github.com/tagloom/tagloom/profile"
)

//go:embed page.html
var pageSource string

var pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(pageSource)) })

// writePage writes a page that needs no other file, so that it can be put on any site.
func (p *Profile) writePage(w io.Writer) error {
	view := struct {
		*Profile
		Title, About, Namespace string
	}{Profile: p, Title: "Application profile " + p.Name}
	if p.terms != nil {
		view.Title, view.About, view.Namespace = stapTitle, stapAbout, profile.Namespace
	}
	return pageTemplate().Execute(w, view)
}
