package bench

import (
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/oaitest"
	"github.com/tagloom/tagloom/internal/testkit"
)

// BenchmarkHarvest compares "tagloom harvest" of 50,000 records with 5,000, in pages of 100 from
// loopback. The target is at most 13 times the time.
func BenchmarkHarvest(b *testing.B) {
	harvest := func(total int) cost {
		repository := oaitest.New(b)
		repository.Intercept = func(w http.ResponseWriter, query url.Values) bool {
			start, _ := strconv.Atoi(query.Get("resumptionToken"))
			var page []oaitest.Record
			for i := start; i < start+100; i++ {
				page = append(page, oaitest.Record{ID: fmt.Sprint("oai:r:", i), Datestamp: oaitest.Now, DC: fmt.Sprintf(
					`<dc:title>Paper %d</dc:title><dc:identifier>http://hdl.handle.net/1822/%[1]d</dc:identifier><dc:subject>topic %d; method %d; place %d</dc:subject><dc:description>%s</dc:description>`,
					i, i%997, i%101, i%31, strings.Repeat("An abstract of a few plain words. ", 20))})
			}
			token := ""
			if start+100 < total {
				token = strconv.Itoa(start + 100)
			}
			oaitest.Page(w, token, page...)
			return true
		}
		return measure(b, testkit.Command(b, "harvest", repository.URL, "--db", filepath.Join(b.TempDir(), "tags.db")))
	}
	small, large := harvest(5_000), harvest(50_000)
	b.ReportMetric(large.cpu.Seconds(), "cpu-s")
	b.ReportMetric(large.wall.Seconds(), "wall-s")
	b.ReportMetric(small.peakMB, "small-peak-MB")
	b.ReportMetric(large.peakMB, "peak-MB")
	b.ReportMetric(float64(large.cpu)/float64(small.cpu), "cpu-ratio")
	b.ReportMetric(float64(large.wall)/float64(small.wall), "wall-ratio")
}
