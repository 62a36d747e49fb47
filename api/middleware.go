package api

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/httpx"
	"github.com/tagloom/tagloom/tagging"
)

// burstSeconds is how many seconds' worth of requests a client may send at once.
const burstSeconds = 2

// observe counts and logs each request by its route's pattern, because paths and queries hold users' ids.
func (s *server) observe() gin.HandlerFunc {
	requests := prometheus.NewCounterVec(prometheus.CounterOpts{
		Name: "tagloom_http_requests_total", Help: "Requests, by route and status.",
	}, []string{"method", "route", "status"})
	durations := prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "tagloom_http_request_duration_seconds", Help: "The time taken to answer, by route.",
		Buckets: prometheus.ExponentialBuckets(0.001, 3, 10),
	}, []string{"method", "route"})
	s.Metrics.MustRegister(requests, durations)

	return func(c *gin.Context) {
		began := time.Now()
		defer func() {
			crash := recover()
			if crash != nil && crash != http.ErrAbortHandler { //nolint:errorlint // net/http compares it so too
				httpx.Fail(c, fmt.Errorf("panic: %v\n%s", crash, debug.Stack()))
				crash = nil
			}
			method, route, took := c.Request.Method, c.FullPath(), time.Since(began)
			if route == "" {
				method, route = "any", "unknown"
			}
			requests.WithLabelValues(method, route, strconv.Itoa(c.Writer.Status())).Inc()
			durations.WithLabelValues(method, route).Observe(took.Seconds())
			if ctx := c.Request.Context(); isOurFailure(c) {
				s.Log.Error("request failed", "method", method, "route", route, "error", c.Errors.Last().Err)
			} else if s.Log.Enabled(ctx, slog.LevelDebug) {
				s.Log.Debug("request", "method", method, "route", route, "status", c.Writer.Status(), "took", took)
			}
			if crash != nil {
				panic(crash)
			}
		}()
		c.Header("X-Content-Type-Options", "nosniff")
		c.Next()
	}
}

// isOurFailure leaves out what a client caused by hanging up: cancelled work, or a broken stream.
func isOurFailure(c *gin.Context) bool {
	if len(c.Errors) == 0 || errors.Is(c.Errors.Last().Err, context.Canceled) {
		return false
	}
	return c.Writer.Status() >= http.StatusInternalServerError || c.Request.Context().Err() == nil
}

// admit finds out who calls, and holds them to their rate. Each route decides whom it serves.
func (s *server) admit() gin.HandlerFunc {
	byKey := httpx.NewLimiter(s.KeyRate, int(burstSeconds*s.KeyRate))
	byAddress := httpx.NewLimiter(s.AddressRate, int(burstSeconds*s.AddressRate))
	return func(c *gin.Context) {
		if route := c.FullPath(); route == "/healthz" || route == "/readyz" {
			return
		}
		caller, err := s.authenticate(c)
		httpx.SetCaller(c, caller, err)
		switch caller.Role {
		case tagging.Admin:
			return
		case tagging.Anonymous:
			if fault.Is(err, fault.Unavailable) {
				return // the key may well be good, and the route will say what is wrong
			}
			err = byAddress.Allow(c, httpx.Address(c))
		default:
			err = byKey.Allow(c, caller.KeyID)
		}
		if err != nil {
			httpx.Fail(c, err)
		}
	}
}

func (s *server) authenticate(c *gin.Context) (tagging.Caller, error) {
	header := c.GetHeader("Authorization")
	if key := reconciliationKey(c); key != "" && header == "" {
		header = "Bearer " + key
	}
	if header == "" {
		return tagging.Caller{}, nil
	}
	scheme, key, _ := strings.Cut(header, " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return tagging.Caller{}, fault.New(fault.Unauthorized, "send the key as Authorization: Bearer KEY")
	}
	return s.Tagging.Authenticate(c.Request.Context(), strings.TrimSpace(key))
}
