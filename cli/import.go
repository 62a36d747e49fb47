package cli

import (
	"context"
	"errors"
	"fmt"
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
		Long: `Store the taggings and items of files, whose formats are found from their content: CSV, TSV,
xlsx, bookmark HTML, Pinboard, Pocket, Firefox, BibTeX, RIS, Web Annotations, Hypothesis, DSpace
batch CSV and Tagloom's own exports. "-" is standard input.

A bad row is reported with its line, and the rest are kept. Running it again changes nothing.`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 && o.items == "" {
				return errors.New("name one or more files to import")
			}
			if o.dryRun { // it needs no database, and must not create one
				return o.run(cmd.Context(), cmd, tagging.New(nil, tagging.Options{}), paths)
			}
			return s.withApp(cmd, func(ctx context.Context, a *app) error { return o.run(ctx, cmd, a.tagging, paths) })
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&o.source, "source", "", `whose users these are; a repository key's name (default "default")`)
	flags.StringVar(&o.items, "items", "", "a file of the items' metadata")
	flags.BoolVar(&o.dryRun, "dry-run", false, "show how the files are read, and store nothing")
	flags.BoolVar(&o.reading.FolderTags, "folder-tags", false, "read the folders that hold a bookmark as its tags")
	addReadingFlags(flags, &o.reading)
	return cmd
}

func (o importOptions) run(ctx context.Context, cmd *cobra.Command, service *tagging.Service, paths []string) error {
	progress := newProgress(cmd, "starting")
	defer progress.stop()
	if o.items != "" {
		if err := o.file(cmd, service, progress, o.items, formats.Options{ItemsOnly: true, Encoding: o.reading.Encoding}); err != nil {
			return err
		}
	}
	var failures []error
	for _, path := range paths {
		if failures = append(failures, o.file(cmd, service, progress, path, o.reading)); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if !o.dryRun {
		progress.stage("counting spellings", 0)
		failures = append(failures, service.CountPending(ctx))
	}
	return errors.Join(failures...)
}

func (o importOptions) file(cmd *cobra.Command, service *tagging.Service, p *progress, path string, reading formats.Options) error {
	reading.NeedItem = true
	return readFile(cmd, p, path, reading, func(format string, rows iter.Seq2[tagging.Row, error]) error {
		var shown preview
		if o.dryRun {
			rows = shown.watch(rows)
		}
		report, err := service.Import(cmd.Context(), tagging.Operator(), rows, tagging.ImportOptions{
			Source: o.source, DryRun: o.dryRun,
			OnProblem: func(line int, problem string) { p.badRow(path, line, problem) },
			OnStored: func(stored, total int) {
				p.stage("storing "+path+", taggings", total)
				p.done.Store(int64(stored))
			},
		})
		if o.dryRun {
			p.print(cmd.OutOrStdout(), "%s%s: read as %s: %d taggings; %d items described; %d bad rows. This was a dry run, so nothing was stored.",
				shown, path, format, report.Taggings, report.Items, report.Bad)
		} else {
			p.print(cmd.OutOrStdout(), "%s: %d taggings, %d of them new; %d items described; %d bad rows", path, report.Taggings, report.Added, report.Items, report.Bad)
		}
		if err == nil && report.Taggings+report.Items == 0 && report.Bad > 0 && !reading.ItemsOnly {
			err = fmt.Errorf("%s: read as %s, it has no row that can be used", path, format)
		}
		return err
	})
}
