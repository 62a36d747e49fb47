// Package oaitest is a loopback OAI-PMH repository for tests, which can be made to misbehave.
package oaitest

import (
	"cmp"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
)

// Now is the repository's clock.
const Now = "2024-05-10T12:00:00Z"

// Record is one record. DC is the markup inside oai_dc:dc; a record without any is deleted.
type Record struct{ ID, Datestamp, Set, DC string }

// Server is a running repository, which gives two records a page. Set its fields between requests.
type Server struct {
	URL     string
	Records []Record
	// Days makes it know only day granularity, and refuse a finer from.
	Days bool
	// Intercept may answer a request in the repository's place, and says whether it did.
	Intercept func(w http.ResponseWriter, query url.Values) bool

	mu    sync.Mutex
	asked []url.Values
}

// New starts a Server, and stops it when the test ends.
func New(t testing.TB, records ...Record) *Server {
	s := &Server{Records: records}
	listener := httptest.NewServer(http.HandlerFunc(s.answer))
	t.Cleanup(listener.Close)
	s.URL = listener.URL + "/oai"
	return s
}

// Asked returns the ListRecords requests since it was last called.
func (s *Server) Asked() []url.Values {
	s.mu.Lock()
	defer s.mu.Unlock()
	asked := s.asked
	s.asked = nil
	return asked
}

func (s *Server) answer(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	query := r.URL.Query()
	if query.Get("verb") == "ListRecords" {
		s.asked = append(s.asked, query)
	}
	switch {
	case s.Intercept != nil && s.Intercept(w, query):
	case query.Get("verb") == "Identify" && s.Days:
		reply(w, "<Identify><granularity>YYYY-MM-DD</granularity></Identify>")
	case query.Get("verb") == "Identify":
		reply(w, "<Identify><granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify>")
	case query.Get("verb") == "ListSets":
		reply(w, "<ListSets><set><setSpec>theses</setSpec><setName>Theses</setName></set></ListSets>")
	case s.Days && strings.Contains(query.Get("from"), "T"):
		Refuse(w, "badArgument")
	default:
		s.list(w, query)
	}
}

func (s *Server) list(w http.ResponseWriter, query url.Values) {
	if token := query.Get("resumptionToken"); token != "" {
		query, _ = url.ParseQuery(token)
	}
	matching := slices.DeleteFunc(slices.Clone(s.Records), func(r Record) bool {
		return r.Datestamp < query.Get("from") || (query.Has("set") && !strings.HasPrefix(r.Set+":", query.Get("set")+":"))
	})
	offset, _ := strconv.Atoi(query.Get("offset"))
	if offset >= len(matching) {
		Refuse(w, "noRecordsMatch")
		return
	}
	end, token := min(offset+2, len(matching)), ""
	if end < len(matching) {
		next, _ := url.ParseQuery(query.Encode())
		next.Set("offset", strconv.Itoa(end))
		token = next.Encode()
	}
	Page(w, token, matching[offset:end]...)
}

// Page answers with records and a resumption token, which is written even if it is empty.
func Page(w http.ResponseWriter, token string, records ...Record) {
	var list strings.Builder
	for _, r := range records {
		status, metadata := ` status="deleted"`, ""
		if r.DC != "" {
			status, metadata = "", `<metadata><oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">`+r.DC+"</oai_dc:dc></metadata>"
		}
		fmt.Fprintf(&list, "<record><header%s><identifier>%s</identifier><datestamp>%s</datestamp><setSpec>%s</setSpec></header>%s</record>\n",
			status, r.ID, r.Datestamp, cmp.Or(r.Set, "all"), metadata)
	}
	reply(w, "<ListRecords>"+list.String()+"<resumptionToken>"+strings.ReplaceAll(token, "&", "&amp;")+"</resumptionToken></ListRecords>")
}

// Refuse answers with one of the protocol's errors.
func Refuse(w http.ResponseWriter, code string) { reply(w, `<error code="`+code+`"/>`) }

func reply(w http.ResponseWriter, body string) {
	fmt.Fprintf(w, `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>%s</responseDate>%s</OAI-PMH>`, Now, body)
}
