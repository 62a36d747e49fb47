package web

import (
	"context"
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/internal/widget"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// mostOwnTags bounds what one reader may put on one item through the widget.
const mostOwnTags = 100

// widgetView is all that the tag widget draws.
type widgetView struct {
	Groups []widgetGroup `json:"groups"`
	CanTag bool          `json:"canTag"`
	Own    []ownTag      `json:"own"`
}

type widgetGroup struct {
	Property profile.Property `json:"property"`
	Tags     []publicTag      `json:"tags"`
}

type publicTag struct {
	KeyTag string `json:"keytag"`
	Label  string `json:"label"`
	Users  int    `json:"users"`
}

type ownTag struct {
	ID  string `json:"id"`
	Tag string `json:"tag"`
	// KeyTag is the public tag that this one counts towards, if any.
	KeyTag string `json:"keytag"`
	// Visibility is "public", "private" or "held".
	Visibility string `json:"visibility"`
}

func (p *pages) addTagWidget() {
	p.site.Script("widget.js")
	p.widgets.handle(http.MethodGet, "tags", p.showTags)
	p.widgets.handle(http.MethodPost, "tags", p.addOwnTags)
	p.widgets.handle(http.MethodDelete, "tags/:id", p.removeOwnTag)
	p.widgets.handle(http.MethodGet, "suggestions", func(c *gin.Context, visitor widget.Visitor) (any, error) {
		if err := p.mayRead(visitor); err != nil {
			return nil, err
		}
		return p.suggest(c.Request.Context(), tagging.Caller{}, c.Query("q"))
	})
}

func (p *pages) mayRead(visitor widget.Visitor) error {
	if visitor.Caller.Role == tagging.Anonymous && !p.config.Public {
		return fault.New(fault.Unauthorized, "the widget needs a token, unless the server runs with --public")
	}
	return nil
}

func (p *pages) showTags(c *gin.Context, visitor widget.Visitor) (any, error) {
	ctx, view := c.Request.Context(), widgetView{Groups: []widgetGroup{}, CanTag: visitor.User != "", Own: []ownTag{}}
	var own []tagging.Classified
	err := p.mayRead(visitor)
	if err == nil && view.CanTag {
		// This brings key-tags up to date, so it goes before the record.
		own, err = p.ownTaggings(ctx, visitor)
	}
	if err != nil {
		return nil, err
	}
	// Whoever signed the token, a reader sees only what the public may.
	record, err := p.core.Record(ctx, tagging.Caller{}, visitor.Item, tagging.Filter{})
	if err != nil && !fault.Is(err, fault.NotFound) {
		return nil, err
	}
	shownAs := map[string]string{}
	for _, property := range propertiesOf(record.STAP) {
		group := widgetGroup{Property: property}
		for _, s := range record.STAP[property] {
			group.Tags = append(group.Tags, publicTag{KeyTag: s.KeyTag, Label: s.Label, Users: s.Users})
			for _, spelling := range append([]string{s.Value}, s.Also...) {
				shownAs[spelling] = s.KeyTag
			}
		}
		view.Groups = append(view.Groups, group)
	}
	for _, t := range own {
		tag := ownTag{ID: t.ID, Tag: t.Tag, KeyTag: shownAs[t.Tag], Visibility: "private"}
		if t.Status == tagging.Held {
			tag.Visibility = "held"
		} else if tag.KeyTag != "" {
			tag.Visibility = "public"
		}
		view.Own = append(view.Own, tag)
	}
	return view, nil
}

// ownTaggings returns the reader's taggings of the item, oldest first.
func (p *pages) ownTaggings(ctx context.Context, visitor widget.Visitor) ([]tagging.Classified, error) {
	if visitor.User == "" {
		return nil, fault.New(fault.Unauthorized, "tagging needs a token that names its reader")
	}
	source, err := visitor.Caller.Source("")
	if err != nil {
		return nil, err
	}
	page, err := p.core.Taggings(ctx, visitor.Caller, tagging.TaggingQuery{
		Item: visitor.Item, User: visitor.User, Source: source, Paging: tagging.Paging{Limit: 10 * mostOwnTags},
	})
	slices.SortStableFunc(page.Items, func(a, b tagging.Classified) int { return a.TaggedAt.Compare(b.TaggedAt) })
	return page.Items, err
}

func (p *pages) addOwnTags(c *gin.Context, visitor widget.Visitor) (any, error) {
	own, err := p.ownTaggings(c.Request.Context(), visitor)
	if err != nil {
		return nil, err
	}
	var body struct {
		// Text is what was typed, and may hold several tags. Each of Tags is one.
		Text string   `json:"text"`
		Tags []string `json:"tags"`
	}
	if err := httpx.DecodeJSON(c, &body); err != nil {
		return nil, err
	}
	tags := append(tagging.SplitTags(body.Text), body.Tags...)
	if len(own)+len(tags) > mostOwnTags {
		return nil, fault.New(fault.Invalid, "a reader may put up to %d tags on an item", mostOwnTags)
	}
	if _, _, err := p.core.Tag(c.Request.Context(), visitor.Caller, tagging.Post{Item: visitor.Item, User: visitor.User, Tags: tags}); err != nil {
		return nil, err
	}
	return p.showTags(c, visitor)
}

// removeOwnTag does nothing for a tagging that is gone, or is not the reader's on this item.
func (p *pages) removeOwnTag(c *gin.Context, visitor widget.Visitor) (any, error) {
	own, err := p.ownTaggings(c.Request.Context(), visitor)
	if err == nil && slices.ContainsFunc(own, func(t tagging.Classified) bool { return t.ID == c.Param("id") }) {
		err = p.core.Untag(c.Request.Context(), visitor.Caller, c.Param("id"))
	}
	if err != nil {
		return nil, err
	}
	return p.showTags(c, visitor)
}
