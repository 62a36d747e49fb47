package web

import (
	"net/url"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	searchPageSize = 20
	// Facets are counted in this many of the items found, so a broad search stays quick.
	facetSample     = 200
	tagsInAFacet    = 8
	similarTagCount = 12
	// Before a search, so many tags of each property are offered, or of the one that was chosen.
	tagsOffered, tagsOfOneProperty = 8, 100
)

type searchView struct {
	Query, Words string
	Filters      []filter
	// Chosen are the tags that narrow the search, each linked to the search without it.
	Chosen  []chip
	Items   []itemLink
	Total   int
	Partial bool
	Facets  []tagGroup
	Similar []chip
	Pager   shell.Pager
}

type tagGroup struct {
	Property profile.Property
	Tags     []chip
}

func (p *pages) addSearch() {
	p.site.Menu(shell.Entry{Audience: shell.SignedIn, Label: "Search", Path: "/admin/search", Icon: "search", Order: 40})
	p.site.Menu(shell.Entry{Audience: shell.Public, Label: "Search", Path: "/search", Icon: "search", Order: 30})
	p.site.Get(shell.SignedIn, "/admin/search", p.search)
	p.site.Get(shell.Public, "/search", p.search)
}

func (p *pages) search(r *shell.Request) (err error) {
	view := searchView{Query: strings.TrimSpace(r.Value("q")), Words: strings.TrimSpace(r.Value("words"))}
	if view.Filters, err = p.filters(r); err != nil {
		return err
	}
	narrowing := r.Values("tag")
	for i, tag := range narrowing {
		view.Chosen = append(view.Chosen, chip{Label: tag, URL: narrowedTo(r, slices.Delete(slices.Clone(narrowing), i, i+1))})
	}
	query := tagging.Query{Tags: slices.Clone(narrowing), Property: filteredBy(r)}
	if view.Query != "" {
		query.Tags = append(query.Tags, view.Query)
	}
	if view.Words != "" {
		query.Fields = []tagging.FieldTerm{{Text: view.Words}}
	}
	find := p.find
	if len(query.Tags)+len(query.Fields) == 0 {
		find = p.offerTags
	}
	if err = find(r, query, &view); fault.Is(err, fault.Invalid) {
		r.Warn(err)
	} else if err != nil {
		return err
	}
	return r.Render("browse/search", view)
}

// offerTags starts a search from the most used tags of each property. To find items by property
// alone would mean reading them all.
func (p *pages) offerTags(r *shell.Request, query tagging.Query, view *searchView) error {
	most := tagging.Paging{Limit: tagsOffered}
	if query.Property != "" {
		most.Limit = tagsOfOneProperty
	}
	for _, f := range view.Filters {
		if f.Property == "" || query.Property != "" && !f.Current {
			continue
		}
		page, err := p.core.KeyTags(r.Context(), r.Caller, tagging.KeyTagQuery{Property: f.Property, Paging: most})
		if err != nil {
			return err
		}
		group := tagGroup{Property: f.Property}
		for _, k := range page.Items {
			group.Tags = append(group.Tags, chip{Label: k.Label, URL: r.With("q", k.Label, "property", ""), Count: k.Count, Property: f.Property})
		}
		if len(group.Tags) > 0 {
			view.Facets = append(view.Facets, group)
		}
	}
	if query.Property != "" {
		return nil
	}
	_, err := p.listItems(r, query, view)
	return err
}

func (p *pages) listItems(r *shell.Request, query tagging.Query, view *searchView) (tagging.Page[tagging.Record], error) {
	query.Paging = paging(r, searchPageSize)
	page, err := p.core.Search(r.Context(), r.Caller, query)
	for _, record := range page.Items {
		view.Items = append(view.Items, linkToTaggedItem(r, record))
	}
	view.Pager = r.Pager(page.Next)
	return page, err
}

func (p *pages) find(r *shell.Request, query tagging.Query, view *searchView) error {
	page, err := p.listItems(r, query, view)
	if err != nil {
		return err
	}
	if len(page.Items) == 0 && view.Query != "" {
		similar, err := p.core.KeyTags(r.Context(), r.Caller, tagging.KeyTagQuery{Prefix: view.Query, Paging: tagging.Paging{Limit: similarTagCount}})
		view.Similar = keyTagChips(r, similar.Items)
		return err
	}
	if page.Next != "" || r.Value("cursor") != "" {
		query.Paging = tagging.Paging{Limit: facetSample}
		if page, err = p.core.Search(r.Context(), r.Caller, query); err != nil {
			return err
		}
	}
	view.Total, view.Partial = len(page.Items), page.Next != ""
	view.Facets = facets(r, page)
	return nil
}

// facets leaves out a tag that every item found has, as it would narrow nothing.
func facets(r *shell.Request, found tagging.Page[tagging.Record]) []tagGroup {
	var groups []tagGroup
	byProperty := tagging.Facets(found.Items, 2*tagsInAFacet)
	for _, property := range propertiesOf(byProperty) {
		group := tagGroup{Property: property}
		for _, facet := range byProperty[property] {
			if facet.Items < len(found.Items) && len(group.Tags) < tagsInAFacet && !slices.Contains(r.Values("tag"), facet.Label) {
				address := narrowedTo(r, append(slices.Clone(r.Values("tag")), facet.Label))
				group.Tags = append(group.Tags, chip{Label: facet.Label, URL: address, Count: facet.Items, Property: property})
			}
		}
		if len(group.Tags) > 0 {
			groups = append(groups, group)
		}
	}
	return groups
}

// narrowedTo returns this search with other narrowing tags. They may be of any property.
func narrowedTo(r *shell.Request, tags []string) string {
	query := url.Values{"tag": tags}
	for _, name := range []string{"q", "words"} {
		if value := r.Value(name); value != "" {
			query.Set(name, value)
		}
	}
	return within(r, "/search?") + query.Encode()
}
