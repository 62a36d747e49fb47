package web

import (
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	moderationPath = "/admin/moderation"
	blockPageSize  = 50
	mostBlocked    = 1000
	// The notice's cookie has room for about this many decisions to undo.
	mostUndone = 100
)

type moderationView struct {
	// Blocked pairs each blocked tag with the id of the decision that blocks it.
	Blocked []tagging.KeyTagRef
	Typed   string
	Pager   shell.Pager
	Holding bool
	Held    int
}

func (p *pages) addModeration() {
	p.site.Menu(shell.Entry{Audience: shell.Admins, Label: "Moderation", Path: moderationPath, Icon: "shield", Order: 82})
	p.site.Get(shell.Admins, moderationPath, p.moderation)
	p.site.Post(shell.Admins, moderationPath, p.block)
	p.site.Post(shell.Admins, moderationPath+"/hold", p.hold)
}

func (p *pages) moderation(r *shell.Request) error {
	blocks, err := p.core.Decisions(r.Context(), r.Caller, tagging.DecisionQuery{Kinds: []string{tagging.Block}, InForce: true, Paging: paging(r, blockPageSize)})
	if err != nil {
		return err
	}
	holds, err := p.holds(r)
	if err != nil {
		return err
	}
	view := moderationView{Typed: r.Value("tags"), Pager: r.Pager(blocks.Next), Holding: len(holds) > 0}
	for _, decision := range blocks.Items {
		view.Blocked = append(view.Blocked, tagging.KeyTagRef{ID: decision.ID, Label: blockedTag(decision)})
	}
	if view.Held, err = p.core.Waiting(r.Context(), r.Caller, tagging.HeldQueue); err != nil {
		return err
	}
	return r.Render("curate/moderation", view)
}

func (p *pages) holds(r *shell.Request) ([]tagging.Decision, error) {
	page, err := p.core.Decisions(r.Context(), r.Caller, tagging.DecisionQuery{Kinds: []string{tagging.Hold}, InForce: true})
	return page.Items, err
}

func (p *pages) block(r *shell.Request) error {
	decisions, err := p.blockLines(r, r.Value("tags"))
	if err != nil {
		r.Warn(err)
		return p.moderation(r)
	}
	var undo []string
	if len(decisions) <= mostUndone {
		undo = decisionIDs(decisions)
	}
	return r.Done(moderationPath, r.N(len(decisions), "%d tag was added to the block list.", "%d tags were added to the block list."), undo...)
}

// blockLines passes over what is blocked already, so that one press of Unblock is enough.
func (p *pages) blockLines(r *shell.Request, text string) ([]tagging.Decision, error) {
	var proposals []tagging.Proposal
	seen := map[string]bool{}
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) == "" {
			continue
		}
		keyTag, err := p.core.KeyTagOf(r.Context(), line)
		if err != nil {
			return nil, err
		}
		if keyTag.Status != tagging.Blocked && !seen[keyTag.ID] {
			seen[keyTag.ID], proposals = true, append(proposals, tagging.Proposal{Kind: tagging.Block, Tag: line})
		}
		if len(proposals) > mostBlocked {
			return nil, fault.New(fault.Invalid, "%s", r.T("Block up to %d tags at a time.", mostBlocked))
		}
	}
	return p.core.DecideAll(r.Context(), r.Caller, proposals)
}

func (p *pages) hold(r *shell.Request) error {
	if r.Value("hold") == "on" {
		return p.decide(r, tagging.Proposal{Kind: tagging.Hold})
	}
	holds, err := p.holds(r)
	if err != nil {
		return err
	}
	for _, decision := range holds {
		if _, err := p.core.Undo(r.Context(), r.Caller, decision.ID); err != nil {
			return err
		}
	}
	return r.Done(moderationPath, r.T("New tags are no longer held."))
}
