// Package dspace writes readers' tags back to the items of a DSpace repository.
package dspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// DefaultMinUsers is how many readers must agree on a tag, unless Options says otherwise.
const DefaultMinUsers = 2

// Options say where to write, and which tags.
type Options struct {
	// URL is the REST server's address. User and Password are a DSpace administrator's.
	URL, User, Password string
	// MinUsers is how many readers must have given a tag that no curator approved.
	MinUsers int
	// ApprovedOnly writes only what a curator approved.
	ApprovedOnly bool
	// DumbDown also adds subject and type tags to dc.subject and dc.type.
	DumbDown bool
	// DryRun reports the changes and makes none.
	DryRun bool
	// Changed is told of each change, and Warn of each item that DSpace refused.
	Changed func(Change)
	Warn    func(string)
	// Progress is called after each of DSpace's items.
	Progress func(Report)
}

// Change is what a sync does to one field of one item.
type Change struct {
	// Item is the item's id in Tagloom, and UUID its id in DSpace.
	Item, UUID, Field string
	Added, Removed    []string
}

// Report counts DSpace's items: all that were seen, those that Tagloom knows, and what became of them.
type Report struct {
	Seen, Known, Changed, Failed int
	// Registered are the fields that DSpace's registry lacked.
	Registered []string
}

type syncer struct {
	core    *tagging.Service
	client  *dspacerest.Client
	options Options
	terms   []profile.Term
	loans   document.Kind[lent]
	checked map[string]bool
	report  Report
}

// Sync makes the stap.* fields of each DSpace item that Tagloom knows hold its chosen tags.
// Repeating it changes nothing.
func Sync(ctx context.Context, core *tagging.Service, o Options) (Report, error) {
	client, err := dspacerest.New(dspacerest.Config{URL: o.URL, User: o.User, Password: o.Password})
	if err != nil {
		return Report{}, err
	}
	if o.MinUsers == 0 {
		o.MinUsers = DefaultMinUsers
	}
	if err := core.Settle(ctx); err != nil {
		return Report{}, err
	}
	s := &syncer{
		core: core, client: client, options: o, terms: publicTerms(), checked: map[string]bool{},
		loans: document.NewKind[lent](core.Documents(), "dspace-item", nil),
	}
	ran, err := document.AloneSoon(ctx, core.Documents(), "dspace sync "+client.URL(), s.run)
	if !ran && err == nil {
		err = fault.New(fault.Conflict, "a sync with this DSpace is already running")
	}
	return s.report, err
}

// run walks DSpace's list, not Tagloom's: that takes one request for a page of items, and it finds
// the items whose tags are all gone.
func (s *syncer) run(ctx context.Context) error {
	for item, err := range s.client.Items(ctx) {
		if err != nil {
			return err
		}
		s.report.Seen++
		err = s.item(ctx, item)
		if refusal, ok := errors.AsType[*dspacerest.Error](err); ok && strings.HasSuffix(refusal.Path, item.UUID) && refusal.Status != http.StatusUnauthorized {
			if s.report.Failed++; s.options.Warn != nil {
				s.options.Warn(refusal.Error())
			}
		} else if err != nil {
			return err
		}
		if s.options.Progress != nil {
			s.options.Progress(s.report)
		}
	}
	if s.report.Failed > 0 {
		return fmt.Errorf("DSpace refused the changes to %d of the items", s.report.Failed)
	}
	return nil
}

