package web

import (
	"cmp"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	linksPageSize = 20
	conceptsFound = 15
)

// linkCard is a key-tag for {{template "link-card"}}.
type linkCard struct {
	thesaurus.Entry
	// How says how it was settled.
	How  string
	Undo []string
	// Options are the concepts on offer, and Query what found them.
	Options []conceptOption
	Query   string
}

type conceptOption struct {
	thesaurus.Match
	How string
}

func cardOf(r *shell.Request, e thesaurus.Entry) linkCard {
	card := linkCard{Entry: e, Query: e.KeyTag.Label}
	if e.Link != nil {
		card.How = stageName(r, e.Link.Stage)
	}
	if e.Decision != nil {
		card.Undo = []string{e.Decision.ID}
		card.How = cmp.Or(card.How, map[string]string{
			thesaurus.Person: r.T("A person"), thesaurus.Place: r.T("A place"), thesaurus.Unlink: r.T("No concept"),
		}[e.Decision.Kind])
	}
	for _, m := range e.Suggestions {
		card.Options = append(card.Options, conceptOption{m, stageName(r, m.Stage)})
	}
	return card
}

func (t thesaurusPages) review(r *shell.Request) error {
	state := cmp.Or(thesaurus.State(r.Value("state")), thesaurus.Waiting)
	page, err := t.thesaurus.Review(r.Context(), r.Caller, thesaurus.ReviewQuery{State: state, Prefix: r.Value("q"), Paging: paging(r, linksPageSize)})
	if err != nil {
		return err
	}
	cards := make([]linkCard, len(page.Items))
	for i, e := range page.Items {
		cards[i] = cardOf(r, e)
	}
	return r.Render("thesaurus/review", struct {
		Tabs   thesaurusTabs
		State  thesaurus.State
		Prefix string
		Cards  []linkCard
		Pager  shell.Pager
	}{thesaurusTabs{"review", true}, state, r.Value("q"), cards, r.Pager(page.Next)})
}

// choose is the page of one key-tag, where a curator searches for its concept.
func (t thesaurusPages) choose(r *shell.Request) error {
	entry, err := t.thesaurus.Entry(r.Context(), r.Caller, r.Param("id"))
	if err != nil {
		return err
	}
	card := cardOf(r, entry)
	if typed := strings.TrimSpace(r.Value("q")); typed != "" {
		found, err := t.thesaurus.Search(r.Context(), typed, "", conceptsFound)
		if err != nil {
			return err
		}
		card.Query, card.Options = typed, nil
		for _, m := range found {
			card.Options = append(card.Options, conceptOption{Match: m})
		}
	}
	const examples = 5
	used, err := t.core.Search(r.Context(), r.Caller, tagging.Query{KeyTags: []string{entry.KeyTag.ID}, Paging: tagging.Paging{Limit: examples}})
	if err != nil {
		return err
	}
	var items []itemLink
	for _, record := range used.Items {
		items = append(items, linkToItem(r, record))
	}
	return r.Render("thesaurus/choose", struct {
		Tabs  thesaurusTabs
		Card  linkCard
		Items []itemLink
	}{thesaurusTabs{"review", true}, card, items})
}

func (t thesaurusPages) settle(r *shell.Request) error {
	kind, value := r.Value("kind"), r.Value("label")
	switch {
	case r.Value("concept") != "":
		kind, value = thesaurus.Link, r.Value("concept")
	case kind != thesaurus.AddTerm && kind != thesaurus.Person && kind != thesaurus.Place && kind != thesaurus.Unlink:
		return fault.New(fault.Invalid, "%s", r.T("Choose a concept."))
	}
	decision, err := t.core.Decide(r.Context(), r.Caller, thesaurus.Propose(kind, r.Value("keytag"), value))
	if err != nil {
		return err
	}
	back := r.Back(thesaurusPath + "/review")
	if strings.HasPrefix(back, thesaurusPath+"/review/") {
		back = thesaurusPath + "/review"
	}
	return r.Done(back, describe(r, decision), decision.ID)
}
