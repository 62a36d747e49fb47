// Package cli holds Tagloom's commands and settings, and wires the services together.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/references"
)

// Main runs the command that the process's arguments name, and returns its exit status.
func Main(openAPI []byte) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// The first signal asks for a clean end; a second one ends the process.
	context.AfterFunc(ctx, stop)
	return run(ctx, openAPI, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

// settings are what every command shares.
type settings struct {
	db           string
	dictionaries []string
	logLevel     string
	logFormat    string
	openAPI      []byte
	log          *slog.Logger
	// referenceParser is nil, for the built-in one, in a command that has no flags for it.
	referenceParser *references.Parser
}

func run(ctx context.Context, openAPI []byte, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := rootCommand(&settings{openAPI: openAPI})
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	if err != nil {
		fmt.Fprintln(stderr, "tagloom:", err)
		return 1
	}
	return 0
}

func rootCommand(s *settings) *cobra.Command {
	root := &cobra.Command{
		Use:   "tagloom",
		Short: "Turn readers' tags into key-tags and STAP records",
		Long: `Tagloom collects readers' tags, gathers their variants into key-tags, and classifies each into a
property of STAP. Try "tagloom serve --demo".

Every flag has a variable: --db is TAGLOOM_DB, and --rate-limit is TAGLOOM_RATE_LIMIT.
A flag whose variable has another name gives it in its help.`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if err := readEnvironment(cmd.Flags()); err != nil {
				return err
			}
			return s.startLog(cmd.ErrOrStderr())
		},
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
	})
	flags := root.PersistentFlags()
	flags.StringVar(&s.db, "db", "tagloom.db", "the database: a file's path, or a mongodb:// URI")
	flags.StringSliceVar(&s.dictionaries, "dictionary", nil, "a TSV or FreeDict file of translations into English; may be repeated")
	flags.StringVar(&s.logLevel, "log-level", "info", "debug (every request), info, warn or error")
	flags.StringVar(&s.logFormat, "log-format", "text", "text or json")

	addGroup(root, "Tagging:", serveCommand(s), analyzeCommand(s), evaluateCommand(), importCommand(s), exportCommand(s), keysCommand(s))
	addGroup(root, "Upkeep:",
		backupCommand(s),
		restoreCommand(s),
		rebuildCommand(s),
		versionCommand(),
	)
	addGroup(root, "Other systems and capabilities:", capabilityCommands(s)...)
	return root
}

func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, command := range commands {
		command.GroupID = title
		root.AddCommand(command)
		explainArguments(command)
	}
}

// explainArguments adds the usage line to cobra's "accepts 1 arg(s), received 0".
func explainArguments(command *cobra.Command) {
	if check := command.Args; check != nil {
		command.Args = func(cmd *cobra.Command, args []string) error {
			if err := check(cmd, args); err != nil {
				return fmt.Errorf("%w; usage: %s", err, cmd.UseLine())
			}
			return nil
		}
	}
	for _, child := range command.Commands() {
		explainArguments(child)
	}
}

// parentCommand holds subcommands. Unlike cobra's own, it fails on one that it does not have.
func parentCommand(use, short string, children ...*cobra.Command) *cobra.Command {
	parent := &cobra.Command{
		Use: use, Short: short, Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	parent.AddCommand(children...)
	return parent
}

func (s *settings) startLog(to io.Writer) error {
	var level slog.Level
	if level.UnmarshalText([]byte(s.logLevel)) != nil {
		return errors.New("--log-level must be debug, info, warn or error")
	}
	switch options := (&slog.HandlerOptions{Level: level}); s.logFormat {
	case "text":
		s.log = slog.New(slog.NewTextHandler(to, options))
	case "json":
		s.log = slog.New(slog.NewJSONHandler(to, options))
	default:
		return errors.New("--log-format must be text or json")
	}
	return nil
}
