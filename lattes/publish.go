package lattes

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/tagloom/tagloom/lattes/internal/dublin"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// metadata is what a work's item should say. A merged one gives up its DOI, so that the DOI
// still finds a single item.
func (w *work) metadata() profile.Metadata {
	m := dublin.Item(&w.Entry)
	if w.Into != "" {
		delete(m, "dc:identifier")
		m["dcterms:isReplacedBy"] = []profile.Value{{Value: itemID(w.Into)}}
	}
	return m
}

// publish writes the items of works that have changed. One batch is prepared while another is stored.
func (r *run) publish(ctx context.Context, changes []*change) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(2)
	var mu sync.Mutex
	done := 0
	inOrder := slices.SortedFunc(slices.Values(changes), func(a, b *change) int { return a.item.Compare(b.item) })
	for batch := range slices.Chunk(inOrder, writeBatch) {
		group.Go(func() error {
			outcomes, err := r.putItems(ctx, batch)
			mu.Lock()
			defer mu.Unlock()
			for i, outcome := range outcomes {
				r.Written += count(outcome.Changed)
				for _, problem := range append(outcome.Skipped, outcome.Refused) {
					if problem != nil {
						r.Warn("record " + batch[i].want.Main + ": " + problem.Error())
					}
				}
			}
			done += len(batch)
			r.Progress("storing works", done, len(changes))
			return err
		})
	}
	return group.Wait()
}

// putItems keeps what others have edited in the items.
func (s *Service) putItems(ctx context.Context, changes []*change) ([]tagging.Deposited, error) {
	var known []string
	for _, c := range changes {
		if c.stored.Version > 0 {
			known = append(known, itemID(c.stored.ID))
		}
	}
	items, err := s.core.Items(ctx, known)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	var deposits []tagging.Deposit
	var withdrawn []tagging.Item
	for _, c := range changes {
		d := tagging.Deposit{ID: itemID(c.stored.ID), Metadata: c.want.metadata(), Deleted: c.want.Status != ""}
		for _, keyword := range c.want.Entry.Keywords {
			d.Keywords = append(d.Keywords, profile.Value{Value: keyword})
		}
		item, exists := items[d.ID]
		rewritten := true
		if exists {
			fields, _ := dublin.Merge(c.stored.Value.metadata(), item.Metadata, d.Metadata, func(v profile.Value) string { return cmp.Or(v.Value, v.URI) })
			maps.Copy(item.Metadata, fields)
			d.Metadata, rewritten = item.Metadata, len(fields) > 0
			d.Deleted = d.Deleted || item.Deleted && c.stored.Value.Status == "" // by a curator
		}
		if d.Deleted && rewritten { // which a deposit that withdraws cannot do
			withdrawn = append(withdrawn, tagging.Item{ID: d.ID, Metadata: d.Metadata, Deleted: true, Private: item.Private})
			d.Deleted = c.want.Anchor != "" // nor can it take an erased work's keywords
		}
		deposits = append(deposits, d)
	}
	outcomes, err := s.core.PutDeposits(ctx, Source, deposits)
	for i := 0; i < len(withdrawn) && err == nil; i++ {
		_, err = s.core.PutItem(ctx, tagging.Operator(), withdrawn[i])
	}
	return outcomes, err
}
