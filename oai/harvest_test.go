package oai

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/oaitest"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/tagging"
)

func TestAnEmptyTokenEndsTheHarvest(t *testing.T) {
	testkit.EachStore(t, func(t *testing.T, store storage.Store) {
		r := newRig(t, papers(5)...)
		r.core = testkit.ServiceOn(t, store)
		r.harvester = NewHarvester(r.core)
		var progress []int
		r.options.Progress = func(report Report) { progress = append(progress, report.Records) }
		if report := r.harvest(); report.Stored != 5 || len(r.Asked()) != 3 || !slices.Equal(progress, []int{2, 4, 5}) {
			t.Errorf("%+v, progress %v", report, progress)
		}
		r.wantItems("1", "2", "3", "4", "5")
		if got := r.record("hdl:1822/3").Item; got != "oai:r:3" {
			t.Errorf("the Handle finds %s", got)
		}
	})
}

func TestEndlessPagesStop(t *testing.T) {
	for name, records := range map[string][]oaitest.Record{"empty": nil, "repeated": papers(4)[:2]} {
		t.Run(name, func(t *testing.T) {
			r, page := newRig(t, papers(4)...), 0
			r.onSecondPage(func(w http.ResponseWriter) { page++; oaitest.Page(w, fmt.Sprint("t", page), records...) })
			if report := r.fail("brought nothing new"); report.Pages != 1+maxIdlePages {
				t.Errorf("%+v", report)
			}
			r.wantItems("1", "2")
			r.Intercept = nil
			r.harvest()
			r.wantItems("1", "2", "3", "4")
		})
	}
}

func TestABadTokenKeepsThePageAndTheDate(t *testing.T) {
	r := newRig(t, papers(4)...)
	r.Records = r.Records[:1]
	r.harvest()
	r.Records = papers(4)
	for i := range r.Records {
		r.Records[i].Datestamp = "2024-05-10T09:00:00Z"
	}
	r.Asked()
	r.onSecondPage(func(w http.ResponseWriter) { oaitest.Refuse(w, "badResumptionToken") })
	r.fail("badResumptionToken")
	r.wantItems("1", "2")
	from := r.Asked()[0].Get("from")

	r.Intercept = nil
	if report := r.harvest(); report.Stored != 2 || from == "" || r.Asked()[0].Get("from") != from {
		t.Errorf("%+v, from %s", report, from)
	}
	r.wantItems("1", "2", "3", "4")
	if page, _ := r.core.Taggings(t.Context(), admin, tagging.TaggingQuery{}); len(page.Items) != 4 {
		t.Errorf("%d keywords, want 4", len(page.Items))
	}
}

func TestAnInterruptedHarvestGoesOn(t *testing.T) {
	for _, expired := range []bool{false, true} {
		r := newRig(t, papers(5)...)
		ctx, cancel := context.WithCancel(t.Context())
		r.onSecondPage(func(http.ResponseWriter) { cancel() })
		if _, err := r.harvester.Harvest(ctx, admin, r.source, Options{}); err == nil {
			t.Fatal("no error")
		}
		r.Asked()
		refuse := expired
		r.Intercept = func(w http.ResponseWriter, _ url.Values) bool {
			defer func() { refuse = false }()
			if refuse {
				oaitest.Refuse(w, "badResumptionToken")
			}
			return refuse
		}
		report, want := r.harvest(), map[bool]int{false: 3, true: 5}[expired]
		if !r.Asked()[0].Has("resumptionToken") || report.Records != want || report.Stored != 3 {
			t.Errorf("expired %v: %+v", expired, report)
		}
	}
}

func TestAControlCharacterIsCleaned(t *testing.T) {
	r := newRig(t, oaitest.Record{ID: "oai:r:1", DC: "<dc:title>On\vmaps&#11;</dc:title>"}, papers(2)[1])
	r.harvest()
	r.wantItems("1", "2")
	if title := r.record("oai:r:1").Metadata.First("dc:title"); title != "On maps" {
		t.Errorf("%q", title)
	}
}

func TestADeletedRecordIsHiddenAndKeepsItsTags(t *testing.T) {
	r := newRig(t, papers(2)...)
	r.harvest()
	r.tag("oai:r:1", "cartography")
	r.Records = []oaitest.Record{{ID: "oai:r:1", Datestamp: oaitest.Now}, {ID: "oai:r:never-seen", Datestamp: oaitest.Now}}
	if report := r.harvest(); report.Deleted != 2 {
		t.Errorf("%+v", report)
	}
	r.wantItems("2")
	if _, err := r.core.Record(t.Context(), tagging.Caller{Role: tagging.Researcher}, "oai:r:1", tagging.Filter{}); !fault.Is(err, fault.NotFound) {
		t.Errorf("a researcher got %v", err)
	}
	r.Records[0].DC = "<dc:title>Back</dc:title>"
	r.harvest()
	if record := r.record("oai:r:1"); record.Deleted || len(record.STAP) == 0 || len(record.Keywords) != 0 {
		t.Errorf("%+v", record)
	}
}

func TestFromFollowsTheGranularity(t *testing.T) {
	for name, c := range map[string]struct {
		days, lies bool
		want       string
	}{"seconds": {want: "2024-05-09T08:00:00Z"}, "days": {days: true, want: "2024-05-09"}, "days, claiming seconds": {true, true, "2024-05-09"}} {
		r := newRig(t, papers(5)...)
		r.Days = c.days
		r.Intercept = func(w http.ResponseWriter, query url.Values) bool {
			if lie := c.lies && query.Get("verb") == "Identify"; !lie {
				return false
			}
			fmt.Fprint(w, "<OAI-PMH><Identify><granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify></OAI-PMH>")
			return true
		}
		r.harvest()
		r.Asked()
		report := r.harvest()
		if asked := r.Asked(); asked[len(asked)-1].Get("from") != c.want || (len(asked) > 1) != c.lies || report.Records != 1 || report.Stored != 0 {
			t.Errorf("%s: asked %v, %+v", name, asked, report)
		}
		if r.options.Full = true; r.harvest().Records != 5 {
			t.Errorf("%s: a full harvest left records out", name)
		}
	}
}

