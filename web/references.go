package web

import (
	"cmp"
	"html/template"

	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	referencesPath     = "/admin/references"
	referencesPageSize = 25
)

type referencesView struct {
	Tabs    []referenceTab
	Item    string
	Queue   bool
	Cases   []references.Case
	Exports []link
	Pager   shell.Pager
}

type referenceTab struct {
	link
	Count int
}

func (p *pages) addReferences() {
	if p.config.References == nil {
		return
	}
	p.site.Menu(shell.Entry{Audience: shell.Admins, Label: "References", Path: referencesPath, Icon: "quote", Order: 60, InUse: p.config.References.InUse})
	p.site.Get(shell.Admins, referencesPath, p.listReferences)
	p.site.Get(shell.SignedIn, referencesPath+"/file", p.referencesFile)
	p.site.Get(shell.Admins, referencesPath+"/:id", p.referenceCase)
	p.site.Post(shell.Admins, referencesPath+"/:id", p.ruleOnReference)
	p.site.ItemSection(shell.Section{Audience: shell.SignedIn, Render: p.referencesOfItem})
	p.addReferenceWidget()
}

// referenceFilter reads an empty status as the queue.
func referenceFilter(item, status string) references.Filter {
	if status == "all" {
		return references.Filter{Item: item}
	}
	return references.Filter{Item: item, Status: references.Status(status), Queued: status == ""}
}

func (p *pages) listReferences(r *shell.Request) error {
	filter := referenceFilter(r.Value("item"), r.Value("status"))
	page, err := p.config.References.Cases(r.Context(), r.Caller, filter, paging(r, referencesPageSize))
	if err != nil {
		return err
	}
	view := referencesView{Item: filter.Item, Queue: filter.Queued, Cases: page.Items, Pager: r.Pager(page.Next), Exports: referenceExports(filter)}
	for _, tab := range [][2]string{{"", r.T("Queue")}, {"open", r.T("With readers")}, {"settled", r.T("Settled")}, {"set-aside", r.T("Set aside")}, {"all", r.T("All")}} {
		count, err := p.config.References.Count(r.Context(), r.Caller, referenceFilter(filter.Item, tab[0]))
		if err != nil {
			return err
		}
		view.Tabs = append(view.Tabs, referenceTab{link{Label: tab[1], URL: r.With("status", tab[0]), Current: tab[0] == r.Value("status")}, count})
	}
	return r.Render("references/list", view)
}

func referenceExports(f references.Filter) (links []link) {
	for _, format := range [][2]string{{"csl-json", "CSL-JSON"}, {"bibtex", "BibTeX"}, {"ris", "RIS"}} {
		links = append(links, link{Label: format[1], URL: shell.URL(referencesPath+"/file", "format", format[0], "item", f.Item, "status", string(f.Status))})
	}
	return links
}

func (p *pages) referencesFile(r *shell.Request) error {
	filter := referenceFilter(r.Value("item"), cmp.Or(r.Value("status"), "all"))
	export, err := p.config.References.Export(r.Context(), r.Caller, filter, r.Value("format"))
	if err != nil {
		return err
	}
	r.Attach("references."+export.Extension, export.ContentType)
	return export.Write(r.Writer)
}

// referencesOfItem adds downloads to the page of an item, whose record already lists the references.
func (p *pages) referencesOfItem(r *shell.Request, item string) (template.HTML, error) {
	if !p.config.References.InUse(r.Context()) {
		return "", nil
	}
	filter := references.Filter{Item: item}
	page, err := p.config.References.List(r.Context(), r.Caller, filter, tagging.Paging{Limit: 1})
	if err != nil || len(page.Items) == 0 {
		return "", err
	}
	view := referencesView{Exports: referenceExports(filter)}
	if r.IsAdmin() {
		view.Item = item
	}
	return r.Fragment("references/item", view)
}
