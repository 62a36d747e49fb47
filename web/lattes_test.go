package web

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/lattes"
)

// inventedCVs list one work twice, and a doubtful pair.
func inventedCVs(t *testing.T) (paths []string) {
	entry := func(sequence int, title string) lattestest.Entry {
		return lattestest.Entry{
			Sequence: sequence, Title: title, Venue: "Revista Fictícia", Year: 2020, Keywords: []string{"acervos", "metadados"},
			Authors: []lattestest.Author{{Name: "Ana Exemplar Lima"}, {Name: "Rui Hipotético Costa"}},
		}
	}
	shared := entry(1, "Catalogação de nuvens <script>alert(1)</script> em acervos digitais")
	folder := lattestest.Folder(t,
		lattestest.CV{ID: "0000000000000011", Name: "Ana Exemplar Lima", Entries: []lattestest.Entry{shared, entry(2, "Metadados para rios que não existem")}},
		lattestest.CV{ID: "0000000000000022", Name: "Rui Hipotético Costa", Entries: []lattestest.Entry{shared, entry(2, "Metadados para lagos que não existem")}},
	)
	check(t, os.WriteFile(filepath.Join(folder, "broken.xml"), []byte("<CURRICULO-VITAE>"), 0o600))
	paths, err := filepath.Glob(filepath.Join(folder, "*"))
	check(t, err)
	return paths
}

func TestCuratingWorksInABrowser(t *testing.T) {
	site := newTestSite(t, func(c *Config) { c.Lattes = lattes.New(c.Service) })
	tab := site.browser("/admin/works/import")
	look := func(name string) {
		tab.Audit()
		tab.Screenshot("lattes-" + name)
	}
	tab.Upload("[name=cvs]", inventedCVs(t)...)
	tab.Click("main button.primary")
	tab.WaitText("#report", "broken.xml")
	look("import")

	tab.Follow("#report [href$=duplicates]")
	look("duplicates")
	tab.Follow("[value=same-work]")
	tab.WaitText("main", "No doubtful pairs")
	tab.Follow(".notice button")
	tab.WaitText("main", "Metadados para lagos")

	tab.Visit(site.URL + "/admin/works/people")
	look("people")
	tab.Visit(site.URL + "/admin/works?q=nuvens")
	look("works")
	tab.Follow("main a.title")
	tab.WaitText("h1", "<script>alert(1)</script>")
	tab.Follow("main button.primary")
	tab.WaitText(".notice", "Nothing was changed")
	tab.Set("[name=title]", "Catalogação de nuvens")
	tab.Set("[name=doi]", "soon")
	tab.Follow("main button.primary")
	tab.WaitText(".notice", "DOI looks like")
	tab.Set("[name=doi]", "")
	tab.Set("[name=authors]", "Ana Exemplar Lima 0000000000000011\nEva Inventada")
	tab.Follow("main button.primary")
	look("work")
	tab.Phone()
	look("work-phone")

	site.client(site.AdminKey).get("/admin/item?id="+tab.Text(".page-head code")).expect(http.StatusOK, "Inventada, Eva").lacks("alert(1)")
	tab.Follow("[value=different-works]")
	tab.WaitText(".notice", "different works")
	tab.WaitGone("[value=different-works]")
}

func TestWorksPagesWithoutABrowser(t *testing.T) {
	var service *lattes.Service
	site := newTestSite(t, func(c *Config) { service = lattes.New(c.Service); c.Lattes = service })
	admin := site.client(site.AdminKey)
	admin.get("/admin").lacks("/admin/works")
	_, err := service.Import(t.Context(), inventedCVs(t), lattes.Options{})
	check(t, err)
	admin.get("/admin").expect(http.StatusOK, "Works")
	admin.get("/admin/works?person=0000000000000011").expect(http.StatusOK, "CV of Ana", "rios").lacks("lagos", "<script>alert")
	admin.get("/admin/works/people?q=COSTA,+R.").expect(http.StatusOK, "0000000000000022")
	admin.get("/admin/works/work?id=none").expect(http.StatusNotFound)
	admin.post("/admin/works/decide", "kind", "hold").expect(http.StatusBadRequest)

	var works []string
	for _, record := range []string{"0000000000000011-2", "0000000000000022-2"} {
		history, err := service.History(t.Context(), record)
		check(t, err)
		works = append(works, history.Work)
	}
	admin.post("/admin/works/merge?id="+works[0], "other", " lattes:"+works[1]).expect(http.StatusOK, "now one work")
	admin.post("/admin/works/work?id="+works[1], "excluded", "yes").expect(http.StatusOK, "Excluded")
	admin.get("/admin/decisions").expect(http.StatusOK, "are one work", "Edited the work")
}
