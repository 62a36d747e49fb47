package httpx

import (
	"maps"
	"math"
	"net/netip"
	"strconv"
	"sync"
	"time"

	"github.com/gin-gonic/gin"
	"golang.org/x/time/rate"

	"github.com/tagloom/tagloom/internal/fault"
)

// mostClients bounds a limiter's memory.
const mostClients = 100_000

// Limiter gives each client a token bucket. A nil Limiter allows everything.
type Limiter struct {
	rate  rate.Limit
	burst int

	mu      sync.Mutex
	buckets map[string]*rate.Limiter
}

// NewLimiter allows so many requests a second, in bursts. It returns nil for a rate of 0.
func NewLimiter(perSecond float64, burst int) *Limiter {
	if perSecond <= 0 {
		return nil
	}
	return &Limiter{rate: rate.Limit(perSecond), burst: max(burst, 1), buckets: map[string]*rate.Limiter{}}
}

// Allow takes one of the client's tokens, or sets Retry-After and returns the refusal.
func (l *Limiter) Allow(c *gin.Context, client string) error {
	if l == nil {
		return nil
	}
	bucket := l.bucket(client)
	if bucket.Allow() {
		return nil
	}
	wait := max(1, int(math.Ceil((1-bucket.Tokens())/float64(l.rate))))
	c.Header("Retry-After", strconv.Itoa(wait))
	return fault.New(fault.RateLimited, "over the limit of %g requests a second; try again in %d s", float64(l.rate), wait)
}

func (l *Limiter) bucket(client string) *rate.Limiter {
	l.mu.Lock()
	defer l.mu.Unlock()
	if bucket := l.buckets[client]; bucket != nil {
		return bucket
	}
	if len(l.buckets) >= mostClients {
		now := time.Now()
		maps.DeleteFunc(l.buckets, func(_ string, b *rate.Limiter) bool { return b.TokensAt(now) >= float64(l.burst) })
		if len(l.buckets) >= mostClients/2 {
			clear(l.buckets)
		}
	}
	l.buckets[client] = rate.NewLimiter(l.rate, l.burst)
	return l.buckets[client]
}

// Address names an anonymous client. An IPv6 client has a whole /64 to choose from.
func Address(c *gin.Context) string {
	address, err := netip.ParseAddr(c.ClientIP())
	if err != nil || address.Unmap().Is4() {
		return c.ClientIP()
	}
	network, _ := address.Prefix(64)
	return network.String()
}
