// Package httpx holds what the API, the pages and the protocols share: one mapping from failures
// to HTTP, and careful reading of requests.
package httpx

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/tagloom/tagloom/internal/fault"
)

var statuses = map[fault.Code]int{
	fault.Malformed:    http.StatusBadRequest,
	fault.Invalid:      http.StatusUnprocessableEntity,
	fault.TooLarge:     http.StatusRequestEntityTooLarge,
	fault.Unauthorized: http.StatusUnauthorized,
	fault.Forbidden:    http.StatusForbidden,
	fault.NotFound:     http.StatusNotFound,
	fault.Conflict:     http.StatusConflict,
	fault.RateLimited:  http.StatusTooManyRequests,
	fault.Unavailable:  http.StatusServiceUnavailable,
}

// Status returns the HTTP status of a kind of failure.
func Status(code fault.Code) int {
	if status, ok := statuses[code]; ok {
		return status
	}
	return http.StatusInternalServerError
}

type problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

// Fail answers with an RFC 9457 problem document, and leaves a server's own failure for the log.
func Fail(c *gin.Context, err error) {
	failure := fault.From(err)
	if failure.Code == fault.Internal && (errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)) {
		failure = &fault.Error{Code: fault.Unavailable, Message: "the request took too long", Cause: err}
	}
	switch failure.Code {
	case fault.Unauthorized:
		c.Header("WWW-Authenticate", `Bearer realm="tagloom"`)
	case fault.Unavailable:
		c.Header("Retry-After", "5")
	}
	if Status(failure.Code) >= http.StatusInternalServerError {
		_ = c.Error(err)
	}
	Problem(c, Status(failure.Code), failure)
}

// Problem answers with a problem document of any status.
func Problem(c *gin.Context, status int, failure *fault.Error) {
	body, _ := json.Marshal(problem{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: failure.Message})
	if extra, _ := json.Marshal(failure.Extra); len(extra) > len("{}") && extra[0] == '{' {
		body = append(append(body[:len(body)-1], ','), extra[1:]...)
	}
	c.Writer.Header().Del("Content-Disposition")
	c.Header("Content-Type", "application/problem+json")
	c.Abort()
	body = append(body, '\n')
	c.Header("Content-Length", strconv.Itoa(len(body)))
	c.Data(status, "application/problem+json", body)
	discardBody(c)
}
