package cli

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/tagging"
)

func backupCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "backup FILE",
		Short: "Write everything to a file that either store can restore",
		Long:  "Write everything to a file that either store can restore. It works beside a running server.",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				progress := newProgress(cmd, "backing up")
				totals, err := writeBackup(ctx, a, args[0])
				progress.stop()
				return reportBackup(cmd, "Backed up", args[0], totals, err)
			})
		},
	}
}

// writeBackup replaces an earlier backup only once the new one is whole and on disk.
func writeBackup(ctx context.Context, a *app, path string) (totals tagging.BackupTotals, err error) {
	if err := a.tagging.Whole(ctx); err != nil {
		return totals, err
	}
	if info, err := os.Stat(path); err == nil && (!info.Mode().IsRegular() || info.Size() > 0 && !isBackup(path)) {
		return totals, errors.New("it exists and is not a backup, so it is left alone")
	}
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*.partial")
	if err != nil {
		return totals, errors.Unwrap(err)
	}
	defer os.Remove(file.Name())
	totals, err = a.tagging.Backup(ctx, file)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return totals, err
	}
	return totals, os.Rename(file.Name(), path)
}

// isBackup goes by the first line, because a file of data may be gzipped too.
func isBackup(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return false
	}
	const opening = `{"tagloom":`
	start, _ := bufio.NewReader(unzipped).Peek(len(opening))
	return string(start) == opening
}

func restoreCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "restore FILE",
		Short: "Fill a new database from a backup",
		Long:  "Fill a database that has no items or decisions from a backup. If it is interrupted, run it again.",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			file, err := os.Open(args[0])
			if err != nil {
				return err
			}
			defer file.Close()
			return s.withApp(cmd, func(ctx context.Context, a *app) error {
				progress := newProgress(cmd, "restoring")
				totals, err := a.tagging.Restore(ctx, file)
				progress.stop()
				return reportBackup(cmd, "Restored", args[0], totals, err)
			})
		},
	}
}

func reportBackup(cmd *cobra.Command, done, path string, t tagging.BackupTotals, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s %d items, %d taggings and %d other records.\n", done, t.Items, t.Taggings, t.Documents)
	return err
}
