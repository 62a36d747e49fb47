package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tagloom/tagloom/dspace"
	"github.com/tagloom/tagloom/internal/textio"
)

// dspaceLogin is the same for every command that writes to DSpace.
type dspaceLogin struct{ url, user, password, passwordFile string }

func (l *dspaceLogin) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&l.url, "dspace-url", "", "the address of DSpace's REST API, ending in /server")
	flags.StringVar(&l.user, "dspace-user", "", "an administrator's e-mail address")
	flags.StringVar(&l.password, "dspace-password", "", "their password; prefer its variable, as others can see flags")
	flags.StringVar(&l.passwordFile, "dspace-password-file", "", "a file that holds the password")
}

func (l *dspaceLogin) read() (url, user, password string, err error) {
	if password = l.password; l.passwordFile != "" {
		text, err := os.ReadFile(l.passwordFile)
		if err != nil {
			return "", "", "", fmt.Errorf("--dspace-password-file: %w", err)
		}
		password = strings.TrimRight(strings.TrimPrefix(string(text), "\uFEFF"), "\r\n")
	}
	if l.url == "" || l.user == "" || password == "" {
		err = errors.New("give --dspace-url, --dspace-user, and the password in TAGLOOM_DSPACE_PASSWORD; none has a default")
	}
	return l.url, l.user, password, err
}

func dspaceCommand(s *settings) *cobra.Command {
	var login dspaceLogin
	var o dspace.Options
	cmd := &cobra.Command{
		Use:   "sync",
		Short: "Write agreed or approved tags into the stap.* fields of DSpace's items",
		Long: `Write agreed or approved tags into the stap.* fields of DSpace's items, and print each change as
CSV: item,uuid,field,change,value. A personal tag is never written. Running it again changes nothing.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if o.URL, o.User, o.Password, err = login.read(); err != nil {
				return err
			}
			if o.MinUsers < 1 {
				return errors.New("--min-users must be 1 or more")
			}
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error { return syncTags(ctx, cmd, a, o) })
		},
	}
	flags := cmd.Flags()
	login.addFlags(flags)
	flags.IntVar(&o.MinUsers, "min-users", dspace.DefaultMinUsers, "how many readers must have given a tag that no curator approved")
	flags.BoolVar(&o.ApprovedOnly, "approved-only", false, "write only the tags that a curator approved or classified")
	flags.BoolVar(&o.DumbDown, "dumb-down", false, "also add subject and type tags to dc.subject and dc.type")
	flags.BoolVar(&o.DryRun, "dry-run", false, "print the changes, and make none")
	return parentCommand("dspace", "Write tags back to a DSpace repository", cmd)
}

func syncTags(ctx context.Context, cmd *cobra.Command, a *app, o dspace.Options) error {
	out, progress := textio.NewCSVWriter(cmd.OutOrStdout()), newProgress(cmd, "reading DSpace's items")
	defer progress.stop()
	// A failure to print is kept for the last Flush.
	_ = out.Write("item", "uuid", "field", "change", "value")
	o.Changed = func(c dspace.Change) {
		for _, value := range c.Removed {
			_ = out.Write(c.Item, c.UUID, c.Field, "remove", value)
		}
		for _, value := range c.Added {
			_ = out.Write(c.Item, c.UUID, c.Field, "add", value)
		}
	}
	o.Warn = func(text string) { progress.warn("%s", text) }
	o.Progress = func(r dspace.Report) { progress.done.Store(int64(r.Seen)) }
	report, err := dspace.Sync(ctx, a.tagging, o)
	if err != nil && report.Seen == 0 {
		return err
	}
	err = errors.Join(err, out.Flush())
	registered, changed := "registered", "changed"
	if o.DryRun {
		registered, changed = "dry run: would register", "would change (dry run)"
	}
	if len(report.Registered) > 0 {
		progress.warn("%s the fields %s", registered, strings.Join(report.Registered, ", "))
	}
	progress.warn("DSpace has %d items; Tagloom knows %d of them; %d %s", report.Seen, report.Known, report.Changed, changed)
	return err
}
