package cli

import (
	"fmt"
	"io"
	"iter"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/thesaurus"
)

func matchCommand() *cobra.Command {
	var o thesaurus.Options
	var reading formats.Options
	cmd := &cobra.Command{
		Use:   "match THESAURUS TAGS...",
		Short: "Print each tag's concept, without a database",
		Long: `Print CSV with one row for each distinct tag: tag, concept, label, stage. The concept is empty where
nothing matched. A stage that starts with "suggested-" is the likeliest concept, for a person to check.
TAGS are files that analyze reads. The matches by stage go to standard error.`,
		Args: cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			progress := newProgress(cmd, "reading "+args[0])
			defer progress.stop()
			shelf, err := readShelf(cmd, progress, args[:1], o)
			if err != nil {
				return err
			}
			var matcher thesaurus.Matcher
			for _, path := range args[1:] {
				if err := feedRows(cmd, progress, path, reading, matcher.Add); err != nil {
					return err
				}
			}
			progress.stage("matching", 0)
			results, coverage := matcher.Results(shelf.wait())
			progress.stop()
			defer printCoverage(cmd.ErrOrStderr(), "tags", coverage)
			return writeMatches(cmd.OutOrStdout(), results)
		},
	}
	addVocabularyFlags(cmd, &o)
	addReadingFlags(cmd.Flags(), &reading)
	return cmd
}

func writeMatches(out io.Writer, results iter.Seq2[string, thesaurus.Match]) error {
	table := textio.NewCSVWriter(out)
	_ = table.Write("tag", "concept", "label", "stage") // Flush reports it
	for tag, m := range results {
		if err := table.Write(tag, m.URI, m.Label, string(m.Stage)); err != nil {
			return err
		}
	}
	return table.Flush()
}

func printCoverage(out io.Writer, counted string, c thesaurus.Coverage) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, s := range c.Stages {
		fmt.Fprintf(table, "%s\t%s\t%d\t%.1f%%\n", s.Vocabulary, s.Stage, s.Tags, 100*float64(s.Tags)/float64(c.Tags))
	}
	_ = table.Flush() // nothing is left to report a failure to
	fmt.Fprintf(out, "Of %d %s, %d are linked, %d have a suggestion and %d have no concept.\n", c.Tags, counted, c.Linked, c.Suggested, c.Unmatched+c.Marked)
	if c.Items > 0 {
		fmt.Fprintf(out, "Of %d items, %d (%.1f%%) have a link.\n", c.Items, c.LinkedItems, 100*c.Share)
	}
}
