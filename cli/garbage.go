package cli

import (
	"context"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const garbageAllowance = 96 << 20

// boundGarbage keeps the heap within a fixed allowance of what is live, until the context ends.
// By default Go lets it double, and a stream's garbage would then grow with the key-tags held.
func boundGarbage(ctx context.Context) {
	if os.Getenv("GOGC") != "" {
		return
	}
	go func() {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		for ticks := time.Tick(50 * time.Millisecond); ; {
			select {
			case <-ctx.Done():
				return
			case <-ticks:
				metrics.Read(live)
				percent := 100 * garbageAllowance / max(live[0].Value.Uint64(), garbageAllowance/2)
				debug.SetGCPercent(int(max(percent, 20)))
			}
		}
	}()
}
