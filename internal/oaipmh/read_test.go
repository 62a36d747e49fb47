package oaipmh

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/profile"
)

const sample = `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>2020-01-02T03:04:05Z</responseDate>
<ListRecords><record><header><identifier> oai:x:1 </identifier><datestamp>2020-01-01</datestamp><setSpec>a:b</setSpec></header>
<metadata><oai_dc:dc><dc:title xml:lang="pt_BR">On <i>maps</i> &amp; atlases</dc:title><subject xml:lang="0">[en] Maps</subject>
<dcterms:abstract>Short.</dcterms:abstract><dc:type/><thumbnail>t.png</thumbnail></oai_dc:dc></metadata></record>
<resumptionToken completeListSize="7"> next </resumptionToken></ListRecords></OAI-PMH>`

func TestFaultsThatAreTolerated(t *testing.T) {
	want := profile.Metadata{
		"dc:title": {{Value: "On maps & atlases", Lang: "pt-BR"}}, "dc:subject": {{Value: "Maps", Lang: "en"}},
		"dcterms:abstract": {{Value: "Short."}},
	}
	for name, text := range map[string]string{
		"clean":                    sample,
		"a warning first":          "<br />\n<b>Warning</b>: deprecated<br />\n<?xml version=\"1.0\"?>" + sample,
		"a warning last":           sample + "<br>Fatal & final",
		"a bare ampersand":         strings.Replace(sample, "&amp;", "&", 1),
		"a control character":      strings.Replace(sample, "On ", "On\v", 1),
		"the token after the list": strings.Replace(strings.Replace(sample, "</ListRecords>", "", 1), "</record>", "</record></ListRecords>", 1),
	} {
		page, err := parse([]byte(text), name)
		if err != nil || len(page.Records) != 1 || page.Token != "next" || page.Total != 7 {
			t.Errorf("%s: %+v, %v", name, page, err)
			continue
		}
		if got := page.Records[0]; got.Identifier != "oai:x:1" || !got.In("a") || got.In("a:") || !reflect.DeepEqual(got.Metadata, want) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestBrokenRepliesSayWhere(t *testing.T) {
	for text, want := range map[string]string{
		sample[:300]: "3",
		strings.Replace(sample, "</dcterms:abstract>", "</abs>", 1): "4",
		"<!DOCTYPE html><html><body><p>Welcome":                     "not an OAI-PMH reply",
		"":                                                          "not an OAI-PMH reply",
		"<OAI-PMH/>":                                                "neither an answer nor an error",
	} {
		if _, err := parse([]byte(text), "reply"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %q", text, err, want)
		}
	}
}

func TestEveryRecordedReplyIsRead(t *testing.T) {
	top, _ := filepath.Glob("../../../shared/data/oai/*.xml")
	nested, _ := filepath.Glob("../../../shared/data/oai/*/*.xml")
	if len(top) == 0 {
		t.Skip("../shared/data is absent")
	}
	for _, path := range append(top, nested...) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		count := func(text string) int { return bytes.Count(data, []byte(text)) }
		page, err := readPage(data, path)
		if count("<error ") > 0 {
			if count(`code="`+Code(err)+`"`) == 0 {
				t.Errorf("%s: got %v", path, err)
			}
			continue
		}
		described, deleted := 0, 0
		for _, record := range page.Records {
			if record.Deleted() {
				deleted++
			} else if record.Identifier != "" && len(record.Metadata["dc:title"]) > 0 {
				described++
			}
		}
		if err != nil || page.Date.IsZero() || len(page.Records) != count("</header>") || deleted != count(`status="deleted"`) ||
			len(page.Sets) != count("</set>") || len(page.Formats) != count("</metadataFormat>") ||
			(page.Identity.Name != "") != (count("</Identify>") > 0) || (count("</record>") > 0 && described+deleted != count("</record>")) {
			t.Errorf("%s: %d records, %d described, %d deleted, %v", path, len(page.Records), described, deleted, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte(`<OAI-PMH><error code="badVerb">no</error><ListSets><set><setSpec>a</setSpec></set></ListSets></OAI-PMH>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		page, _ := parse(data, "reply")
		for _, record := range page.Records {
			for field, values := range record.Metadata {
				if values[0].Value == "" || strings.ContainsAny(values[0].Value, "\x00\v") {
					t.Errorf("%s holds %q", field, values[0].Value)
				}
			}
		}
	})
}
