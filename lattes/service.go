package lattes

import (
	"context"
	"iter"
	"maps"
	"reflect"
	"slices"
	"time"

	"github.com/tagloom/tagloom/internal/backoff"
	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/lattes/internal/cnpq"
	"github.com/tagloom/tagloom/lattes/internal/deposit"
	"github.com/tagloom/tagloom/tagging"
)

// Source is the source of the works' keywords. Erasing one of its users, by Lattes id, erases a CV.
const Source = "lattes"

// Service keeps CVs, their records and the works that those describe.
type Service struct {
	core     *tagging.Service
	store    storage.Documents
	upstream *cnpq.Client

	people    document.Kind[person]
	files     document.Kind[cachedCV]
	records   document.Kind[record]
	revisions document.Kind[pastRevision]
	works     document.Kind[work]
	doubts    document.Kind[doubt]
	names     document.Kind[Authority]
	deposits  document.Kind[deposit.Entry]
}

// New returns the service, and adds its kinds of decision and its part of erasure to core.
func New(core *tagging.Service) *Service {
	store := core.Documents()
	s := &Service{
		core: core, store: store,
		people:    document.NewKind[person](store, "lattes-person", nil),
		files:     document.NewKind[cachedCV](store, "lattes-file", nil),
		records:   document.NewKind(store, "lattes-record", func(r record) []string { return []string{r.CV} }),
		revisions: document.NewKind(store, "lattes-revision", func(r pastRevision) []string { return []string{r.CV, r.Record} }),
		works:     document.NewKind(store, "lattes-work", work.keys),
		doubts:    document.NewKind[doubt](store, "lattes-doubt", nil),
		names:     document.NewKind(store, "lattes-name", Authority.keys),
		deposits:  document.NewKind[deposit.Entry](store, "lattes-deposit", nil),
	}
	for _, kind := range rulingKinds {
		core.DefineDecision(kind, s.checkRuling)
	}
	core.Hook(tagging.Hooks{Decided: s.decided, Erase: s.erase})
	return s
}

// Connect gives the address of CNPq's service, without which nothing is ever asked of it. key is
// for an address that is another cache. Call it before the service is used.
func (s *Service) Connect(url, key string) (err error) {
	s.upstream, err = cnpq.NewClient(url, key, nil)
	return err
}

// InUse reports whether any CV or roster was imported.
func (s *Service) InUse(ctx context.Context) bool {
	first, _ := s.people.List(ctx, document.Query{Limit: 1})
	return len(first) > 0
}

// The leases. Records and works change only under the first.
const (
	worksLease = "lattes-works"
	syncLease  = "lattes-sync"
)

// alone waits until no other process holds the lease, and then runs work.
func (s *Service) alone(ctx context.Context, lease string, work func(context.Context) error) error {
	for {
		if ran, err := document.Alone(ctx, s.store, lease, work); ran || err != nil {
			return err
		}
		if err := backoff.Sleep(ctx, 100*time.Millisecond); err != nil {
			return err
		}
	}
}

// byID reads documents into a map.
func byID[T any](docs iter.Seq2[document.Doc[T], error]) (map[string]document.Doc[T], error) {
	found := map[string]document.Doc[T]{}
	for doc, err := range docs {
		if err != nil {
			return nil, err
		}
		found[doc.ID] = doc
	}
	return found, nil
}

// replaceAll makes a kind hold exactly these values, and writes only what differs.
func replaceAll[T any](ctx context.Context, kind document.Kind[T], want map[string]T) error {
	have, err := byID(kind.All(ctx, ""))
	if err != nil {
		return err
	}
	var changed []document.Doc[T]
	for _, id := range slices.Sorted(maps.Keys(want)) {
		if old := have[id]; old.Version == 0 || !reflect.DeepEqual(old.Value, want[id]) {
			changed = append(changed, document.Doc[T]{ID: id, Version: old.Version, Value: want[id]})
		}
		delete(have, id)
	}
	if err := kind.Put(ctx, changed...); err != nil || len(have) == 0 {
		return err
	}
	return kind.Delete(ctx, slices.Collect(maps.Keys(have))...)
}
