package backoff

import (
	"context"
	"errors"
	"net/http"
	"testing"
	"time"
)

func TestDelay(t *testing.T) {
	now := time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	for asked, want := range map[string]time.Duration{
		"7":                             7 * time.Second,
		"0":                             0,
		"Wed, 01 Jan 2020 00:01:00 GMT": time.Minute,
		"Tue, 31 Dec 2019 00:00:00 GMT": 0,
		"":                              4 * time.Second,
		"-3":                            4 * time.Second,
	} {
		if got := Delay(http.Header{"Retry-After": {asked}}, 2, now); got != want {
			t.Errorf("Retry-After %q: got %v, want %v", asked, got, want)
		}
	}
}

func TestSleepEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Sleep(ctx, time.Hour); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}
