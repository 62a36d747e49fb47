package cli_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/dspacetest"
	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/internal/testkit"
)

func writeTemporary(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFromCNPqToDSpaceTwice(t *testing.T) {
	cvs, roster, works := lattestest.Generate(6, 120, 3), "cpf,tie\n", map[int]bool{}
	for i := range cvs {
		cvs[i].CPF = fmt.Sprintf("9876543210%d", i)
		roster += cvs[i].CPF + ",professor\n"
		for _, entry := range cvs[i].Entries {
			works[entry.Work] = true
		}
	}
	cnpq, dspace, c := lattestest.NewCNPq(t, cvs...), dspacetest.New(t), newCollection(t)
	fetch := []string{"lattes", "fetch", "--cnpq-url", cnpq.URL, "--roster", writeTemporary(t, "roster.csv", roster), "--log-level", "debug"}
	sync := []string{"lattes", "sync", "--dspace-url", dspace.URL, "--dspace-user", dspacetest.User, "--dspace-password", dspacetest.Password, "--collection", dspacetest.Collection}

	wantAll(t, c.run(fetch...), "6 read", fmt.Sprintf("120 records in %d works", len(works)))
	if plan := c.run(append(sync, "--dry-run")...); strings.Count(plan, "\ncreate,") != len(works) || dspace.Writes() > 0 {
		t.Fatalf("the plan: %s", plan)
	}
	killed := testkit.Launch(t, testkit.Command(t, append(sync, "--db", c.db)...))
	testkit.Eventually(t, "the first deposits are made", func() bool { return dspace.Writes() > 3 })
	killed.Kill()
	c.run(sync...)
	if len(dspace.Items()) != len(works) {
		t.Errorf("%d items for %d works", len(dspace.Items()), len(works))
	}

	writes, exported := dspace.Writes(), c.run("export", "--format", "jsonl")
	wantAll(t, c.run(fetch...), "0 read, 6 already current", "0 new, 0 changed, 0 removed", "0 items written")
	if steps := c.run(sync...); steps != "action,item,uuid,title,note\n" || dspace.Writes() != writes ||
		cnpq.Calls("getCurriculoCompactado") != 6 || c.run("export", "--format", "jsonl") != exported {
		t.Errorf("the second run changed something: %s", steps)
	}
	files, _ := filepath.Glob(c.db + "*")
	for _, file := range files {
		if content, err := os.ReadFile(file); err != nil || bytes.Contains(content, []byte("9876543210")) {
			t.Errorf("%s holds a CPF (%v)", file, err)
		}
	}

	// Another system fetches through this one's cache, and arrives at the same works.
	server, other := testkit.Start(t, c.db, "--cnpq-url", cnpq.URL), newCollection(t)
	fetch[3] = server.URL + "/api/v1/lattes/soap"
	wantAll(t, other.fail(fetch...), "HTTP 401")
	other.run(append(fetch, "--cnpq-key", testkit.AdminKey)...)
	if dim := []string{"lattes", "export", "--format", "dim"}; other.run(dim...) != c.run(dim...) || cnpq.Calls("getCurriculoCompactado") != 6 {
		t.Error("the cache did not give the same CVs")
	}
}

func TestLattesCommandsSayWhatIsMissing(t *testing.T) {
	c, cvs := newCollection(t), lattestest.Generate(2, 10, 1)
	wantAll(t, c.fail("lattes", "fetch"), "--cnpq-url")
	wantAll(t, c.fail("lattes", "sync"), "--dspace-url")
	wantAll(t, c.fail("lattes", "import", "absent.xml"), "absent.xml")
	broken := writeTemporary(t, "broken.xml", "<CURRICULO-VITAE>")
	wantAll(t, c.fail("lattes", "import", broken), "broken.xml", "no CV was read")
	wantAll(t, c.run("lattes", "import", broken, lattestest.Folder(t, cvs...)), "2 read", "1 skipped")
	wantAll(t, c.fail("lattes", "export"), "collection")
	export := []string{"lattes", "export", "--collection", "1/2", "--folder", t.TempDir()}
	wantAll(t, c.run(export...), "works-0001.csv")
	wantAll(t, c.fail(export...), "exists")
	c.run("lattes", "erase", cvs[0].ID)
	wantAll(t, c.fail("lattes", "erase", cvs[0].ID), "no imported CV")
}

func TestWorksDedupe(t *testing.T) {
	file := writeTemporary(t, "works.csv", `id,source,title,authors,venue,year,doi
a,x,"Cataloguing imaginary clouds, Part I",Ana Lima;Rui Costa,Journal of Nowhere,2020,
b,y,CATALOGUING IMAGINARY CLOUDS - PART 1,"LIMA, A.;COSTA, R.",J. Nowhere,,
c,z,"Cataloguing imaginary clouds, Part II",Ana Lima;Rui Costa,Journal of Nowhere,2020,
d,x,Old maps,,,,10.5555/M
e,y,Mapas antigos,,,,https://doi.org/10.5555/m
`)
	if got := newCollection(t).run("works", "dedupe", file); got != "id,work\na,a\nb,a\nc,c\nd,d\ne,d\n" {
		t.Errorf("got %s", got)
	}
}
