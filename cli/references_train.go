package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/references"
)

func trainReferencesCommand(s *settings) *cobra.Command {
	var path string
	var filesOnly bool
	cmd := &cobra.Command{
		Use:   "train FILE...",
		Short: "Train a model on labelled files and on the settled references",
		Long: `Train a model for --reference-model. Each line of a FILE is a JSON object with "text", "fields"
and, if it is known, "type". The references that were settled in the database are added.`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			var corpus references.Corpus
			for _, name := range args {
				if err := readReferences(cmd, name, "", func(file io.Reader, _ references.LineOptions) error { return corpus.Read(file, name) }); err != nil {
					return err
				}
			}
			labelled := corpus.Len()
			// The default database need not exist, but one that was named must.
			if _, err := os.Stat(s.db); !filesOnly && (cmd.Flags().Changed("db") || !errors.Is(err, os.ErrNotExist)) {
				if err := s.withExistingApp(cmd, func(ctx context.Context, a *app) error { return corpus.AddSettled(ctx, a.references) }); err != nil {
					return err
				}
			}
			used, err := trainInto(cmd, &corpus, path)
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s from %d labelled and %d settled references; %d were left out, as their fields are not in their text.\n",
					path, labelled, corpus.Len()-labelled, corpus.Len()-used)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&path, "model-out", "references.model", "the file to write")
	cmd.Flags().BoolVar(&filesOnly, "files-only", false, "leave out the database's settled references")
	return cmd
}

// trainInto finds a path that cannot be written before it trains, and replaces a model only by a whole one.
func trainInto(cmd *cobra.Command, corpus *references.Corpus, path string) (int, error) {
	draft := path + ".new"
	if err := os.WriteFile(draft, nil, 0o644); err != nil {
		return 0, err
	}
	defer os.Remove(draft)
	progress := newProgress(cmd, "training")
	defer progress.stop()
	var model bytes.Buffer
	used, err := corpus.Train(cmd.Context(), &model)
	if err == nil {
		err = os.WriteFile(draft, model.Bytes(), 0o644)
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	return used, err
}
