package web

import (
	"cmp"
	"context"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	demoRepository = "example repository"
	demoItems      = 6
	signedOut      = "none"
)

var demoReaders = []string{"reader-1", "reader-2", signedOut}

type demoView struct {
	Item                 itemLink
	ID, TokenURL, Origin string
	Readers              []link
	Others               []itemLink
	Cites                bool
}

// addDemo plays a repository: a page with the widget, and the route that vouches for its readers.
func (p *pages) addDemo() {
	if !p.config.Demo {
		return
	}
	p.site.Menu(shell.Entry{Audience: shell.Anyone, Label: "Widget demo", Path: "/demo", Icon: "comment", Order: 99})
	p.site.Get(shell.Anyone, "/demo", p.demo)
	p.site.Get(shell.Anyone, "/demo/token", p.demoToken)
}

func demoReader(r *shell.Request) string {
	return demoReaders[max(0, slices.Index(demoReaders, r.Value("reader")))]
}

func (p *pages) demo(r *shell.Request) error {
	page, err := p.core.Search(r.Context(), r.Caller, tagging.Query{Paging: tagging.Paging{Limit: demoItems}})
	if err != nil {
		return err
	}
	if len(page.Items) == 0 {
		return fault.New(fault.NotFound, "No items found")
	}
	view := demoView{TokenURL: shell.URL("/demo/token", "reader", demoReader(r)), Origin: r.Origin()}
	current := max(0, slices.IndexFunc(page.Items, func(record tagging.Record) bool { return record.Item == r.Value("item") }))
	for i, record := range page.Items {
		item := linkToItem(r, record)
		item.URL = r.With("item", record.Item)
		if i == current {
			view.Item, view.ID, view.Cites = item, record.Item, p.config.References != nil && len(record.Metadata["dcterms:references"]) > 0
		} else {
			view.Others = append(view.Others, item)
		}
	}
	labels := map[string]string{signedOut: r.T("signed out")}
	for _, reader := range demoReaders {
		view.Readers = append(view.Readers, link{Label: cmp.Or(labels[reader], reader), URL: r.With("reader", reader), Current: reader == demoReader(r)})
	}
	return r.Render("widget/demo", view)
}

func (p *pages) demoToken(r *shell.Request) error {
	item, err := p.core.Item(r.Context(), r.Caller, r.Value("item"))
	if err != nil {
		return err
	}
	visitor := widget.Visitor{Item: item.ID}
	if reader := demoReader(r); reader != signedOut {
		visitor.User = reader
	}
	if visitor.Caller, err = p.demoCaller(r.Context()); err != nil {
		return err
	}
	token, err := p.widgets.tokens.Sign(r.Context(), visitor)
	if err != nil {
		return err
	}
	return r.JSON(token)
}

// demoCaller finds the example repository's key, or makes it.
func (p *pages) demoCaller(ctx context.Context) (tagging.Caller, error) {
	keys, err := p.core.Keys(ctx, tagging.Operator())
	if err != nil {
		return tagging.Caller{}, err
	}
	for _, key := range keys {
		if key.Name == demoRepository && key.Role == tagging.Repository && key.Revoked.IsZero() {
			return p.core.CallerByKeyID(ctx, key.ID)
		}
	}
	text, _, err := p.core.CreateKey(ctx, tagging.Operator(), tagging.Repository, demoRepository)
	if err != nil {
		return tagging.Caller{}, err
	}
	return p.core.Authenticate(ctx, text)
}
