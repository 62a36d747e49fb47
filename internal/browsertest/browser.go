// Package browsertest drives headless Chromium for tests. A test that opens a Tab is skipped,
// saying so, where there is no Chromium.
package browsertest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

// One browser serves all the tests of a package, since starting it is the slow part.
var (
	shared     = sync.OnceValues(start)
	stopShared = func() {}
)

// Main runs a package's tests and then closes the browser. Call it from TestMain.
func Main(m *testing.M) {
	m.Run()
	stopShared()
}

func start() (context.Context, error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(executable()),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("hide-scrollbars", true),
		// Spare processes, kept pages, the browser's own interface and optimising short scripts only cost time here.
		chromedp.Flag("disable-features", "Translate,BlinkGenPropertyTrees,BackForwardCache,RenderDocument,SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI"),
		chromedp.Flag("js-flags", "--max-lazy --no-opt --no-maglev"),
		chromedp.Flag("force-prefers-reduced-motion", true),
		// Chromium refuses to start its sandbox as root; everyone else keeps it.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(patience),
	)
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	browser, stopBrowser := chromedp.NewContext(allocator)
	stopShared = func() {
		stopBrowser()
		stopAllocator()
	}
	if err := chromedp.Do(browser); err != nil {
		return nil, fmt.Errorf("start %s: %w", executable(), err)
	}
	return browser, nil
}

func executable() string {
	if path := os.Getenv("TAGLOOM_TEST_CHROMIUM"); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// skip also writes to standard error, because go test hides the reason unless run with -v.
func skip(t *testing.T, reason string) {
	t.Helper()
	fmt.Fprintf(os.Stderr, "SKIP %s: %s\n", t.Name(), reason)
	t.Skip(reason)
}
