package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/tagloom/tagloom/internal/testkit"
)

func axeSource(t *testing.T) string {
	source, err := os.ReadFile(filepath.Join(testkit.Root(t), "node_modules", "axe-core", "axe.min.js"))
	if err != nil {
		fmt.Fprintf(os.Stderr, "SKIP accessibility checks of %s: axe-core is not installed (run npm ci)\n", t.Name())
	}
	return string(source)
}

const axeRun = `axe.run(document, {resultTypes: ["violations"], preload: false}).then(result => result.violations
	.filter(rule => rule.impact === "serious" || rule.impact === "critical")
	.map(rule => rule.id + " at " + rule.nodes.slice(0, 3).map(node => node.html.slice(0, 160) + "\n" + node.failureSummary).join("\n")))`

// Audit fails the test if the page scrolls sideways or axe-core finds anything serious in it.
func (tab *Tab) Audit() {
	tab.t.Helper()
	tab.AuditWidth()
	for _, violation := range tab.violations() {
		tab.t.Errorf("%s: %s", Eval[string](tab, `location.pathname`), violation)
	}
}

// AuditWidth is the quick half of Audit: the page must not scroll sideways.
func (tab *Tab) AuditWidth() {
	tab.t.Helper()
	if extra := Eval[int](tab, `document.documentElement.scrollWidth - document.documentElement.clientWidth`); extra > 0 {
		tab.t.Errorf("%s is %d pixels wider than the window", Eval[string](tab, `location.pathname`), extra)
	}
}

func (tab *Tab) violations() []string {
	tab.t.Helper()
	if !Eval[bool](tab, `"axe" in window`) {
		source := axeSource(tab.t)
		if source == "" {
			return nil
		}
		Eval[chromedp.Void](tab, source)
	}
	return Eval[[]string](tab, axeRun)
}

// Desktop sizes the window as a laptop's.
func (tab *Tab) Desktop() {
	tab.t.Helper()
	tab.Do(chromedp.EmulateViewport(1280, 800))
}

// Phone sizes the window as a phone's, with touch.
func (tab *Tab) Phone() {
	tab.t.Helper()
	tab.Do(chromedp.EmulateViewport(375, 740, chromedp.EmulateTouch))
}

// Dark makes the browser prefer a dark colour scheme.
func (tab *Tab) Dark() {
	tab.t.Helper()
	dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
	if _, err := chromedp.Call(tab.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: dark}); err != nil {
		tab.t.Fatal(err)
	}
}

// Screenshot saves the whole page as name.png in the folder TAGLOOM_TEST_SCREENSHOTS, if that is set.
func (tab *Tab) Screenshot(name string) {
	tab.t.Helper()
	folder := os.Getenv("TAGLOOM_TEST_SCREENSHOTS")
	if folder == "" {
		return
	}
	Eval[bool](tab, `document.fonts.ready.then(() => true)`)
	image, err := run(tab, chromedp.FullScreenshot(100))
	if err == nil {
		err = os.MkdirAll(folder, 0o755)
	}
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, name+".png"), image, 0o644)
	}
	if err != nil {
		tab.t.Fatalf("screenshot %s: %v", name, err)
	}
}
