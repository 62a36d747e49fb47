package cnpq

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/backoff"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

const (
	attempts      = 5
	longestWait   = 5 * time.Minute
	maxReplyBytes = 32 << 20
)

// Client calls the service, or a cache in front of it. A failure that concerns one person is a
// fault.NotFound or fault.Invalid; one that outlasted every retry is a fault.Unavailable.
type Client struct {
	url, key string
	http     *http.Client
	sleep    func(context.Context, time.Duration) error
}

// NewClient returns a client. key is for a cache that asks for one, and sleep may be nil.
func NewClient(address, key string, sleep func(context.Context, time.Duration) error) (*Client, error) {
	if parsed, err := url.Parse(address); err != nil || parsed.Host == "" || parsed.Scheme != "http" && parsed.Scheme != "https" {
		return nil, fault.New(fault.Invalid, "the address of CNPq's service must start with http:// or https://")
	}
	if sleep == nil {
		sleep = backoff.Sleep
	}
	// A redirect is not followed, because it would carry a CPF to another address.
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &Client{url: address, key: key, sleep: sleep, http: &http.Client{Timeout: 2 * time.Minute, CheckRedirect: stay}}, nil
}

// Identifier returns a person's Lattes id.
func (c *Client) Identifier(ctx context.Context, who Identity) (string, error) {
	if who.CPF != "" {
		who.Name, who.Born = "", ""
	}
	id, err := c.call(ctx, opIdentifier, "cpf", who.CPF, "nomeCompleto", who.Name, "dataNascimento", who.Born)
	if err == nil && !cv.IsID(id) {
		return "", fault.New(fault.NotFound, "CNPq knows no CV for this person")
	}
	return id, err
}

// Updated returns when a CV last changed.
func (c *Client) Updated(ctx context.Context, id string) (time.Time, error) {
	text, err := c.call(ctx, opUpdated, "id", id)
	if err != nil {
		return time.Time{}, err
	}
	updated, err := time.ParseInLocation(TimeLayout, text, cv.Brasilia)
	if err != nil {
		return time.Time{}, c.explain(ctx, id, "CNPq gave no update date")
	}
	return updated, nil
}

// Download returns a CV's XML.
func (c *Client) Download(ctx context.Context, id string) ([]byte, error) {
	text, err := c.call(ctx, opCV, "id", id)
	if err != nil {
		return nil, err
	}
	packed, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil || len(packed) == 0 {
		return nil, c.explain(ctx, id, "CNPq sent no CV")
	}
	var file cv.File
	for file = range cv.Unpack(id+".zip", packed) {
		break
	}
	if file.Err != nil {
		return nil, file.Err
	}
	head, _ := io.ReadAll(textio.NewText(bytes.NewReader(file.Data[:min(len(file.Data), 4096)]), "", ""))
	return file.Data, refusal(string(head))
}

// Occurrence returns the service's reason for not giving a CV.
func (c *Client) Occurrence(ctx context.Context, id string) (string, error) {
	why, err := c.call(ctx, opOccurrence, "id", id)
	return quote(why), err
}

// explain asks the service why it gave nothing.
func (c *Client) explain(ctx context.Context, id, what string) error {
	if why, err := c.Occurrence(ctx, id); err == nil && why != "" {
		what += ": " + why
	}
	return fault.New(fault.NotFound, "%s", what)
}

var refusalText = regexp.MustCompile(`(?s)<MENSAGEM>.*?<ERRO>(.*?)</ERRO>`)

// refusal finds the refusal that an ordinary reply may hold.
func refusal(text string) error {
	if found := refusalText.FindStringSubmatch(text); found != nil {
		return fault.New(fault.Invalid, "CNPq refused: %s", quote(found[1]))
	}
	return nil
}

// quote makes the service's words, which may repeat the request, safe to log and to keep.
func quote(text string) string { return fmt.Sprintf("%.300s", cv.Mask(words.Clean(text))) }

// transient is a failure that may pass.
type transient struct {
	error
	header http.Header
}

func (c *Client) call(ctx context.Context, operation string, arguments ...string) (string, error) {
	body := envelope("ws:"+operation, arguments...)
	for attempt := 0; ; attempt++ {
		result, err := c.post(ctx, operation, body)
		passing, ok := errors.AsType[transient](err)
		switch {
		case ctx.Err() != nil:
			return "", ctx.Err()
		case !ok:
			return result, err
		case attempt == attempts-1:
			return "", fault.New(fault.Unavailable, "CNPq did not answer in %d tries: %v", attempts, err)
		}
		if err := c.sleep(ctx, min(backoff.Delay(passing.header, attempt, time.Now()), longestWait)); err != nil {
			return "", err
		}
	}
}

func (c *Client) post(ctx context.Context, operation, body string) (string, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.url, strings.NewReader(body))
	if err != nil {
		return "", err
	}
	request.Header.Set("Content-Type", contentType)
	request.Header.Set("SOAPAction", `""`)
	if c.key != "" {
		request.Header.Set("Authorization", "Bearer "+c.key)
	}
	response, err := c.http.Do(request)
	if err != nil {
		return "", transient{error: err}
	}
	defer response.Body.Close()
	content, err := io.ReadAll(io.LimitReader(response.Body, maxReplyBytes+1))
	switch {
	case err != nil:
		return "", transient{error: err}
	case len(content) > maxReplyBytes:
		return "", fault.New(fault.Invalid, "CNPq's reply is over the limit of %d MiB", maxReplyBytes>>20)
	}
	return interpret(operation, response, content)
}

func interpret(operation string, response *http.Response, content []byte) (string, error) {
	reply, err := readMessage(bytes.NewReader(content))
	status := response.StatusCode
	switch {
	case err == nil && reply.XMLName.Local == operation+"Response":
		return strings.TrimSpace(reply.Return), refusal(reply.Return + refusalIn(reply, content))
	case status == http.StatusUnauthorized || status == http.StatusForbidden:
		return "", fault.New(fault.Forbidden, "the service refused this address or key (HTTP %d)", status)
	case reply.Fault != "" && strings.HasSuffix(reply.FaultCode, "Client"):
		return "", fault.New(fault.Invalid, "CNPq refused: %s", quote(reply.Fault))
	case reply.Fault != "":
		return "", transient{errors.New(quote(reply.Fault)), response.Header}
	case status >= http.StatusInternalServerError || backoff.Busy(status) || status == http.StatusOK:
		return "", transient{fmt.Errorf("HTTP %d without a SOAP reply", status), response.Header}
	}
	return "", fault.New(fault.Unavailable, "the service answered HTTP %d: check its address", status)
}

// refusalIn returns the reply itself where a refusal may stand in it as elements, not as text.
func refusalIn(reply message, content []byte) string {
	if strings.TrimSpace(reply.Return) != "" {
		return ""
	}
	return strings.ToValidUTF8(string(content), "?")
}
