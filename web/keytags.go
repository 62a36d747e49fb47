package web

import (
	"context"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	keyTagPageSize   = 50
	itemsOfAKeyTag   = 8
	relatedShown     = 16
	historyShown     = 10
	suggestionsShown = 8
)

func (p *pages) addKeyTags() {
	p.site.Menu(shell.Entry{Audience: shell.SignedIn, Label: "Key-tags", Path: "/admin/keytags", Icon: "tag", Order: 30})
	p.site.Get(shell.SignedIn, "/admin/keytags", p.keyTagList)
	p.site.Get(shell.SignedIn, "/admin/keytags/:id", p.keyTagPage)
	p.site.Get(shell.Admins, "/admin/suggestions", func(r *shell.Request) error {
		found, err := p.suggest(r.Context(), r.Caller, r.Value("q"))
		if err != nil {
			return err
		}
		return r.JSON(found)
	})
}

// prefixSearch is the state of {{template "prefix-search"}}.
type prefixSearch struct {
	Query    string
	Property profile.Property
	Status   tagging.Status
}

type keyTagListView struct {
	prefixSearch
	Filters []filter
	KeyTags []keyTagRow
	Pager   shell.Pager
}

type keyTagRow struct {
	tagging.KeyTag
	URL    string
	Others []string
}

func (p *pages) keyTagList(r *shell.Request) error {
	view := keyTagListView{prefixSearch: prefixSearch{Query: r.Value("q"), Property: filteredBy(r), Status: tagging.Status(r.Value("status"))}}
	page, err := p.core.KeyTags(r.Context(), r.Caller, tagging.KeyTagQuery{
		Prefix: view.Query, Property: view.Property, Status: view.Status, Paging: paging(r, keyTagPageSize),
	})
	if err != nil {
		return err
	}
	for _, keyTag := range page.Items {
		view.KeyTags = append(view.KeyTags, keyTagRow{KeyTag: keyTag, URL: keyTagPath(keyTag.ID), Others: otherSpellings(keyTag)})
	}
	view.Pager = r.Pager(page.Next)
	if view.Filters, err = p.filters(r); err != nil {
		return err
	}
	return r.Render("curate/keytags", view)
}

func otherSpellings(keyTag tagging.KeyTag) []string {
	var others []string
	for _, variant := range keyTag.Variants {
		if variant.Tag != keyTag.Label {
			others = append(others, variant.Tag)
		}
	}
	return others
}

type keyTagView struct {
	tagging.KeyTag
	Admin, Splittable bool
	// Clash is a label that a rename asked for, and that another key-tag has.
	Clash                 string
	Choices               []choice
	Related               []chip
	Items                 []itemLink
	History               []logLine
	AllItems, MoreHistory string
}

func (p *pages) keyTagPage(r *shell.Request) error {
	ctx := r.Context()
	keyTag, err := p.core.KeyTag(ctx, r.Caller, r.Param("id"))
	if err != nil {
		return err
	}
	view := keyTagView{
		KeyTag: keyTag, Admin: r.IsAdmin(), Splittable: r.IsAdmin() && len(keyTag.Variants) > 1,
		AllItems: shell.URL("/admin/search", "q", keyTag.Label),
	}
	if keyTag.Count > 0 {
		if err := p.addUses(r, &view); err != nil {
			return err
		}
	}
	if r.IsAdmin() {
		history, err := p.core.Decisions(ctx, r.Caller, tagging.DecisionQuery{KeyTag: keyTag.ID, Paging: tagging.Paging{Limit: historyShown}})
		if err != nil {
			return err
		}
		view.Clash, view.History = r.Value("clash"), logLines(r, history.Items)
		if history.Next != "" {
			view.MoreHistory = shell.URL("/admin/decisions", "keytag", keyTag.ID)
		}
		if view.Choices, err = p.purposes(r, keyTag.Properties...); err != nil {
			return err
		}
	}
	return r.Render("curate/keytag", view)
}

// addUses fills in the key-tag's items, and the key-tags found beside it.
func (p *pages) addUses(r *shell.Request, view *keyTagView) error {
	related, err := p.core.Related(r.Context(), r.Caller, view.ID, relatedShown)
	if err != nil {
		return err
	}
	view.Related = keyTagChips(r, related)
	records, err := p.recordsWith(r, view.KeyTag)
	for _, record := range records {
		view.Items = append(view.Items, linkToItem(r, record))
	}
	return err
}

func (p *pages) recordsWith(r *shell.Request, keyTag tagging.KeyTag) ([]tagging.Record, error) {
	few := tagging.Paging{Limit: itemsOfAKeyTag}
	if keyTag.Status == "" {
		found, err := p.core.Search(r.Context(), r.Caller, tagging.Query{KeyTags: []string{keyTag.ID}, Paging: few})
		return found.Items, err
	}
	// Search passes over what is out of sight, but an admin must see it to judge it.
	taggings, err := p.core.Taggings(r.Context(), r.Caller, tagging.TaggingQuery{KeyTag: keyTag.ID, Paging: few})
	if err != nil {
		return nil, err
	}
	var records []tagging.Record
	for i, t := range taggings.Items {
		if i > 0 && t.Item == taggings.Items[i-1].Item {
			continue
		}
		record, err := p.core.Record(r.Context(), r.Caller, t.Item, tagging.Filter{})
		if err != nil {
			return nil, err
		}
		records = append(records, record)
	}
	return records, nil
}

type suggestions struct {
	Suggestions []suggestion `json:"suggestions"`
}

type suggestion struct {
	Label string `json:"label"`
	Count int    `json:"count"`
}

// suggest completes what is being typed with the labels of the key-tags that the caller may see.
func (p *pages) suggest(ctx context.Context, caller tagging.Caller, typed string) (suggestions, error) {
	page, err := p.core.KeyTags(ctx, caller, tagging.KeyTagQuery{Prefix: typed, Paging: tagging.Paging{Limit: suggestionsShown}})
	found := suggestions{Suggestions: make([]suggestion, len(page.Items))}
	for i, keyTag := range page.Items {
		found.Suggestions[i] = suggestion{Label: keyTag.Label, Count: keyTag.Count}
	}
	return found, err
}
