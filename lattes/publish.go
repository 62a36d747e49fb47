package lattes

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/tagloom/tagloom/lattes/internal/dublin"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// metadata is what a work's item should say. A merged one gives up its DOI, so that the DOI
// still finds a single item.
func (w work) metadata() profile.Metadata {
	m := dublin.Item(&w.Entry)
	if w.Into != "" {
		delete(m, "dc:identifier")
		m["dcterms:isReplacedBy"] = []profile.Value{{Value: itemID(w.Into)}}
	}
	return m
}

// publish writes the items of works that have changed, keeping what others edited in them.
func (s *Service) publish(ctx context.Context, sc *scope, changes []change) error {
	var known []string
	for _, c := range changes {
		if c.stored.Version > 0 {
			known = append(known, itemID(c.stored.ID))
		}
	}
	items, err := s.core.Items(ctx, known)
	if err != nil {
		return err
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
		if d.Deleted && rewritten {
			withdrawn = append(withdrawn, tagging.Item{ID: d.ID, Metadata: d.Metadata, Deleted: true, Private: item.Private})
			d.Deleted = c.want.Anchor != "" // a withdrawal alone would leave an erased work its keywords
		}
		deposits = append(deposits, d)
	}
	outcomes, err := s.core.PutDeposits(ctx, Source, deposits)
	if err != nil {
		return err
	}
	for i, outcome := range outcomes {
		sc.run.Written += count(outcome.Changed)
		for _, problem := range append(slices.Clip(outcome.Skipped), outcome.Refused) {
			if problem != nil {
				sc.run.Warn("record " + changes[i].want.Main + ": " + problem.Error())
			}
		}
	}
	for _, item := range withdrawn {
		if _, err := s.core.PutItem(ctx, tagging.Operator(), item); err != nil {
			return err
		}
	}
	return nil
}
