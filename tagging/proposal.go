package tagging

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

const (
	maxSubjects    = 100
	refsPerSubject = 6
)

// LabelTaken joins the refusal of a rename to another key-tag's label.
type LabelTaken struct {
	KeyTag KeyTagRef `json:"keytag"`
	// Merge is the decision that would join the two.
	Merge Proposal `json:"merge"`
}

// prepare checks a proposal, and turns it into a log entry.
func (s *Service) prepare(ctx context.Context, p Proposal) (logEntry, error) {
	entry := logEntry{Kind: p.Kind}
	if check := s.kinds[p.Kind]; check != nil {
		var err error
		if entry.Summary, err = check(ctx, &p); err != nil {
			return entry, err
		}
		entry.Data = p.Data
	}
	groups, err := s.subjectsOf(ctx, p)
	if err != nil {
		return entry, err
	}
	switch one := len(groups) == 1; {
	case p.Item != "" && p.Kind != Classify && s.kinds[p.Kind] == nil:
		err = fault.New(fault.Invalid, "only classify takes an item; every other decision holds on all items")
	case p.Kind == Merge && one && len(p.KeyTags) > 1:
		return pin(p.KeyTags)
	case p.Kind == Reject && one && len(p.KeyTags) > 1:
		err = fault.New(fault.Conflict, "these are one key-tag already, %q; split a spelling to part them", groups[0].label)
	case p.Kind == Merge:
		err = s.orderMerge(ctx, p, groups)
	case p.Kind == Split:
		return s.prepareSplit(p)
	case p.Kind == Hold:
		return entry, nil
	case p.Kind == Block && len(groups) == 0:
		entry.Blocked, err = CleanTag(p.Tag)
		groups = []*group{s.catalogue.groupOf(entry.Blocked)}
	case p.Kind == Reject && len(groups) > 0, s.kinds[p.Kind] != nil && len(groups) <= 1:
	case !slices.Contains(s.decisionKinds(), p.Kind):
		err = fault.New(fault.Invalid, "kind must be one of %v", s.decisionKinds())
	case !one:
		err = fault.New(fault.Invalid, "%s needs one key-tag's id, as keytag", p.Kind)
	case p.Kind == Classify:
		err = s.prepareClassify(ctx, p, &entry)
	case p.Kind == Rename:
		err = s.prepareRename(p, groups[0], &entry)
	}
	for _, g := range groups {
		entry.Subjects = append(entry.Subjects, subjectOf(g))
	}
	return entry, err
}

func (s *Service) decisionKinds() []string {
	kinds := []string{Merge, Split, Classify, Rename, Hide, Reject, Block, Hold, Approve}
	return append(kinds, slices.Sorted(maps.Keys(s.kinds))...)
}

func (s *Service) subjectsOf(ctx context.Context, p Proposal) ([]*group, error) {
	ids := p.KeyTags
	if p.KeyTag != "" {
		ids = append([]string{p.KeyTag}, ids...)
	}
	if len(ids) > maxSubjects {
		return nil, fault.New(fault.Invalid, "a decision may name up to 100 key-tags")
	}
	var groups []*group
	for _, id := range ids {
		g, err := s.findKeyTag(ctx, id)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(groups, func(other *group) bool { return other.id == g.id }) {
			groups = append(groups, g)
		}
	}
	return groups, nil
}

// pin logs the merge of key-tags that have joined since the curator saw them, so that they stay
// joined whatever evidence comes later.
func pin(ids []string) (logEntry, error) {
	entry := logEntry{Kind: Merge}
	for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
		var ref storage.Ref
		if err := ref.UnmarshalText([]byte(id)); err != nil {
			return entry, errNoKeyTag
		}
		entry.Subjects = append(entry.Subjects, subject{Refs: []storage.Ref{ref}})
	}
	if len(entry.Subjects) < 2 {
		return entry, fault.New(fault.Invalid, "a key-tag cannot be merged with itself")
	}
	return entry, nil
}

