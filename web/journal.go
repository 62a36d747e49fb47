package web

import (
	"html/template"

	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	boardPath      = "/admin/journal"
	cardsInAColumn = 8
	cardsInAList   = 60
	eventsShown    = 30
)

type boardView struct {
	Columns []journal.Column
	// One is true where a single state is listed in full.
	One     bool
	Pager   shell.Pager
	Waiting int
}

// deskView is an editor's part of a document's page.
type deskView struct {
	journal.Document
	Reviews  []journal.Document
	Subjects journal.Subjects
	Log      []journal.Event
}

func (p *pages) addJournal() {
	if p.config.Journal == nil {
		return
	}
	p.site.Menu(shell.Entry{Audience: shell.Admins, Label: "Journal", Path: boardPath, Icon: "board", Order: 66, InUse: p.config.Journal.InUse})
	p.site.Get(shell.Admins, boardPath, p.board)
	p.site.Post(shell.Admins, boardPath+"/move", p.moveDocument)
	p.site.Post(shell.Admins, boardPath+"/subjects", p.confirmSubjects)
	p.site.Get(shell.Admins, commentsPath, p.commentQueue)
	p.site.Post(shell.Admins, commentsPath, p.moderateComment)
	p.site.ItemSection(shell.Section{Audience: shell.Admins, Render: p.desk})
	p.site.ItemSection(shell.Section{Audience: shell.Anyone, Render: p.readersPart})
	p.addJournalWidget()
}

func (p *pages) board(r *shell.Request) (err error) {
	view, size := boardView{One: r.Value("state") != ""}, cardsInAColumn
	if view.One {
		size = cardsInAList
	}
	if view.Columns, err = p.config.Journal.Board(r.Context(), r.Caller, journal.State(r.Value("state")), paging(r, size)); err != nil {
		return err
	}
	if view.One {
		view.Pager = r.Pager(view.Columns[0].Next)
	}
	if view.Waiting, err = p.config.Journal.Waiting(r.Context(), r.Caller); err != nil {
		return err
	}
	return r.Render("journal/board", view)
}

func (p *pages) moveDocument(r *shell.Request) error {
	if _, err := p.config.Journal.Move(r.Context(), r.Caller, r.Value("item"), journal.State(r.Value("to"))); err != nil {
		return err
	}
	return r.Done(r.Back(boardPath), r.T("The document was moved."))
}

func (p *pages) confirmSubjects(r *shell.Request) error {
	event, err := p.config.Journal.Confirm(r.Context(), r.Caller, r.Value("item"), r.Values("concept"))
	if err != nil {
		return err
	}
	return r.Done(itemURL(r, event.Item), r.N(len(event.Subjects), "%d subject is confirmed.", "%d subjects are confirmed."))
}

func (p *pages) desk(r *shell.Request, id string) (template.HTML, error) {
	item, err := p.core.Item(r.Context(), r.Caller, id)
	view := deskView{Document: journal.Summary(item)}
	if err != nil || view.Genre == "" {
		return "", err
	}
	if view.Reviews, err = p.config.Journal.Reviews(r.Context(), r.Caller, id); err != nil {
		return "", err
	}
	if view.Subjects, err = p.config.Journal.Subjects(r.Context(), r.Caller, id, ""); err != nil {
		return "", err
	}
	log, err := p.config.Journal.Log(r.Context(), r.Caller, id, tagging.Paging{Limit: eventsShown})
	if err != nil {
		return "", err
	}
	view.Log = log.Items
	return r.Fragment("journal/desk", view)
}
