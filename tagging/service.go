package tagging

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/paginate"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/keytags"
)

// Options are the settings of a Service. The zero value is ready to use.
type Options struct {
	// Now is the clock.
	Now func() time.Time
	// Log takes the failures of background work.
	Log *slog.Logger
	// AdminKey is accepted as an admin's key, and is not stored.
	AdminKey string
	// Dictionaries add translations. Every process on a database needs the same ones.
	Dictionaries []keytags.Dictionary
	// OnPass is told how long each background pass took.
	OnPass func(time.Duration)
}

// Service is Tagloom's core. Any number of them, in any processes, may share one database.
type Service struct {
	store     storage.Store
	options   Options
	hooks     []Hooks
	kinds     map[string]DecisionCheck
	keys      keyring
	log       document.Kind[logEntry]
	catalogue *catalogue
	pace      pace
	stats     statsCache

	// passing and refreshing are locks that can be waited for with a deadline.
	passing, refreshing chan struct{}
	// deciding spares this process's curators from racing for the log's next number.
	deciding sync.Mutex
}

// New returns a service on the store, which the caller closes. It reads nothing until it is used.
func New(store storage.Store, options Options) *Service {
	if options.Now == nil {
		options.Now = time.Now
	}
	if options.Log == nil {
		options.Log = slog.Default()
	}
	return &Service{
		store:      store,
		options:    options,
		kinds:      map[string]DecisionCheck{},
		keys:       keyring{stored: document.NewKind[storedKey](store, keyKind, nil)},
		log:        document.NewKind[logEntry](store, decisionKind, nil),
		catalogue:  newCatalogue(evidence{dictionaries: options.Dictionaries}),
		passing:    make(chan struct{}, 1),
		refreshing: make(chan struct{}, 1),
	}
}

// Documents is where capabilities keep their own records.
func (s *Service) Documents() storage.Documents { return s.store }

// Now reads the service's clock.
func (s *Service) Now() time.Time { return s.options.Now().UTC() }

// Ready fails while the database cannot be read or written.
func (s *Service) Ready(ctx context.Context) error { return s.store.Ready(ctx) }

// Paging asks for one page of a list.
type Paging struct {
	// Cursor is the Next of the page before, or empty.
	Cursor string
	// Limit is up to 1,000, or 0 for 100.
	Limit int
}

// Page is part of a list. Next is empty on the last page.
type Page[T any] struct {
	Items []T
	Next  string
}

func (p Paging) size() (int, error) { return paginate.Size(p.Limit) }
