package web

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/i18n"
)

func TestTimelineHoldsEveryTaggingInsideItsFrame(t *testing.T) {
	english := i18n.NewPrinter("en", &i18n.Catalogue{}, "")
	rapid.Check(t, func(t *rapid.T) {
		stats := tagging.Stats{Taggings: 5}
		for month, count := range rapid.MapOfN(rapid.IntRange(24000, 24100), rapid.IntRange(1, 1e6), 1, 9).Draw(t, "months") {
			stats.Months = append(stats.Months, tagging.Count{Name: fmt.Sprintf("%d-%02d", month/12, month%12+1), Taggings: count})
			stats.Taggings += count
		}
		chart, charted := newTimeline(english, stats), 0
		for _, c := range chart.Columns {
			charted += c.Count
			if c.X < 0 || c.X+c.Width > 1 || c.Y < 0 || c.Count > chart.Top {
				t.Fatalf("%+v lies outside a chart whose top is %d", c, chart.Top)
			}
		}
		if chart.Undated != 5 || charted != stats.Taggings-5 {
			t.Fatalf("%d charted and %d undated, of %d", charted, chart.Undated, stats.Taggings)
		}
	})
}
