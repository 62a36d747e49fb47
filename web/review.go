package web

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	reviewPageSize  = 40
	spellingsOnCard = 12
	// Members of a proposed group have the digit keys.
	numberedMembers = 9
	// Below this, Enter leaves a tag without a property, so that junk is not made public in passing.
	weakestSuggestion = 0.2
)

// queueTab is a review queue with the page that shows it.
type queueTab struct {
	queue       tagging.Queue
	template    string
	Label, Path string
	Count       int
	Current     bool
}

var queues = []queueTab{
	{queue: tagging.UnclassifiedQueue, template: "review/classify", Label: "Unclassified", Path: "/admin/review"},
	{queue: tagging.MergeQueue, template: "review/merge", Label: "Possible merges", Path: "/admin/review/merges"},
	{queue: tagging.HeldQueue, template: "review/held", Label: "Awaiting approval", Path: "/admin/review/held"},
}

type reviewView struct {
	Tabs    []queueTab
	Entries []reviewEntry
	Choices []choice
	Pager   shell.Pager
}

type reviewEntry struct {
	ID, Label   string
	Count       int
	Suggested   profile.Property
	Suggestions []profile.Suggestion
	// Members are the key-tag itself and, in the merge queue, those that may join it.
	Members []evidence
}

type evidence struct {
	tagging.KeyTag
	URL, Why, Key string
	Others        []string
	Examples      []itemLink
}

func (p *pages) addReview() {
	p.site.Menu(shell.Entry{Audience: shell.Admins, Label: "Review", Path: "/admin/review", Icon: "inbox", Order: 20})
	for _, tab := range queues {
		p.site.Get(shell.Admins, tab.Path, func(r *shell.Request) error { return p.review(r, tab) })
	}
	p.site.Post(shell.Admins, "/admin/review", p.settle)
}

// queueTabs counts the queues. That of held tags shows only while it has any.
func (p *pages) queueTabs(r *shell.Request) (tabs []queueTab, err error) {
	for _, tab := range queues {
		if tab.Count, err = p.core.Waiting(r.Context(), r.Caller, tab.queue); err != nil {
			return nil, err
		}
		tab.Current = tab.Path == r.HTTP.URL.Path
		if tab.queue != tagging.HeldQueue || tab.Count > 0 || tab.Current {
			tabs = append(tabs, tab)
		}
	}
	return tabs, nil
}

func (p *pages) review(r *shell.Request, tab queueTab) error {
	page, err := p.core.Review(r.Context(), r.Caller, tab.queue, paging(r, reviewPageSize))
	if err != nil {
		return err
	}
	view := reviewView{Pager: r.Pager(page.Next)}
	for _, entry := range page.Items {
		view.Entries = append(view.Entries, newReviewEntry(r, entry))
	}
	if view.Tabs, err = p.queueTabs(r); err != nil {
		return err
	}
	if view.Choices, err = p.purposes(r); err != nil {
		return err
	}
	return r.Render(tab.template, view)
}

func newReviewEntry(r *shell.Request, waiting tagging.ReviewEntry) reviewEntry {
	entry := reviewEntry{ID: waiting.KeyTag.ID, Suggestions: waiting.Suggestions}
	if k := waiting.KeyTag; len(entry.Suggestions) == 0 || entry.Suggestions[0].Confidence < weakestSuggestion {
		leave := profile.Suggestion{Property: profile.Unclassified, Confidence: k.Confidence, Reason: k.Reason}
		entry.Suggestions = append([]profile.Suggestion{leave}, entry.Suggestions...)
	}
	entry.Suggested = entry.Suggestions[0].Property
	var labels []string
	for i, member := range append([]tagging.Candidate{{KeyTag: waiting.KeyTag, Examples: waiting.Examples}}, waiting.Candidates...) {
		shown := evidence{KeyTag: member.KeyTag, URL: keyTagPath(member.KeyTag.ID), Why: member.Reason, Others: otherSpellings(member.KeyTag)}
		shown.Variants = first(spellingsOnCard, shown.Variants)
		if i < numberedMembers {
			shown.Key = strconv.Itoa(i + 1)
		}
		for _, example := range member.Examples {
			shown.Examples = append(shown.Examples, itemLink{Title: cmp.Or(example.Title, example.Item), URL: itemURL(r, example.Item)})
		}
		entry.Members, labels = append(entry.Members, shown), append(labels, shown.Label)
		entry.Count += shown.Count
	}
	entry.Label = strings.Join(labels, " · ")
	return entry
}

func paging(r *shell.Request, size int) tagging.Paging {
	return tagging.Paging{Cursor: r.Value("cursor"), Limit: size}
}