func TestABusyRepositoryIsWaitedFor(t *testing.T) {
	r := newRig(t, papers(3)...)
	var warnings []string
	r.options.Warn = func(text string) { warnings = append(warnings, text) }
	r.onSecondPage(func(w http.ResponseWriter) {
		r.Intercept = func(http.ResponseWriter, url.Values) bool { return false }
		w.Header().Set("Retry-After", "1")
		w.WriteHeader(http.StatusServiceUnavailable)
	})
	r.harvest()
	r.wantItems("1", "2", "3")
	if len(warnings) != 1 || !strings.Contains(warnings[0], "503 Service Unavailable; trying again in 1s") {
		t.Errorf("%q", warnings)
	}
}

func TestNoRecordsMatchIsNoFailure(t *testing.T) {
	if report := newRig(t).harvest(); report.Records != 0 {
		t.Errorf("%+v", report)
	}
}

func TestKeywordsAreSplitAndKeptApartFromTags(t *testing.T) {
	r := newRig(t, oaitest.Record{ID: "oai:r:1", DC: `<dc:subject xml:lang="pt-BR">Indexação. Análise de redes.</dc:subject>
		<dc:subject>a; b; c</dc:subject><dc:subject xml:lang="en">Web 2.0</dc:subject><dc:subject>Silva, J.</dc:subject>
		<dc:subject>` + strings.Repeat("long", 70) + `</dc:subject>`})
	var warnings []string
	r.options.Warn = func(text string) { warnings = append(warnings, text) }
	r.harvest()
	r.tag("oai:r:1", "indexacao")
	record := r.record("oai:r:1")
	var got []string
	keyTags := map[string]string{}
	for _, keyword := range record.Keywords {
		got, keyTags[keyword.Value] = append(got, keyword.Value+"@"+keyword.Lang), keyword.KeyTag
	}
	want := []string{"Análise de redes@pt-BR", "Indexação@pt-BR", "Silva, J.@", "Web 2.0@en", "a@", "b@", "c@"}
	if slices.Sort(got); !slices.Equal(got, want) || len(warnings) != 1 || len(record.Metadata["dc:subject"]) != 5 {
		t.Errorf("keywords %q, warnings %q", got, warnings)
	}
	for _, statements := range record.STAP {
		if len(statements) != 1 || statements[0].Users != 1 || statements[0].KeyTag != keyTags["Indexação"] {
			t.Errorf("readers' tags: %+v", statements)
		}
	}
}

func TestSets(t *testing.T) {
	records := papers(5)
	for i, set := range []string{"theses", "theses:masters", "theses:masters:2020", "articles", "news"} {
		records[i].Set = set
	}
	r := newRig(t, records...)
	r.source.Sets, r.source.ExcludeSets = []string{"theses", "articles", "empty"}, []string{"theses:masters"}
	if report := r.harvest(); report.Excluded != 2 {
		t.Errorf("%+v", report)
	}
	r.wantItems("1", "4")
	r.source.ExcludeSets = nil
	r.harvest()
	r.wantItems("1", "2", "3", "4")
}

func TestRefusals(t *testing.T) {
	r := newRig(t, papers(4)...)
	r.options.MaxReply = 2000
	r.onSecondPage(func(w http.ResponseWriter) {
		oaitest.Page(w, "", oaitest.Record{ID: "big", DC: strings.Repeat(" ", 2000)})
	})
	r.fail("over the limit")
	r.onSecondPage(func(w http.ResponseWriter) { fmt.Fprint(w, "<OAI-PMH>\n<ListRecords>\n<record></list>") })
	r.fail("3")
	r.wantItems("1", "2")

	r.Asked()
	if _, err := r.harvester.Harvest(t.Context(), tagging.Caller{Role: tagging.Repository}, r.source, Options{}); !fault.Is(err, fault.Forbidden) || len(r.Asked()) > 0 {
		t.Errorf("a repository's key got %v", err)
	}
	r.source.URL = strings.TrimPrefix(r.URL, "http://")
	if _, err := r.try(); !fault.Is(err, fault.Invalid) {
		t.Errorf("an address without a scheme got %v", err)
	}
}

func TestRecordedRepliesAreHarvested(t *testing.T) {
	folder := testkit.Shared(t, "oai")
	lists, _ := filepath.Glob(filepath.Join(folder, "*ListRecords*.xml"))
	articles, _ := filepath.Glob(filepath.Join(folder, "ojs", "*.xml"))
	r, token := newRig(t), regexp.MustCompile(`(?s)<resumptionToken[^>]*/>|<resumptionToken.*</resumptionToken>`)
	r.options = Options{Full: true, Warn: func(text string) { t.Log(text) }}
	keywords := 0
	for _, path := range append(lists, articles...) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		r.Intercept = func(w http.ResponseWriter, _ url.Values) bool {
			_, _ = w.Write(token.ReplaceAll(data, nil))
			return true
		}
		if strings.Contains(string(data), "<error ") {
			continue
		}
		report := r.harvest()
		if keywords += report.Keywords; report.Skipped > 0 || report.Records != strings.Count(string(data), "</header>") {
			t.Errorf("%s: %+v", path, report)
		}
	}
	if keywords < 1000 {
		t.Errorf("only %d keywords", keywords)
	}
}
