package cli

import (
	"context"
	"errors"
	"iter"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/tagging"
)

type importOptions struct {
	source, items string
	dryRun        bool
	reading       formats.Options
}

func importCommand(s *settings) *cobra.Command {
	var o importOptions
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Store the taggings and items of files",
		Long: `Store the taggings and items of files, whose formats are found from their content.
A bad row is reported with its line, and the rest are kept. Running it again changes nothing.`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 && o.items == "" {
				return errors.New("name one or more files to import")
			}
			return s.withApp(cmd, func(ctx context.Context, a *app) error { return o.run(ctx, cmd, a, paths) })
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&o.source, "source", "", `whose users these are; a repository key's name (default "default")`)
	flags.StringVar(&o.items, "items", "", "a file of the items' metadata")
	flags.BoolVar(&o.dryRun, "dry-run", false, "report what would be stored, and store nothing")
	flags.BoolVar(&o.reading.FolderTags, "folder-tags", false, "read the folders that hold a bookmark as its tags")
	addReadingFlags(flags, &o.reading)
	return cmd
}

func (o importOptions) run(ctx context.Context, cmd *cobra.Command, a *app, paths []string) error {
	progress := newProgress(cmd, "starting")
	defer progress.stop()
	if o.items != "" {
		if err := o.file(cmd, a, progress, o.items, formats.Options{ItemsOnly: true, Encoding: o.reading.Encoding}); err != nil {
			return err
		}
	}
	var failures []error
	for _, path := range paths {
		if failures = append(failures, o.file(cmd, a, progress, path, o.reading)); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if !o.dryRun {
		progress.stage("counting spellings", 0)
		failures = append(failures, a.tagging.CountPending(ctx))
	}
	return errors.Join(failures...)
}

func (o importOptions) file(cmd *cobra.Command, a *app, p *progress, path string, reading formats.Options) error {
	reading.NeedItem = true
	return readRows(cmd, p, path, reading, func(rows iter.Seq2[tagging.Row, error]) error {
		report, err := a.tagging.Import(cmd.Context(), tagging.Operator(), rows, tagging.ImportOptions{
			Source: o.source, DryRun: o.dryRun,
			OnProblem: func(line int, problem string) { p.badRow(path, line, problem) },
			OnStored: func(stored, total int) {
				p.stage("storing "+path+", taggings", total)
				p.done.Store(int64(stored))
			},
		})
		p.print(cmd.OutOrStdout(), "%s: %d taggings, %d of them new; %d items described; %d bad rows", path, report.Taggings, report.Added, report.Items, report.Bad)
		return err
	})
}
