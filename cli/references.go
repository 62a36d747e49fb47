package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
)

func referencesCommand(s *settings) *cobra.Command {
	return parentCommand("references", "Parse, store and export bibliographic references",
		parseReferencesCommand(s), addReferencesCommand(s), exportReferencesCommand(s), trainReferencesCommand(s),
		&cobra.Command{
			Use:   "types",
			Short: "Print the built-in types file, to edit for --reference-types",
			Args:  cobra.NoArgs,
			RunE: func(cmd *cobra.Command, _ []string) error {
				_, err := io.WriteString(cmd.OutOrStdout(), references.DefaultTypes)
				return err
			},
		})
}

// withReferenceParser gives a command the flags that choose s.referenceParser.
func (s *settings) withReferenceParser(cmd *cobra.Command) *cobra.Command {
	var o references.ParserOptions
	cmd.Flags().StringVar(&o.ModelFile, "reference-model", "", `a model from "references train", in place of the built-in one`)
	cmd.Flags().StringVar(&o.TypesFile, "reference-types", "", `a file like that of "references types", in place of the built-in one`)
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if s.referenceParser, err = references.NewParser(o); err != nil {
			return err
		}
		return run(cmd, args)
	}
	return cmd
}

// readReferences hands a file of references to use, and prints its warnings.
func readReferences(cmd *cobra.Command, path, encoding string, use func(io.Reader, references.LineOptions) error) error {
	file, err := openInput(cmd, path)
	if err != nil {
		return err
	}
	defer file.Close()
	warn := func(message string) { fmt.Fprintln(cmd.ErrOrStderr(), message) }
	return use(file, references.LineOptions{Name: path, Encoding: encoding, Warn: warn})
}

const referenceEncodingHelp = "the character set, where it is neither Unicode nor Windows-1252"

func parseReferencesCommand(s *settings) *cobra.Command {
	var encoding string
	cmd := &cobra.Command{
		Use:   "parse FILE",
		Short: "Read one reference a line, and print one JSON object a line",
		Long:  `Read one reference a line from FILE, or from standard input for "-", and print one JSON object a line. It needs no database.`,
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return readReferences(cmd, args[0], encoding, func(file io.Reader, o references.LineOptions) error {
				return s.referenceParser.ParseLines(cmd.Context(), cmd.OutOrStdout(), file, o)
			})
		},
	}
	cmd.Flags().StringVar(&encoding, "encoding", "", referenceEncodingHelp)
	return s.withReferenceParser(cmd)
}

func addReferencesCommand(s *settings) *cobra.Command {
	var encoding string
	cmd := &cobra.Command{
		Use:   "add ITEM FILE",
		Short: "Store an item's references, one a line, for readers to check",
		Args:  cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			bibliography := references.Bibliography{Item: args[0]}
			if err := readReferences(cmd, args[1], encoding, bibliography.ReadLines); err != nil {
				return err
			}
			return s.withApp(cmd, func(ctx context.Context, a *app) error {
				stored, _, err := a.references.Add(ctx, tagging.Operator(), bibliography)
				out := bufio.NewWriter(cmd.OutOrStdout())
				for _, r := range stored {
					fmt.Fprintf(out, "%d\t%s\t%s\t%s\n", r.Position, r.Status, r.Type, r.Reason)
				}
				return errors.Join(err, out.Flush())
			})
		},
	}
	cmd.Flags().StringVar(&encoding, "encoding", "", referenceEncodingHelp)
	return s.withReferenceParser(cmd)
}

func exportReferencesCommand(s *settings) *cobra.Command {
	var format, item, status string
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Print the stored references, with their input and assurance",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				export, err := a.references.Export(ctx, tagging.Operator(), references.Filter{Item: item, Status: references.Status(status)}, format)
				if err != nil {
					return err
				}
				return export.Write(cmd.OutOrStdout())
			})
		},
	}
	cmd.Flags().StringVar(&format, "format", "csl-json", "csl-json, bibtex or ris")
	nameVariable(cmd.Flags(), "format", "TAGLOOM_REFERENCES_FORMAT")
	cmd.Flags().StringVar(&item, "item", "", "only this item's references")
	cmd.Flags().StringVar(&status, "status", "", "only those that are open, settled, disputed or set-aside")
	return s.withReferenceParser(cmd)
}
