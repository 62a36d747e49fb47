package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tagloom/tagloom/lattes"
	"github.com/tagloom/tagloom/tagging"
)

func lattesCommand(s *settings) *cobra.Command {
	return parentCommand("lattes", "Fill a repository from Lattes CVs",
		lattesImportCommand(s), lattesFetchCommand(s), lattesSyncCommand(s), lattesExportCommand(s), lattesEraseCommand(s))
}

// cnpqOptions have no default: CNPq gives each institution its own access.
type cnpqOptions struct{ url, key string }

func (o *cnpqOptions) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&o.url, "cnpq-url", "", "the address of CNPq's CV service, or of a cache in front of it")
	flags.StringVar(&o.key, "cnpq-key", "", "the key that such a cache asks for; prefer its variable")
}

func (o *cnpqOptions) connect(service *lattes.Service) error {
	if o.url == "" {
		return nil
	}
	return service.Connect(o.url, o.key)
}

type rosterOptions struct{ path, encoding string }

func (o *rosterOptions) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&o.path, "roster", "", "a CSV file of people: lattes_id (or cpf, or name and born), tie, no_fetch, no_sync")
	flags.StringVar(&o.encoding, "encoding", "", "the roster's character set, where it is neither Unicode nor Windows-1252")
}

func lattesImportCommand(s *settings) *cobra.Command {
	var roster rosterOptions
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Import CVs from XML files, zips and folders",
		Long: `Import the articles, conference papers, books and chapters of CVs, and make one item of each work.
A CV that cannot be read is named and skipped. Running it again changes nothing.`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 && roster.path == "" {
				return errors.New("name one or more CVs, zips or folders")
			}
			for _, path := range paths {
				if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
					return fmt.Errorf("%s: %w", path, errors.Unwrap(err))
				}
			}
			return s.takeCVs(cmd, roster, func(ctx context.Context, service *lattes.Service, o lattes.Options) (lattes.Report, error) {
				return service.Import(ctx, paths, o)
			})
		},
	}
	roster.addFlags(cmd.Flags())
	return cmd
}

func lattesFetchCommand(s *settings) *cobra.Command {
	var roster rosterOptions
	var cnpq cnpqOptions
	cmd := &cobra.Command{
		Use:   "fetch [ROSTER]",
		Short: "Download and import the CVs that have changed at CNPq",
		Long: `Download and import the CVs whose update date has changed. Without a roster, it goes through
everyone who was on an earlier one. A CPF or birth date is only used to ask for the Lattes id.`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cnpq.url == "" {
				return errors.New("give the address of CNPq's service with --cnpq-url; it has no default")
			}
			if len(args) == 1 {
				roster.path = args[0]
			}
			return s.takeCVs(cmd, roster, func(ctx context.Context, service *lattes.Service, o lattes.Options) (lattes.Report, error) {
				if err := cnpq.connect(service); err != nil {
					return lattes.Report{}, err
				}
				return service.Fetch(ctx, o)
			})
		},
	}
	roster.addFlags(cmd.Flags())
	cnpq.addFlags(cmd.Flags())
	return cmd
}

// takeCVs runs an import or a fetch. Skipped CVs fail it only where no other could be had.
func (s *settings) takeCVs(cmd *cobra.Command, roster rosterOptions, take func(context.Context, *lattes.Service, lattes.Options) (lattes.Report, error)) error {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(60) // every record is held at once, and the default would double that
	}
	progress := newProgress(cmd, "reading CVs")
	defer progress.stop()
	o := lattes.Options{
		Warn: func(message string) { progress.warn("%s", message) },
		Progress: func(doing string, done, total int) {
			progress.stage(doing, total)
			progress.done.Store(int64(done))
		},
	}
	if roster.path != "" {
		file, err := openInput(cmd, roster.path)
		if err != nil {
			return err
		}
		defer file.Close()
		o.Roster = &lattes.Input{Reader: file, Name: roster.path, Encoding: roster.encoding}
	}
	return s.withApp(cmd, func(ctx context.Context, a *app) error {
		r, err := take(ctx, a.lattes, o)
		if err != nil {
			return err
		}
		progress.stage("counting keywords", 0)
		if err := a.tagging.CountPending(ctx); err != nil {
			return err
		}
		out := cmd.OutOrStdout()
		progress.print(out, "CVs: %d read, %d already current, %d skipped", r.CVs, r.Current, r.Skipped)
		progress.print(out, "records: %d new, %d changed, %d removed; %d entries of other types or without a title passed over", r.Added, r.Changed, r.Removed, r.Passed)
		progress.print(out, "in all: %d records in %d works; %d items written; %d doubtful pairs to review", r.Records, r.Works, r.Written, r.Doubts)
		if r.Skipped > 0 && r.CVs+r.Current == 0 {
			return fmt.Errorf("%d files or rows were skipped, and no CV was read", r.Skipped)
		}
		return nil
	})
}

func lattesEraseCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "erase LATTES_ID",
		Short: "Delete a person's CV, records and revisions",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				if _, err := a.lattes.Person(ctx, args[0]); err != nil {
					return err
				}
				return a.tagging.EraseUser(ctx, tagging.Operator(), lattes.Source, args[0])
			})
		},
	}
}
