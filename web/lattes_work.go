package web

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/lattes"
	"github.com/tagloom/tagloom/web/internal/shell"
)

type workView struct {
	lattes.Work
	ItemURL   string
	Histories []lattes.History
	Types     []string
	// Shown is what the form first held, and Form what it holds now. Only a difference is an edit.
	Shown, Form map[string]string
}

func (p *pages) workView(r *shell.Request) (workView, error) {
	work, records, err := p.config.Lattes.Work(r.Context(), r.Value("id"))
	view := workView{
		Work: work, ItemURL: itemURL(r, work.Item), Histories: make([]lattes.History, len(records)),
		Types: []string{"article", "conferenceObject", "book", "bookPart"}, Shown: workForm(work), Form: workForm(work),
	}
	for i := 0; i < len(records) && err == nil; i++ {
		view.Histories[i], err = p.config.Lattes.History(r.Context(), records[i].ID)
	}
	return view, err
}

func workForm(work lattes.Work) map[string]string {
	e, authors := work.Entry, []string{}
	for _, author := range e.Authors {
		authors = append(authors, strings.TrimSpace(author.Name+" "+author.ID))
	}
	form := map[string]string{
		"title": e.Title, "type": e.Type, "venue": e.Venue, "doi": e.DOI, "year": "", "excluded": "",
		"authors": strings.Join(authors, "\n"), "keywords": strings.Join(e.Keywords, "\n"),
	}
	if e.Year != 0 {
		form["year"] = strconv.Itoa(e.Year)
	}
	if work.Status == lattes.Excluded {
		form["excluded"] = "yes"
	}
	return form
}

func (p *pages) showWork(r *shell.Request) error {
	view, err := p.workView(r)
	if err != nil {
		return err
	}
	return r.Render("lattes/work", view)
}

func (p *pages) editWork(r *shell.Request) error {
	view, err := p.workView(r)
	if err != nil {
		return err
	}
	for name := range view.Form {
		view.Shown[name], view.Form[name] = r.Value("was-"+name), r.Value(name)
	}
	edit, err := view.edit(r)
	if err == nil && edit == (lattes.Edit{}) {
		return r.Done(r.With(), r.T("Nothing was changed."))
	}
	if err == nil {
		err = p.rule(r, lattes.Ruling{Kind: lattes.EditWork, Records: []string{view.Main}, Fields: &edit})
	}
	if !fault.Is(err, fault.Invalid) {
		return err
	}
	r.Warn(err)
	return r.Render("lattes/work", view)
}

var authorWithID = regexp.MustCompile(`^(.*?)[\s,;]*(\d{5,})?$`)

func filledLines(text string) []string {
	lines := []string{}
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func (v workView) edit(r *shell.Request) (edit lattes.Edit, err error) {
	changed := func(name string) *string {
		if slices.Equal(filledLines(v.Shown[name]), filledLines(v.Form[name])) {
			return nil
		}
		return new(strings.TrimSpace(v.Form[name]))
	}
	edit = lattes.Edit{Title: changed("title"), Type: changed("type"), Venue: changed("venue"), DOI: changed("doi")}
	if text := changed("excluded"); text != nil {
		edit.Excluded = new(*text != "")
	}
	if text := changed("keywords"); text != nil {
		edit.Keywords = new(filledLines(*text))
	}
	if text := changed("authors"); text != nil {
		edit.Authors = new(v.authors(*text))
	}
	if text := changed("year"); text != nil {
		year, err := strconv.Atoi("0" + *text)
		if err != nil {
			return edit, fault.New(fault.Invalid, "%s", r.T("The year must be a number."))
		}
		edit.Year = &year
	}
	return edit, nil
}

// authors reads one a line. A name that stays keeps its citation form, which marks its surname.
func (v workView) authors(text string) []lattes.Author {
	authors := []lattes.Author{}
	for _, line := range filledLines(text) {
		parts := authorWithID.FindStringSubmatch(line)
		author := lattes.Author{Name: parts[1], ID: parts[2]}
		if at := slices.IndexFunc(v.Entry.Authors, func(a lattes.Author) bool { return a.Name == author.Name }); at >= 0 {
			author.Citation = v.Entry.Authors[at].Citation
		}
		authors = append(authors, author)
	}
	return authors
}

func (p *pages) mergeWorks(r *shell.Request) error {
	ruling := lattes.Ruling{Kind: lattes.SameWork}
	for _, id := range []string{r.Value("id"), strings.TrimSpace(r.Value("other"))} {
		work, _, err := p.config.Lattes.Work(r.Context(), id)
		if err != nil {
			return err
		}
		ruling.Records = append(ruling.Records, work.Main)
	}
	return p.rule(r, ruling)
}
