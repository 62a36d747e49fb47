package tagging

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

const (
	maxConditions = 20
	maxFieldTerms = 100
	// searchBudget is how many items a search looks at before it returns a short page.
	searchBudget = 20000
)

// Query asks for the items that meet all its conditions. The zero value finds every item.
type Query struct {
	// Tags are any spellings of key-tags that the item has, and KeyTags their ids.
	Tags, KeyTags []string
	// Property asks that the tags have it on the item or, without tags, that some tag has.
	Property profile.Property
	// Concept is the URI of a thesaurus concept. With Narrower, those below it count too, and so
	// do the concepts of the tags and those below them.
	Concept  string
	Narrower bool
	Fields   []FieldTerm
	// ModifiedFrom and ModifiedUntil bound a record's Modified, both included.
	ModifiedFrom, ModifiedUntil time.Time
	// Withdrawn also finds deleted items: for all but admins, as records that say only that.
	Withdrawn bool
	Paging
}

// search is a query made ready to run.
type search struct {
	Query
	caller Caller
	// wanted lists sets of key-tags; an item needs one of each.
	wanted  []map[storage.Ref]bool
	sources []keySource
	// hopeless is true where a condition can match nothing.
	hopeless bool
}

// Search returns records in a fixed order. A page may be short, or empty, and still have a Next.
func (s *Service) Search(ctx context.Context, caller Caller, q Query) (Page[Record], error) {
	page := Page[Record]{Items: []Record{}}
	size, err := q.size()
	if err != nil {
		return page, err
	}
	var after storage.ItemKey
	if q.Cursor != "" && after.UnmarshalText([]byte(q.Cursor)) != nil {
		return page, paginate.ErrBadCursor
	}
	plan, err := s.plan(ctx, caller, q)
	if err != nil || plan.hopeless {
		return page, err
	}
	examined := 0
	for tagged, err := range s.candidates(ctx, plan.sources, after, size+1) {
		if err != nil {
			return page, err
		}
		d := s.describe(tagged.item, tagged.taggings)
		matches := plan.matches(d)
		if examined++; examined > searchBudget || matches && len(page.Items) == size {
			page.Next = after.String()
			break
		}
		after = tagged.item.key
		switch {
		case !matches:
		case !caller.sees(d.item.Item):
			page.Items = append(page.Items, Record{Item: d.item.ID, Modified: d.item.Modified, Deleted: true})
		default:
			record, err := s.record(ctx, caller, d, Filter{})
			if err != nil {
				return page, err
			}
			page.Items = append(page.Items, record)
		}
	}
	return page, nil
}

func (s *Service) plan(ctx context.Context, caller Caller, q Query) (*search, error) {
	if len(q.Tags)+len(q.KeyTags)+len(q.Fields) > maxConditions {
		return nil, fault.New(fault.Invalid, "a search may have up to 20 conditions")
	}
	if err := s.fresh(ctx); err != nil {
		return nil, err
	}
	p, e := &search{Query: q, caller: caller}, s.catalogue.latest()
	if q.Property != "" {
		if err := e.lens.checkProperties(q.Property); err != nil {
			return nil, err
		}
	}
	for _, typed := range q.Tags {
		tag, err := CleanTag(typed)
		if err != nil {
			return nil, err
		}
		s.want(p, e.widen(s.catalogue.groupOf(tag), q.Narrower), tag)
	}
	for _, id := range q.KeyTags {
		g, err := s.findKeyTag(ctx, id)
		if err != nil {
			return nil, err
		}
		s.want(p, e.widen(g, q.Narrower))
	}
	if q.Concept != "" {
		s.want(p, e.linkedTo(q.Concept, q.Narrower))
	}
	var terms []string
	for _, field := range q.Fields {
		own := field.terms()
		terms, p.hopeless = append(terms, own...), p.hopeless || len(own) == 0
	}
	if len(terms) > maxFieldTerms {
		return nil, fault.New(fault.Invalid, "a search may have up to 100 words")
	}
	if len(terms) > 0 {
		p.sources = append(p.sources, s.withTerms(terms))
	}
	return p, nil
}

// want adds the condition that an item has one of the key-tags. Typed spellings are looked for
// too, because they may be too new to be members.
func (s *Service) want(p *search, groups []*group, typed ...string) {
	ids, tags := map[storage.Ref]bool{}, typed
	for _, g := range groups {
		ids[g.id], tags = true, append(tags, g.spellings()...)
	}
	p.wanted, p.sources = append(p.wanted, ids), append(p.sources, s.withSpellings(tags))
	p.hopeless = p.hopeless || len(tags) == 0
}

// widen adds to a key-tag those that are linked to its concept or a narrower one, if asked to.
func (e *edition) widen(g *group, narrower bool) []*group {
	groups := []*group{g}
	if narrower && e.status(g) == "" {
		for _, concept := range e.lens.judge(g).concepts {
			groups = append(groups, e.linkedTo(concept.URI, true)...)
		}
	}
	return groups
}

func (e *edition) linkedTo(uri string, narrower bool) []*group {
	if e.lens.vocabulary == nil {
		return nil
	}
	uris := map[string]bool{uri: true}
	if narrower {
		for _, below := range e.lens.vocabulary.Narrower(uri) {
			uris[below] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(e.listing().byUse), func(g *group) bool {
		return !slices.ContainsFunc(e.lens.judge(g).concepts, func(c Concept) bool { return uris[c.URI] })
	})
}

func (p *search) matches(d *description) bool {
	item := d.item.Item
	if item.Deleted && !p.Withdrawn {
		return false
	}
	modified := d.modified()
	if !p.caller.sees(item) {
		// A withdrawn item may be announced, but not found by what it held.
		if item.Private || len(p.sources) > 0 || p.Property != "" {
			return false
		}
		modified = item.Modified
	}
	if modified.Before(p.ModifiedFrom) || !p.ModifiedUntil.IsZero() && modified.After(p.ModifiedUntil) {
		return false
	}
	fits := func(u *use) bool { return u.shownTo(p.caller) && (p.Property == "" || u.has(p.Property)) }
	for _, ids := range p.wanted {
		if !slices.ContainsFunc(d.uses, func(u *use) bool { return ids[u.id] && fits(u) }) {
			return false
		}
	}
	return p.Property == "" || slices.ContainsFunc(d.uses, fits)
}

// Facet is a key-tag with the number of found items that have it.
type Facet struct {
	KeyTagRef
	Items int `json:"items"`
}

// Facets counts the key-tags of records by property, and returns the commonest few of each.
func Facets(records []Record, few int) map[profile.Property][]Facet {
	counts := map[profile.Property]map[KeyTagRef]int{}
	for _, record := range records {
		for property, statements := range record.STAP {
			if counts[property] == nil {
				counts[property] = map[KeyTagRef]int{}
			}
			for _, statement := range statements {
				counts[property][KeyTagRef{ID: statement.KeyTag, Label: statement.Label}]++
			}
		}
	}
	facets := make(map[profile.Property][]Facet, len(counts))
	for property, byKeyTag := range counts {
		var all []Facet
		for ref, items := range byKeyTag {
			all = append(all, Facet{KeyTagRef: ref, Items: items})
		}
		slices.SortFunc(all, func(a, b Facet) int { return cmp.Or(b.Items-a.Items, cmp.Compare(a.Label, b.Label)) })
		facets[property] = all[:min(few, len(all))]
	}
	return facets
}
