// Package backoff says how long to leave a busy server alone.
package backoff

import (
	"context"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// Delay returns the wait before try number attempt+1: what the Retry-After header asks for, in
// seconds or as a date, and otherwise a second that doubles with each attempt. header may be nil.
func Delay(header http.Header, attempt int, now time.Time) time.Duration {
	asked := strings.TrimSpace(header.Get("Retry-After"))
	if seconds, err := strconv.ParseUint(asked, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(asked); err == nil {
		return max(date.Sub(now), 0)
	}
	return time.Second << min(attempt, 6)
}

// Busy reports whether an HTTP status means that the same request may succeed later.
func Busy(status int) bool {
	switch status {
	case http.StatusTooManyRequests, http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout:
		return true
	}
	return false
}

// Sleep waits for d, or returns the context's error if that ends first.
func Sleep(ctx context.Context, d time.Duration) error {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
