package tagging

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/profile"
)

const usualUses = 32

// description is an item's taggings, gathered by key-tag and classified on that item.
type description struct {
	edition  *edition
	item     storedItem
	taggings []storage.Tagging
	// useOf runs beside taggings.
	useOf []*use
	// uses are ordered by their number of users.
	uses []*use
}

// use is one key-tag on one item, by readers or by its authors.
type use struct {
	*group
	keyword bool
	lang    string
	// spelled is most used first.
	spelled      []spelled
	firstSpelled [1]spelled
	// first is the place of its first tagging.
	first    int
	users    int
	verdict  profile.Verdict
	concepts []Concept
	repeats  string
	status   Status
	curated  bool
}

type spelled struct {
	tag   string
	count int
}

func (s *Service) describe(item storedItem, taggings []storage.Tagging) *description {
	d := &description{edition: s.catalogue.latest(), item: item, taggings: taggings, useOf: make([]*use, len(taggings))}
	if len(taggings) == 0 {
		return d
	}
	type useKey struct {
		id      storage.Ref
		keyword bool
	}
	type person struct {
		use          *use
		source, user string
	}
	room := min(len(taggings), usualUses)
	uses, people := make(map[useKey]*use, room), map[person]bool{}
	// Uses come from a few large blocks, as an export makes millions.
	var block []use
	d.uses = make([]*use, 0, room)
	for i, t := range taggings {
		g := s.catalogue.groupOf(t.Tag)
		u := uses[useKey{g.id, t.Keyword}]
		if u == nil {
			if len(block) == 0 {
				block = make([]use, room)
			}
			u, block = &block[0], block[1:]
			u.group, u.keyword, u.first, u.users, u.spelled = g, t.Keyword, i, 1, u.firstSpelled[:0]
			uses[useKey{g.id, t.Keyword}], d.uses = u, append(d.uses, u)
		} else if who, first := (person{u, t.Source, t.User}), taggings[u.first]; !people[who] && who != (person{u, first.Source, first.User}) {
			people[who] = true
			u.users++
		}
		u.count(t)
		d.useOf[i] = u
	}
	context := profile.NewContext(item.Metadata)
	for _, u := range d.uses {
		d.classify(u, context)
	}
	slices.SortFunc(d.uses, func(a, b *use) int { return cmp.Or(b.users-a.users, byUse(a.group, b.group)) })
	return d
}

func (u *use) count(t storage.Tagging) {
	at := slices.IndexFunc(u.spelled, func(s spelled) bool { return s.tag == t.Tag })
	if at < 0 {
		at, u.spelled = len(u.spelled), append(u.spelled, spelled{tag: t.Tag})
	}
	u.spelled[at].count++
	u.lang = cmp.Or(u.lang, t.Lang)
}

func (d *description) classify(u *use, context *profile.Context) {
	slices.SortFunc(u.spelled, func(a, b spelled) int {
		return cmp.Or(b.count-a.count, compareBool(a.tag != u.label, b.tag != u.label), cmp.Compare(a.tag, b.tag))
	})
	judged := d.edition.lens.judge(u.group)
	u.verdict, u.concepts, u.status, u.curated = judged.verdict, judged.concepts, d.edition.status(u.group), u.rules.approved
	if u.keyword && u.status == Held {
		u.status = "" // holding is for what readers write
	}
	if decision := u.rules.onItem[d.item.key]; decision != nil {
		u.verdict, u.curated = curated(decision, "classified on this item by a curator"), true
		return
	}
	if u.keyword {
		return
	}
	if first := d.taggings[u.first]; !u.counted() && u.rules.class == nil && strings.EqualFold(first.User, first.Tag) {
		// The classifier will see this once the tag is counted. Until then the name must not show as a subject.
		u.verdict = profile.Verdict{Properties: []profile.Property{profile.Unclassified}, Reason: "it is its user's own name"}
		return
	}
	if u.rules.class == nil {
		u.verdict = context.Refine(u.spelled[0].tag, u.verdict)
	}
	for _, s := range u.spelled {
		if u.repeats = context.Repeats(s.tag); u.repeats != "" {
			u.verdict.Reason = "only repeats the item's " + u.repeats + ", so it is left out of the STAP description"
			return
		}
	}
}