func subjectOf(g *group) subject {
	s := subject{Refs: []storage.Ref{g.id}, Alone: g.rules.alone}
	for _, m := range g.members {
		if g.counted() && !s.Alone && len(s.Refs) < refsPerSubject && !slices.Contains(s.Refs, m.form) {
			s.Refs = append(s.Refs, m.form)
		}
	}
	return s
}

// orderMerge puts the survivor first. Of two equally used, the longer label says more.
func (s *Service) orderMerge(ctx context.Context, p Proposal, groups []*group) error {
	if len(groups) < 2 {
		return fault.New(fault.Invalid, "merge needs the ids of two or more key-tags, as keytags")
	}
	slices.SortFunc(groups, func(a, b *group) int { return cmp.Or(b.uses-a.uses, len(b.label)-len(a.label), byUse(a, b)) })
	if p.Into == "" {
		return nil
	}
	into, err := s.findKeyTag(ctx, p.Into)
	if err != nil {
		return err
	}
	at := slices.IndexFunc(groups, func(g *group) bool { return g.id == into.id })
	if at < 0 {
		return fault.New(fault.Invalid, "into must be one of keytags")
	}
	groups[0], groups[at] = groups[at], groups[0]
	return nil
}

func (s *Service) prepareSplit(p Proposal) (logEntry, error) {
	tag, err := CleanTag(p.Tag)
	if err != nil {
		return logEntry{}, err
	}
	from, ref := s.catalogue.groupOf(tag), spellingRef(tag)
	if len(s.catalogue.membersOfRef(ref)) == 0 {
		return logEntry{}, fault.New(fault.NotFound, "no tagging is spelled %q", tag)
	}
	if len(from.members) < 2 {
		return logEntry{}, fault.New(fault.Conflict, "%q is the only spelling of its key-tag", tag)
	}
	// Where it is the only spelling of its form, the form leaves too, so "DL" later follows "dl".
	if form := formRef(tag); len(s.catalogue.membersOfRef(form)) == 1 {
		ref = form
	}
	return logEntry{Kind: Split, Subjects: []subject{subjectOf(from), {Refs: []storage.Ref{ref}}}}, nil
}

func (s *Service) prepareClassify(ctx context.Context, p Proposal, entry *logEntry) error {
	for _, property := range p.Properties {
		if !slices.Contains(entry.Properties, property) {
			entry.Properties = append(entry.Properties, property)
		}
	}
	if len(entry.Properties) == 0 {
		return fault.New(fault.Invalid, "classify needs one or more properties")
	}
	if len(entry.Properties) > 1 && slices.Contains(entry.Properties, profile.Unclassified) {
		return fault.New(fault.Invalid, "the property tag means that no other is known, so it stands alone")
	}
	if err := s.catalogue.latest().lens.checkProperties(p.Properties...); err != nil || p.Item == "" {
		return err
	}
	item, err := s.findItem(ctx, p.Item)
	if err == nil && !item.exists {
		err = errNoItem
	}
	entry.ItemKey = &item.key
	return err
}

func (s *Service) prepareRename(p Proposal, g *group, entry *logEntry) (err error) {
	if p.Label == "" {
		return fault.New(fault.Invalid, "rename needs a label")
	}
	if entry.Label, err = CleanTag(p.Label); err != nil {
		return err
	}
	switch other := s.catalogue.groupOf(entry.Label); {
	case other.id == g.id:
	case !other.counted():
		entry.LabelForm = new(formRef(entry.Label))
	case g.rules.alone && entry.Label != other.label && formRef(entry.Label) == formRef(g.label):
		// A spelling that was split from others of its form may still be written better.
	default:
		taken := fault.New(fault.Conflict, "the key-tag %q (%s) has that label or spelling; merge the two instead", other.label, other.id)
		taken.Extra = LabelTaken{
			KeyTag: other.ref(),
			Merge:  Proposal{Kind: Merge, KeyTags: []string{g.id.String(), other.id.String()}, Into: other.id.String()},
		}
		return taken
	}
	return nil
}
