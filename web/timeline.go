package web

import (
	"strconv"
	"time"

	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/i18n"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	// Past this many months, the chart counts by year.
	mostMonths = 72
	// A young collection's few columns keep the width that they would have in a year.
	fewestColumns = 12
	columnFill    = 0.76
)

// timeline is a column chart. Its measures are fractions of the drawing.
type timeline struct {
	Columns     []column
	Peak        column
	First, Last string
	Top, Half   int
	ByYear      bool
	Undated     int
}

type column struct {
	Label               string
	Count               int
	X, Y, Width, Height float64
}

func newTimeline(p i18n.Printer, stats tagging.Stats) timeline {
	byMonth, undated := countByMonth(stats)
	if len(byMonth) == 0 {
		return timeline{}
	}
	first, last := span(byMonth)
	chart, counts := timeline{ByYear: last-first >= mostMonths, Undated: undated}, byMonth
	label := func(month int) string { return p.Month(time.Date(0, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC)) }
	if chart.ByYear {
		counts, label = map[int]int{}, strconv.Itoa
		for month, count := range byMonth {
			counts[month/12] += count
		}
		first, last = span(counts)
	}
	first = min(first, last-fewestColumns+1)
	chart.First, chart.Last = label(first), label(last)
	for period := first; period <= last; period++ {
		if counts[period] > chart.Peak.Count {
			chart.Peak = column{Label: label(period), Count: counts[period]}
		}
	}
	chart.Half = roundUp((chart.Peak.Count + 1) / 2)
	chart.Top = 2 * chart.Half
	slot := 1 / float64(last-first+1)
	for period := first; period <= last; period++ {
		if count := counts[period]; count > 0 {
			height := max(shell.Fraction(count, chart.Top), 0.01)
			chart.Columns = append(chart.Columns, column{
				Label: label(period), Count: count,
				X: (float64(period-first) + (1-columnFill)/2) * slot, Width: columnFill * slot, Y: 1 - height, Height: height,
			})
		}
	}
	return chart
}

// countByMonth numbers the months from January of the year 0.
func countByMonth(stats tagging.Stats) (byMonth map[int]int, undated int) {
	byMonth, undated = map[int]int{}, stats.Taggings
	for _, count := range stats.Months {
		if month, err := time.Parse("2006-01", count.Name); err == nil {
			byMonth[12*month.Year()+int(month.Month())-1] = count.Taggings
			undated -= count.Taggings
		}
	}
	return byMonth, undated
}

func span(counts map[int]int) (first, last int) {
	first = -1
	for period := range counts {
		if first < 0 || period < first {
			first = period
		}
		last = max(last, period)
	}
	return first, last
}

// roundUp returns the least number from n on that reads well on an axis: one digit, then zeros.
func roundUp(n int) int {
	unit := 1
	for n > 10*unit {
		unit *= 10
	}
	return (n + unit - 1) / unit * unit
}
