package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/internal/profiles"
)

func profileCommand(s *settings) *cobra.Command {
	return parentCommand("profile", "Publish STAP, extend it, and map records into other profiles",
		showProfileCommand(s), listProfilesCommand(s), addProfileCommand(s), removeProfileCommand(s),
		mapCommand(s), validateCommand(s), propertyCommand(s))
}

// findProfile takes a stored profile's name, or the path of a DCTAP table. It creates no database.
func (s *settings) findProfile(cmd *cobra.Command, name string) (found *profiles.Profile, err error) {
	if extension := strings.ToLower(filepath.Ext(name)); extension == ".csv" || extension == ".tsv" {
		return readProfile(cmd, name, "")
	}
	if name == profiles.STAP && s.lacksDatabase() {
		return profiles.Builtin()
	}
	err = s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
		found, err = a.profiles.Get(ctx, name)
		return err
	})
	return found, err
}

func readProfile(cmd *cobra.Command, path, name string) (*profiles.Profile, error) {
	file, err := openInput(cmd, path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	fileName := strings.Join(strings.Fields(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))), "-")
	p, err := profiles.Read(cmp.Or(name, fileName), path, file)
	if err != nil {
		return nil, err
	}
	for _, warning := range p.Warnings {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", path, warning)
	}
	return p, nil
}

func showProfileCommand(s *settings) *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:   "show [PROFILE]",
		Short: "Print a profile, STAP unless another is named",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := s.findProfile(cmd, append(args, profiles.STAP)[0])
			if err != nil {
				return err
			}
			body, _, err := p.Publish(format)
			if err == nil {
				_, err = cmd.OutOrStdout().Write(body)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&format, "format", "dctap", strings.Join(profiles.Formats(), ", "))
	nameVariable(cmd.Flags(), "format", "TAGLOOM_PROFILE_FORMAT")
	return cmd
}

func listProfilesCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the profiles",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				names, err := a.profiles.Names(ctx)
				if err == nil {
					_, err = io.WriteString(cmd.OutOrStdout(), strings.Join(names, "\n")+"\n")
				}
				return err
			})
		},
	}
}

func addProfileCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "add FILE [NAME]",
		Short: "Load a profile from DCTAP CSV, under the file's name unless another is given",
		Args:  cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := readProfile(cmd, args[0], append(args, "")[1])
			if err != nil {
				return err
			}
			return s.withApp(cmd, func(ctx context.Context, a *app) error {
				created, err := a.profiles.Put(ctx, p)
				if err == nil {
					_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s the profile %s. Its main shape is %s.\n", addedOrReplaced(created), p.Name, p.Shape("").ID)
				}
				return err
			})
		},
	}
}

func addedOrReplaced(created bool) string {
	if created {
		return "Added"
	}
	return "Replaced"
}

func removeProfileCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "remove NAME",
		Short: "Forget a loaded profile",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error { return a.profiles.Remove(ctx, args[0]) })
		},
	}
}
