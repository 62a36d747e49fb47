package cli_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
)

func TestTheDemoPrintsACallThatGivesASTAPRecord(t *testing.T) {
	cmd := testkit.Command(t, "serve", "--demo", "--addr", "127.0.0.1:0")
	cmd.Dir = t.TempDir()
	cmd.Env = append(cmd.Env, "TMPDIR="+cmd.Dir)
	demo := testkit.Launch(t, cmd)
	client := testkit.Client{T: t, Key: demo.Await(t, `curl -H "Authorization: Bearer (\S+)"`), URL: demo.Await(t, `"(http://[^/]+)/api`)}
	client.Get(demo.Await(t, `(/api/v1/record\S+)"`)).Want(http.StatusOK).Has(`"subjectTag":[{"value":"Digital Libraries"`, `"action"`, `"rate"`, `"utility"`)
	wantAll(t, demo.Printed(), "made up")

	page := client.Get("/docs").Want(http.StatusOK).Has("/openapi.yaml")
	links := regexp.MustCompile(`(?:src|href)="([^"]+)"`).FindAllStringSubmatch(string(page.Body), -1)
	for _, link := range links {
		if !strings.HasPrefix(link[1], "/docs/") {
			t.Fatalf("the docs need %s", link[1])
		}
		client.Get(link[1]).Want(http.StatusOK)
	}
	client.Get("/openapi.yaml").Want(http.StatusOK).Has("/api/v1/taggings")

	if err := demo.Process.Signal(syscall.SIGTERM); err != nil || demo.Exit() != nil {
		t.Fatal(err, demo.Printed())
	}
	if left, _ := os.ReadDir(cmd.Dir); len(left) > 0 || len(links) == 0 {
		t.Errorf("the demo left %v; the docs load %d files", left, len(links))
	}
}

func TestOnlyTheFirstStartPrintsAnAdminKey(t *testing.T) {
	db := filepath.Join(t.TempDir(), "from the environment.db")
	start := func() *testkit.Process {
		cmd := testkit.Command(t, "serve")
		cmd.Env = append(cmd.Env, "TAGLOOM_DB="+db, "TAGLOOM_ADDR=127.0.0.1:0")
		p := testkit.Launch(t, cmd)
		p.Await(t, "msg=serving")
		return p
	}
	first := start()
	key := first.Await(t, `Admin key.*: (\S+)`)
	first.Kill()
	second := start()
	testkit.Client{T: t, URL: second.Await(t, `Tagloom is at (\S+)`), Key: key}.Get("/api/v1/review").Want(http.StatusOK)
	if _, err := os.Stat(db); err != nil || strings.Contains(second.Printed(), "Admin key") {
		t.Error(err, second.Printed())
	}
}

func TestMistakesOnTheCommandLineNameTheirCause(t *testing.T) {
	c := newCollection(t)
	wantAll(t, c.fail("export"), "there is no database")
	wantAll(t, c.fail("import", "absent.csv"), "absent.csv", "no such file")
	wantAll(t, c.fail("keys", "create", "--role", "owner", "--name", "x"), "admin, repository or researcher")
	wantAll(t, c.fail("keys", "create", "--role", "admin"), "name is missing")
	wantAll(t, c.fail("keys", "delete"), "unknown command")
	wantAll(t, c.fail("keys", "revoke", "nobody"), "no key")
	wantAll(t, c.fail("keys", "revoke"), "tagloom keys revoke ID|NAME|KEY")
	wantAll(t, c.fail("analyze", tableFile(t, "t.csv", "tag", "a\x01")), "line 2", "no row that can be used")
	wantAll(t, c.fail("backup", c.db), "not a backup")
	wantAll(t, c.fail("restore", c.db), "tagloom backup")
	wantAll(t, c.run("version"), "tagloom v")
}

func TestABackupReplacesOnlyABackup(t *testing.T) {
	c, path := newCollection(t), filepath.Join(t.TempDir(), "tags.gz")
	c.run("import", tableFile(t, "t.csv", "item,tag", "a,ontology"))
	c.run("backup", path)
	c.run("backup", path)
	var data bytes.Buffer
	zipped := gzip.NewWriter(&data)
	fmt.Fprintln(zipped, "item,tag")
	if err := errors.Join(zipped.Close(), os.WriteFile(path, data.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	wantAll(t, c.fail("backup", path), "not a backup")
}
