package shell

import (
	"cmp"
	"context"
	"html/template"
	"slices"
	"strings"
)

// Entry is a line of the menu.
type Entry struct {
	// Audience is Admins or SignedIn for the menu of /admin, and Public for the public pages' menu.
	Audience Audience
	// Label is in English, and Icon is the id of a symbol in static/icons.svg.
	Label, Path, Icon string
	// Order places the entry: the core uses 10 to 40 and 80 to 99.
	Order int
	// InUse, if set, hides the entry while it reports false. It runs for every page, so keep it cheap.
	InUse func(context.Context) bool
}

// Menu adds an entry. It is marked as current on its Path and on the pages below it.
func (s *Site) Menu(entry Entry) {
	s.menu = append(s.menu, entry)
	slices.SortStableFunc(s.menu, func(a, b Entry) int { return cmp.Compare(a.Order, b.Order) })
}

type menuLink struct {
	Entry
	Current bool
}

func (r *Request) menuLinks() []menuLink {
	var links []menuLink
	current := -1
	for _, entry := range r.site.menu {
		if !r.belongsTo(entry.Audience) || (entry.InUse != nil && !entry.InUse(r.Context())) {
			continue
		}
		path := r.HTTP.URL.Path
		covers := path == entry.Path || entry.Path != adminRoot && strings.HasPrefix(path, entry.Path+"/")
		if covers && (current < 0 || len(entry.Path) > len(links[current].Path)) {
			current = len(links)
		}
		links = append(links, menuLink{Entry: entry})
	}
	if current >= 0 {
		links[current].Current = true
	}
	return links
}

func (r *Request) belongsTo(audience Audience) bool {
	switch audience {
	case Admins:
		return r.IsAdmin()
	case SignedIn:
		return r.session != ""
	case Public:
		return r.IsPublic()
	default:
		return true
	}
}

// Section adds to the page of an item.
type Section struct {
	// Audience is Anyone for a section on both the signed-in and the public page.
	Audience Audience
	// Render returns the section, usually through Request.Fragment, or "" to leave it out.
	Render func(r *Request, item string) (template.HTML, error)
}

// ItemSection adds a section below the record on item pages.
func (s *Site) ItemSection(section Section) {
	s.sections = append(s.sections, section)
}

// ItemSections renders the sections that this visitor may see of an item.
func (r *Request) ItemSections(item string) ([]template.HTML, error) {
	var rendered []template.HTML
	for _, section := range r.site.sections {
		if !r.belongsTo(section.Audience) {
			continue
		}
		html, err := section.Render(r, item)
		if err != nil {
			return nil, err
		}
		rendered = append(rendered, html)
	}
	return rendered, nil
}
