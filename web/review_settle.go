package web

import (
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

// settled tells the review script what was done. Detail says why the other entries were not.
type settled struct {
	Entries   []string `json:"settled"`
	Decisions []string `json:"decisions"`
	Detail    string   `json:"detail,omitempty"`
}

// settle applies one verdict to the posted entries of a queue.
func (p *pages) settle(r *shell.Request) error {
	batches := [][]string{r.Values("entry")}
	if verdict := r.Value("verdict"); verdict == tagging.Merge || verdict == tagging.Reject {
		// Groups may share a member, so each must see what became of those before it.
		batches = slices.Collect(slices.Chunk(r.Values("entry"), 1))
	}
	reply := settled{Entries: []string{}, Decisions: []string{}}
	for _, entries := range batches {
		decisions, err := p.decideEntries(r, entries)
		if err != nil {
			reply.Detail = r.Explain(err)
			continue
		}
		reply.Entries, reply.Decisions = append(reply.Entries, entries...), append(reply.Decisions, decisionIDs(decisions)...)
	}
	return r.JSON(reply)
}

func (p *pages) decideEntries(r *shell.Request, entries []string) ([]tagging.Decision, error) {
	var proposals []tagging.Proposal
	for _, id := range entries {
		verdict, properties := r.Value("verdict"), chosenProperties(r)
		if verdict == "accept" {
			// The form says what the curator was shown; the classifier may have learnt since.
			verdict, properties = "", []profile.Property{profile.Property(r.Value("suggested-" + id))}
		}
		if slices.Equal(properties, []profile.Property{profile.Unclassified}) {
			verdict = "leave"
		}
		switch verdict {
		case "":
			proposals = append(proposals, tagging.Proposal{Kind: tagging.Classify, KeyTag: id, Properties: properties})
		case "leave":
			proposals = append(proposals, tagging.Proposal{Kind: tagging.Reject, KeyTag: id})
		case tagging.Hide, tagging.Approve:
			proposals = append(proposals, tagging.Proposal{Kind: verdict, KeyTag: id})
		case tagging.Merge, tagging.Reject:
			group, err := p.proposeForGroup(r, verdict, id)
			if err != nil {
				return nil, err
			}
			proposals = append(proposals, group...)
		default:
			return nil, fault.New(fault.Malformed, "The form could not be read.")
		}
	}
	return p.core.DecideAll(r.Context(), r.Caller, proposals)
}

// proposeForGroup keeps a group apart, or merges its checked members and keeps the others apart from them.
func (p *pages) proposeForGroup(r *shell.Request, verdict, entry string) ([]tagging.Proposal, error) {
	if verdict == tagging.Merge && len(r.Values("member-"+entry)) < 2 {
		return nil, fault.New(fault.Invalid, "%s", r.T("A merge needs two members or more."))
	}
	group, err := p.presentIDs(r, r.Values("group-"+entry))
	if err != nil || len(group) < 2 {
		return nil, err
	}
	if verdict == tagging.Reject {
		return []tagging.Proposal{{Kind: tagging.Reject, KeyTags: group}}, nil
	}
	kept, err := p.presentIDs(r, r.Values("member-"+entry))
	if err != nil {
		return nil, err
	}
	var proposals []tagging.Proposal
	if len(kept) > 1 {
		proposals = append(proposals, tagging.Proposal{Kind: tagging.Merge, KeyTags: kept})
	}
	for _, id := range group {
		if !slices.Contains(kept, id) {
			proposals = append(proposals, tagging.Proposal{Kind: tagging.Reject, KeyTags: []string{kept[0], id}})
		}
	}
	return proposals, nil
}

// presentIDs follows the merges that were made since the page was drawn.
func (p *pages) presentIDs(r *shell.Request, ids []string) ([]string, error) {
	var present []string
	for _, id := range ids {
		keyTag, err := p.core.KeyTag(r.Context(), r.Caller, id)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(present, keyTag.ID) {
			present = append(present, keyTag.ID)
		}
	}
	return present, nil
}
