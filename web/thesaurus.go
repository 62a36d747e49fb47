package web

import (
	"context"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/thesaurus"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const thesaurusPath = "/admin/thesauri"

// thesaurusPages are the vocabularies, the review of links, and the index of terms.
type thesaurusPages struct {
	*pages
	thesaurus *thesaurus.Service
}

func (p *pages) addThesaurus() {
	if p.config.Thesaurus == nil {
		return
	}
	t := thesaurusPages{p, p.config.Thesaurus}
	inUse := func(context.Context) bool { return t.thesaurus.InUse() }
	p.site.Menu(shell.Entry{Audience: shell.SignedIn, Label: "Thesauri", Path: thesaurusPath, Icon: "book", Order: 50, InUse: inUse})
	p.site.Menu(shell.Entry{Audience: shell.Public, Label: "Subjects", Path: "/terms", Icon: "book", Order: 25, InUse: inUse})
	p.site.ItemSection(shell.Section{Audience: shell.Anyone, Render: t.itemTerms})
	p.site.Get(shell.SignedIn, thesaurusPath, t.report)
	p.site.Get(shell.SignedIn, thesaurusPath+"/profile.csv", t.profileCSV)
	p.site.Get(shell.SignedIn, thesaurusPath+"/terms", t.terms)
	p.site.Get(shell.SignedIn, thesaurusPath+"/term", t.term)
	p.site.Get(shell.Public, "/terms", t.terms)
	p.site.Get(shell.Public, "/term", t.term)
	p.site.Get(shell.Admins, thesaurusPath+"/review", t.review)
	p.site.Get(shell.Admins, thesaurusPath+"/review/:id", t.choose)
	p.site.Post(shell.Admins, thesaurusPath+"/decide", t.settle)
	p.site.Get(shell.Admins, thesaurusPath+"/vocabularies", t.vocabularies)
	p.site.Upload(shell.Admins, thesaurusPath+"/vocabularies", thesaurus.MaxBytes, t.upload)
	p.site.Post(shell.Admins, thesaurusPath+"/vocabularies/change", t.change)
}

// thesaurusTabs is for {{template "thesaurus-tabs"}}.
type thesaurusTabs struct {
	Current string
	Admin   bool
}

type thesaurusReport struct {
	thesaurus.Report
	Tabs     thesaurusTabs
	Rows     []stageRow
	Profiles [][]thesaurus.Category
}

type stageRow struct {
	thesaurus.StageCount
	Name string
}

func (t thesaurusPages) report(r *shell.Request) error {
	report, err := t.thesaurus.Report(r.Context(), r.Caller)
	if err != nil {
		return err
	}
	if !t.thesaurus.InUse() && r.IsAdmin() {
		return r.Redirect(thesaurusPath + "/vocabularies")
	}
	view := thesaurusReport{Report: report, Tabs: thesaurusTabs{"report", r.IsAdmin()}}
	for _, count := range report.Stages {
		view.Rows = append(view.Rows, stageRow{count, stageName(r, count.Stage)})
	}
	const barsShown = 25
	for i, c := range report.Categories {
		if i == 0 || c.Vocabulary != report.Categories[i-1].Vocabulary {
			view.Profiles = append(view.Profiles, nil)
		}
		if last := &view.Profiles[len(view.Profiles)-1]; len(*last) < barsShown {
			*last = append(*last, c)
		}
	}
	return r.Render("thesaurus/report", view)
}

func stageName(r *shell.Request, stage thesaurus.Stage) string {
	switch strings.TrimPrefix(string(stage), "suggested-") {
	case "curator":
		return r.T("Chosen by a curator")
	case "identical":
		return r.T("Identical")
	case "normalized":
		return r.T("Without case, accents and stop words")
	case "plural":
		return r.T("Without plurals")
	case "variant":
		return r.T("As a variant")
	case "ambiguous":
		return r.T("With more than one meaning")
	case "stem":
		return r.T("By stem")
	case "translated":
		return r.T("By translation")
	case "contained":
		return r.T("Contained in a longer term")
	}
	return r.T("Similar in words or spelling")
}

func (t thesaurusPages) profileCSV(r *shell.Request) error {
	report, err := t.thesaurus.Report(r.Context(), r.Caller)
	if err != nil {
		return err
	}
	r.Attach("profile.csv", "text/csv; charset=utf-8")
	return report.WriteCSV(r.Writer)
}

func (t thesaurusPages) vocabularies(r *shell.Request) error {
	infos, err := t.thesaurus.Vocabularies(r.Context())
	if err != nil {
		return err
	}
	return r.Render("thesaurus/vocabularies", struct {
		Tabs         thesaurusTabs
		Vocabularies []thesaurus.Info
		Local        string
	}{thesaurusTabs{"vocabularies", true}, infos, thesaurus.Local})
}

func (t thesaurusPages) upload(r *shell.Request) error {
	v, err := readUploadedVocabulary(r)
	if err != nil {
		r.Warn(err)
		return t.vocabularies(r)
	}
	info, _, err := t.thesaurus.Add(r.Context(), r.Caller, v, 0)
	if err != nil {
		return err
	}
	done := r.T("Loaded %s, with %d concepts.", info.Name, info.Concepts)
	return r.Done(thesaurusPath+"/vocabularies", strings.Join(append([]string{done}, v.Warnings()...), " "))
}

func readUploadedVocabulary(r *shell.Request) (*thesaurus.Vocabulary, error) {
	files := r.Files("file")
	if len(files) == 0 {
		return nil, fault.New(fault.Invalid, "%s", r.T("Choose a vocabulary’s file."))
	}
	file, err := files[0].Open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return thesaurus.Read(file, thesaurus.Options{
		File: files[0].Filename, Name: strings.TrimSpace(r.Value("name")),
		Property: profile.Property(r.Value("property")), Lang: strings.TrimSpace(r.Value("language")),
	})
}

func (t thesaurusPages) change(r *shell.Request) error {
	name, back := r.Value("name"), thesaurusPath+"/vocabularies"
	if r.Value("remove") != "" {
		if err := t.thesaurus.Remove(r.Context(), r.Caller, name); err != nil {
			return err
		}
		return r.Done(back, r.T("Removed %s. Its links come back if you load it again.", name))
	}
	priority, _ := strconv.Atoi(r.Value("above")) // Move refuses the 0 of a failure
	if err := t.thesaurus.Move(r.Context(), r.Caller, name, priority-1); err != nil {
		return err
	}
	return r.Done(back, r.T("Moved %s up.", name))
}
