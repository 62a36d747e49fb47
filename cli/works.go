package cli

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/lattes"
)

func worksCommand() *cobra.Command {
	var encoding, doubts string
	dedupe := &cobra.Command{
		Use:   "dedupe FILE",
		Short: "Find the records of a CSV file that are one work",
		Long: `Read a table with the columns id and title, and any of source, authors (joined by ";"), venue,
year, doi, type, pages and issn. Print the CSV id,work. It needs no database.
Two records of one source are never one work, so leave source empty where a source repeats itself.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return dedupeWorks(cmd, args[0], encoding, doubts) },
	}
	dedupe.Flags().StringVar(&encoding, "encoding", "", "the character set, where it is neither Unicode nor Windows-1252")
	dedupe.Flags().StringVar(&doubts, "doubts", "", "a file to write the doubtful pairs to, as CSV")
	return parentCommand("works", "Work on bibliographic records", dedupe)
}

func dedupeWorks(cmd *cobra.Command, path, encoding, doubtsPath string) error {
	file, err := openInput(cmd, path)
	if err != nil {
		return err
	}
	defer file.Close()
	progress := newProgress(cmd, "finding duplicates")
	grouping, err := lattes.Dedupe(lattes.Input{Reader: file, Name: path, Encoding: encoding})
	if progress.stop(); err != nil {
		return err
	}
	for _, warning := range grouping.Warnings {
		progress.warn("%s", warning)
	}
	if err := grouping.WriteWorks(cmd.OutOrStdout()); err != nil {
		return err
	}
	records, works, doubts := grouping.Counts()
	progress.warn("%d records in %d works; %d doubtful pairs left apart", records, works, doubts)
	if doubtsPath == "" {
		return nil
	}
	out, err := os.Create(doubtsPath)
	if err != nil {
		return err
	}
	return errors.Join(grouping.WriteDoubts(out), out.Close())
}
