package bench

import (
	"slices"
	"testing"

	"github.com/tagloom/tagloom/internal/testkit"
)

// BenchmarkThesaurusMatch sets matching citeulike-a to the UNESCO thesaurus, from both commands,
// against analyze alone. The target is at most twice the time.
func BenchmarkThesaurusMatch(b *testing.B) {
	const rounds = 5
	tags, unesco := testkit.Shared(b, "tags/citeulike-a.csv"), testkit.Shared(b, "thesauri/unesco-thesaurus.ttl")
	commands := map[string][]string{
		"match":     {"thesaurus", "match", unesco, tags},
		"thesaurus": {"analyze", tags, "--thesaurus", unesco},
	}
	for b.Loop() {
		ratios := map[string][]float64{}
		for range rounds {
			alone := measure(b, testkit.Command(b, "analyze", tags))
			for name, args := range commands {
				with := measure(b, testkit.Command(b, args...))
				ratios[name+"-times-the-time"] = append(ratios[name+"-times-the-time"], with.wall.Seconds()/alone.wall.Seconds())
				ratios[name+"-times-the-cpu"] = append(ratios[name+"-times-the-cpu"], with.cpu.Seconds()/alone.cpu.Seconds())
			}
		}
		for unit, all := range ratios {
			b.ReportMetric(slices.Sorted(slices.Values(all))[rounds/2], unit)
		}
	}
}
