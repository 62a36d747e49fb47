package browsertest

import (
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
)

func TestMain(m *testing.M) { Main(m) }

func openPage(t *testing.T, body string) *Tab {
	tab := Open(t)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `<!doctype html><html lang="en"><title>Test</title>`+body)
	}))
	t.Cleanup(server.Close)
	tab.Visit(server.URL)
	return tab
}

func TestInputReachesAShadowRoot(t *testing.T) {
	tab := openPage(t, `<div id="host"><template shadowrootmode="open">
		<input aria-label="Word"><button onclick="this.textContent = this.previousSibling.value">Copy</button>
	</template></div>`)
	tab.Type("#host >>> input", "olá")
	tab.Click("#host >>> button")
	tab.WaitText("#host >>> button", "olá")
	tab.Audit()
}

// The other browser tests pass by finding nothing, so this one shows that the checks can fail.
func TestChecksNoticeFaults(t *testing.T) {
	tab := openPage(t, `<button></button><script>throw new Error("boom")</script>`)
	tab.Wait("button")
	tab.mu.Lock()
	faults := tab.faults
	tab.faults = nil
	tab.mu.Unlock()
	if len(faults) != 1 || !strings.Contains(faults[0], "boom") {
		t.Errorf("faults = %q, want the exception", faults)
	}
	if axeSource(t) == "" {
		t.Skip("axe-core is not installed")
	}
	if !slices.ContainsFunc(tab.violations(), func(v string) bool { return strings.HasPrefix(v, "button-name") }) {
		t.Error("axe-core did not notice a button without a name")
	}
}
