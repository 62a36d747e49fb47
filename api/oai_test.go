package api

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/oaipmh"
	"github.com/tagloom/tagloom/internal/oaitest"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/oai"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// oddItem is no URI, and holds what XML must escape.
const oddItem = `<b>50% & "more"</b>`

// oaiSite has 250 plain items, an odd one with tags, a withdrawn one and a private one. Its clock
// starts on 1 May 2024, and moves by the days that are added.
func oaiSite(t *testing.T, public bool) (*site, *atomic.Int64) {
	var days atomic.Int64
	core := tagging.New(testkit.SQLite(t), tagging.Options{Now: func() time.Time { return time.Date(2024, 5, 1+int(days.Load()), 12, 0, 0, 0, time.UTC) }})
	s := newSite(t, Config{Tagging: core, Public: public, OAI: &oai.Provider{Core: core}})
	deposits := []tagging.Deposit{{ID: "oai:r:gone", Deleted: true}, {ID: "oai:r:private"}, {ID: oddItem, Metadata: profile.Metadata{
		"dc:title": {{Value: "On\vmaps ]]> \uffff", Lang: "en"}}, "dcterms:issued": {{Value: "2002"}},
		"dc:creator": {{Properties: profile.Metadata{"vcard:FN": {{Value: "A. Author"}}, "vcard:EMAIL": {{Value: "a@example.org"}}}}},
	}}}
	for i := range 250 {
		deposits = append(deposits, tagging.Deposit{ID: fmt.Sprint("oai:r:", i), Metadata: profile.Metadata{"dc:title": {{Value: "Paper"}}}})
	}
	_, err := core.PutDeposits(t.Context(), "r", deposits)
	if err == nil {
		_, err = core.UpdateItem(t.Context(), tagging.Operator(), "oai:r:private", func(item *tagging.Item) error { item.Private = true; return nil })
	}
	if err != nil {
		t.Fatal(err)
	}
	s.tag(oddItem, "ana", "cartography", "toread", `"> . <x>`)
	return s, &days
}

var oddIdentifier = "oai:tagloom:" + url.PathEscape(oddItem)

var oaiErrors = map[string]string{
	"":                              "badVerb",
	"verb=Explode":                  "badVerb",
	"verb=Identify&verb=Identify":   "badVerb",
	"verb=Identify&x=1":             "badArgument",
	"verb=Identify&%zz":             "badArgument",
	"verb=ListRecords":              "badArgument",
	"verb=GetRecord&identifier=a:b": "badArgument",
	"verb=ListRecords&metadataPrefix=stap&from=2024-02-30":                            "badArgument",
	"verb=ListRecords&metadataPrefix=stap&from=2024-05-01&until=2024-05-02T00:00:00Z": "badArgument",
	"verb=ListRecords&metadataPrefix=stap&resumptionToken=x":                          "badArgument",
	"verb=ListRecords&resumptionToken=%0B%3C":                                         "badResumptionToken",
	"verb=ListRecords&resumptionToken=eyJwcmVmaXgiOiJzdGFwIiwiY3Vyc29yIjoieCJ9":       "badResumptionToken",
	"verb=ListRecords&metadataPrefix=marc":                                            "cannotDisseminateFormat",
	"verb=GetRecord&metadataPrefix=marc&identifier=oai:r:1":                           "cannotDisseminateFormat",
	"verb=GetRecord&metadataPrefix=stap&identifier=oai:r:none":                        "idDoesNotExist",
	"verb=GetRecord&metadataPrefix=stap&identifier=oai:r:private":                     "idDoesNotExist",
	"verb=ListMetadataFormats&identifier=oai:tagloom:%2500":                           "idDoesNotExist",
	"verb=ListIdentifiers&metadataPrefix=stap&until=2024-04-30":                       "noRecordsMatch",
	"verb=ListSets": "noSetHierarchy",
	"verb=ListRecords&metadataPrefix=stap&set=a": "noSetHierarchy",
}

func askOAI(client testkit.Client, form string) testkit.Reply {
	client.T.Helper()
	return client.Do(http.MethodGet, "/oai?"+form, nil).Want(http.StatusOK)
}

// listOAI follows resumption tokens, and returns the headers by identifier.
func listOAI(t *testing.T, client testkit.Client, verb, form string) map[string]oaipmh.Header {
	t.Helper()
	headers := map[string]oaipmh.Header{}
	for {
		reply, err := oaipmh.Read(bytes.NewReader(askOAI(client, "verb="+verb+"&"+form).Body), form, func(r oaipmh.Record) error {
			if _, repeated := headers[r.Identifier]; repeated {
				t.Errorf("%s came twice", r.Identifier)
			}
			headers[r.Identifier] = r.Header
			return nil
		})
		if err != nil && (oaipmh.Code(err) != oaipmh.NoRecordsMatch || len(headers) > 0) {
			t.Fatal(err)
		}
		if form = "resumptionToken=" + reply.Token; reply.Token == "" {
			return headers
		}
	}
}

