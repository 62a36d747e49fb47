package web

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/tagging"
)

const (
	uploadedTags  = "item;user;tag;date\na;reader-1;ontology;2020-03-01\na;reader-2;toread;2021-03-01\n;reader-1;orphan;2020-03-01\nb;reader-1;educação;2021-03-02\n"
	uploadedItems = "id,title\na,On ontologies\n"
)

func TestUploadInABrowser(t *testing.T) {
	site, folder := newTestSite(t), t.TempDir()
	tab := site.browser("/admin/import")
	for name, content := range map[string]string{"tags": uploadedTags, "items": uploadedItems} {
		path := filepath.Join(folder, name+".csv")
		check(t, os.WriteFile(path, []byte(content), 0o600))
		tab.Upload("[name="+name+"]", path)
	}
	tab.Click("[value=preview]")
	tab.WaitText(".sample", "educação")
	if problem := tab.Texts(".problems td"); len(problem) != 2 || problem[0] != "4" || !strings.Contains(problem[1], "item") {
		t.Errorf("the bad row is reported as %q", problem)
	}
	tab.Audit()
	tab.Screenshot("import-preview")
	if site.keyTag("ontology").Count != 0 {
		t.Fatal("the preview stored a tagging")
	}
	tab.Click("[value=import]")
	tab.WaitText(".stat", "3New taggings")
	site.client("").get("/item?id=a").expect(http.StatusOK, "On ontologies", "ontology")
}

func (c *testClient) upload(name, content string) testReply {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile("tags", name)
	check(c.site.t, err)
	_, err = file.Write([]byte(content))
	check(c.site.t, err)
	check(c.site.t, form.Close())
	request := c.request(http.MethodPost, "/admin/import?step=import", &body)
	request.Header.Set("Content-Type", form.FormDataContentType())
	request.Header.Set("X-CSRF-Token", c.csrf)
	return c.send(request)
}

func TestUploadsThatFail(t *testing.T) {
	site := newTestSite(t)
	admin := site.client(site.AdminKey)
	admin.post("/admin/import").expect(http.StatusUnprocessableEntity, "Choose a file")
	admin.upload("prices.csv", "colour,price\nred,3\n").expect(http.StatusOK, "prices.csv", "tag column").lacks("Imported")
	admin.upload("many.csv", "item,tag\na,kept\n"+strings.Repeat(",lost\n", problemsShown+7)).expect(http.StatusOK, "1 New taggings", "And 7 more.")
	admin.post("/admin/moderation", "tags", strings.Repeat("x", 2<<20)).expect(http.StatusRequestEntityTooLarge, "1 MiB")
}

func TestExport(t *testing.T) {
	site := newTestSite(t)
	admin := site.client(site.AdminKey)
	admin.upload("tags.csv", uploadedTags).expect(http.StatusOK, "3 New taggings")
	admin.upload("tags.csv", uploadedTags).expect(http.StatusOK, "0 New taggings")
	for _, format := range formats.Names() {
		reply := admin.get("/admin/export/file?format=" + format).expect(http.StatusOK)
		if !strings.HasSuffix(reply.Header.Get("Content-Disposition"), formats.Extension(format)) || reply.HTML == "" {
			t.Errorf("%s: %v with %d bytes", format, reply.Header, len(reply.HTML))
		}
	}
	const csv = "/admin/export/file?format=csv"
	admin.get(csv+"&property=action").expect(http.StatusOK, "toread", "reader-2").lacks("ontology")
	admin.get(csv+"&from=2021-03-01&until=2021-03-01").expect(http.StatusOK, "toread").lacks("ontology", "educação")
	admin.get(csv + "&minUsers=2&source=default").expect(http.StatusOK).lacks("ontology")
	admin.get(csv + "&from=yesterday").expect(http.StatusBadRequest)
	admin.get("/admin/export/file?format=doc").expect(http.StatusBadRequest, "no export format")

	key, _ := site.newKey(tagging.Researcher, "study")
	site.client(key).get(csv).expect(http.StatusOK, "ontology", "toread").lacks("reader-")
}
