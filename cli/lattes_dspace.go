package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/lattes"
)

func lattesSyncCommand(s *settings) *cobra.Command {
	var target lattes.Target
	var login dspaceLogin
	cmd := &cobra.Command{
		Use:   "sync",
		Short: "Create, update, withdraw and reinstate the works in DSpace",
		Long: `Bring DSpace in step with the works, and print each step as CSV: action,item,uuid,title,note.
An item with full text is never withdrawn, and a work is never deposited twice.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if target.URL, target.User, target.Password, err = login.read(); err != nil {
				return err
			}
			if target.Collection == "" {
				return errors.New("give --collection, the UUID of the collection that takes new items")
			}
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error { return syncWorks(ctx, cmd, a.lattes, target) })
		},
	}
	flags := cmd.Flags()
	login.addFlags(flags)
	flags.StringVar(&target.Collection, "collection", "", "the UUID of the collection that takes new items")
	flags.BoolVar(&target.DryRun, "dry-run", false, "print the plan, and change nothing")
	return cmd
}

func syncWorks(ctx context.Context, cmd *cobra.Command, service *lattes.Service, target lattes.Target) error {
	out, counts := textio.NewCSVWriter(cmd.OutOrStdout()), map[string]int{}
	// A failure to print is kept for the last Flush, and must not stop a deposit half-way.
	_ = out.Write("action", "item", "uuid", "title", "note")
	err := service.Sync(ctx, target, func(step lattes.Step) {
		counts[step.Action]++
		_ = out.Write(step.Action, step.Item, step.UUID, step.Title, step.Note)
		_ = out.Flush()
	})
	summary := "%d created, %d updated, %d withdrawn, %d reinstated, %d kept as they are\n"
	if target.DryRun {
		summary = "dry run: %d to create, %d to update, %d to withdraw, %d to reinstate, %d to keep as they are\n"
	}
	if err == nil && counts["fail"] > 0 {
		err = fmt.Errorf("DSpace refused %d works; the next run tries them again", counts["fail"])
	}
	err = errors.Join(err, out.Flush())
	fmt.Fprintf(cmd.ErrOrStderr(), summary, counts["create"], counts["update"], counts["withdraw"], counts["reinstate"], counts["keep"])
	return err
}

func lattesExportCommand(s *settings) *cobra.Command {
	var export lattes.Export
	var folder string
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write the works as DSpace batch CSV or DIM",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				if folder == "" {
					return a.lattes.Export(ctx, cmd.OutOrStdout(), export)
				}
				return a.lattes.ExportParts(ctx, func(part int) (io.WriteCloser, error) {
					if err := os.MkdirAll(folder, 0o755); err != nil {
						return nil, err
					}
					path := filepath.Join(folder, fmt.Sprintf("works-%04d%s", part, export.Extension()))
					file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
					if err == nil {
						fmt.Fprintln(cmd.OutOrStdout(), path)
					}
					return file, err
				}, export)
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&export.Format, "format", "dspace-csv", "dspace-csv or dim")
	nameVariable(flags, "format", "TAGLOOM_LATTES_FORMAT")
	flags.StringVar(&export.Collection, "collection", "", "the Handle or UUID of the collection, for dspace-csv")
	flags.StringVar(&export.Person, "person", "", "only the works in the CV with this Lattes id")
	flags.StringVar(&folder, "folder", "", "write files of 1,000 works, the most that DSpace takes by default, into this folder")
	return cmd
}
