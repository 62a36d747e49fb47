package bench

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/tagloom/tagloom/internal/testkit"
)

// analyzeCost is the median, by wall time, of three runs of the whole process.
func analyzeCost(b *testing.B, path string) cost {
	b.Helper()
	costs := make([]cost, 3)
	for i := range costs {
		costs[i] = measure(b, testkit.Command(b, "analyze", path))
	}
	slices.SortFunc(costs, func(x, y cost) int { return int(x.wall - y.wall) })
	return costs[1]
}

// BenchmarkAnalyzeAgainstOpenRefine sets the whole of analyze against OpenRefine's Levenshtein
// call alone. The targets are 30 times faster and under 300 MB.
func BenchmarkAnalyzeAgainstOpenRefine(b *testing.B) {
	tags := testkit.Shared(b, "tags/citeulike-a.csv")
	script := testkit.Shared(b, "../tools/openrefine.py")
	if _, err := exec.LookPath("openrefine"); err != nil {
		b.Skip("Debian's openrefine is not installed")
	}
	for b.Loop() {
		ours := analyzeCost(b, tags)
		var printed bytes.Buffer
		peer := exec.Command("python3", script, tags, b.TempDir(), "levenshtein")
		peer.Stdout = &printed
		measure(b, peer)
		var seconds float64
		if _, err := fmt.Sscanf(printed.String(), "levenshtein %f s", &seconds); err != nil {
			b.Fatalf("cannot read %q: %v", &printed, err)
		}
		b.ReportMetric(seconds, "openrefine-s")
		b.ReportMetric(ours.wall.Seconds(), "analyze-s")
		b.ReportMetric(seconds/ours.wall.Seconds(), "times-faster")
		b.ReportMetric(ours.peakMB, "peak-MB")
	}
}

// BenchmarkAnalyzeTenTimesTheTags grows citeulike-a tenfold. The target is at most 15 times the time.
func BenchmarkAnalyzeTenTimesTheTags(b *testing.B) {
	tags := testkit.Shared(b, "tags/citeulike-a.csv")
	grown := growTenfold(b, tags)
	ratio := func(x, y time.Duration) float64 { return x.Seconds() / y.Seconds() }
	for b.Loop() {
		small, large := analyzeCost(b, tags), analyzeCost(b, grown)
		b.ReportMetric(ratio(large.wall, small.wall), "times-the-time")
		b.ReportMetric(ratio(large.cpu, small.cpu), "times-the-cpu")
		b.ReportMetric(large.wall.Seconds(), "large-s")
		b.ReportMetric(large.peakMB, "large-peak-MB")
	}
}

// growTenfold adds nine copies of an item,tag file, each on items of its own. In a copy, every
// tag becomes a new one with the end of another. Each thus has nine near relatives, which is
// harder on the search for misspellings than real tags are.
func growTenfold(b *testing.B, path string) string {
	b.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		b.Fatal(err)
	}
	var distinct []string
	taken := map[string]bool{}
	for _, row := range rows[1:] {
		if !taken[row[1]] {
			taken[row[1]], distinct = true, append(distinct, row[1])
		}
	}
	grown := bytes.NewBuffer(text)
	table, random := csv.NewWriter(grown), rand.New(rand.NewPCG(1, 2))
	for n := range 9 {
		renamed := map[string]string{}
		for _, tag := range distinct {
			stem, fresh := []rune(tag), tag
			for keep := (2*len(stem) + 2) / 3; taken[fresh]; {
				other := []rune(distinct[random.IntN(len(distinct))])
				fresh = string(stem[:keep]) + string(other[max(0, len(other)-max(3, len(stem)-keep)):])
			}
			taken[fresh], renamed[tag] = true, fresh
		}
		for _, row := range rows[1:] {
			_ = table.Write([]string{fmt.Sprint(n, "/", row[0]), renamed[row[1]]}) // a buffer never fails
		}
	}
	table.Flush()
	path = filepath.Join(b.TempDir(), "tenfold.csv")
	if err := os.WriteFile(path, grown.Bytes(), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}
