// Package dspacetest is a loopback stand-in for the REST API of DSpace 7 to 9. It is written from
// the published contract and enforces its CSRF, login, paging and field registry rules.
package dspacetest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/dspacerest"
)

// The administrator and the one collection of a Server.
const (
	User       = "admin@repository.example"
	Password   = "p&ss w=rd"
	Collection = "c011ec71-0000-4000-8000-000000000001"
)

const (
	root = "/server/api"
	// pageCap is tiny so that every list needs paging.
	pageCap = 2
)

// Server is a running stand-in. Set its fields between requests.
type Server struct {
	// URL is the address to give a client.
	URL string
	// Legacy drops /security/csrf, as before DSpace 7.6.2.
	Legacy bool
	// StaleIndex makes the search find nothing, as when its index lags.
	StaleIndex bool
	// LoseReplies is how many of the next changes are carried out but not answered.
	LoseReplies int
	// Busy is how many of the next requests get 429.
	Busy int

	mu      sync.Mutex
	elapsed time.Duration
	serial  int
	logins  map[string]time.Duration // when each bearer token ends
	schemas []schema
	fields  map[string]bool
	items   []*entry
	writes  int
}

// New starts a Server that has the usual dc fields registered, and stops it when the test ends.
func New(t testing.TB) *Server {
	s := &Server{logins: map[string]time.Duration{}, fields: map[string]bool{}}
	s.Register(stockFields...)
	routes := http.NewServeMux()
	for pattern, handler := range map[string]http.HandlerFunc{
		"GET " + root:                                             func(w http.ResponseWriter, _ *http.Request) { respond(w, http.StatusOK, struct{}{}) },
		"GET " + root + "/security/csrf":                          s.csrf,
		"POST " + root + "/authn/login":                           s.login,
		"POST " + root + "/authn/logout":                          func(http.ResponseWriter, *http.Request) { clear(s.logins) },
		"GET " + root + "/core/items":                             s.admin(s.listItems),
		"POST " + root + "/core/items":                            s.change(s.createItem),
		"GET " + root + "/core/items/{uuid}":                      s.withItem(s.getItem),
		"PATCH " + root + "/core/items/{uuid}":                    s.change(s.withItem(s.patchItem)),
		"GET " + root + "/core/items/{uuid}/bundles":              s.withItem(s.listBundles),
		"GET " + root + "/discover/search/objects":                s.search,
		"GET " + root + "/core/metadataschemas":                   s.listSchemas,
		"POST " + root + "/core/metadataschemas":                  s.change(s.createSchema),
		"POST " + root + "/core/metadatafields":                   s.change(s.createField),
		"GET " + root + "/core/metadatafields/search/byFieldName": s.findField,
	} {
		routes.Handle(pattern, handler)
	}
	server := httptest.NewServer(s.guard(routes))
	t.Cleanup(server.Close)
	s.URL = server.URL + "/server"
	return s
}

// Config returns a client's settings for the administrator, on the Server's clock.
func (s *Server) Config() dspacerest.Config {
	return dspacerest.Config{URL: s.URL, User: User, Password: Password, Now: func() time.Time {
		s.mu.Lock()
		defer s.mu.Unlock()
		return time.Unix(0, 0).Add(s.elapsed)
	}}
}

// Advance moves the Server's clock, which otherwise stands still.
func (s *Server) Advance(d time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.elapsed += d
}

// Writes counts the requests to change an item or the registry, refused ones too.
func (s *Server) Writes() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.writes
}

// change wraps a handler that changes something.
func (s *Server) change(next http.HandlerFunc) http.HandlerFunc {
	return s.admin(func(w http.ResponseWriter, r *http.Request) {
		s.writes++
		if s.LoseReplies > 0 {
			s.LoseReplies--
			next(httptest.NewRecorder(), r)
			panic(http.ErrAbortHandler)
		}
		s.newCSRF(w)
		next(w, r)
	})
}

func (s *Server) next() int {
	s.serial++
	return s.serial
}

func respond(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/hal+json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body)
}

func refuse(w http.ResponseWriter, status int, format string, args ...any) {
	respond(w, status, map[string]string{"message": fmt.Sprintf(format, args...)})
}

func decode(w http.ResponseWriter, r *http.Request, into any) bool {
	if kind := r.Header.Get("Content-Type"); kind != "application/json" && kind != "application/json-patch+json" {
		refuse(w, http.StatusUnsupportedMediaType, "not JSON: %s", kind)
		return false
	}
	err := json.NewDecoder(r.Body).Decode(into)
	if err != nil {
		refuse(w, http.StatusBadRequest, "%v", err)
	}
	return err == nil
}

type page[T any] struct {
	Embedded map[string][]T               `json:"_embedded,omitempty"`
	Links    map[string]map[string]string `json:"_links"`
}

// paged cuts the asked page out of all, capping its size without saying so.
func paged[T any](r *http.Request, name string, all []T) page[T] {
	query := r.URL.Query()
	number, _ := strconv.Atoi(query.Get("page"))
	size, _ := strconv.Atoi(query.Get("size"))
	if size < 1 || size > pageCap {
		size = pageCap
	}
	start := min(max(number, 0)*size, len(all))
	end := min(start+size, len(all))
	result := page[T]{Links: map[string]map[string]string{}}
	if start < end {
		result.Embedded = map[string][]T{name: all[start:end]}
	}
	if end < len(all) {
		query.Set("page", strconv.Itoa(number+1))
		query.Set("size", strconv.Itoa(size))
		result.Links["next"] = map[string]string{"href": "http://" + r.Host + r.URL.Path + "?" + query.Encode()}
	}
	return result
}
