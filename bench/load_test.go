package bench

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/document"
	"github.com/tagloom/tagloom/internal/storage"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/sqlite"
)

const (
	million     = 1_000_000
	connections = 64
	loadTime    = 8 * time.Second
	longestLoad = 3 * time.Minute
)

// request writes one HTTP request.
type request func(*madeUpCollection) string

const requestHead = " HTTP/1.1\r\nHost: bench\r\nAuthorization: Bearer " + testkit.AdminKey + "\r\n"

func getHealth(*madeUpCollection) string { return "GET /healthz HTTP/1.1\r\nHost: bench\r\n\r\n" }

func getRecord(c *madeUpCollection) string {
	return "GET /api/v1/record?item=" + c.item() + requestHead + "\r\n"
}

func postTaggings(c *madeUpCollection) string {
	body := fmt.Sprintf(`{"item": %q, "user": %q, "tags": [%q, %q, %q]}`, c.item(), c.user(), c.tag(), c.tag(), c.tag())
	return fmt.Sprintf("POST /api/v1/taggings%sContent-Length: %d\r\n\r\n%s", requestHead, len(body), body)
}

type loadResult struct {
	rate float64
	p99  time.Duration
}

var loadSeed atomic.Uint64

// drive keeps every connection busy until wait returns. Its client is a bare one, because a
// heavier one would share the processor and flatter every ratio to /healthz.
func drive(b *testing.B, server *testkit.Process, next request, wait func()) loadResult {
	var stop atomic.Bool
	var clients sync.WaitGroup
	latencies := make([][]time.Duration, connections)
	began := time.Now()
	for i := range connections {
		clients.Go(func() {
			conn, err := net.Dial("tcp", strings.TrimPrefix(server.URL, "http://"))
			if err != nil {
				b.Error(err)
				return
			}
			defer conn.Close()
			replies, collection := bufio.NewReader(conn), newMadeUpCollection(million, 100+loadSeed.Add(1))
			for !stop.Load() && time.Since(began) < longestLoad {
				text, sent := next(collection), time.Now()
				if err := exchange(conn, replies, text); err != nil {
					b.Error(err)
					return
				}
				latencies[i] = append(latencies[i], time.Since(sent))
			}
		})
	}
	wait()
	stop.Store(true)
	clients.Wait()
	took, all := time.Since(began), slices.Concat(latencies...)
	if slices.Sort(all); b.Failed() {
		b.FailNow()
	}
	return loadResult{rate: float64(len(all)) / took.Seconds(), p99: all[len(all)*99/100]}
}

func exchange(conn net.Conn, replies *bufio.Reader, text string) error {
	if _, err := io.WriteString(conn, text); err != nil {
		return err
	}
	reply, err := http.ReadResponse(replies, nil)
	if err != nil {
		return err
	}
	if _, err = io.Copy(io.Discard, reply.Body); reply.StatusCode > http.StatusCreated {
		return fmt.Errorf("status %d", reply.StatusCode)
	}
	return err
}

// passControl holds the server's background pass back, or gives it the most work that it can have.
type passControl struct {
	b     *testing.B
	store storage.Store
}

func (p passControl) progress() storage.Progress {
	progress, err := p.store.Progress(p.b.Context())
	if err != nil {
		p.b.Fatal(err)
	}
	return progress
}

func (p passControl) awaitIdle() {
	testkit.Eventually(p.b, "the pass is done", func() bool { return !p.progress().Pending })
	time.Sleep(3 * time.Second)
}

// held runs work while this process holds the pass's lease.
func (p passControl) held(work func()) {
	p.awaitIdle()
	ran, err := document.Alone(p.b.Context(), p.store, "pass", func(context.Context) error {
		work()
		return nil
	})
	if !ran || err != nil {
		p.b.Fatal("the lease was not to be had: ", err)
	}
}

// recountAll marks every spelling stale, and returns a wait for the pass and the regrouping after it.
func (p passControl) recountAll() (wait func()) {
	var closed int64
	p.held(func() {
		closed = p.progress().Closed
		if err := p.store.MarkStale(p.b.Context(), madeUpVocabulary); err != nil {
			p.b.Fatal(err)
		}
	})
	return func() {
		for deadline := time.Now().Add(longestLoad); p.progress().Closed == closed && time.Now().Before(deadline); {
			time.Sleep(100 * time.Millisecond)
		}
		time.Sleep(3 * time.Second)
	}
}

// BenchmarkLoad serves a million taggings from SQLite to 64 connections on loopback.
func BenchmarkLoad(b *testing.B) {
	db, collection := filepath.Join(b.TempDir(), "load.db"), newMadeUpCollection(million, 1)
	testkit.Tagloom(b, "import", collection.writeTaggings(b), "--items", collection.writeItems(b), "--db", db)
	server := testkit.Start(b, db)
	server.Get("/api/v1/keytags").Want(http.StatusOK)
	store, err := sqlite.Open(b.Context(), db)
	if err != nil {
		b.Fatal(err)
	}
	defer store.Close()
	pass, aWhile := passControl{b, store}, func() { time.Sleep(loadTime) }

	drive(b, server, getRecord, aWhile) // warms the caches
	health := drive(b, server, getHealth, aWhile)
	record := drive(b, server, getRecord, aWhile)
	recordInPass := drive(b, server, getRecord, pass.recountAll())
	var postAlone loadResult
	pass.held(func() { postAlone = drive(b, server, postTaggings, aWhile) })
	pass.awaitIdle()
	post := drive(b, server, postTaggings, aWhile)
	postInPass := drive(b, server, postTaggings, pass.recountAll())

	b.Logf("healthz %+v\nrecord %+v, in a full recount %+v\npost %+v, with the pass held back %+v, in a full recount %+v",
		health, record, recordInPass, post, postAlone, postInPass)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(health.rate/record.rate, "healthz/record(≤8)")
	b.ReportMetric(health.rate/post.rate, "healthz/post(≤15)")
	b.ReportMetric(float64(recordInPass.p99)/float64(record.p99), "record-p99-pass/idle(≤3)")
	b.ReportMetric(float64(max(post.p99, postInPass.p99))/float64(postAlone.p99), "post-p99-pass/idle(≤3)")
}
