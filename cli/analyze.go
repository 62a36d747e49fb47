package cli

import (
	"io"
	"iter"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

type analyzeOptions struct {
	items    string
	thesauri []string
	reading  formats.Options
}

func analyzeCommand(s *settings) *cobra.Command {
	var o analyzeOptions
	cmd := &cobra.Command{
		Use:   "analyze FILE",
		Short: "Print each tag's key-tag and properties, without a database",
		Long: `Print CSV with one row for each distinct tag: tag, keytag, label, properties, confidence, reason.
The file needs only a tag column. With item and user columns there is more evidence to go by.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			progress := newProgress(cmd, "starting")
			defer progress.stop()
			dictionaries, err := s.readDictionaries()
			if err != nil {
				return err
			}
			var vocabulary tagging.Vocabulary
			if len(o.thesauri) > 0 {
				if vocabulary, err = readShelf(cmd, progress, o.thesauri, thesaurus.Options{}); err != nil {
					return err
				}
			}
			analyzer := tagging.NewAnalyzer(vocabulary, dictionaries...)
			if err := o.feed(cmd, progress, analyzer, args[0]); err != nil {
				return err
			}
			progress.stage("grouping and classifying", 0)
			results := analyzer.Results()
			progress.stop()
			return writeAnalysis(cmd.OutOrStdout(), results)
		},
	}
	cmd.Flags().StringVar(&o.items, "items", "", "a file of the items' metadata")
	cmd.Flags().StringArrayVar(&o.thesauri, "thesaurus", nil, "a vocabulary to use as evidence; repeat it in order of priority")
	addReadingFlags(cmd.Flags(), &o.reading)
	return cmd
}

func (o analyzeOptions) feed(cmd *cobra.Command, p *progress, analyzer *tagging.Analyzer, path string) error {
	if o.items != "" {
		if err := feedRows(cmd, p, o.items, formats.Options{ItemsOnly: true, NeedItem: true, Encoding: o.reading.Encoding}, analyzer.Add); err != nil {
			return err
		}
	}
	return feedRows(cmd, p, path, o.reading, analyzer.Add)
}

func writeAnalysis(out io.Writer, results iter.Seq[tagging.Classified]) error {
	table := textio.NewCSVWriter(out)
	_ = table.Write("tag", "keytag", "label", "properties", "confidence", "reason") // Flush reports it
	for r := range results {
		properties := make([]string, len(r.Properties))
		for i, property := range r.Properties {
			properties[i] = string(property)
		}
		confidence := strconv.FormatFloat(r.Confidence, 'f', 2, 64)
		if err := table.Write(r.Tag, r.KeyTag.ID, r.KeyTag.Label, strings.Join(properties, "|"), confidence, r.Reason); err != nil {
			return err
		}
	}
	return table.Flush()
}
