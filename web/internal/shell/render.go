package shell

import (
	"bytes"
	"html/template"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/web/internal/i18n"
)

// csrfField is what {{csrf}} writes. Render fills in the token, so that parsed templates can be
// shared between requests; escaped text can never spell it.
const csrfField = `<input type="hidden" name="csrf">`

// views parses each page when it is first shown in a language.
type views struct {
	files      fs.FS
	assets     *assets
	catalogues map[string]func() *i18n.Catalogue
	parsed     sync.Map // "LANGUAGE FEATURE/PAGE" to *template.Template
}

func newViews(files fs.FS, assets *assets) *views {
	v := &views{files: files, assets: assets, catalogues: map[string]func() *i18n.Catalogue{}}
	for _, lang := range i18n.Languages {
		v.catalogues[lang] = sync.OnceValue(func() *i18n.Catalogue {
			catalogue, err := i18n.Load(files, "messages/"+lang)
			if err != nil {
				panic(err) // the files are embedded, and a test loads them
			}
			return catalogue
		})
	}
	return v
}

func (v *views) printer(lang, feature string) i18n.Printer {
	return i18n.NewPrinter(lang, v.catalogues[lang](), feature)
}

// page parses templates/NAME.html with every feature's partials: the files named _*.html.
func (v *views) page(lang, name string) (*template.Template, error) {
	if known, ok := v.parsed.Load(lang + " " + name); ok {
		return known.(*template.Template), nil
	}
	page, err := template.New(path.Base(name)+".html").
		Funcs(functions(v.printer(lang, path.Dir(name)), v.assets)).
		ParseFS(v.files, "templates/*/_*.html", "templates/"+name+".html")
	if err != nil {
		return nil, err
	}
	v.parsed.Store(lang+" "+name, page)
	return page, nil
}

// frame is what the layout shows around a page.
type frame struct {
	Data     any
	Lang     string
	Home     string
	Menu     []menuLink
	Notice   Notice
	CSRF     string
	Name     string
	SignedIn bool
	// Public is true where the signed-in menu should link to the public pages.
	Public        bool
	OtherLanguage string
}

// Render shows templates/NAME.html, such as "review/classify", inside the layout. The file
// defines "title", "content" and, for its own scripts and styles, "head". Each is given data.
func (r *Request) Render(name string, data any) error {
	page, err := r.site.views.page(r.Lang, name)
	if err != nil {
		return err
	}
	var html bytes.Buffer
	if err := page.ExecuteTemplate(&html, "layout", r.frame(data)); err != nil {
		return err
	}
	filled := strings.TrimSuffix(csrfField, ">") + ` value="` + r.csrfToken() + `">`
	r.gin.Header("Content-Type", "text/html; charset=utf-8")
	r.gin.Header("Content-Language", r.Lang)
	r.gin.Data(r.status, "", bytes.ReplaceAll(html.Bytes(), []byte(csrfField), []byte(filled)))
	return nil
}

// Fragment renders the whole of templates/NAME.html, without the layout, for use in a page.
func (r *Request) Fragment(name string, data any) (template.HTML, error) {
	page, err := r.site.views.page(r.Lang, name)
	if err != nil {
		return "", err
	}
	var html strings.Builder
	err = page.Execute(&html, data)
	return template.HTML(html.String()), err
}

func (r *Request) frame(data any) frame {
	f := frame{
		Data: data, Lang: r.Lang, Home: "/", Menu: r.menuLinks(), Notice: r.takeNotice(),
		CSRF: r.csrfToken(), Name: r.Caller.Name, SignedIn: r.session != "", Public: r.site.config.Public,
	}
	if f.SignedIn || !f.Public {
		f.Home = adminRoot
	}
	other := map[string]string{"en": "pt", "pt": "en"}[r.Lang]
	f.OtherLanguage = URL(f.Home, "lang", other)
	if r.HTTP.Method == http.MethodGet {
		f.OtherLanguage = r.With("lang", other, "cursor", r.Value("cursor"))
	}
	return f
}