func compareBool(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// shownTo says whether the use belongs in the caller's records and search results.
func (u *use) shownTo(caller Caller) bool {
	return u.status == "" && (caller.Role != Anonymous || u.keyword || isPublic(u.verdict.Properties))
}

// has says whether the use is in the STAP description under the property.
func (u *use) has(property profile.Property) bool {
	return !u.keyword && u.repeats == "" && slices.Contains(u.verdict.Properties, property)
}

func (d *description) classified() []Classified {
	all := make([]Classified, len(d.taggings))
	for i, t := range d.taggings {
		u := d.useOf[i]
		all[i] = Classified{
			Tagging: Tagging{ID: t.ID.String(), Source: t.Source, User: t.User, Item: d.item.ID, Tag: t.Tag, Keyword: t.Keyword, Lang: t.Lang},
			KeyTag:  u.ref(), Properties: u.verdict.Properties, Confidence: u.verdict.Confidence, Reason: u.verdict.Reason,
			Repeats: u.repeats, Status: u.status,
		}
		if t.At != 0 {
			all[i].TaggedAt = time.UnixMilli(t.At).UTC()
		}
	}
	return all
}

// modified moves with the item, its taggings, the decisions on their key-tags, and the vocabularies,
// a change in which may give any key-tag a link or take it away.
func (d *description) modified() time.Time {
	latest := d.item.Modified
	if v := d.edition.lens.vocabulary; v != nil && len(d.uses) > 0 && v.Changed().After(latest) {
		latest = v.Changed()
	}
	for _, u := range d.uses {
		for _, at := range []time.Time{u.rules.changed, d.edition.overlay.released} {
			if at.After(latest) {
				latest = at.Truncate(time.Millisecond)
			}
		}
	}
	return latest
}

// record builds the record from the uses that pass the filter.
func (s *Service) record(ctx context.Context, caller Caller, d *description, f Filter) (Record, error) {
	r := Record{
		Item: d.item.ID, Metadata: s.disclosed(caller, d.item.Metadata), STAP: map[profile.Property][]Statement{},
		Modified: d.modified(), Deleted: d.item.Deleted, Private: d.item.Private,
	}
	for _, u := range d.uses {
		if !u.shownTo(caller) || !f.keepsUse(u) {
			continue
		}
		switch statement := u.statement(); {
		case u.keyword:
			r.Keywords = append(r.Keywords, statement)
		case u.repeats != "":
			r.Repeats = append(r.Repeats, statement)
		default:
			for _, property := range u.verdict.Properties {
				if len(f.Properties) == 0 || slices.Contains(f.Properties, property) {
					r.STAP[property] = append(r.STAP[property], statement)
				}
			}
		}
	}
	for _, hooks := range s.hooks {
		if hooks.Record != nil {
			if err := hooks.Record(ctx, caller, &r); err != nil {
				return r, err
			}
		}
	}
	if f.DumbDown {
		r.Metadata, r.STAP = profile.DumbDown(r.Metadata, r.values()), map[profile.Property][]Statement{}
	}
	return r, nil
}

func (u *use) statement() Statement {
	statement := Statement{
		Value: u.spelled[0].tag, KeyTag: u.id.String(), Label: u.label, Users: u.users,
		Lang: u.lang, Field: u.repeats, Approved: u.curated, Concepts: u.concepts,
	}
	for _, other := range u.spelled[1:] {
		statement.Also = append(statement.Also, other.tag)
	}
	return statement
}

func (r Record) values() map[profile.Property][]string {
	values := make(map[profile.Property][]string, len(r.STAP))
	for property, statements := range r.STAP {
		for _, statement := range statements {
			values[property] = append(values[property], statement.Value)
		}
	}
	return values
}
