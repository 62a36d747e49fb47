package web

import (
	"cmp"
	"html/template"

	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	commentsPath    = boardPath + "/comments"
	commentsOnAPage = 100
	deepestIndent   = 4
)

type commentLine struct {
	journal.Comment
	Indent int
	// Title is its item's, in a list of several items' comments.
	Title string
	// Moderate shows an editor's buttons.
	Moderate bool
}

type commentQueueView struct {
	Status   journal.Status
	Comments []commentLine
	Pager    shell.Pager
}

// readersView is the part of an item's page that everyone sees.
type readersView struct {
	Related  []itemLink
	Feeds    []link
	Comments []commentLine
	Pager    shell.Pager
}

func (p *pages) commentQueue(r *shell.Request) error {
	view := commentQueueView{Status: cmp.Or(journal.Status(r.Value("status")), journal.Pending)}
	page, err := p.config.Journal.Comments(r.Context(), r.Caller, "", view.Status, paging(r, commentsOnAPage))
	if err != nil {
		return err
	}
	ids := make([]string, len(page.Items))
	for i, comment := range page.Items {
		ids[i] = comment.Item
	}
	items, err := p.core.Items(r.Context(), ids)
	if err != nil {
		return err
	}
	for _, comment := range page.Items {
		title := cmp.Or(journal.Summary(items[comment.Item]).Title, comment.Item)
		view.Comments = append(view.Comments, commentLine{Comment: comment, Title: title, Moderate: true})
	}
	view.Pager = r.Pager(page.Next)
	return r.Render("journal/comments", view)
}

func (p *pages) moderateComment(r *shell.Request) error {
	comment, err := p.config.Journal.Moderate(r.Context(), r.Caller, r.Value("id"), journal.Status(r.Value("to")))
	if err != nil {
		return err
	}
	if comment.Status == journal.Approved {
		return r.Done(r.Back(commentsPath), r.T("The comment was approved."))
	}
	return r.Done(r.Back(commentsPath), r.T("The comment is out of readers’ sight."))
}

func (p *pages) readersPart(r *shell.Request, id string) (template.HTML, error) {
	ctx, service := r.Context(), p.config.Journal
	if !service.InUse(ctx) {
		return "", nil
	}
	related, err := service.Related(ctx, r.Caller, id)
	if err != nil {
		return "", err
	}
	page, err := service.Comments(ctx, r.Caller, id, "", paging(r, commentsOnAPage))
	if err != nil {
		return "", err
	}
	view := readersView{Pager: r.Pager(page.Next)}
	for _, record := range related {
		view.Related = append(view.Related, linkToItem(r, record))
	}
	for _, comment := range page.Items {
		view.Comments = append(view.Comments, commentLine{Comment: comment, Indent: min(comment.Depth, deepestIndent), Moderate: r.Caller.Role == tagging.Admin})
	}
	if p.config.Public {
		feeds, err := service.FeedsOf(ctx, id)
		if err != nil {
			return "", err
		}
		for _, feed := range feeds {
			view.Feeds = append(view.Feeds, link{Label: feed.Title, URL: feed.Path})
		}
	}
	return r.Fragment("journal/readers", view)
}
