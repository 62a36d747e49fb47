package testkit

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"
)

// Client calls a server, and fails the test on a reply of the API that openapi.yaml does not allow.
type Client struct {
	T   testing.TB
	URL string
	// Key is empty for an anonymous caller.
	Key    string
	Header http.Header
}

// Reply is a whole response.
type Reply struct {
	t      testing.TB
	call   string
	Status int
	Header http.Header
	Body   []byte
}

// Serve starts a loopback server, and returns an anonymous client of it.
func Serve(t testing.TB, handler http.Handler) Client {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return Client{T: t, URL: server.URL}
}

// As returns a client that sends a key.
func (c Client) As(key string) Client {
	c.Key = key
	return c
}

// Path adds pairs of names and values to a path, as its query.
func Path(path string, pairs ...string) string {
	query := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		query.Add(pairs[i], pairs[i+1])
	}
	return strings.TrimSuffix(path+"?"+query.Encode(), "?")
}

// Get calls a path with pairs of names and values as its query.
func (c Client) Get(path string, pairs ...string) Reply {
	c.T.Helper()
	return c.Do(http.MethodGet, Path(path, pairs...), nil)
}

// Post is Do with POST.
func (c Client) Post(path string, body any) Reply {
	c.T.Helper()
	return c.Do(http.MethodPost, path, body)
}

// Do sends a request. A string or bytes go as they are, and any other body as JSON.
func (c Client) Do(method, path string, body any) Reply {
	c.T.Helper()
	reply, err := c.Try(method, path, body)
	if err != nil {
		c.T.Fatalf("%s %s: %v", method, path, err)
	}
	return reply
}

// Try is Do for a server that may be gone, and for other goroutines than the test's.
func (c Client) Try(method, path string, body any) (Reply, error) {
	c.T.Helper()
	var sent []byte
	switch body := body.(type) {
	case nil:
	case string:
		sent = []byte(body)
	case []byte:
		sent = body
	default:
		var err error
		if sent, err = json.Marshal(body); err != nil {
			return Reply{}, err
		}
	}
	request, err := http.NewRequest(method, c.URL+path, bytes.NewReader(sent))
	if err != nil {
		return Reply{}, err
	}
	if sent != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	if c.Key != "" {
		request.Header.Set("Authorization", "Bearer "+c.Key)
	}
	for name, values := range c.Header {
		request.Header[name] = values
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return Reply{}, err
	}
	defer response.Body.Close()
	reply := Reply{t: c.T, call: method + " " + path, Status: response.StatusCode, Header: response.Header}
	if reply.Body, err = io.ReadAll(response.Body); err == nil {
		checkAgainstSpec(c.T, request, reply)
	}
	return reply, err
}

// Want stops the test unless the reply has this status.
func (r Reply) Want(status int) Reply {
	r.t.Helper()
	if r.Status != status {
		r.t.Fatalf("%.200s: status %d, want %d: %.500s", r.call, r.Status, status, r.Body)
	}
	return r
}

// Has fails the test unless the body holds each text.
func (r Reply) Has(texts ...string) Reply {
	r.t.Helper()
	for _, text := range texts {
		if !bytes.Contains(r.Body, []byte(text)) {
			r.t.Errorf("%.200s: no %q in %.1000s", r.call, text, r.Body)
		}
	}
	return r
}

// Lacks fails the test if the body holds any of the texts.
func (r Reply) Lacks(texts ...string) Reply {
	r.t.Helper()
	for _, text := range texts {
		if bytes.Contains(r.Body, []byte(text)) {
			r.t.Errorf("%.200s: %q must not be in %.1000s", r.call, text, r.Body)
		}
	}
	return r
}

// JSON decodes a reply's body.
func JSON[T any](r Reply) (value T) {
	r.t.Helper()
	if err := json.Unmarshal(r.Body, &value); err != nil {
		r.t.Fatalf("%.200s: %v in %.500s", r.call, err, r.Body)
	}
	return value
}

// Eventually waits for what background work brings about. Its patience is a guard against
// hanging, and no measure of speed.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}
