package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/internal/profiles"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
)

func propertyCommand(s *settings) *cobra.Command {
	return parentCommand("property", "Extend STAP with local properties and cue words",
		setPropertyCommand(s), listPropertiesCommand(s), removePropertyCommand(s))
}

func setPropertyCommand(s *settings) *cobra.Command {
	var p profiles.Property
	cmd := &cobra.Command{
		Use:     "set NAME [--cue WORDS]...",
		Aliases: []string{"add"},
		Short:   "Add or replace a local property, or the local cue words of one of STAP's",
		Example: `  tagloom profile property set selfReference --cue mine --cue "my paper" --label "Self-reference"`,
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			p.Name = profile.Property(args[0])
			return s.withApp(cmd, func(ctx context.Context, a *app) error {
				created, err := a.profiles.PutProperty(ctx, &p)
				if err == nil {
					_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s %s, with the cues %q.\n", addedOrReplaced(created), p.Name, p.Cues)
				}
				return err
			})
		},
	}
	cmd.Flags().StringSliceVar(&p.Cues, "cue", nil, "a word or phrase that gives a tag this property; repeat it, or join several by commas")
	cmd.Flags().StringVar(&p.Label, "label", "", "the name that people read")
	cmd.Flags().StringVar(&p.Definition, "definition", "", "what a tag with this property says")
	return cmd
}

func listPropertiesCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "Print the local properties and cues as CSV",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				properties, err := a.profiles.Properties(ctx)
				if err != nil {
					return err
				}
				table := textio.NewCSVWriter(cmd.OutOrStdout())
				_ = table.Write("name", "label", "definition", "cues") // Flush reports a failure
				for _, p := range properties {
					_ = table.Write(string(p.Name), p.Label, p.Definition, strings.Join(p.Cues, "|"))
				}
				return table.Flush()
			})
		},
	}
}

func removePropertyCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "remove NAME",
		Short: "Forget a local property, or the local cue words of one of STAP's",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				return a.profiles.RemoveProperty(ctx, profile.Property(args[0]))
			})
		},
	}
}
