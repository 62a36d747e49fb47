package bench

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"
	"time"

	"github.com/tagloom/tagloom/api"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/journal"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

// journalRequest is timed on both journals. marker is in its reply once for each result.
type journalRequest struct{ name, path, marker string }

type generatedJournal struct {
	router   http.Handler
	key      string
	requests []journalRequest
}

// BenchmarkJournal compares feeds and fielded searches over 100,000 articles with the same over
// 10,000. The target is at most 3 times as long.
func BenchmarkJournal(b *testing.B) {
	small, large := generateJournal(b, 10_000), generateJournal(b, 100_000)
	for i, request := range small.requests {
		var smallTimes, largeTimes []time.Duration
		var smallFound, largeFound int
		for range 41 {
			took, found := small.time(b, request)
			smallTimes, smallFound = append(smallTimes, took), found
			took, found = large.time(b, large.requests[i])
			largeTimes, largeFound = append(largeTimes, took), found
		}
		slices.Sort(smallTimes)
		slices.Sort(largeTimes)
		ratio := float64(largeTimes[20]) / float64(smallTimes[20])
		fmt.Printf("%-24s %6.2f ms (%2d found) %6.2f ms (%2d found)  %.2f times\n",
			request.name, 1000*smallTimes[20].Seconds(), smallFound, 1000*largeTimes[20].Seconds(), largeFound, ratio)
		b.ReportMetric(ratio, request.name+"-ratio")
	}
}

func (j generatedJournal) time(b *testing.B, r journalRequest) (time.Duration, int) {
	request, reply := httptest.NewRequest(http.MethodGet, r.path, nil), httptest.NewRecorder()
	request.Header.Set("Authorization", "Bearer "+j.key)
	began := time.Now()
	j.router.ServeHTTP(reply, request)
	took, found := time.Since(began), bytes.Count(reply.Body.Bytes(), []byte(r.marker))
	if reply.Code != http.StatusOK || found == 0 {
		b.Fatalf("%s: %d %.300s", r.path, reply.Code, reply.Body)
	}
	return took, found
}

// generateJournal makes articles in 20 sections, of which a tenth are unpublished. Each has 3 of 300
// keywords, and an author who wrote 20. The first 20 also share a rare keyword.
func generateJournal(b *testing.B, articles int) generatedJournal {
	ctx, core, random := b.Context(), testkit.Service(b), rand.New(rand.NewPCG(1, 2))
	service := journal.New(core, thesaurus.New(core))
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	text := func(format string, args ...any) []profile.Value {
		return []profile.Value{{Value: fmt.Sprintf(format, args...)}}
	}
	deposits := []tagging.Deposit{{ID: "section-3", Metadata: profile.Metadata{"io:documentGenre": text("Section"), "dc:title": text("Three")}}}
	for i := range articles {
		state := journal.Published
		if i%10 == 9 {
			state = journal.UnderReview
		}
		d := tagging.Deposit{ID: fmt.Sprint("article-", i), Metadata: profile.Metadata{
			"io:documentGenre": text("ScientificArticle"), "io:documentState": text("%s", state),
			"dc:title":       text("A study of word%d and word%d", random.IntN(20), random.IntN(2000)),
			"dc:creator":     text("Writer%d, A.", i/20),
			"dcterms:issued": text("%d-%02d-01", 1995+random.IntN(30), 1+random.IntN(12)), "dcterms:isPartOf": text("section-%d", random.IntN(20)),
		}}
		for range 3 {
			d.Keywords = append(d.Keywords, text("protein p%d", random.IntN(300))...)
		}
		if i < 20 {
			d.Keywords = append(d.Keywords, text("cartography")...)
		}
		deposits = append(deposits, d)
	}
	_, err := core.PutDeposits(ctx, "journal", deposits)
	must(err)
	must(core.Settle(ctx))
	common, err := core.KeyTagOf(ctx, "protein p53")
	must(err)
	rare, err := core.KeyTagOf(ctx, "cartography")
	must(err)
	reader := journal.Reader{User: "reader"}
	must(service.Choose(ctx, tagging.Operator(), reader, journal.Choice{KeyTags: []string{common.ID, rare.ID}, Authors: []string{"A. Writer7"}}, false))
	interests, err := service.Interests(ctx, tagging.Operator(), reader)
	must(err)
	router, err := api.New(api.Config{Tagging: core, Journal: service})
	must(err)
	testkit.Run(b, core.Run)
	const entry, item = "<entry>", `{"id":"article-`
	return generatedJournal{router: router, key: testkit.Key(b, core, tagging.Researcher, "bench"), requests: []journalRequest{
		{"feed", "/feed", entry},
		{"section-feed", "/feed?section=section-3", entry},
		{"common-keytag-feed", "/feed?keytag=" + common.ID, entry},
		{"rare-keytag-feed", "/feed?keytag=" + rare.ID, entry},
		{"private-feed", interests.FeedURL(""), entry},
		{"common-word-search", "/api/v1/search?limit=20&title=study", item},
		{"common-and-common-search", "/api/v1/search?limit=20&title=word3&dcterms:issued=03", item},
		{"common-and-rare-search", "/api/v1/search?limit=20&title=study&creator=writer7", item},
		{"keytag-and-word-search", "/api/v1/search?limit=20&title=study&q=protein+p53", item},
		{"keytag-and-rare-search", "/api/v1/search?limit=20&creator=writer0&q=cartography", item},
	}}
}
