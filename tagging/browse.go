package tagging

import (
	"context"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

// KeyTagQuery selects key-tags. A zero field selects all that are shown.
type KeyTagQuery struct {
	// Prefix starts the label or any spelling, whatever the case, accents and separators.
	Prefix string
	// Initial is a letter from A to Z, or "#" for the rest.
	Initial  string
	Property profile.Property
	// Status lets an admin list the key-tags that are out of sight instead.
	Status Status
	// Alphabetical orders by label, where the default is most used first.
	Alphabetical bool
	Paging
}

var errNoKeyTag = fault.New(fault.NotFound, "there is no key-tag with that id")

// findKeyTag resolves any id that was ever given out.
func (s *Service) findKeyTag(ctx context.Context, id string) (*group, error) {
	var ref storage.Ref
	if ref.UnmarshalText([]byte(id)) != nil {
		return nil, errNoKeyTag
	}
	if g := s.catalogue.resolve(ref); g != nil {
		return g, nil
	}
	// The id may come from a write that is yet to be counted.
	if err := s.Settle(ctx); err != nil {
		return nil, err
	}
	if g := s.catalogue.resolve(ref); g != nil {
		return g, nil
	}
	return nil, errNoKeyTag
}

// shows says whether the key-tag belongs in the caller's lists.
func (e *edition) shows(caller Caller, g *group) bool {
	return e.status(g) == "" && (caller.seesPrivate() || g.uses > g.concealed) &&
		(caller.Role != Anonymous || isPublic(e.lens.judge(g).verdict.Properties))
}

func (e *edition) keyTag(caller Caller, g *group) KeyTag {
	judged := e.lens.judge(g)
	k := KeyTag{
		KeyTagRef: g.ref(), Properties: judged.verdict.Properties, Confidence: judged.verdict.Confidence,
		Reason: judged.verdict.Reason, Variants: []Variant{}, Status: e.status(g), Concepts: judged.concepts,
	}
	for _, m := range g.members {
		count := m.Uses
		if !caller.seesPrivate() {
			count -= m.Concealed
		}
		if count > 0 {
			k.Count, k.Variants = k.Count+count, append(k.Variants, Variant{Tag: m.Tag, Count: count, Reason: m.reason})
		}
	}
	return k
}

// KeyTag returns the key-tag that an id stands for now, which after a merge has another id.
func (s *Service) KeyTag(ctx context.Context, caller Caller, id string) (KeyTag, error) {
	if err := s.fresh(ctx); err != nil {
		return KeyTag{}, err
	}
	g, err := s.findKeyTag(ctx, id)
	if err != nil {
		return KeyTag{}, err
	}
	e := s.catalogue.latest()
	switch status := e.status(g); {
	case caller.Role == Admin || e.shows(caller, g):
		return e.keyTag(caller, g), nil
	case caller.Role == Anonymous && status != Retired, status == "":
		return KeyTag{}, errNoKeyTag
	default:
		// The id still resolves, but says no more than that.
		k := e.keyTag(caller, &group{id: g.id, rules: rules{status: status}})
		if status != Retired {
			k.Reason = "it is " + string(status)
		}
		return k, nil
	}
}

// KeyTagOf returns the key-tag that a tag has, or would get.
func (s *Service) KeyTagOf(ctx context.Context, typed string) (KeyTag, error) {
	tag, err := CleanTag(typed)
	if err == nil {
		err = s.current(ctx)
	}
	if err != nil {
		return KeyTag{}, err
	}
	g := s.catalogue.groupOf(tag)
	k := s.catalogue.latest().keyTag(Operator(), g)
	if !g.counted() {
		k.Count, k.Variants = 0, []Variant{}
	}
	return k, nil
}

// KeyTags lists key-tags.
func (s *Service) KeyTags(ctx context.Context, caller Caller, q KeyTagQuery) (Page[KeyTag], error) {
	e, groups, err := s.selectKeyTags(ctx, caller, q)
	if err != nil {
		return Page[KeyTag]{}, err
	}
	return pageOf(groups, q.Paging, func(g *group) (KeyTag, error) { return e.keyTag(caller, g), nil })
}

// AllKeyTags streams the selected key-tags, each with the decisions in force on it of the kinds
// that DefineDecision added. It ignores the query's Paging.
func (s *Service) AllKeyTags(ctx context.Context, caller Caller, q KeyTagQuery) (iter.Seq2[KeyTag, []Decision], error) {
	e, groups, err := s.selectKeyTags(ctx, caller, q)
	return func(yield func(KeyTag, []Decision) bool) {
		for g := range groups {
			if !yield(e.keyTag(caller, g), g.rules.customDecisions()) {
				return
			}
		}
	}, err
}

// Initials counts the selected key-tags by their initial, from "A" to "Z" and "#".
func (s *Service) Initials(ctx context.Context, caller Caller, q KeyTagQuery) (map[string]int, error) {
	_, groups, err := s.selectKeyTags(ctx, caller, q)
	if err != nil {
		return nil, err
	}
	counts := map[string]int{}
	for g := range groups {
		counts[g.initial()]++
	}
	return counts, nil
}

func (s *Service) selectKeyTags(ctx context.Context, caller Caller, q KeyTagQuery) (*edition, iter.Seq[*group], error) {
	if q.Status != "" {
		if err := caller.Require(Admin); err != nil {
			return nil, nil, err
		}
		if q.Status != Hidden && q.Status != Blocked && q.Status != Held {
			return nil, nil, fault.New(fault.Invalid, "status must be hidden, blocked or held")
		}
	}
	if err := s.fresh(ctx); err != nil {
		return nil, nil, err
	}
	e := s.catalogue.latest()
	if q.Property != "" {
		if err := e.lens.checkProperties(q.Property); err != nil {
			return nil, nil, err
		}
	}
	groups := e.listing().byUse
	if q.Alphabetical {
		groups = e.listing().byLabel()
	}
	prefix := sortKey(strings.TrimSpace(q.Prefix))
	starts := func(key string) bool { return strings.HasPrefix(key, prefix) }
	return e, where(groups, func(g *group) bool {
		return (prefix == "" || slices.ContainsFunc(g.sortKeys(), starts)) &&
			(q.Initial == "" || strings.EqualFold(g.initial(), q.Initial)) &&
			(q.Status == "" && e.shows(caller, g) || q.Status != "" && e.status(g) == q.Status) &&
			(q.Property == "" || slices.Contains(e.lens.judge(g).verdict.Properties, q.Property))
	}), nil
}

// Related returns up to n key-tags that are often on the same items as this one.
func (s *Service) Related(ctx context.Context, caller Caller, id string, n int) ([]KeyTag, error) {
	if err := s.current(ctx); err != nil {
		return nil, err
	}
	g, err := s.findKeyTag(ctx, id)
	if err != nil {
		return nil, err
	}
	e, seen, related := s.catalogue.latest(), map[storage.Ref]bool{g.id: true}, []KeyTag{}
	for _, tag := range s.catalogue.beside(g, 4*n) {
		if other := s.catalogue.groupOf(tag); len(related) < n && !seen[other.id] && e.shows(caller, other) {
			seen[other.id], related = true, append(related, e.keyTag(caller, other))
		}
	}
	return related, nil
}

// Properties returns STAP's properties, and then those that the collection added.
func (s *Service) Properties(ctx context.Context) ([]profile.Property, error) {
	if err := s.current(ctx); err != nil {
		return nil, err
	}
	return slices.Clone(s.catalogue.latest().lens.properties), nil
}

func where[T any](all []T, keep func(T) bool) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, each := range all {
			if keep(each) && !yield(each) {
				return
			}
		}
	}
}

// PageOf cuts one page from a list that is held in memory.
func PageOf[T any](all iter.Seq[T], paging Paging) (Page[T], error) {
	return pageOf(all, paging, func(each T) (T, error) { return each, nil })
}

// pageOf pages a list that is held in memory; its cursor is the number of entries to skip.
func pageOf[From, To any](all iter.Seq[From], paging Paging, show func(From) (To, error)) (Page[To], error) {
	page := Page[To]{Items: []To{}}
	size, err := paging.size()
	if err != nil {
		return page, err
	}
	skip := 0
	if paging.Cursor != "" {
		if skip, err = strconv.Atoi(paging.Cursor); err != nil || skip < 0 {
			return page, paginate.ErrBadCursor
		}
	}
	passed := 0
	for each := range all {
		if passed++; passed <= skip {
			continue
		}
		if len(page.Items) == size {
			page.Next = strconv.Itoa(skip + size)
			break
		}
		shown, err := show(each)
		if err != nil {
			return page, err
		}
		page.Items = append(page.Items, shown)
	}
	return page, nil
}
