package api

import (
	"bufio"
	"bytes"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

func TestBadRequestsNameTheCauseAndStoreNothing(t *testing.T) {
	s := newSite(t, Config{})
	post := func(tags string) string { return `{"item": "i", "user": "u", "tags": ` + tags + `}` }
	for _, c := range []struct {
		call, body string
		status     int
		cause      string
	}{
		{"POST taggings", post(`["` + strings.Repeat("é", 256) + `"]`), 422, "255"},
		{"POST taggings", post(`[` + strings.Repeat(`"a",`, 100) + `"a"]`), 422, "100"},
		{"POST taggings", `{"item": "` + strings.Repeat("i", 2049) + `", "user": "u", "tags": ["a"]}`, 422, "2048"},
		{"POST taggings", post(`["` + strings.Repeat("a", 1<<20) + `"]`), 413, "1 MiB"},
		{"POST taggings", post(strings.Repeat("[", 50) + strings.Repeat("]", 50)), 400, "32 levels"},
		{"POST taggings", post(`[]`), 422, "tags"},
		{"POST taggings", post(`[850]`), 422, "a string"},
		{"POST taggings", post(`"a"`), 422, "a list"},
		{"POST taggings", post("[\"\xff\"]"), 400, "UTF-8"},
		{"POST taggings", post(`["a"]`) + "}", 400, "goes on"},
		{"POST taggings", `{"item": "i"`, 400, "ends too soon"},
		{"POST taggings", ``, 400, "JSON"},
		{"POST taggings", `{"item": "i", "tags": ["a"]}`, 422, "user"},
		{"POST taggings", `{"user": "u", "tags": ["a"]}`, 422, "item"},
		{"POST taggings", `{"item": {"$ne": 1}, "user": "u", "tags": ["a"]}`, 422, "item"},
		{"POST taggings", `{"item": "i", "user": "u", "tag": "a"}`, 422, "unknown field"},
		{"POST taggings", `{"item": "i", "user": "u", "tags": ["a"], "taggedAt": "yesterday"}`, 422, "taggedAt"},
		{"PUT items", `{"id": "i", "metadata": {"title": [{"value": "t"}]}}`, 422, "dc:title"},
		{"PUT items", `{"id": "i", "metadata": {"dc:title": [{"value": "t", "lang": "en\" ."}]}}`, 422, "language"},
		{"PUT items", `{"id": "i"}`, 422, "metadata"},
		{"GET keytags?limit=1001", "", 422, "1000"},
		{"GET keytags?cursor=x", "", 400, "cursor"},
		{"GET keytags?property=colour", "", 422, "subjectTag"},
		{"GET keytags/unknown", "", 404, "key-tag"},
		{"GET taggings?user=a;b", "", 400, "percent-encode"},
		{"GET taggings?user=", "", 422, "empty"},
		{"GET taggings?usr=42", "", 422, "usr"},
		{"GET search?titel=x", "", 422, "titel"},
		{"GET record", "", 422, "item"},
		{"GET export?format=pdf", "", 400, "turtle"},
		{"GET export?from=soon", "", 422, "from"},
		{"GET review?kind=all", "", 422, "unclassified"},
		{"DELETE users", "", 422, "user"},
		{"POST decisions", `{"kind": "promote"}`, 422, "merge"},
		{"POST decisions", `{"kind": "merge"}`, 422, "two or more"},
		{"POST decisions", `{"kind": "split", "tag": "never used"}`, 404, "never used"},
		{"POST decisions", `{"kind": "block", "tag": "spam", "item": "i"}`, 422, "only classify"},
		{"POST decisions/7/undo", "", 404, "decision"},
		{"PATCH items", "", 405, "PUT"},
		{"GET nothing", "", 404, "/docs"},
	} {
		method, path, _ := strings.Cut(c.call, " ")
		reply := s.admin.Do(method, "/api/v1/"+path, c.body).Want(c.status).Has(c.cause)
		if kind := reply.Header.Get("Content-Type"); kind != "application/problem+json" {
			t.Errorf("%s: the refusal is %s", c.call, kind)
		}
	}
	s.admin.Get("/api/v1/stats").Want(http.StatusOK).Has(`"items":0`, `"taggings":0`)
	s.admin.Get("/api/v1/decisions").Want(http.StatusOK).Has(`"decisions":[]`)
	s.tag(strings.Repeat("é", 2048), "u", strings.Repeat("é", 255))
}

func TestAClientThatSendsAllBeforeItReadsGetsItsRefusal(t *testing.T) {
	s := newSite(t, Config{})
	body := strings.Repeat(" ", 12<<20)
	for key, status := range map[string]int{s.admin.Key: http.StatusRequestEntityTooLarge, "wrong": http.StatusUnauthorized} {
		conn, err := net.Dial("tcp", strings.TrimPrefix(s.admin.URL, "http://"))
		if err != nil {
			t.Fatal(err)
		}
		defer conn.Close()
		const head = "POST /api/v1/taggings HTTP/1.1\r\nHost: test\r\nConnection: close\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n%s"
		if _, err := fmt.Fprintf(conn, head, key, len(body), body); err != nil {
			t.Fatal(err)
		}
		if line, err := bufio.NewReader(conn).ReadString('\n'); !strings.Contains(line, strconv.Itoa(status)) {
			t.Errorf("got %q, %v; want %d", line, err, status)
		}
	}
}

func TestTimesAreReadAsProgramsWriteThem(t *testing.T) {
	s := newSite(t, Config{})
	for _, at := range []string{"2020-01-31T12:00:00+0200", "2020-01-31 12:00:00+02:00", "2020-01-31 12:00:00.000+02", "2020-01-31T10:00Z", "2020-01-31T10:00"} {
		s.admin.Post("/api/v1/taggings", postRequest{Item: "i", User: at, Tags: []string{"a"}, TaggedAt: at}).
			Want(http.StatusCreated).Has(`"taggedAt":"2020-01-31T10:00:00Z"`)
	}
}

func TestRatesAreLimitedByKeyAndByAddress(t *testing.T) {
	// At these rates a bucket holds one request, and takes days to refill.
	s := newSite(t, Config{Public: true, KeyRate: 1e-6, AddressRate: 1e-6})
	for _, client := range []testkit.Client{s.repository, s.researcher, s.anonymous} {
		client.Get("/api/v1/keytags").Want(http.StatusOK)
		client.Header = http.Header{"X-Forwarded-For": {"192.0.2.1"}}
		if reply := client.Get("/api/v1/keytags").Want(http.StatusTooManyRequests); reply.Header.Get("Retry-After") == "" {
			t.Error("no Retry-After")
		}
		client.Get("/healthz").Want(http.StatusOK)
	}
	s.anonymous.As("a guess").Get("/api/v1/keytags").Want(http.StatusTooManyRequests)
	for range 5 {
		s.admin.Get("/api/v1/keytags").Want(http.StatusOK)
	}

	proxied := newSite(t, Config{Public: true, AddressRate: 1e-6, TrustedProxies: []string{"127.0.0.1"}}).anonymous
	for _, address := range []string{"192.0.2.1", "192.0.2.2"} {
		proxied.Header = http.Header{"X-Forwarded-For": {address}}
		proxied.Get("/api/v1/keytags").Want(http.StatusOK)
	}
}

func TestLogsAndMetricsHoldNoKeyOrUser(t *testing.T) {
	var log bytes.Buffer
	store := testkit.SQLite(t)
	var s *site
	t.Run("serving", func(t *testing.T) {
		s = newSite(t, Config{Tagging: testkit.ServiceOn(t, store), Log: slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))})
		s.tag("item", "reader-one", "ontology")
		s.admin.Get("/api/v1/taggings", "user", "reader-one").Want(http.StatusOK)
		s.admin.Get("/reader-one").Want(http.StatusNotFound)
		s.anonymous.Get("/metrics").Want(http.StatusOK).Has(`tagloom_http_requests_total{method="POST",route="/api/v1/taggings",status="201"} 1`).Lacks("reader-one")
		if err := store.Close(); err != nil {
			t.Fatal(err)
		}
		s.repository.Post("/api/v1/taggings", tagging.Post{Item: "item", User: "reader-one", Tags: []string{"more"}}).Lacks("closed")
	})
	if text := log.String(); !strings.Contains(text, "request failed") || strings.Contains(text, "reader-one") || strings.Contains(text, s.admin.Key) || strings.Contains(text, s.repository.Key) {
		t.Errorf("the log:\n%s", text)
	}
}
