package web

import (
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

func (p *pages) addDecisions() {
	p.site.Menu(shell.Entry{Audience: shell.Admins, Label: "Decisions", Path: "/admin/decisions", Icon: "history", Order: 80})
	p.site.Get(shell.Admins, "/admin/decisions", p.decisionLog)
	p.site.Post(shell.Admins, "/admin/decisions/undo", p.undo)
	p.site.Post(shell.Admins, "/admin/classify", p.classify)
	p.site.Post(shell.Admins, "/admin/merge", p.merge)
	p.site.Post(shell.Admins, "/admin/rename", p.rename)
	for _, kind := range []string{tagging.Split, tagging.Hide, tagging.Approve} {
		p.site.Post(shell.Admins, "/admin/"+kind, func(r *shell.Request) error {
			return p.decide(r, tagging.Proposal{Kind: kind, KeyTag: r.Value("keytag"), Tag: r.Value("tag")})
		})
	}
}

// decide makes a decision, and goes back to the page that asked for it with an offer to undo it.
func (p *pages) decide(r *shell.Request, proposal tagging.Proposal) error {
	decision, err := p.core.Decide(r.Context(), r.Caller, proposal)
	if err != nil {
		return err
	}
	back := r.Back("/admin/decisions")
	if decision.Kind == tagging.Merge || decision.Kind == tagging.Rename {
		back = keyTagPath(decision.KeyTags[0].ID)
	}
	return r.Done(back, describe(r, decision), decision.ID)
}

func (p *pages) classify(r *shell.Request) error {
	properties := chosenProperties(r)
	if len(properties) == 0 {
		properties = []profile.Property{profile.Unclassified}
	}
	return p.decide(r, tagging.Proposal{Kind: tagging.Classify, KeyTag: r.Value("keytag"), Item: r.Value("item"), Properties: properties})
}

func (p *pages) merge(r *shell.Request) error {
	into, err := p.core.KeyTagOf(r.Context(), r.Value("into"))
	if err != nil {
		return err
	}
	if into.Count == 0 {
		return fault.New(fault.Invalid, "%s", r.T("Nobody has used “%s”. To give the key-tag that label, rename it.", r.Value("into")))
	}
	return p.decide(r, tagging.Proposal{Kind: tagging.Merge, KeyTags: []string{r.Value("keytag"), into.ID}, Into: into.ID})
}

func (p *pages) rename(r *shell.Request) error {
	err := p.decide(r, tagging.Proposal{Kind: tagging.Rename, KeyTag: r.Value("keytag"), Label: r.Value("label")})
	if fault.Is(err, fault.Conflict) {
		if taken, ok := fault.From(err).Extra.(tagging.LabelTaken); ok {
			return r.Redirect(shell.URL(keyTagPath(taken.Merge.KeyTags[0]), "clash", taken.KeyTag.Label))
		}
	}
	return err
}

// undo takes decisions back, the last first. One that was undone already is no error.
func (p *pages) undo(r *shell.Request) error {
	for _, id := range slices.Backward(r.Values("id")) {
		if _, err := p.core.Undo(r.Context(), r.Caller, id); err != nil && !fault.Is(err, fault.Conflict) {
			return err
		}
	}
	if r.WantsJSON() {
		return r.JSON(struct{}{})
	}
	return r.Done(r.Back("/admin/decisions"), r.N(len(r.Values("id")), "%d decision was undone.", "%d decisions were undone."))
}

func decisionIDs(decisions []tagging.Decision) []string {
	ids := make([]string, len(decisions))
	for i, decision := range decisions {
		ids[i] = decision.ID
	}
	return ids
}
