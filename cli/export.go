package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

type exportOptions struct {
	format, from, until, item string
	properties                []string
	pseudonyms                bool
	filter                    tagging.Filter
}

func exportCommand(s *settings) *cobra.Command {
	var o exportOptions
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Stream taggings and records to standard output",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := cmp.Or(o.checkFormat(cmd.OutOrStdout()), o.readFilter()); err != nil {
				return err
			}
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error { return o.run(ctx, cmd, a) })
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&o.format, "format", "csv", strings.Join(formats.Names(), ", "))
	flags.StringVar(&o.item, "item", "", "only this item, by its id, DOI, Handle or address")
	flags.StringSliceVar(&o.properties, "property", nil, "only tags with one of these properties")
	flags.StringVar(&o.filter.Source, "source", "", "only this source's taggings")
	nameVariable(flags, "source", "TAGLOOM_EXPORT_SOURCE")
	flags.StringVar(&o.from, "from", "", "only taggings from this day on, as 2024-03-31")
	flags.StringVar(&o.until, "until", "", "only taggings up to and including this day")
	flags.IntVar(&o.filter.MinUsers, "min-users", 0, "only key-tags that this many users put on the item")
	flags.BoolVar(&o.filter.DumbDown, "dumb-down", false, "give the STAP description as plain Dublin Core")
	flags.BoolVar(&o.pseudonyms, "pseudonyms", false, "export as for a researcher: users under pseudonyms, and nothing hidden or private")
	return cmd
}

func (o *exportOptions) checkFormat(out io.Writer) error {
	if o.format == "xlsx" && isTerminal(out) {
		return errors.New("a workbook is not text; send it to a file, as in: tagloom export --format xlsx > tags.xlsx")
	}
	_, err := formats.NewWriter(io.Discard, o.format)
	return err
}

func (o *exportOptions) readFilter() (err error) {
	for _, property := range o.properties {
		o.filter.Properties = append(o.filter.Properties, profile.Property(property))
	}
	if o.from != "" {
		if o.filter.From, err = time.Parse(time.DateOnly, o.from); err != nil {
			return fmt.Errorf("--from must be a day such as 2024-03-31")
		}
	}
	if o.until != "" {
		if o.filter.Until, err = time.Parse(time.DateOnly, o.until); err != nil {
			return fmt.Errorf("--until must be a day such as 2024-03-31")
		}
		o.filter.Until = textio.EndOfDay(o.filter.Until)
	}
	return nil
}

func (o *exportOptions) run(ctx context.Context, cmd *cobra.Command, a *app) error {
	caller := tagging.Operator()
	if o.pseudonyms {
		caller.Role = tagging.Researcher
	}
	boundGarbage(ctx)
	progress := newProgress(cmd, "exporting, items")
	defer progress.stop()
	entries, err := a.entries(ctx, caller, o.item, o.filter)
	if err != nil {
		return err
	}
	writer, err := formats.NewWriter(cmd.OutOrStdout(), o.format)
	if err != nil {
		return err
	}
	for entry, err := range entries {
		if progress.done.Add(1); err == nil {
			err = writer.Write(entry)
		}
		if err != nil {
			return err
		}
	}
	if o.format == "dspace-csv" {
		progress.warn("DSpace needs the stap.* fields first: tagloom profile show --format dspace-registry")
	}
	return writer.Close()
}

// entries streams one item, or all where item is empty.
func (a *app) entries(ctx context.Context, caller tagging.Caller, item string, f tagging.Filter) (iter.Seq2[tagging.Entry, error], error) {
	if item == "" {
		return a.tagging.Export(ctx, caller, f)
	}
	if err := a.tagging.Settle(ctx); err != nil {
		return nil, err
	}
	entry, err := a.tagging.Entry(ctx, caller, item, f)
	return func(yield func(tagging.Entry, error) bool) { yield(entry, nil) }, err
}
