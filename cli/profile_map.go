package cli

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/spf13/cobra"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/profiles"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
)

type mappingOptions struct {
	shape, item, items string
	filter             tagging.Filter
}

func (o *mappingOptions) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&o.shape, "shape", "", "the shape to fill, if not the profile's main one")
	flags.StringVar(&o.item, "item", "", "only this item, by its id, DOI, Handle or address")
	flags.StringVar(&o.items, "items", "", "take the records from this file of items, and not from the database")
	flags.IntVar(&o.filter.MinUsers, "min-users", 0, "only key-tags that this many users put on the item")
	flags.BoolVar(&o.filter.DumbDown, "dumb-down", false, "also let tags fill the Dublin Core properties that they refine")
	cmd.MarkFlagsMutuallyExclusive("item", "items")
}

// each maps the records, and counts them and those that are invalid.
func (o *mappingOptions) each(cmd *cobra.Command, s *settings, name string, use func(profiles.Mapped) error) (all, invalid int, err error) {
	p, err := s.findProfile(cmd, name)
	if err != nil {
		return 0, 0, err
	}
	mapper, err := p.Mapper(o.shape)
	if err != nil {
		return 0, 0, err
	}
	progress := newProgress(cmd, "mapping, records")
	defer progress.stop()
	take := func(record tagging.Record) error {
		mapped := mapper.Map(record)
		if all++; !mapped.Valid {
			invalid++
		}
		progress.done.Store(int64(all))
		return cmp.Or(cmd.Context().Err(), use(mapped))
	}
	if o.items != "" {
		err = o.eachInFile(cmd, progress, take)
	} else {
		err = s.withExistingApp(cmd, func(ctx context.Context, a *app) error { return o.eachStored(ctx, a, take) })
	}
	return all, invalid, err
}

func (o *mappingOptions) eachStored(ctx context.Context, a *app, take func(tagging.Record) error) error {
	entries, err := a.entries(ctx, tagging.Operator(), o.item, o.filter)
	if err != nil {
		return err
	}
	for entry, err := range entries {
		if err == nil && (!entry.Deleted || o.item != "") {
			err = take(entry.Record)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (o *mappingOptions) eachInFile(cmd *cobra.Command, p *progress, take func(tagging.Record) error) error {
	return readRows(cmd, p, o.items, formats.Options{ItemsOnly: true, NeedItem: true}, func(rows iter.Seq2[tagging.Row, error]) error {
		for row, err := range rows {
			if row.Problem != "" {
				p.badRow(o.items, row.Line, row.Problem)
			} else if row.Metadata != nil {
				err = take(tagging.Record{Item: row.Item, Metadata: row.Metadata})
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func mapCommand(s *settings) *cobra.Command {
	var o mappingOptions
	var format string
	cmd := &cobra.Command{
		Use:   "map PROFILE",
		Short: "Print records in the terms of a profile: a loaded one, or a DCTAP file",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			writer, err := profiles.NewWriter(cmd.OutOrStdout(), format)
			if err != nil {
				return err
			}
			all, invalid, err := o.each(cmd, s, args[0], writer.Write)
			if err != nil {
				return err
			}
			if invalid > 0 {
				defer fmt.Fprintf(cmd.ErrOrStderr(), "%d of %d records break the profile; \"tagloom profile validate\" says how\n", invalid, all)
			}
			return writer.Close()
		},
	}
	o.addFlags(cmd)
	cmd.Flags().StringVar(&format, "format", "jsonl", "jsonl, jsonld, turtle, rdfxml")
	nameVariable(cmd.Flags(), "format", "TAGLOOM_MAP_FORMAT")
	return cmd
}

func validateCommand(s *settings) *cobra.Command {
	var o mappingOptions
	cmd := &cobra.Command{
		Use:   "validate PROFILE",
		Short: "Map records into a profile, print each rule that they break as CSV, and fail if any is invalid",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			table := textio.NewCSVWriter(cmd.OutOrStdout())
			_ = table.Write("item", "field", "severity", "message") // Flush reports a failure
			all, invalid, err := o.each(cmd, s, args[0], func(m profiles.Mapped) (err error) {
				for _, v := range m.Violations {
					severity := "violation"
					if v.Advisory {
						severity = "warning"
					}
					err = table.Write(m.Item, v.Field, severity, v.Message)
				}
				return err
			})
			if err == nil || all > 0 {
				err = cmp.Or(err, table.Flush())
			}
			if err == nil && invalid > 0 {
				err = fmt.Errorf("%d of %d records break the profile", invalid, all)
			}
			if err == nil {
				fmt.Fprintf(cmd.ErrOrStderr(), "All %d records fit the profile.\n", all)
			}
			return err
		},
	}
	o.addFlags(cmd)
	return cmd
}