func (s *syncer) item(ctx context.Context, item dspacerest.Item) error {
	record, found, err := s.recordOf(ctx, item)
	if err != nil {
		return err
	}
	// An item that was written to and is now unknown, as when its only tagger was erased, is emptied.
	loan, err := s.loans.Get(ctx, item.UUID)
	if err != nil || !found && loan.Version == 0 {
		return err
	}
	s.report.Known++
	want, after := s.plan(record, item, loan.Value)
	if s.options.DumbDown && len(dspacerest.Diff(item.Metadata, want)) > 0 {
		// A dc.* field is written whole, so take it as it is now and not as the list gave it.
		if item, err = s.client.Item(ctx, item.UUID); err != nil {
			return err
		}
		want, after = s.plan(record, item, loan.Value)
	}
	patch := dspacerest.Diff(item.Metadata, want)
	if len(patch) == 0 {
		return nil
	}
	if err := s.register(ctx, want); err != nil {
		return err
	}
	if !s.options.DryRun {
		if err := s.write(ctx, item.UUID, patch, loan.Value, after); err != nil {
			return err
		}
	}
	s.report.Changed++
	s.tell(cmp.Or(record.Item, item.Handle), item, want)
	return nil
}

func (s *syncer) plan(record tagging.Record, item dspacerest.Item, before lent) (want dspacerest.Metadata, after lent) {
	want = choose(record, s.terms, s.options)
	if !s.options.DumbDown {
		return want, before
	}
	return want, blend(item.Metadata, want, s.terms, before)
}

// recordOf finds an item by its Handle, its UUID, or a DOI or address that DSpace gives as its own.
func (s *syncer) recordOf(ctx context.Context, item dspacerest.Item) (tagging.Record, bool, error) {
	names := []string{"hdl:" + item.Handle, item.Handle, item.UUID}
	for _, value := range slices.Concat(item.Metadata["dc.identifier.uri"], item.Metadata["dc.identifier.doi"]) {
		if identifier.Canonical(value.Value) != "" {
			names = append(names, value.Value)
		}
	}
	for _, name := range names {
		// A researcher's view leaves out withdrawn and unpublished items, and hidden tags.
		record, err := s.core.Record(ctx, tagging.Caller{Role: tagging.Researcher}, name, tagging.Filter{})
		if !fault.Is(err, fault.NotFound) && !fault.Is(err, fault.Invalid) {
			return record, err == nil, err
		}
	}
	return tagging.Record{}, false, nil
}

// register adds to DSpace's registry those of the stap.* fields about to be filled that it lacks.
func (s *syncer) register(ctx context.Context, want dspacerest.Metadata) error {
	for _, term := range s.terms {
		field := fieldOf(term)
		if s.checked[field] || len(want[field]) == 0 {
			continue
		}
		has, err := s.client.HasField(ctx, field)
		if err == nil && !has && !s.options.DryRun {
			err = s.client.RegisterField(ctx, field, profile.Namespace, term.Definition)
		}
		if err != nil {
			return fmt.Errorf("registering the field %s: %w", field, err)
		}
		if s.checked[field] = true; !has {
			s.report.Registered = append(s.report.Registered, field)
		}
	}
	return nil
}

// write notes what it lends before it sends the patch, so that a crash cannot make a tag pass for
// one of the repository's own values.
func (s *syncer) write(ctx context.Context, uuid string, patch []dspacerest.Operation, before, after lent) error {
	note := func(values lent) error {
		_, err := s.loans.Update(ctx, uuid, func(stored *lent, _ bool) error { *stored = values; return nil })
		return err
	}
	both := lent{}
	maps.Copy(both, after)
	for field, values := range before {
		both[field] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(values, after[field]))))
	}
	if err := note(both); err != nil {
		return err
	}
	if err := s.client.Patch(ctx, uuid, patch); err != nil || len(both) == 0 {
		return err
	}
	return note(after)
}

func (s *syncer) tell(id string, item dspacerest.Item, want dspacerest.Metadata) {
	missing := func(field string, from, in dspacerest.Metadata) (texts []string) {
		for _, value := range from[field] {
			if !in.Has(field, value.Value) {
				texts = append(texts, value.Value)
			}
		}
		return texts
	}
	for _, field := range slices.Sorted(maps.Keys(want)) {
		change := Change{Item: id, UUID: item.UUID, Field: field, Added: missing(field, want, item.Metadata), Removed: missing(field, item.Metadata, want)}
		if len(change.Added)+len(change.Removed) > 0 && s.options.Changed != nil {
			s.options.Changed(change)
		}
	}
}
