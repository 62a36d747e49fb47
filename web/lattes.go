package web

import (
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/lattes"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	worksShown  = 50
	doubtsShown = 10
	// maxCVsMiB is what one upload may hold in memory. The command takes any amount.
	maxCVsMiB = 64
)

func (p *pages) addLattes() {
	if p.config.Lattes == nil {
		return
	}
	p.site.Menu(shell.Entry{Audience: shell.Admins, Label: "Works", Path: "/admin/works", Icon: "book", Order: 64, InUse: p.config.Lattes.InUse})
	p.site.Get(shell.Admins, "/admin/works", p.listWorks)
	p.site.Get(shell.Admins, "/admin/works/duplicates", p.listDuplicates)
	p.site.Get(shell.Admins, "/admin/works/people", p.listPeople)
	p.site.Get(shell.Admins, "/admin/works/work", p.showWork)
	p.site.Post(shell.Admins, "/admin/works/work", p.editWork)
	p.site.Post(shell.Admins, "/admin/works/merge", p.mergeWorks)
	p.site.Post(shell.Admins, "/admin/works/decide", func(r *shell.Request) error {
		return p.rule(r, lattes.Ruling{Kind: r.Value("kind"), Records: r.Values("record")})
	})
	p.site.Get(shell.Admins, "/admin/works/import", func(r *shell.Request) error {
		return r.Render("lattes/import", cvImportView{MaxMiB: maxCVsMiB})
	})
	p.site.Upload(shell.Admins, "/admin/works/import", maxCVsMiB<<20, p.importCVs)
}

// rule makes a decision about works, and goes back with an offer to undo it.
func (p *pages) rule(r *shell.Request, ruling lattes.Ruling) error {
	notice, known := map[string]string{
		lattes.SameWork:       r.T("The records are now one work."),
		lattes.DifferentWorks: r.T("The records are kept as different works."),
		lattes.EditWork:       r.T("The work is saved."),
	}[ruling.Kind]
	if !known {
		return fault.New(fault.Malformed, "The form could not be read.")
	}
	decision, err := p.core.Decide(r.Context(), r.Caller, ruling.Proposal())
	if err != nil {
		return err
	}
	return r.Done(r.Back("/admin/works"), notice, decision.ID)
}

func (p *pages) listWorks(r *shell.Request) (err error) {
	var page tagging.Page[lattes.Work]
	query := strings.TrimSpace(r.Value("q"))
	if query == "" {
		page, err = p.config.Lattes.Works(r.Context(), r.Value("person"), paging(r, worksShown))
	} else {
		page, err = p.config.Lattes.SearchWorks(r.Context(), query, paging(r, worksShown))
	}
	if err != nil {
		return err
	}
	// A co-author without a CV has no works to list, and needs no heading.
	owner, _ := p.config.Lattes.Person(r.Context(), r.Value("person"))
	return r.Render("lattes/works", struct {
		Query, Owner string
		Works        []lattes.Work
		Pager        shell.Pager
	}{query, owner.Name, page.Items, r.Pager(page.Next)})
}

func (p *pages) listDuplicates(r *shell.Request) error {
	page, err := p.config.Lattes.Doubts(r.Context(), paging(r, doubtsShown))
	if err != nil {
		return err
	}
	return r.Render("lattes/duplicates", struct {
		Doubts []lattes.Doubt
		Pager  shell.Pager
	}{page.Items, r.Pager(page.Next)})
}

type peopleView struct {
	Query  string
	Found  []lattes.Authority
	People []lattes.Person
	Pager  shell.Pager
}

func (p *pages) listPeople(r *shell.Request) (err error) {
	view := peopleView{Query: strings.TrimSpace(r.Value("q"))}
	if view.Query != "" {
		view.Found, err = p.config.Lattes.FindPeople(r.Context(), view.Query, worksShown)
	} else {
		var page tagging.Page[lattes.Person]
		page, err = p.config.Lattes.People(r.Context(), paging(r, worksShown))
		view.People, view.Pager = page.Items, r.Pager(page.Next)
	}
	if err != nil {
		return err
	}
	return r.Render("lattes/people", view)
}

type cvImportView struct {
	MaxMiB   int
	Report   *lattes.Report
	Warnings []string
}

func (p *pages) importCVs(r *shell.Request) error {
	view := cvImportView{MaxMiB: maxCVsMiB}
	options := lattes.Options{Warn: func(message string) {
		if len(view.Warnings) < problemsShown {
			view.Warnings = append(view.Warnings, message)
		}
	}}
	var cvs []lattes.Input
	for _, field := range []string{"cvs", "roster"} {
		for _, upload := range r.Files(field) {
			file, err := upload.Open()
			if err != nil {
				return err
			}
			defer file.Close()
			if input := (lattes.Input{Reader: file, Name: upload.Filename}); field == "cvs" {
				cvs = append(cvs, input)
			} else {
				options.Roster = &input
			}
		}
	}
	if len(cvs) == 0 && options.Roster == nil {
		view.Warnings = append(view.Warnings, r.T("Choose a file first."))
	} else if report, err := p.config.Lattes.ImportUploads(r.Context(), cvs, options); err != nil {
		view.Warnings = append(view.Warnings, r.Explain(err))
	} else {
		view.Report = &report
	}
	return r.Render("lattes/import", view)
}
