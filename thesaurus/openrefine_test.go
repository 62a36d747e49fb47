//go:build unix

package thesaurus_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tagloom/tagloom/api"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

// refine is a running OpenRefine with one project.
type refine struct {
	t                    *testing.T
	base, token, project string
}

func startOpenRefine(t *testing.T, cells string) *refine {
	t.Helper()
	if os.Getenv("TAGLOOM_TEST_OPENREFINE") == "" {
		t.Skip("set TAGLOOM_TEST_OPENREFINE=1 to run Debian's openrefine, which is slow to start")
	}
	probe, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	port := fmt.Sprint(probe.Addr().(*net.TCPAddr).Port)
	must(t, probe.Close())
	cmd := exec.Command("openrefine", "-i", "127.0.0.1", "-p", port, "-d", t.TempDir(), "-x", "refine.headless=true")
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // the script starts Java as a child
	must(t, cmd.Start())
	t.Cleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Wait()
	})
	r := &refine{t: t, base: "http://127.0.0.1:" + port + "/command/core/"}
	for deadline := time.Now().Add(3 * time.Minute); r.token == ""; time.Sleep(time.Second) {
		if reply, err := http.Get(r.base + "get-csrf-token"); err == nil {
			var body struct{ Token string }
			_ = json.NewDecoder(reply.Body).Decode(&body)
			r.token, _ = body.Token, reply.Body.Close()
		} else if time.Now().After(deadline) {
			t.Fatal(err)
		}
	}
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	must(t, form.WriteField("format", "text/line-based"))
	must(t, form.WriteField("options", `{"encoding": "UTF-8"}`))
	file, err := form.CreateFormFile("project-file", "tags.txt")
	must(t, err)
	fmt.Fprintln(file, cells)
	must(t, form.Close())
	reply, err := http.Post(r.base+"create-project-from-upload?csrf_token="+r.token, form.FormDataContentType(), &body)
	must(t, err)
	r.project, _ = reply.Request.URL.Query().Get("project"), reply.Body.Close()
	return r
}

func (r *refine) command(name string, form url.Values) string {
	r.t.Helper()
	form.Set("engine", `{"facets": [], "mode": "row-based"}`)
	form.Set("columnName", "Column 1")
	reply, err := http.PostForm(r.base+name+"?project="+r.project+"&csrf_token="+r.token, form)
	must(r.t, err)
	defer reply.Body.Close()
	text, err := io.ReadAll(reply.Body)
	must(r.t, err)
	return string(text)
}

func TestOpenRefineReconcilesAColumn(t *testing.T) {
	r := startOpenRefine(t, "colecao\nfundos\nacervos raros\nzzz")
	core := testkit.Service(t)
	service := thesaurus.New(core)
	_, _, err := service.Add(t.Context(), tagging.Operator(), read(t, "v", "uri,label,UF\nhttp://e.org/v#1,coleções,fundos\nhttp://e.org/v#2,acervos,\n"), 0)
	must(t, err)
	router, err := api.New(api.Config{Tagging: core, Thesaurus: service})
	must(t, err)
	address := testkit.Serve(t, router).URL + "/reconcile?key=" + testkit.Key(t, core, tagging.Researcher, "scholar")

	if guessed := r.command("guess-types-of-column", url.Values{"service": {address}}); !strings.Contains(guessed, "concept/v") {
		t.Errorf("the guessed types are %s", guessed)
	}
	r.command("reconcile", url.Values{"config": {fmt.Sprintf(`{"mode": "standard-service", "service": %q, "identifierSpace": "x:", "schemaSpace": "x:",
		"type": {"id": "concept/v", "name": "v"}, "autoMatch": true, "columnDetails": [], "limit": 0}`, address)}})
	var rows string
	testkit.Eventually(t, "the reconciled rows", func() bool {
		rows = r.command("get-rows", url.Values{})
		return strings.Contains(rows, `"matched"`)
	})
	var page struct {
		Pool struct {
			Recons map[string]struct {
				Judgment   string                `json:"j"`
				Match      struct{ ID string }   `json:"m"`
				Candidates []struct{ ID string } `json:"c"`
			}
		}
	}
	must(t, json.Unmarshal([]byte(rows), &page))
	got := map[string]int{}
	for _, recon := range page.Pool.Recons {
		got[fmt.Sprint(recon.Judgment, recon.Match, recon.Candidates)]++
	}
	if got["matched{http://e.org/v#1} []"] != 2 || got["none{} [{http://e.org/v#2}]"] != 1 {
		t.Errorf("the cells are %v", got)
	}
}
