//go:build unix

package bench

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// foreignFiles give the start, one item with three tags, and the end of each format that is only read.
var foreignFiles = map[string][3]string{
	"netscape":     {"<!DOCTYPE NETSCAPE-Bookmark-file-1><DL>\n", `<DT><A HREF="http://e.org/%d" ADD_DATE="1098309600" TAGS="a,b,c">A title</A>` + "\n", "</DL>"},
	"pinboard":     {"[", `{"href":"http://e.org/%d","description":"A title","extended":"","time":"2011-07-26T17:52:04Z","tags":"a b c"},`, `{"href":"x"}]`},
	"pinboard-xml": {`<posts user="u">`, `<post href="http://e.org/%d" description="A title" time="2011-07-26T17:52:04Z" tag="a b c"/>`, "</posts>"},
	"firefox":      {`{"type":"text/x-moz-place-container","children":[`, `{"uri":"http://e.org/%d","title":"A title","tags":"a,b,c"},`, "{}]}"},
	"pocket":       {"title,url,time_added,tags,status\n", "A title,http://e.org/%d,1600322788,a|b|c,unread\n", ""},
	"bibtex":       {"", "@article{k,\n title={A {\\\"o} title},\n doi={10.1000/%d},\n keywords={a, b, c}\n}\n", ""},
	"ris":          {"", "TY  - JOUR\nTI  - A title\nDO  - 10.1000/%d\nKW  - a\nKW  - b\nKW  - c\nER  - \n", ""},
}

// BenchmarkFormats reads and writes 4,000 and 40,000 items of three taggings in each format.
// The larger may take at most 13 times the processor time.
func BenchmarkFormats(b *testing.B) {
	for _, format := range formats.Names() {
		b.Run("write/"+format, func(b *testing.B) {
			tenfoldItems(b, func(items int) func() { return func() { writeItems(b, io.Discard, format, items) } })
		})
	}
	for _, format := range append(formats.Names(), slices.Sorted(maps.Keys(foreignFiles))...) {
		if format != "skos" {
			b.Run("read/"+format, func(b *testing.B) {
				tenfoldItems(b, func(items int) func() {
					file := fileOfItems(b, format, items)
					return func() { readItems(b, file, items) }
				})
			})
		}
	}
}

func tenfoldItems(b *testing.B, prepare func(items int) func()) {
	const items = 4000
	timed := func(work func(), runs int) time.Duration {
		runtime.GC()
		start := processorTime()
		for range runs {
			work()
		}
		return (processorTime() - start) / time.Duration(runs)
	}
	small, large := prepare(items), prepare(10*items)
	for b.Loop() {
		// Equal spans, taken in turn, meet the same collections and the same neighbours.
		var smallTime, largeTime time.Duration
		for range 3 {
			smallTime, largeTime = smallTime+timed(small, 10), largeTime+timed(large, 1)
		}
		b.ReportMetric(largeTime.Seconds()/smallTime.Seconds(), "times")
		b.ReportMetric(3*30*items/largeTime.Seconds(), "taggings/s")
	}
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // cannot fail for this process
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func writeItems(b *testing.B, out io.Writer, format string, items int) {
	w, err := formats.NewWriter(out, format)
	for i := 0; i < items && err == nil; i++ {
		e := tagging.Entry{Record: tagging.Record{
			Item: "http://e.org/" + strconv.Itoa(i), Metadata: profile.Metadata{"dc:title": {{Value: "A title"}}},
			STAP: map[profile.Property][]tagging.Statement{},
		}}
		for j := range 3 {
			tag := "tag" + strconv.Itoa((i+j)%5000)
			e.STAP[profile.Subject] = append(e.STAP[profile.Subject], tagging.Statement{Value: tag, KeyTag: tag, Label: tag, Users: 1})
			e.Taggings = append(e.Taggings, tagging.Classified{
				Tagging: tagging.Tagging{Item: e.Item, User: "ana", Tag: tag, TaggedAt: time.Unix(1600322788, 0)},
				KeyTag:  tagging.KeyTagRef{ID: tag, Label: tag}, Properties: []profile.Property{profile.Subject},
			})
		}
		err = w.Write(e)
	}
	if err != nil || w.Close() != nil {
		b.Fatal("the export failed", err)
	}
}

func fileOfItems(b *testing.B, format string, items int) []byte {
	var file bytes.Buffer
	parts, foreign := foreignFiles[format]
	if !foreign {
		writeItems(b, &file, format, items)
		return file.Bytes()
	}
	file.WriteString(parts[0])
	for i := range items {
		fmt.Fprintf(&file, parts[1], i)
	}
	return append(file.Bytes(), parts[2]...)
}

func readItems(b *testing.B, file []byte, items int) {
	reader, err := formats.NewReader(bytes.NewReader(file), formats.Options{NeedItem: true})
	if err != nil {
		b.Fatal(err)
	}
	taggings := 0
	for row, err := range reader.Rows() {
		if err != nil {
			b.Fatal(err)
		}
		if row.Tag != "" {
			taggings++
		}
	}
	if taggings != 3*items {
		b.Fatalf("read %d taggings of %d", taggings, 3*items)
	}
}
