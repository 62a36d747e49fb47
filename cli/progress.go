package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/mattn/go-isatty"
	"github.com/spf13/cobra"
)

// progress reports a long run on standard error: in place on a terminal, and otherwise as a line
// every few seconds. A short run prints nothing.
type progress struct {
	// done may be set from any goroutine.
	done atomic.Int64

	out      io.Writer
	terminal bool
	stopped  chan struct{}
	ticking  sync.WaitGroup

	mu    sync.Mutex
	doing string
	total int
	drawn bool
}

func newProgress(cmd *cobra.Command, doing string) *progress {
	p := &progress{out: cmd.ErrOrStderr(), doing: doing, stopped: make(chan struct{})}
	first, every := time.Second, 3*time.Second
	if p.terminal = isTerminal(p.out); p.terminal {
		every = 200 * time.Millisecond
	}
	began := time.Now()
	p.ticking.Go(func() {
		for wait := first; ; wait = every {
			select {
			case <-p.stopped:
				return
			case <-time.After(wait):
				p.draw(time.Since(began))
			}
		}
	})
	return p
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && isatty.IsTerminal(file.Fd())
}

// stage says what is being done now, and of how many things; 0 where that is unknown.
func (p *progress) stage(doing string, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if doing != p.doing {
		p.done.Store(0)
	}
	p.doing, p.total = doing, total
}

func (p *progress) draw(elapsed time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	line := p.doing
	if done := p.done.Load(); p.total > 0 {
		line += fmt.Sprintf(": %d of %d, %d%%", done, p.total, 100*done/int64(p.total))
	} else if done > 0 {
		line += fmt.Sprintf(": %d", done)
	}
	line += fmt.Sprintf(" (%s)", elapsed.Round(time.Second))
	if p.erase(); p.terminal {
		fmt.Fprint(p.out, line)
		p.drawn = true
	} else {
		fmt.Fprintln(p.out, line)
	}
}

func (p *progress) erase() {
	if p.drawn {
		fmt.Fprint(p.out, "\r\x1b[K")
		p.drawn = false
	}
}

// warn prints a line that stays.
func (p *progress) warn(format string, args ...any) { p.print(p.out, format, args...) }

// print writes a line anywhere, clear of the progress line.
func (p *progress) print(to io.Writer, format string, args ...any) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	fmt.Fprintf(to, format+"\n", args...)
}

// stop may be called more than once, from the goroutine that made the progress.
func (p *progress) stop() {
	select {
	case <-p.stopped:
	default:
		close(p.stopped)
		p.ticking.Wait()
		p.erase()
	}
}
