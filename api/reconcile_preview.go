package api

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"html/template"
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

const (
	previewStyle = `body{margin:.6rem;font:14px/1.4 system-ui,sans-serif;background:#fff;color:#222}h1{margin:0;font-size:16px}p{margin:.25rem 0}small{color:#555;overflow-wrap:anywhere}`
	// OpenRefine leaves the # of a URI as it is, so the browser takes the rest for a fragment.
	previewScript = `if(location.hash)location.replace(location.href.replace("#","%23"))`
	namesShown    = 12
)

var previewPage = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Parse(`<!doctype html>
<html lang="en"><meta charset="utf-8"><title>{{.Name}}</title><style>` + previewStyle + `</style>
<h1><bdi>{{.Name}}</bdi></h1><small>{{.About}}</small>
{{range .Facts}}{{if .Text}}<p><b>{{.Name}}:</b> {{.Text}}</p>{{end}}{{end}}
<script>` + previewScript + `</script>`))
})

type preview struct {
	Name, About string
	Facts       []previewFact
}

type previewFact struct{ Name, Text string }

func listFact[T any](name string, all []T, text func(T) string) previewFact {
	var texts []string
	for _, each := range all {
		if len(texts) < namesShown && !slices.Contains(texts, text(each)) {
			texts = append(texts, text(each))
		}
	}
	return previewFact{name, strings.Join(texts, "; ")}
}

func conceptLabel(c tagging.Concept) string { return c.Label }

func hashSource(text string) string {
	digest := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'"
}

func (s *server) previewEntity(c *call) error {
	// Neither a URI nor an id has spaces: those are plus signs that the client left unescaped.
	view, err := s.previewOf(c, strings.ReplaceAll(c.query.Get("id"), " ", "+"))
	status := http.StatusOK
	if fault.Is(err, fault.NotFound) {
		view, status = preview{Name: "Not found", About: "There is no key-tag or concept with this id."}, http.StatusNotFound
	} else if err != nil {
		return err
	}
	var page bytes.Buffer
	if err := previewPage().Execute(&page, view); err != nil {
		return err
	}
	c.Header("Content-Security-Policy", "default-src 'none'; style-src "+hashSource(previewStyle)+"; script-src "+hashSource(previewScript))
	c.Header("Referrer-Policy", "no-referrer")
	c.Data(status, "text/html; charset=utf-8", page.Bytes())
	return nil
}

func (s *server) previewOf(c *call, id string) (preview, error) {
	if !strings.Contains(id, ":") {
		k, err := s.Tagging.KeyTag(c.ctx, c.caller, id)
		return preview{Name: k.Label, About: fmt.Sprintf("Key-tag with %d taggings", k.Count), Facts: []previewFact{
			listFact("Properties", k.Properties, func(p profile.Property) string { return string(p) }),
			listFact("Spellings", k.Variants, func(v tagging.Variant) string { return v.Tag }),
			listFact("Concept", k.Concepts, conceptLabel),
		}}, err
	}
	concept, err := s.Thesaurus.Concept(c.ctx, id)
	if err != nil {
		return preview{}, err
	}
	return preview{Name: concept.Label, About: concept.Vocabulary + " · " + concept.URI, Facts: []previewFact{
		listFact("Broader", concept.Broader, conceptLabel),
		listFact("Also called", concept.Labels[1:], func(l thesaurus.Label) string { return l.Text }),
		{"Note", concept.Note},
		listFact("Narrower", concept.Narrower, conceptLabel),
	}}, nil
}
