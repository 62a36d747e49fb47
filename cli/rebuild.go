package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
)

func rebuildCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "rebuild",
		Short: "Derive key-tags and the search index again; decisions still hold",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				progress := newProgress(cmd, "rebuilding")
				done, err := a.tagging.Rebuild(ctx)
				progress.stop()
				if err == nil {
					_, err = fmt.Fprintf(cmd.OutOrStdout(), "Rebuilt %d key-tags from %d spellings in %d taggings of %d items.\n",
						done.KeyTags, done.Spellings, done.Taggings, done.Items)
				}
				return err
			})
		},
	}
}
