package cli

import (
	"fmt"
	"iter"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/tagloom/tagloom/tagging"
)

const previewRows = 10

// preview keeps a file's first taggings or, in a file without any, its first items.
type preview struct{ taggings, items []tagging.Row }

func (p *preview) watch(rows iter.Seq2[tagging.Row, error]) iter.Seq2[tagging.Row, error] {
	return func(yield func(tagging.Row, error) bool) {
		for row, err := range rows {
			switch {
			case row.Tag != "" && len(p.taggings) < previewRows:
				p.taggings = append(p.taggings, row)
			case row.Metadata != nil && len(p.items) < previewRows:
				p.items = append(p.items, row)
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

// String gives a table, with the file's text quoted so that it cannot steer a terminal.
func (p preview) String() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	switch {
	case p.taggings != nil:
		fmt.Fprintln(table, "LINE\tITEM\tUSER\tTAG\tDATE")
		for _, row := range p.taggings {
			date := "-"
			if !row.TaggedAt.IsZero() {
				date = row.TaggedAt.Format(time.DateOnly)
			}
			fmt.Fprintf(table, "%d\t%.60q\t%.30q\t%.40q\t%s\n", row.Line, row.Item, row.User, row.Tag, date)
		}
	case p.items != nil:
		fmt.Fprintln(table, "LINE\tITEM\tTITLE")
		for _, row := range p.items {
			fmt.Fprintf(table, "%d\t%.60q\t%.60q\n", row.Line, row.Item, row.Metadata.First("dc:title"))
		}
	}
	_ = table.Flush() // into memory
	return text.String()
}