func TestOAIErrors(t *testing.T) {
	s, _ := oaiSite(t, true)
	for form, code := range oaiErrors {
		askOAI(s.anonymous, form).Has(`<error code="` + code + `"`)
		s.anonymous.Post("/oai", form).Want(http.StatusOK).Has(`<error code="` + code + `"`)
	}
}

func TestOAIShowsWhatTheCallerMaySee(t *testing.T) {
	s, _ := oaiSite(t, true)
	get := "verb=GetRecord&identifier=" + url.QueryEscape(oddIdentifier) + "&metadataPrefix="
	askOAI(s.anonymous, get+"oai_dc").Has("<dc:creator>A. Author<", "<dc:date>2002<").Lacks("cartography", "a@example.org", "\v")
	askOAI(s.anonymous, get+"stap").Has(`users="1">cartography</stap:subjectTag>`).Lacks("toread", "ana")
	askOAI(s.researcher, get+"stap").Has(">toread</stap:action>").Lacks("ana")
	askOAI(s.anonymous, "verb=GetRecord&metadataPrefix=stap&identifier=oai:r:gone").Has(`status="deleted"`).Lacks("<metadata")
	for _, client := range []testkit.Client{s.anonymous, s.admin} {
		for _, verb := range []string{"ListRecords", "ListIdentifiers"} {
			headers := listOAI(t, client, verb, "metadataPrefix=oai_dc")
			if len(headers) != 252 || !headers["oai:r:gone"].Deleted() || headers[oddIdentifier].Datestamp != "2024-05-01T12:00:00Z" {
				t.Errorf("%s gave %d records", verb, len(headers))
			}
		}
	}

	closed := newSite(t, Config{Tagging: s.service, OAI: &oai.Provider{Core: s.service, DumbDown: true}})
	closed.anonymous.Get("/oai", "verb", "Identify").Want(http.StatusUnauthorized)
	askOAI(closed.repository, get+"oai_dc").Has("<dc:subject>cartography<").Lacks("toread")
}

func TestOAIDatestampsFollowTagsAndDecisions(t *testing.T) {
	s, days := oaiSite(t, true)
	var tagged tagging.Classified
	var decision tagging.Decision
	for _, change := range []func(){
		func() { tagged = s.tag("oai:r:7", "rui", "atlases")[0] },
		func() { decision = s.decide(tagging.Proposal{Kind: "hide", KeyTag: tagged.KeyTag.ID}) },
		func() { s.undo(decision) },
		func() {
			s.repository.Do(http.MethodDelete, "/api/v1/taggings/"+tagged.ID, nil).Want(http.StatusNoContent)
		},
		func() {
			s.repository.Do(http.MethodPut, "/api/v1/items", `{"id": "oai:r:7", "deleted": true}`).Want(http.StatusOK)
		},
	} {
		today := fmt.Sprintf("2024-05-%02d", 1+days.Add(1))
		change()
		headers := listOAI(t, s.anonymous, "ListIdentifiers", "metadataPrefix=stap&from="+today+"&until="+today)
		if len(headers) != 1 || headers["oai:r:7"].Datestamp != today+"T12:00:00Z" {
			t.Errorf("on %s: %v", today, headers)
		}
	}
}

func needTool(t *testing.T, name string) string {
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("skipped: %s is not installed", name)
	}
	return path
}

