package cli

import (
	"context"
	"fmt"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/tagging"
)

func keysCommand(s *settings) *cobra.Command {
	return parentCommand("keys", "Create, list and revoke API keys", createKeyCommand(s), listKeysCommand(s), revokeKeyCommand(s))
}

func createKeyCommand(s *settings) *cobra.Command {
	var role, name string
	cmd := &cobra.Command{
		Use:   "create --role admin|repository|researcher --name NAME",
		Short: "Print a new key, which is not shown again",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withApp(cmd, func(ctx context.Context, a *app) error {
				key, _, err := a.tagging.CreateKey(ctx, tagging.Operator(), tagging.Role(role), name)
				if err == nil {
					_, err = fmt.Fprintln(cmd.OutOrStdout(), key)
				}
				return err
			})
		},
	}
	cmd.Flags().StringVar(&role, "role", "", "admin, repository or researcher")
	cmd.Flags().StringVar(&name, "name", "", "who holds it; a repository's name is the source of its taggings")
	return cmd
}

func listKeysCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the keys, without their secret text",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				keys, err := a.tagging.Keys(ctx, tagging.Operator())
				if err != nil {
					return err
				}
				table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
				fmt.Fprintln(table, "ID\tROLE\tNAME\tCREATED\tSTATE")
				for _, key := range keys {
					state := "in use"
					if !key.Revoked.IsZero() {
						state = "revoked " + key.Revoked.Format(time.DateOnly)
					}
					fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", key.ID, key.Role, key.Name, key.Created.Format(time.DateOnly), state)
				}
				return table.Flush()
			})
		},
	}
}

func revokeKeyCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "revoke ID|NAME|KEY",
		Short: "Revoke a key; running servers refuse it within a second",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				key, err := a.tagging.RevokeKey(ctx, tagging.Operator(), args[0])
				if err == nil {
					_, err = fmt.Fprintf(cmd.OutOrStdout(), "Revoked the %s key %s of %s.\n", key.Role, key.ID, key.Name)
				}
				return err
			})
		},
	}
}
