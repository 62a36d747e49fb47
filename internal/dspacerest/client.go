// Package dspacerest is a client for the REST API of DSpace 7 to 9.
package dspacerest

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/tagloom/tagloom/internal/backoff"
	"github.com/tagloom/tagloom/internal/fault"
)

const (
	maxReply    = 64 << 20
	maxAttempts = 5
	maxWait     = 5 * time.Minute
)

// Config says where a DSpace server is and who works on it.
type Config struct {
	// URL is the server's address, with or without its ending /server/api.
	URL string
	// User is empty for a client that only reads what is public.
	User     string
	Password string
	// Now and Sleep default to the real clock.
	Now   func() time.Time
	Sleep func(context.Context, time.Duration) error
}

// Client talks to one DSpace server. It logs in when first used and keeps the login fresh. It
// never logs out, which would end the user's logins everywhere. Requests go one at a time.
type Client struct {
	config Config
	base   *url.URL
	http   *http.Client

	mu       sync.Mutex
	csrf     string
	bearer   string
	loggedIn time.Time
}

// New returns a client. It sends nothing yet.
func New(config Config) (*Client, error) {
	base, err := apiRoot(config.URL)
	if err != nil {
		return nil, err
	}
	if config.Now == nil {
		config.Now = time.Now
	}
	if config.Sleep == nil {
		config.Sleep = backoff.Sleep
	}
	jar, err := cookiejar.New(nil)
	if err != nil {
		return nil, err
	}
	// A redirect is never followed, so the password and the token reach no other address.
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &Client{config: config, base: base, http: &http.Client{Jar: jar, CheckRedirect: stay, Timeout: 2 * time.Minute}}, nil
}

// URL returns the root of the API, the same however the address was spelled.
func (c *Client) URL() string { return c.base.String() }

func apiRoot(address string) (*url.URL, error) {
	base, err := url.Parse(strings.TrimSpace(address))
	if err != nil || base.Host == "" || base.User != nil || (base.Scheme != "http" && base.Scheme != "https") {
		return nil, fault.New(fault.Invalid, "the DSpace address must look like https://repository.example/server, with no user or password in it")
	}
	path := strings.TrimRight(base.Path, "/")
	switch {
	case path == "":
		path = "/server/api"
	case !strings.HasSuffix(path, "/api"):
		path += "/api"
	}
	return &url.URL{Scheme: base.Scheme, Host: base.Host, Path: path}, nil
}

// Error is a refusal by the server.
type Error struct {
	Method, Path string
	Status       int
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("DSpace answered %s %s with %d: %s", e.Method, e.Path, e.Status, e.Message)
}

// Status returns the HTTP status of the refusal in err's chain, or 0 if there is none.
func Status(err error) int {
	if refusal, ok := errors.AsType[*Error](err); ok {
		return refusal.Status
	}
	return 0
}

type request struct {
	method, path string
	query        url.Values
	contentType  string
	body         []byte
}

type reply struct {
	status int
	header http.Header
	body   []byte
}

// call sends in as JSON, and decodes the reply into out. Either may be nil.
func (c *Client) call(ctx context.Context, method, path string, query url.Values, in, out any) error {
	req := request{method: method, path: path, query: query}
	if in != nil {
		body, err := json.Marshal(in)
		if err != nil {
			return err
		}
		req.contentType, req.body = "application/json", body
	}
	rep, err := c.do(ctx, req)
	if err != nil {
		return err
	}
	if rep.status >= http.StatusMultipleChoices {
		return refusal(req, rep)
	}
	if out == nil || rep.status == http.StatusNoContent {
		return nil
	}
	if err := json.Unmarshal(rep.body, out); err != nil {
		return fmt.Errorf("%s%s did not answer as the DSpace REST API does: %w", c.base, path, err)
	}
	return nil
}

// send makes one request with the tokens in hand, and takes any new CSRF token from its reply.
func (c *Client) send(ctx context.Context, req request) (reply, error) {
	address := c.base.JoinPath(req.path)
	address.RawQuery = req.query.Encode()
	message, err := http.NewRequestWithContext(ctx, req.method, address.String(), bytes.NewReader(req.body))
	if err != nil {
		return reply{}, err
	}
	for name, value := range map[string]string{
		"User-Agent": "Tagloom", "Content-Type": req.contentType, "X-XSRF-TOKEN": c.csrf, "Authorization": c.bearer,
	} {
		if value != "" {
			message.Header.Set(name, value)
		}
	}
	response, err := c.http.Do(message)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	if token := response.Header.Get("DSPACE-XSRF-TOKEN"); token != "" {
		c.csrf = token
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, maxReply+1))
	if len(body) > maxReply {
		err = fmt.Errorf("the reply to %s %s is over the limit of %d MiB", req.method, req.path, maxReply>>20)
	}
	return reply{status: response.StatusCode, header: response.Header, body: body}, err
}

func refusal(req request, rep reply) *Error {
	var body struct {
		Message string `json:"message"`
	}
	if json.Unmarshal(rep.body, &body) != nil || body.Message == "" {
		body.Message = http.StatusText(rep.status)
	}
	if elsewhere := rep.header.Get("Location"); elsewhere != "" {
		body.Message += "; it points to " + elsewhere
	}
	return &Error{Method: req.method, Path: req.path, Status: rep.status, Message: body.Message}
}
