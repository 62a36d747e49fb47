package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// patience bounds one step. It only turns a hang into a failure, so it is generous.
const patience = 60 * time.Second

// Tab is a page with cookies of its own. Its methods fail the test rather than return errors.
//
// Selectors are CSS, and "host >>> inner" looks inside the open shadow root of host.
// The test also fails on an uncaught exception or a breach of the content security policy.
type Tab struct {
	t   *testing.T
	ctx context.Context

	mu     sync.Mutex
	faults []string
}

// Open returns a new tab at desktop width, or skips the test where there is no Chromium.
func Open(t *testing.T) *Tab {
	t.Helper()
	if executable() == "" {
		skip(t, "no Chromium on PATH or in TAGLOOM_TEST_CHROMIUM")
	}
	browser, err := shared()
	if err != nil {
		t.Fatal(err)
	}
	tab := &Tab{t: t}
	ctx, closeTab := chromedp.NewContext(browser, chromedp.WithNewBrowserContext(), chromedp.WithListener(tab.watch))
	tab.ctx = ctx
	t.Cleanup(func() {
		closeTab()
		tab.mu.Lock()
		defer tab.mu.Unlock()
		for _, fault := range tab.faults {
			t.Errorf("in the browser: %s", fault)
		}
	})
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("open a tab: %v", err)
	}
	tab.Desktop()
	return tab
}

func (tab *Tab) watch(event any) {
	tab.mu.Lock()
	defer tab.mu.Unlock()
	switch event := event.(type) {
	case *runtime.EventExceptionThrown:
		tab.faults = append(tab.faults, (&chromedp.ExceptionError{ExceptionDetails: event.ExceptionDetails}).Error())
	case *cdplog.EventEntryAdded:
		if strings.Contains(event.Entry.Text, "Content Security Policy") {
			tab.faults = append(tab.faults, event.Entry.Text)
		}
	}
}

// Do runs chromedp actions, for whatever the other methods do not cover.
func (tab *Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	tab.t.Helper()
	if _, err := run(tab, chromedp.Steps(actions...)); err != nil {
		tab.t.Fatal(err)
	}
}

// Visit loads a page.
func (tab *Tab) Visit(url string) {
	tab.t.Helper()
	tab.Do(chromedp.Navigate(url))
}

// Eval returns the value of a JavaScript expression, awaiting it if it is a promise.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	value, err := run(tab, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		tab.t.Fatalf("evaluate %.200s: %v", expression, err)
	}
	return value
}

// Until waits for a JavaScript expression to be truthy in a loaded page, across navigations.
func (tab *Tab) Until(expression string) {
	tab.t.Helper()
	check := chromedp.Evaluate[bool](`document.readyState === "complete" && Boolean(` + expression + `)`)
	for deadline := time.Now().Add(patience); ; time.Sleep(25 * time.Millisecond) {
		met, err := run(tab, check)
		if met {
			return
		}
		if time.Now().After(deadline) {
			tab.t.Fatalf("never true: %s (last error: %v)\nthe page reads:\n%.2000s", expression, err, Eval[string](tab, `document.body.innerText.replace(/\s+/g, " ")`))
		}
	}
}

// Wait waits for an element to be visible.
func (tab *Tab) Wait(selector string) {
	tab.t.Helper()
	tab.Until(All(selector) + `.some(e => e.checkVisibility())`)
}

// WaitGone waits until no matching element is visible.
func (tab *Tab) WaitGone(selector string) {
	tab.t.Helper()
	tab.Until(`!` + All(selector) + `.some(e => e.checkVisibility())`)
}

// WaitText waits for a matching element to contain text.
func (tab *Tab) WaitText(selector, text string) {
	tab.t.Helper()
	tab.Until(fmt.Sprintf(`%s.some(e => e.textContent.replace(/\s+/g, " ").includes(%s))`, All(selector), quote(text)))
}

// Texts returns the text of each matching element, with white space collapsed. It does not wait.
func (tab *Tab) Texts(selector string) []string {
	tab.t.Helper()
	return Eval[[]string](tab, All(selector)+`.map(e => e.textContent.replace(/\s+/g, " ").trim())`)
}

// Text waits for an element to be visible and returns the text of the first match.
func (tab *Tab) Text(selector string) string {
	tab.t.Helper()
	tab.Wait(selector)
	return tab.Texts(selector)[0]
}

// All returns a JavaScript expression for the array of elements that match selector.
func All(selector string) string {
	host, inner, shadowed := strings.Cut(selector, ">>>")
	elements := fmt.Sprintf(`[...document.querySelectorAll(%s)]`, quote(host))
	if shadowed {
		elements += fmt.Sprintf(`.flatMap(e => [...e.shadowRoot?.querySelectorAll(%s) ?? []])`, quote(inner))
	}
	return elements
}

func run[T any](tab *Tab, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always marshals
	return string(quoted)
}
