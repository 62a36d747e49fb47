package web

import (
	"math"
	"slices"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	cloudSize     = 100
	largestSize   = 4
	indexPageSize = 200
	initials      = "ABCDEFGHIJKLMNOPQRSTUVWXYZ#"
)

func (p *pages) addCloud() {
	p.site.Menu(shell.Entry{Audience: shell.Public, Label: "Tag cloud", Path: "/", Icon: "globe", Order: 10})
	p.site.Menu(shell.Entry{Audience: shell.Public, Label: "Tags A–Z", Path: "/tags", Icon: "list", Order: 20})
	p.site.Get(shell.Public, "/", p.cloud)
	p.site.Get(shell.Public, "/tags", p.index)
}

type cloudView struct {
	Filters []filter
	Words   []word
}

type word struct {
	chip
	Size int
}

func (p *pages) cloud(r *shell.Request) error {
	page, err := p.core.KeyTags(r.Context(), r.Caller, tagging.KeyTagQuery{Property: filteredBy(r), Paging: tagging.Paging{Limit: cloudSize}})
	if err != nil {
		return err
	}
	view := cloudView{Words: sizeWords(keyTagChips(r, page.Items))}
	collator := collate.New(language.Make(r.Lang))
	slices.SortFunc(view.Words, func(a, b word) int { return collator.CompareString(a.Label, b.Label) })
	if view.Filters, err = p.filters(r); err != nil {
		return err
	}
	return r.Render("browse/cloud", view)
}

// sizeWords scales by logarithm, since a few tags are used far more than the rest.
func sizeWords(chips []chip) []word {
	least, most := math.MaxInt, 1
	for _, c := range chips {
		least, most = min(least, max(c.Count, 1)), max(most, c.Count)
	}
	words := make([]word, len(chips))
	for i, c := range chips {
		words[i] = word{chip: c, Size: 1}
		if most > least {
			scale := math.Log(float64(max(c.Count, least))/float64(least)) / math.Log(float64(most)/float64(least))
			words[i].Size = int(math.Round(largestSize * scale))
		}
	}
	return words
}

type indexView struct {
	prefixSearch
	Letters []link
	Filters []filter
	Tags    []chip
	Pager   shell.Pager
}

// link is one of a row of alternatives.
type link struct {
	Label, URL string
	Count      int
	Current    bool
}

func (p *pages) index(r *shell.Request) error {
	query := tagging.KeyTagQuery{Property: filteredBy(r), Alphabetical: true, Paging: paging(r, indexPageSize)}
	counts, err := p.core.Initials(r.Context(), r.Caller, query)
	if err != nil {
		return err
	}
	view := indexView{prefixSearch: prefixSearch{Query: r.Value("q"), Property: query.Property}}
	query.Prefix, query.Initial = view.Query, r.Value("initial")
	for _, letter := range initials {
		if initial := string(letter); counts[initial] > 0 {
			if query.Initial == "" && query.Prefix == "" {
				query.Initial = initial
			}
			view.Letters = append(view.Letters, link{Label: initial, URL: r.With("initial", initial, "q", ""), Count: counts[initial], Current: initial == query.Initial})
		}
	}
	page, err := p.core.KeyTags(r.Context(), r.Caller, query)
	if err != nil {
		return err
	}
	view.Tags, view.Pager = keyTagChips(r, page.Items), r.Pager(page.Next)
	if view.Filters, err = p.filters(r); err != nil {
		return err
	}
	return r.Render("browse/index", view)
}
