package oaipmh

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/backoff"
	"github.com/tagloom/tagloom/internal/fault"
)

const (
	// MaxReply is the default bound on a reply, after any decompression.
	MaxReply = 64 << 20

	requestTimeout = 5 * time.Minute
	maxWait        = time.Hour
	// A repository that says when to come back is given more tries than one that just fails.
	triesWhenAsked = 10
	triesOnFailure = 3
)

// Client asks one repository.
type Client struct {
	// MaxReply bounds the size of a reply, in bytes.
	MaxReply int64
	// Wait is called between tries, with the reason for the next.
	Wait func(ctx context.Context, pause time.Duration, reason error) error

	base url.URL
}

// NewClient returns a client for a base URL. The arguments of a pasted request are dropped from it.
func NewClient(address string) (*Client, error) {
	base, err := url.Parse(strings.TrimSpace(address))
	if err != nil || base.Host == "" || base.User != nil || (base.Scheme != "http" && base.Scheme != "https") {
		return nil, fault.New(fault.Invalid, "an OAI-PMH address must look like https://repository.example/oai, with no user or password in it")
	}
	query := base.Query()
	for _, name := range argumentNames {
		query.Del(name)
	}
	base.RawQuery, base.ForceQuery, base.Fragment = query.Encode(), false, ""
	wait := func(ctx context.Context, pause time.Duration, _ error) error { return backoff.Sleep(ctx, pause) }
	return &Client{MaxReply: MaxReply, Wait: wait, base: *base}, nil
}

// URL returns the base URL.
func (c *Client) URL() string { return c.base.String() }

// Host returns the repository's host name.
func (c *Client) Host() string { return c.base.Hostname() }

// Page is a whole reply.
type Page struct {
	Reply
	Records []Record
}

// passing is a failure that another try may get past.
type passing struct {
	error
	header http.Header
}

// Ask sends a request, and repeats it while the repository is busy or the connection drops.
func (c *Client) Ask(ctx context.Context, arguments url.Values) (Page, error) {
	address := c.base
	query := address.Query()
	maps.Copy(query, arguments)
	// Some servers do not read "+" as a space.
	address.RawQuery = strings.ReplaceAll(query.Encode(), "+", "%20")
	for attempt := 0; ; attempt++ {
		page, err := c.fetch(ctx, address.String())
		failure, ok := errors.AsType[passing](err)
		if !ok || ctx.Err() != nil {
			return page, err
		}
		tries := triesOnFailure
		if failure.header.Get("Retry-After") != "" {
			tries = triesWhenAsked
		}
		pause := backoff.Delay(failure.header, attempt, time.Now())
		if pause > maxWait {
			return page, fmt.Errorf("%w, and asks to be left alone for %v", failure.error, pause.Round(time.Minute))
		}
		if attempt+1 >= tries {
			return page, fmt.Errorf("%w, after %d tries", failure.error, attempt+1)
		}
		if err := c.Wait(ctx, pause, failure.error); err != nil {
			return page, err
		}
	}
}

func (c *Client) fetch(ctx context.Context, address string) (Page, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return Page{}, err
	}
	request.Header.Set("User-Agent", "Tagloom")
	response, err := (&http.Client{Timeout: requestTimeout}).Do(request)
	if err != nil {
		return Page{}, dropped(err)
	}
	defer response.Body.Close()
	refused := fmt.Errorf("%s answered %s", address, response.Status)
	if backoff.Busy(response.StatusCode) {
		return Page{}, passing{refused, response.Header}
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, c.MaxReply+1))
	if err != nil {
		return Page{}, passing{error: fmt.Errorf("%s broke off: %w", address, err)}
	}
	if int64(len(body)) > c.MaxReply {
		return Page{}, fault.New(fault.TooLarge, "%s: the reply is over the limit of %d MiB", address, c.MaxReply>>20)
	}
	page, err := parse(body, address)
	switch {
	case response.StatusCode == http.StatusOK || Code(err) != "": // some send the protocol's errors with 404 or 422
		return page, err
	case response.StatusCode >= http.StatusInternalServerError:
		return Page{}, passing{refused, response.Header}
	}
	return Page{}, refused
}

// dropped marks a connection that was made and then lost. An address that cannot be reached at
// all is more likely mistyped, and is reported at once.
func dropped(err error) error {
	operation, ok := errors.AsType[*net.OpError](err)
	if errors.Is(err, io.EOF) || (ok && operation.Op == "read") {
		return passing{error: err}
	}
	return err
}

var ampersand = regexp.MustCompile(`&(#?\w+;)?`)

// parse gives a reply that is not well-formed a second reading, with its bare ampersands escaped.
func parse(body []byte, name string) (Page, error) {
	page, err := readPage(body, name)
	if err == nil || Code(err) != "" {
		return page, err
	}
	mended := ampersand.ReplaceAllFunc(body, func(found []byte) []byte {
		if len(found) == 1 {
			return []byte("&amp;")
		}
		return found
	})
	if page, again := readPage(mended, name); again == nil {
		return page, nil
	}
	return Page{}, err
}

func readPage(body []byte, name string) (page Page, err error) {
	page.Reply, err = Read(bytes.NewReader(body), name, func(record Record) error {
		page.Records = append(page.Records, record)
		return nil
	})
	return page, err
}
