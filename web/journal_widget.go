package web

import (
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/tagging"
)

const commentsInAWidget = 1000

// journalWidgetView is all that the journal's widget draws.
type journalWidgetView struct {
	Comments []journal.Comment `json:"comments"`
	SignedIn bool              `json:"signedIn"`
	Follow   []followOption    `json:"follow"`
	Feed     string            `json:"feed,omitempty"`
}

// followOption is a key-tag, a concept or an author that a reader follows, or might.
type followOption struct {
	Kind   string `json:"kind"`
	ID     string `json:"id"`
	Label  string `json:"label"`
	Chosen bool   `json:"chosen"`
}

func (p *pages) addJournalWidget() {
	p.site.Script("journal.js")
	p.widgets.handle(http.MethodGet, "journal", p.showJournalWidget)
	p.widgets.handle(http.MethodPost, "journal/comments", p.signedIn(p.commentFromWidget))
	p.widgets.handle(http.MethodPost, "journal/interests", p.signedIn(func(c *gin.Context, visitor widget.Visitor) error {
		var choice journal.Choice
		if err := httpx.DecodeJSON(c, &choice); err != nil {
			return err
		}
		return p.config.Journal.Choose(c.Request.Context(), visitor.Caller, journal.Reader{User: visitor.User}, choice, false)
	}))
}

// signedIn makes a reader's change, and answers with the view after it.
func (p *pages) signedIn(change func(*gin.Context, widget.Visitor) error) widgetHandler {
	return func(c *gin.Context, visitor widget.Visitor) (any, error) {
		if visitor.User == "" {
			return nil, fault.New(fault.Unauthorized, "this needs the token of a reader who has signed in")
		}
		if err := change(c, visitor); err != nil {
			return nil, err
		}
		return p.showJournalWidget(c, visitor)
	}
}

func (p *pages) commentFromWidget(c *gin.Context, visitor widget.Visitor) error {
	var sent struct{ Text, Name, Parent string }
	if err := httpx.DecodeJSON(c, &sent); err != nil {
		return err
	}
	// The token's repository may see more than its reader should.
	if _, err := p.core.Item(c.Request.Context(), tagging.Caller{}, visitor.Item); err != nil {
		return err
	}
	_, err := p.config.Journal.Comment(c.Request.Context(), visitor.Caller, journal.Draft{
		Item: visitor.Item, User: visitor.User, Text: sent.Text, Name: sent.Name, Parent: sent.Parent, Anonymous: sent.Name == "",
	})
	return err
}

func (p *pages) showJournalWidget(c *gin.Context, visitor widget.Visitor) (any, error) {
	if err := p.mayRead(visitor); err != nil {
		return nil, err
	}
	ctx, service := c.Request.Context(), p.config.Journal
	page, err := service.Comments(ctx, tagging.Caller{}, visitor.Item, "", tagging.Paging{Limit: commentsInAWidget})
	view := journalWidgetView{Comments: page.Items, Follow: []followOption{}}
	if fault.Is(err, fault.NotFound) {
		return view, nil
	}
	if view.SignedIn = visitor.User != ""; err != nil || !view.SignedIn {
		return view, err
	}
	profile, err := service.Interests(ctx, visitor.Caller, journal.Reader{User: visitor.User})
	if err != nil {
		return nil, err
	}
	topics, err := service.Topics(ctx, visitor.Item)
	view.Feed = profile.FeedURL(httpx.Origin(c.Request))
	view.offer(profile.Interests, true)
	view.offer(topics, false)
	view.offer(profile.Suggested, false)
	return view, err
}

func (v *journalWidgetView) offer(interests journal.Interests, chosen bool) {
	add := func(kind, id, label string) {
		if !slices.ContainsFunc(v.Follow, func(o followOption) bool { return o.Kind == kind && o.ID == id }) {
			v.Follow = append(v.Follow, followOption{Kind: kind, ID: id, Label: label, Chosen: chosen})
		}
	}
	for _, keyTag := range interests.KeyTags {
		add("keytags", keyTag.ID, keyTag.Label)
	}
	for _, concept := range interests.Concepts {
		add("concepts", concept.URI, concept.Label)
	}
	for _, author := range interests.Authors {
		add("authors", author, author)
	}
}
