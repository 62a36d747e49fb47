// Package parallel spreads a loop over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls do with each number below n, on all cores if n is large.
func Each(n int, do func(i int)) {
	const batch = 256
	var next atomic.Int64
	work := func() {
		for start := int(next.Add(batch)) - batch; start < n; start = int(next.Add(batch)) - batch {
			for i := start; i < min(start+batch, n); i++ {
				do(i)
			}
		}
	}
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0)-1, n/batch) {
		workers.Go(work)
	}
	work()
	workers.Wait()
}
