package references

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/tagging"
)

// Filter selects references. A zero field selects all.
type Filter struct {
	Item   string
	Status Status
	// Queued selects those that wait for a curator: the disputed and the reported.
	Queued bool
}

var statuses = []Status{Open, Settled, Disputed, SetAside}

var errNoReference = fault.New(fault.NotFound, "there is no reference with that id")

func (f Filter) key() string {
	switch {
	case f.Item != "":
		return itemKey(f.Item)
	case f.Queued:
		return queueKey
	case f.Status != "":
		return statusKey(f.Status)
	}
	return ""
}

func (f Filter) holds(s *stored) bool {
	return (f.Status == "" || f.Status == s.Status) && (!f.Queued || s.queued())
}

// check refuses a bad filter, and gives its item the id under which references are stored.
func (s *Service) check(ctx context.Context, caller tagging.Caller, f *Filter) error {
	if err := caller.Require(tagging.Admin, tagging.Repository, tagging.Researcher); err != nil {
		return err
	}
	if f.Status != "" && !slices.Contains(statuses, f.Status) {
		return fault.New(fault.Invalid, "status must be open, settled, disputed or set-aside")
	}
	if f.Item == "" {
		return nil
	}
	item, err := s.core.Item(ctx, caller, f.Item)
	f.Item = item.ID
	return err
}

const scanPage = 200

// scan yields what the filter selects and the caller may see, after the reference with an id. One
// item's references come in their order, and any others in order of id.
func (s *Service) scan(ctx context.Context, visible visibility, f Filter, after string) iter.Seq2[document.Doc[stored], error] {
	return func(yield func(document.Doc[stored], error) bool) {
		for more := true; more; {
			var page []document.Doc[stored]
			var err error
			if f.Item != "" {
				page, err = s.ofItem(ctx, f.Item)
				page = page[1+slices.IndexFunc(page, func(doc document.Doc[stored]) bool { return doc.ID == after }):]
			} else {
				page, err = s.references.List(ctx, document.Query{Key: f.key(), After: after, Limit: scanPage})
			}
			if err != nil {
				yield(document.Doc[stored]{}, err)
				return
			}
			more = f.Item == "" && len(page) == scanPage
			for _, doc := range page {
				after = doc.ID
				shown, err := visible(ctx, doc.Value.Item)
				if (err != nil || shown && f.holds(&doc.Value)) && (!yield(doc, err) || err != nil) {
					return
				}
			}
		}
	}
}

// present leaves out the links to items that the caller may not see.
func (s *Service) present(ctx context.Context, visible visibility, docs []document.Doc[stored]) ([]Reference, error) {
	references := make([]Reference, len(docs))
	for i, doc := range docs {
		if references[i] = doc.Value.public(doc.ID); doc.Value.Cited == "" {
			continue
		}
		if shown, err := visible(ctx, doc.Value.Cited); err != nil {
			return nil, err
		} else if shown {
			references[i].CitedItem = doc.Value.Cited
		}
	}
	return references, nil
}

func (s *Service) page(ctx context.Context, caller tagging.Caller, f Filter, paging tagging.Paging) (docs []document.Doc[stored], page tagging.Page[Reference], err error) {
	if err := s.check(ctx, caller, &f); err != nil {
		return nil, page, err
	}
	size, err := paginate.Size(paging.Limit)
	if err != nil {
		return nil, page, err
	}
	if paging.Cursor != "" && !isID(paging.Cursor) {
		return nil, page, paginate.ErrBadCursor
	}
	visible := s.visibility(caller)
	for doc, err := range s.scan(ctx, visible, f, paging.Cursor) {
		if err != nil {
			return nil, page, err
		}
		if len(docs) == size {
			page.Next = docs[size-1].ID
			break
		}
		docs = append(docs, doc)
	}
	page.Items, err = s.present(ctx, visible, docs)
	return docs, page, err
}

// List returns a page of references.
func (s *Service) List(ctx context.Context, caller tagging.Caller, f Filter, paging tagging.Paging) (tagging.Page[Reference], error) {
	_, page, err := s.page(ctx, caller, f, paging)
	return page, err
}

// Cases is List for an admin, with what readers said.
func (s *Service) Cases(ctx context.Context, caller tagging.Caller, f Filter, paging tagging.Paging) (tagging.Page[Case], error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return tagging.Page[Case]{}, err
	}
	docs, page, err := s.page(ctx, caller, f, paging)
	cases := make([]Case, len(page.Items))
	for i, reference := range page.Items {
		cases[i] = docs[i].Value.toCase(reference)
	}
	return tagging.Page[Case]{Items: cases, Next: page.Next}, err
}

// Case returns one reference to an admin, with what readers said.
func (s *Service) Case(ctx context.Context, caller tagging.Caller, id string) (Case, error) {
	if err := caller.Require(tagging.Admin); err != nil {
		return Case{}, err
	}
	if !isID(id) {
		return Case{}, errNoReference
	}
	doc, err := s.references.Get(ctx, id)
	if err == nil && doc.Version == 0 {
		err = errNoReference
	}
	reference := doc.Value.public(id)
	reference.CitedItem = doc.Value.Cited
	return doc.Value.toCase(reference), err
}

// Count counts, for an admin, the references that a filter selects.
func (s *Service) Count(ctx context.Context, caller tagging.Caller, f Filter) (count int, err error) {
	if err := cmp.Or(caller.Require(tagging.Admin), s.check(ctx, caller, &f)); err != nil {
		return 0, err
	}
	if f.Item == "" && (f.Status == "" || !f.Queued) {
		return s.references.Count(ctx, f.key())
	}
	for _, err := range s.scan(ctx, s.visibility(caller), f, "") {
		if err != nil {
			return 0, err
		}
		count++
	}
	return count, nil
}
