package web

import (
	"slices"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const mostUsedShown = 12

type overviewView struct {
	Admin                                      bool
	Taggings, Items, Users, Spellings, KeyTags int
	Shrinkage                                  float64
	Shares                                     []share
	Queues                                     []queueTab
	Top                                        []chip
	Timeline                                   timeline
}

// share is a property's part of a stacked bar.
type share struct {
	Property     profile.Property
	Count        int
	Start, Share float64
}

func (p *pages) addOverview() {
	p.site.Menu(shell.Entry{Audience: shell.SignedIn, Label: "Overview", Path: "/admin", Icon: "chart", Order: 10})
	p.site.Get(shell.SignedIn, "/admin", p.overview)
	if !p.config.Public {
		p.site.Get(shell.Anyone, "/", func(r *shell.Request) error { return r.Redirect("/admin") })
	}
}

func (p *pages) overview(r *shell.Request) error {
	stats, err := p.core.RecentStats(r.Context(), r.Caller)
	if err != nil {
		return err
	}
	top, err := p.core.KeyTags(r.Context(), r.Caller, tagging.KeyTagQuery{Paging: tagging.Paging{Limit: mostUsedShown}})
	if err != nil {
		return err
	}
	view := overviewView{
		Admin: r.IsAdmin(), Taggings: stats.Taggings, Items: stats.Items, Users: stats.Users, Spellings: stats.Spellings, KeyTags: stats.KeyTags,
		Shrinkage: shell.Fraction(stats.Spellings-stats.KeyTags, stats.Spellings),
		Shares:    shares(stats.Properties), Top: keyTagChips(r, top.Items), Timeline: newTimeline(r.Printer, stats),
	}
	if r.IsAdmin() {
		if view.Queues, err = p.queueTabs(r); err != nil {
			return err
		}
	}
	return r.Render("overview/overview", view)
}

func shares(properties []tagging.PropertyStats) []share {
	largestFirst := slices.SortedStableFunc(slices.Values(properties), func(a, b tagging.PropertyStats) int { return b.Uses - a.Uses })
	shares, start := make([]share, len(largestFirst)), 0.0
	for i, counts := range largestFirst {
		shares[i] = share{Property: counts.Property, Count: counts.Uses, Start: start, Share: counts.Share}
		start += counts.Share
	}
	return shares
}
