package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"regexp"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/oai"
	"github.com/tagloom/tagloom/tagging"
)

type harvestOptions struct {
	source         oai.Source
	every          string
	full, listSets bool
	maxReplyMiB    uint16
}

func harvestCommand(s *settings) *cobra.Command {
	o := &harvestOptions{}
	cmd := &cobra.Command{
		Use:   "harvest URL",
		Short: "Take records and authors' keywords from a repository, over OAI-PMH",
		Long: `Take a repository's oai_dc records. A later run takes only what has changed, and a run that was
interrupted goes on where it stopped.`,
		Example: "  tagloom harvest https://repository.example/oai/request --exclude-set col_123_9 --every 24h",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if o.source.URL = args[0]; o.listSets {
				return listSets(cmd, o.source.URL)
			}
			return s.withApp(cmd, func(ctx context.Context, a *app) error { return harvest(ctx, cmd, a, o) })
		},
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&o.source.Sets, "set", nil, "take only this set; may be repeated")
	flags.StringSliceVar(&o.source.ExcludeSets, "exclude-set", nil, "leave this set out; may be repeated")
	flags.BoolVar(&o.listSets, "list-sets", false, "print the repository's sets as CSV, and harvest nothing")
	flags.BoolVar(&o.full, "full", false, "ask for every record, not only for what has changed")
	flags.StringVar(&o.every, "every", "", `have "serve" repeat this harvest at an interval such as 6h or 7d; 0 ends that`)
	flags.Uint16Var(&o.maxReplyMiB, "max-reply", 64, "the largest reply to accept, in MiB")
	return cmd
}

func harvest(ctx context.Context, cmd *cobra.Command, a *app, o *harvestOptions) error {
	if o.every != "" {
		if _, err := a.harvester.Schedule(ctx, tagging.Operator(), o.source, o.every, false); err != nil {
			return err
		}
	}
	progress := newProgress(cmd, "harvesting")
	defer progress.stop()
	report, err := a.harvester.Harvest(ctx, tagging.Operator(), o.source, oai.Options{
		Full: o.full, MaxReply: int64(o.maxReplyMiB) << 20,
		Warn: func(text string) { progress.warn("%s", text) },
		Progress: func(r oai.Report) {
			if r.Total < r.Records {
				r.Total = 0
			}
			progress.stage("harvesting", r.Total)
			progress.done.Store(int64(r.Records))
		},
	})
	if err == nil {
		progress.stage("gathering keywords into key-tags", 0)
		err = a.tagging.Settle(ctx)
	}
	progress.stop()
	printHarvest(cmd.OutOrStdout(), report)
	if err != nil && report.Records > 0 {
		err = fmt.Errorf("%w; what was read is kept, so run it again", err)
	}
	return err
}

func printHarvest(out io.Writer, r oai.Report) {
	switch {
	case r.Records > 0:
		fmt.Fprintf(out, "Harvested %d records: %d new or changed (with %d keywords), %d unchanged, %d deleted, %d in excluded sets, %d skipped.\n",
			r.Records, r.Stored, r.Keywords, r.Records-r.Stored-r.Deleted-r.Excluded-r.Skipped, r.Deleted, r.Excluded, r.Skipped)
	case r.Complete:
		fmt.Fprintln(out, "Harvested 0 records: no records match, or none has changed since the last harvest.")
	}
}

func listSets(cmd *cobra.Command, address string) error {
	sets, err := oai.Sets(cmd.Context(), address)
	if err != nil {
		return err
	}
	out := textio.NewCSVWriter(cmd.OutOrStdout())
	_ = out.Write("set", "name") // Flush reports a failure to write
	for _, set := range sets {
		_ = out.Write(set.Spec, set.Name)
	}
	return out.Flush()
}

// oaiOptions are the settings of serve for harvesting and for being harvested.
type oaiOptions struct {
	provider oai.Provider
	harvest  []string
	every    string
}

func (o *oaiOptions) addFlags(flags *pflag.FlagSet) {
	flags.StringSliceVar(&o.harvest, "harvest", nil, "an OAI-PMH address to harvest now and then on a schedule; may be repeated")
	flags.StringVar(&o.every, "harvest-every", "24h", "the interval for --harvest")
	flags.StringVar(&o.provider.Name, "oai-name", "Tagloom", "the name that /oai gives harvesters")
	flags.StringVar(&o.provider.Email, "oai-email", "", "the admin's e-mail address that /oai gives harvesters")
	flags.StringVar(&o.provider.BaseURL, "oai-url", "", "the address of /oai, where a proxy changes it")
	flags.BoolVar(&o.provider.DumbDown, "oai-dumb-down", false, "add readers' tags to the oai_dc records of /oai")
}

var emailAddress = regexp.MustCompile(`^\S+@\S+\.\S+$`)

// start checks the settings, and schedules the harvests that they name.
func (o *oaiOptions) start(a *app) (*oai.Provider, error) {
	if o.provider.Email != "" && !emailAddress.MatchString(o.provider.Email) {
		return nil, errors.New("--oai-email must be an e-mail address")
	}
	if base, err := url.Parse(o.provider.BaseURL); o.provider.BaseURL != "" && (err != nil || base.Host == "") {
		return nil, errors.New("--oai-url must look like https://tags.example/oai")
	}
	for _, address := range o.harvest {
		if _, err := a.harvester.Schedule(context.Background(), tagging.Operator(), oai.Source{URL: address}, o.every, true); err != nil {
			return nil, fmt.Errorf("--harvest: %w", err)
		}
	}
	o.provider.Core = a.tagging
	return &o.provider, nil
}
