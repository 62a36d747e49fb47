package dspacerest

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"time"

	"github.com/tagloom/tagloom/internal/backoff"
)

// renewAfter is well inside the 30 minutes that a login lasts. Waiting for a 401 would not do:
// a read with a lapsed login can be answered as if no one had logged in.
const renewAfter = 20 * time.Minute

// ErrLogin is in the chain of any failure to log in. No later request can succeed.
var ErrLogin = errors.New("cannot log in to DSpace")

// do sends a request under a live login.
func (c *Client) do(ctx context.Context, req request) (reply, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for again := false; ; again = true {
		if err := c.login(ctx); err != nil {
			return reply{}, fmt.Errorf("%w at %s as %s: %w", ErrLogin, c.base, c.config.User, err)
		}
		rep, err := c.persist(ctx, req)
		if err != nil || again || rep.status != http.StatusUnauthorized || c.bearer == "" {
			return rep, err
		}
		c.bearer = "" // someone ended the login
	}
}

// persist repeats a request while the server refuses it for a reason that passes.
func (c *Client) persist(ctx context.Context, req request) (reply, error) {
	for attempt := 0; ; attempt++ {
		sent := c.csrf
		rep, err := c.send(ctx, req)
		if err != nil || attempt == maxAttempts-1 {
			return rep, err
		}
		if rep.status == http.StatusForbidden && c.csrf != sent {
			continue
		}
		// After a gateway's error a POST may have been carried out, and must not be made twice.
		unsafe := req.method == http.MethodPost && rep.status != http.StatusTooManyRequests
		wait := backoff.Delay(rep.header, attempt, c.config.Now())
		if !backoff.Busy(rep.status) || unsafe || wait > maxWait {
			return rep, nil
		}
		if err := c.config.Sleep(ctx, wait); err != nil {
			return rep, err
		}
	}
}

func (c *Client) login(ctx context.Context) error {
	if c.config.User == "" || (c.bearer != "" && c.config.Now().Sub(c.loggedIn) < renewAfter) {
		return nil
	}
	if err := c.fetchCSRF(ctx); err != nil {
		return err
	}
	if c.bearer != "" && c.authenticate(ctx, nil) == nil {
		return nil
	}
	c.bearer = ""
	return c.authenticate(ctx, url.Values{"user": {c.config.User}, "password": {c.config.Password}})
}

// fetchCSRF asks the route that came with 7.6.2, then the root, whose first reply has a token.
func (c *Client) fetchCSRF(ctx context.Context) error {
	for _, path := range []string{"/security/csrf", ""} {
		if c.csrf != "" {
			break
		}
		if _, err := c.persist(ctx, request{method: http.MethodGet, path: path}); err != nil {
			return err
		}
	}
	if c.csrf == "" {
		return errors.New("the address gives no CSRF token, so it is not the REST API of DSpace 7 or later")
	}
	return nil
}

// authenticate logs in with the form, or without one renews the login in hand.
func (c *Client) authenticate(ctx context.Context, form url.Values) error {
	req := request{
		method: http.MethodPost, path: "/authn/login",
		contentType: "application/x-www-form-urlencoded", body: []byte(form.Encode()),
	}
	rep, err := c.persist(ctx, req)
	if err != nil {
		return err
	}
	bearer := rep.header.Get("Authorization")
	if rep.status != http.StatusOK || bearer == "" {
		return refusal(req, rep)
	}
	c.bearer, c.loggedIn = bearer, c.config.Now()
	return nil
}
