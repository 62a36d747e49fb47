package bench

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
)

// BenchmarkParseReferences runs "references parse" on one core, over the test references ten and
// a hundred times. The target is 2,000 a second, start-up included, with a model under 5 MB.
func BenchmarkParseReferences(b *testing.B) {
	var lines bytes.Buffer
	for _, name := range []string{"test-grobid.jsonl", "test-scielo.jsonl"} {
		content, err := os.ReadFile(testkit.Shared(b, "references/"+name))
		if err != nil {
			b.Fatal(err)
		}
		for line := range bytes.Lines(content) {
			var labelled struct{ Text string }
			if err := json.Unmarshal(line, &labelled); err != nil {
				b.Fatal(err)
			}
			lines.WriteString(strings.ReplaceAll(labelled.Text, "\n", " ") + "\n")
		}
	}
	model, err := os.Stat(filepath.Join(testkit.Root(b), "references", "internal", "parser", "model.bin"))
	if err != nil {
		b.Fatal(err)
	}
	parse := func(times int) cost {
		cmd := testkit.Command(b, "references", "parse", "-")
		cmd.Env, cmd.Stdin = append(cmd.Env, "GOMAXPROCS=1"), bytes.NewReader(bytes.Repeat(lines.Bytes(), times))
		return measure(b, cmd)
	}
	for b.Loop() {
		small, large := parse(10), parse(100)
		count := float64(10 * bytes.Count(lines.Bytes(), []byte("\n")))
		b.ReportMetric(count/small.cpu.Seconds(), "references/cpu-s")
		b.ReportMetric(count/small.wall.Seconds(), "references/s")
		b.ReportMetric(large.cpu.Seconds()/small.cpu.Seconds(), "times-for-tenfold")
		b.ReportMetric(float64(model.Size())/1e6, "model-MB")
	}
	b.ReportMetric(0, "ns/op")
}
