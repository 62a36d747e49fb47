package journal

import (
	"context"
	_ "embed" // for the profile
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/tagloom/tagloom/internal/dctap"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

//go:embed data/profile.csv
var profileTable string

// Profile returns the journal's application profile as a DCTAP table, with a shape for each genre.
func Profile() string { return profileTable }

var shapes = sync.OnceValues(func() (*dctap.Profile, error) {
	return dctap.Load(strings.NewReader(profileTable), "the journal's profile")
})

// editorsFields stay on a document when its repository sends a record without them.
var editorsFields = []string{genreField, stateField, approvalField, confirmedField, issuedField}

// standIns are other fields that say the same as one that a shape may demand.
var standIns = map[string][]string{
	"dc:title":   {"dcterms:title"},
	"dc:creator": {"dcterms:creator", "dc:contributor.author"},
}

// byEditor marks the context of the journal's own changes to an item.
type byEditor struct{}

// admit checks a journal document that is about to be stored, and keeps an unpublished one private.
func (s *Service) admit(ctx context.Context, _ tagging.Caller, old tagging.Item, item *tagging.Item) error {
	m, inJournal := item.Metadata, genreOf(old.Metadata) != ""
	edited := ctx.Value(byEditor{}) != nil
	if inJournal && !edited {
		for _, field := range editorsFields {
			if kept := old.Metadata[field]; len(m[field]) == 0 && len(kept) > 0 {
				m[field] = slices.Clone(kept)
			}
		}
	}
	if g := genreOf(m); g != "" {
		if len(m[stateField]) == 0 {
			m[stateField] = literal(firstState(g))
		}
		m[genreField][0], m[stateField][0] = literal(g)[0], literal(stateOf(m))[0]
		if err := validate(g, m); err != nil && (!item.Deleted || !inJournal) {
			return err
		}
	}
	if inJournal && !edited && stateOf(m) != stateOf(old.Metadata) {
		if err := s.keepState(ctx, old, m); err != nil {
			return err
		}
	}
	if confidential(m) || confidential(old.Metadata) {
		item.Private = confidential(m)
	}
	return nil
}

// keepState lets a repository send its first record again, and refuses any other change of state.
func (s *Service) keepState(ctx context.Context, old tagging.Item, m profile.Metadata) error {
	card, err := s.cards.Get(ctx, itemKey(old.ID))
	if err != nil {
		return err
	}
	if stateOf(m) != card.Value.Arrived {
		return illegal(old, "the item is %s, and only a transition changes %s; leave the field out", stateOf(old.Metadata), stateField)
	}
	m[stateField] = literal(stateOf(old.Metadata))
	return nil
}

func validate(g genre, m profile.Metadata) error {
	if !slices.Contains(genres, g) {
		return fault.New(fault.Invalid, "%s: %.60q is none of %s", genreField, g, join(genres))
	}
	rules, err := shapes()
	if err != nil {
		return err
	}
	m = maps.Clone(m)
	for field, others := range standIns {
		for _, other := range others {
			m[field] = slices.Concat(m[field], m[other])
		}
	}
	// A person may be named in any way that dumbs down, but one who is not named is no author.
	if len(simpledc.Literals(m["dc:creator"])) == 0 {
		delete(m, "dc:creator")
	}
	violations := rules.Validate(rules.Shape(string(g)), m)
	if g == anonymousComment && len(m["dc:creator"]) > 0 { // DCTAP cannot forbid a field
		violations = append(violations, dctap.Violation{Field: "dc:creator", Message: "dc:creator must be left out"})
	}
	if dctap.Valid(violations) {
		return nil
	}
	violations = violations[:min(len(violations), 20)]
	messages := make([]string, len(violations))
	for i, violation := range violations {
		messages[i] = violation.Message
	}
	refusal := fault.New(fault.Invalid, "this is not a valid %s: %s", g, strings.Join(messages, "; "))
	refusal.Extra = struct {
		Violations []dctap.Violation `json:"violations"`
	}{violations}
	return refusal
}
