package web

import (
	"cmp"
	"html/template"
	"slices"

	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const termsPageSize = 300

type termsView struct {
	Tabs    thesaurusTabs
	Letters []link
	Terms   []chip
	Pager   shell.Pager
}

func termsPath(r *shell.Request, page string) string {
	if r.IsPublic() {
		return page
	}
	return thesaurusPath + page
}

func termChip(r *shell.Request, c tagging.Concept) chip {
	return chip{Label: c.Label, URL: shell.URL(termsPath(r, "/term"), "uri", c.URI)}
}

func termsTabs(r *shell.Request) thesaurusTabs {
	if r.IsPublic() {
		return thesaurusTabs{}
	}
	return thesaurusTabs{"terms", r.IsAdmin()}
}

func (t thesaurusPages) terms(r *shell.Request) error {
	terms, err := t.thesaurus.Terms(r.Context(), r.Caller)
	if err != nil {
		return err
	}
	chosen := r.Value("initial")
	view := termsView{Tabs: termsTabs(r), Letters: []link{{Label: r.T("All"), URL: r.With("initial", ""), Count: len(terms), Current: chosen == ""}}}
	var shown []chip
	for _, term := range terms {
		initial := term.Initial()
		at := slices.IndexFunc(view.Letters, func(l link) bool { return l.Label == initial })
		if at < 0 {
			at, view.Letters = len(view.Letters), append(view.Letters, link{Label: initial, URL: r.With("initial", initial), Current: chosen == initial})
		}
		if view.Letters[at].Count++; initial == cmp.Or(chosen, initial) {
			entry := termChip(r, term.Concept)
			entry.Count = term.Items
			shown = append(shown, entry)
		}
	}
	page, err := tagging.PageOf(slices.Values(shown), paging(r, termsPageSize))
	if err != nil {
		return err
	}
	view.Terms, view.Pager = page.Items, r.Pager(page.Next)
	return r.Render("thesaurus/terms", view)
}

type termView struct {
	thesaurus.Concept
	Tabs                   thesaurusTabs
	Above, Below, Beside   []chip
	WithNarrower           bool
	AloneURL, WithBelowURL string
	Items                  []itemLink
	Pager                  shell.Pager
}

func (t thesaurusPages) term(r *shell.Request) error {
	concept, err := t.thesaurus.Concept(r.Context(), r.Value("uri"))
	if err != nil {
		return err
	}
	chips := func(concepts []tagging.Concept) (links []chip) {
		for _, c := range concepts {
			links = append(links, termChip(r, c))
		}
		return links
	}
	view := termView{
		Concept: concept, Tabs: termsTabs(r), Above: chips(concept.Broader), Below: chips(concept.Narrower), Beside: chips(concept.Related),
		WithNarrower: r.Value("narrower") != "", AloneURL: r.With("narrower", ""), WithBelowURL: r.With("narrower", "1"),
	}
	page, err := t.core.Search(r.Context(), r.Caller, tagging.Query{Concept: concept.URI, Narrower: view.WithNarrower, Paging: paging(r, searchPageSize)})
	if err != nil {
		return err
	}
	for _, record := range page.Items {
		view.Items = append(view.Items, linkToTaggedItem(r, record))
	}
	view.Pager = r.Pager(page.Next)
	return r.Render("thesaurus/term", view)
}

// itemTerms lists the controlled terms of an item, on its page.
func (t thesaurusPages) itemTerms(r *shell.Request, item string) (template.HTML, error) {
	if !t.thesaurus.InUse() {
		return "", nil
	}
	record, err := t.core.Record(r.Context(), r.Caller, item, tagging.Filter{})
	if err != nil {
		return "", err
	}
	statements := slices.Clone(record.Keywords)
	for _, property := range propertiesOf(record.STAP) {
		statements = append(statements, record.STAP[property]...)
	}
	var terms []chip
	for _, statement := range statements {
		for _, concept := range statement.Concepts {
			if term := termChip(r, concept); !slices.Contains(terms, term) {
				terms = append(terms, term)
			}
		}
	}
	if len(terms) == 0 {
		return "", nil
	}
	return r.Fragment("thesaurus/item", terms)
}