func TestOAIRepliesAreValid(t *testing.T) {
	xmllint, schemas, folder := needTool(t, "xmllint"), testkit.Shared(t, "oai/xsd"), t.TempDir()
	s, _ := oaiSite(t, true)
	write := func(name string, data []byte) string {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(folder, name)
	}
	// A namespace is read from the first place given for it, so no schema is fetched.
	all := `<schema xmlns="http://www.w3.org/2001/XMLSchema">`
	for _, schema := range [][2]string{
		{"http://www.w3.org/XML/1998/namespace", schemas + "/xml.xsd"},
		{"http://purl.org/dc/elements/1.1/", schemas + "/simpledc20021212.xsd"},
		{"http://www.openarchives.org/OAI/2.0/oai_dc/", schemas + "/oai_dc.xsd"},
		{"http://www.openarchives.org/OAI/2.0/", schemas + "/OAI-PMH.xsd"},
		{profile.Namespace, write("stap.xsd", s.anonymous.Get("/oai/stap.xsd").Want(http.StatusOK).Body)},
	} {
		all += fmt.Sprintf(`<import namespace=%q schemaLocation=%q/>`, schema[0], schema[1])
	}
	args := []string{"--nonet", "--noout", "--schema", write("all.xsd", []byte(all+"</schema>"))}

	var first struct {
		Token string `xml:"ListRecords>resumptionToken"`
	}
	if err := xml.Unmarshal(askOAI(s.researcher, "verb=ListRecords&metadataPrefix=stap").Body, &first); err != nil || first.Token == "" {
		t.Fatalf("no token: %v", err)
	}
	get := "verb=GetRecord&identifier=" + url.QueryEscape(oddIdentifier) + "&metadataPrefix="
	forms := []string{
		"verb=Identify", "verb=ListMetadataFormats", "verb=ListIdentifiers&metadataPrefix=stap", "verb=ListRecords&metadataPrefix=oai_dc",
		"verb=ListRecords&resumptionToken=" + first.Token, get + "stap", get + "oai_dc", "verb=GetRecord&metadataPrefix=stap&identifier=oai:r:gone",
	}
	for form := range oaiErrors {
		forms = append(forms, form)
	}
	var files []string
	for i, form := range forms {
		files = append(files, write(fmt.Sprint(i, ".xml"), askOAI(s.researcher, form).Body))
	}
	if out, err := exec.Command(xmllint, append(args, files...)...).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
	// The envelope lets unknown metadata pass, so show that both formats were really checked.
	for prefix, element := range map[string]string{"stap": "stap:action", "oai_dc": "dc:date"} {
		broken := bytes.ReplaceAll(askOAI(s.researcher, get+prefix).Body, []byte(element), []byte(element+"x"))
		if exec.Command(xmllint, append(args, write("broken.xml", broken))...).Run() == nil {
			t.Errorf("a broken %s record passes", prefix)
		}
	}
}

func TestPerlClientHarvestsEverything(t *testing.T) {
	client := needTool(t, "oai_pmh")
	s, _ := oaiSite(t, true)
	for prefix, want := range map[string]string{"oai_dc": "A. Author", "stap": "cartography"} {
		out, err := exec.Command(client, "-X", "ListRecords", "--metadataPrefix", prefix, s.anonymous.URL+"/oai").CombinedOutput()
		text := string(out)
		if err != nil || strings.Count(text, "\ndatestamp: ") != 252 || strings.Count(text, "status: deleted") != 1 || !strings.Contains(text, want) {
			t.Errorf("%s: %v, %d records\n%.1000s", prefix, err, strings.Count(text, "\ndatestamp: "), text)
		}
	}
}

func TestHarvestsRunOnASchedule(t *testing.T) {
	repository := oaitest.New(t, oaitest.Record{ID: "oai:r:1", Datestamp: oaitest.Now, DC: "<dc:subject>maps; atlases</dc:subject>"})
	store := testkit.SQLite(t)
	var s *site
	for range 2 {
		core := testkit.ServiceOn(t, store)
		harvester := oai.NewHarvester(core)
		s = newSite(t, Config{Tagging: core, Harvester: harvester})
		testkit.Run(t, func(ctx context.Context) { harvester.Run(ctx, testkit.Log(t)) })
	}
	body := `{"url": "` + repository.URL + `", "every": "%s"}`
	s.repository.Post("/api/v1/harvests", fmt.Sprintf(body, "")).Want(http.StatusForbidden)
	s.admin.Post("/api/v1/harvests", fmt.Sprintf(body, "daily")).Want(http.StatusUnprocessableEntity)
	s.admin.Post("/api/v1/harvests", `{"url": "repository"}`).Want(http.StatusUnprocessableEntity)
	s.admin.Get("/api/v1/harvests").Want(http.StatusOK).Has(`"harvests":[]`)

	path := s.admin.Post("/api/v1/harvests", fmt.Sprintf(body, "7d")).Want(http.StatusAccepted).Header.Get("Location")
	testkit.Eventually(t, "the harvest is next due in a week", func() bool {
		h := testkit.JSON[oai.Harvest](s.admin.Get(path).Want(http.StatusOK))
		return h.Last != nil && h.Last.Complete && time.Until(h.Due) > 6*24*time.Hour
	})
	if asked := repository.Asked(); len(asked) != 1 || len(s.found(s.researcher, "q", "atlas")) != 1 {
		t.Errorf("two servers asked %v", asked)
	}

	s.admin.Post("/api/v1/harvests", fmt.Sprintf(body, "1s")).Want(http.StatusAccepted)
	runs := 0
	testkit.Eventually(t, "it has run twice more", func() bool { runs += len(repository.Asked()); return runs >= 2 })
	s.admin.Post("/api/v1/harvests", fmt.Sprintf(body, "0")).Want(http.StatusAccepted).Lacks("every", "due")
	s.admin.Do(http.MethodDelete, path, nil).Want(http.StatusNoContent)
	s.admin.Get(path).Want(http.StatusNotFound)
}
