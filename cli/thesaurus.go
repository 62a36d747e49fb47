package cli

import (
	"context"
	"fmt"
	"strconv"
	"sync"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/keytags"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/thesaurus"
)

func thesaurusCommand(s *settings) *cobra.Command {
	return parentCommand("thesaurus", "Link tags and keywords to controlled vocabularies",
		addVocabularyCommand(s), listVocabulariesCommand(s), moveVocabularyCommand(s), removeVocabularyCommand(s),
		matchCommand(), reportLinksCommand(s))
}

// addVocabularyFlags adds what changes the concepts that are read from a file.
func addVocabularyFlags(cmd *cobra.Command, o *thesaurus.Options) {
	cmd.Flags().StringVar(&o.Name, "name", "", "the vocabulary's name; by default, the file's")
	nameVariable(cmd.Flags(), "name", "TAGLOOM_THESAURUS_NAME")
	cmd.Flags().StringVar(&o.Base, "base", "", "the start of the URIs of concepts that have none; by default, urn:tagloom:NAME:")
	cmd.Flags().StringVar(&o.Lang, "lang", "", "the language to show concepts in, such as pt; by default, the vocabulary's main one")
}

func readVocabulary(cmd *cobra.Command, p *progress, path string, o thesaurus.Options) (*thesaurus.Vocabulary, error) {
	file, err := openInput(cmd, path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	o.File = path
	v, err := thesaurus.Read(file, o)
	if err != nil {
		return nil, err
	}
	for _, warning := range v.Warnings() {
		p.warn("%s", warning)
	}
	return v, nil
}

// pendingShelf is a shelf that is being prepared while the tags are read.
type pendingShelf struct{ wait func() *thesaurus.Shelf }

func (p *pendingShelf) Synonyms() []keytags.Synonyms { return p.wait().Synonyms() }
func (p *pendingShelf) Changed() time.Time           { return p.wait().Changed() }

func (p *pendingShelf) Narrower(uri string) []string { return p.wait().Narrower(uri) }

func (p *pendingShelf) Link(label string, spellings []string, decisions []tagging.Decision) ([]tagging.Concept, profile.Property) {
	return p.wait().Link(label, spellings, decisions)
}

func readShelf(cmd *cobra.Command, p *progress, paths []string, o thesaurus.Options) (*pendingShelf, error) {
	vocabularies := make([]*thesaurus.Vocabulary, len(paths))
	for i, path := range paths {
		var err error
		if vocabularies[i], err = readVocabulary(cmd, p, path, o); err != nil {
			return nil, err
		}
	}
	shelf := &pendingShelf{sync.OnceValue(func() *thesaurus.Shelf { return thesaurus.NewShelf(vocabularies...) })}
	go shelf.Synonyms()
	return shelf, nil
}

func addVocabularyCommand(s *settings) *cobra.Command {
	var o thesaurus.Options
	var priority int
	cmd := &cobra.Command{
		Use:   "add FILE",
		Short: "Load a vocabulary, or reload the one of that name",
		Long: `Load SKOS (Turtle, N-Triples, RDF/XML), tagged text, DSpace vocabulary XML or CSV.
Reloading keeps curators' choices. Running servers take it up within seconds.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			progress := newProgress(cmd, "reading "+args[0])
			v, err := readVocabulary(cmd, progress, args[0], o)
			if progress.stop(); err != nil {
				return err
			}
			return s.withApp(cmd, func(ctx context.Context, a *app) error {
				info, replaced, err := a.thesaurus.Add(ctx, tagging.Operator(), v, priority)
				if err != nil {
					return err
				}
				verb := "Added"
				if replaced {
					verb = "Reloaded"
				}
				_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s %s: %d concepts with %d labels, for %s, at priority %d.\n",
					verb, info.Name, info.Concepts, info.Labels, info.Property, info.Priority)
				return err
			})
		},
	}
	addVocabularyFlags(cmd, &o)
	cmd.Flags().IntVar(&priority, "priority", 0, "its place, from 1; by default a new one comes last")
	cmd.Flags().StringVar((*string)(&o.Property), "property", "", "subjectTag, typeTag or audienceTag; by default typeTag for COAR, else subjectTag")
	nameVariable(cmd.Flags(), "property", "TAGLOOM_THESAURUS_PROPERTY")
	cmd.Flags().StringVar(&o.Encoding, "encoding", "", "the character set, where it is neither Unicode nor Windows-1252")
	return cmd
}

func printVocabularies(ctx context.Context, cmd *cobra.Command, a *app) error {
	infos, err := a.thesaurus.Vocabularies(ctx)
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "PRIORITY\tNAME\tPROPERTY\tCONCEPTS\tTITLE")
	for _, info := range infos {
		fmt.Fprintf(table, "%d\t%s\t%s\t%d\t%s\n", info.Priority, info.Name, info.Property, info.Concepts, info.Title)
	}
	return table.Flush()
}

func listVocabulariesCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: "List the vocabularies in order of priority", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error { return printVocabularies(ctx, cmd, a) })
		},
	}
}

func moveVocabularyCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use: "move NAME PRIORITY", Short: "Give a vocabulary another priority; 1 is asked first", Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			priority, _ := strconv.Atoi(args[1]) // Move refuses the 0 of a failure
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				if err := a.thesaurus.Move(ctx, tagging.Operator(), args[0], priority); err != nil {
					return err
				}
				return printVocabularies(ctx, cmd, a)
			})
		},
	}
}

func removeVocabularyCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use: "remove NAME", Short: "Remove a vocabulary; curators' choices hold again if it comes back", Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				err := a.thesaurus.Remove(ctx, tagging.Operator(), args[0])
				if err == nil {
					_, err = fmt.Fprintf(cmd.OutOrStdout(), "Removed %s.\n", args[0])
				}
				return err
			})
		},
	}
}

func reportLinksCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "report",
		Short: "Print the collection's profile by top category, as CSV",
		Long:  "Print CSV with the items under each top category. The matches by stage go to standard error.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return s.withExistingApp(cmd, func(ctx context.Context, a *app) error {
				report, err := a.thesaurus.Report(ctx, tagging.Operator())
				if err != nil {
					return err
				}
				printCoverage(cmd.ErrOrStderr(), "key-tags", report.Coverage)
				return report.WriteCSV(cmd.OutOrStdout())
			})
		},
	}
}
