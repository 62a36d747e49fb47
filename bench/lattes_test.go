package bench

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/tagloom/tagloom/internal/lattestest"
	"github.com/tagloom/tagloom/internal/testkit"
)

// BenchmarkLattes imports generated CVs at the scale that synclattes reported, beside a tenth of it.
func BenchmarkLattes(b *testing.B) {
	const people, records = 1414, 117_000
	tenth, whole := lattesFolder(b, people/10, records/10), lattesFolder(b, people, records)
	for b.Loop() {
		db := filepath.Join(b.TempDir(), "whole.db")
		small := importCVs(b, filepath.Join(b.TempDir(), "tenth.db"), tenth)
		first, again := importCVs(b, db, whole), importCVs(b, db, whole)
		b.ReportMetric(first.wall.Seconds(), "s")
		b.ReportMetric(first.cpu.Seconds(), "cpu-s")
		b.ReportMetric(first.peakMB, "peak-MB")
		b.ReportMetric(first.wall.Seconds()/small.wall.Seconds(), "x-tenth")
		b.ReportMetric(first.cpu.Seconds()/small.cpu.Seconds(), "cpu-x-tenth")
		b.ReportMetric(again.wall.Seconds(), "again-s")
		b.ReportMetric(again.cpu.Seconds(), "again-cpu-s")
		b.ReportMetric(again.peakMB, "again-peak-MB")
	}
}

func lattesFolder(b *testing.B, people, records int) string {
	return lattestest.Folder(b, lattestest.Generate(people, records, 1)...)
}

func importCVs(b *testing.B, db, folder string) cost {
	var out bytes.Buffer
	cmd := testkit.Command(b, "lattes", "import", "--db", db, folder)
	cmd.Stdout = &out
	took := measure(b, cmd)
	b.Log(out.String())
	return took
}
