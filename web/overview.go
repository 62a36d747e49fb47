package web

import (
	"context"
	"slices"
	"time"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	mostUsedShown = 12
	// A page waits this long for the first count of a large collection.
	statsPatience = time.Second
)

type overviewView struct {
	Admin, Counting                            bool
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
	stats, counted, err := p.quickStats(r)
	if err != nil {
		return err
	}
	if !counted {
		r.Writer.Header().Set("Refresh", "1")
		return r.Render("overview/overview", overviewView{Counting: true})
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

// quickStats returns the statistics if they come soon. If not, the counting goes on for the next request.
func (p *pages) quickStats(r *shell.Request) (stats tagging.Stats, counted bool, err error) {
	ctx, caller := context.WithoutCancel(r.Context()), r.Caller
	results := p.counting.DoChan("stats", func() (any, error) { return p.core.RecentStats(ctx, caller) })
	select {
	case result := <-results:
		return result.Val.(tagging.Stats), true, result.Err
	case <-time.After(statsPatience):
		return stats, false, nil
	}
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
