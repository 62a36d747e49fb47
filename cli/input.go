package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/tagging"
)

// openInput opens a file, or standard input for "-".
func openInput(cmd *cobra.Command, path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(cmd.InOrStdin()), nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder, not a file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	return file, nil
}

// addReadingFlags adds what a file's content may leave open.
func addReadingFlags(flags *pflag.FlagSet, o *formats.Options) {
	flags.StringVar(&o.Format, "format", "", "the file's format, where its content does not tell")
	nameVariable(flags, "format", "TAGLOOM_INPUT_FORMAT")
	flags.StringVar(&o.Encoding, "encoding", "", "the character set, where it is neither Unicode nor Windows-1252")
	flags.StringVar(&o.DateOrder, "date-order", "", "dmy or mdy, where every date reads both ways")
	flags.StringVar(&o.TagSeparator, "tag-separator", "", "what parts the tags in one cell: a character, space, tab or none")
}

// readRows hands a file's rows to use, counting them, and then prints what the reader assumed.
func readRows(cmd *cobra.Command, p *progress, path string, o formats.Options, use func(iter.Seq2[tagging.Row, error]) error) error {
	return readFile(cmd, p, path, o, func(_ string, rows iter.Seq2[tagging.Row, error]) error { return use(rows) })
}

// readFile is readRows for a caller that also wants the file's format.
func readFile(cmd *cobra.Command, p *progress, path string, o formats.Options, use func(string, iter.Seq2[tagging.Row, error]) error) error {
	file, err := openInput(cmd, path)
	if err != nil {
		return err
	}
	defer file.Close()
	o.Name = path
	reader, err := formats.NewReader(file, o)
	if err != nil {
		return err
	}
	p.stage("reading "+path+", rows", 0)
	err = use(reader.Format(), func(yield func(tagging.Row, error) bool) {
		for row, err := range reader.Rows() {
			if p.done.Add(1); !yield(row, err) {
				return
			}
		}
	})
	for _, note := range reader.Notes() {
		p.warn("%s: %s", path, note)
	}
	return err
}

// feedRows hands each row of a file to add, and reports those that it refuses. It fails if
// that is all of them.
func feedRows(cmd *cobra.Command, p *progress, path string, o formats.Options, add func(tagging.Row) error) error {
	return readRows(cmd, p, path, o, func(rows iter.Seq2[tagging.Row, error]) error {
		var used, refused bool
		for row, err := range rows {
			if err = cmp.Or(err, cmd.Context().Err()); err != nil {
				return err
			}
			if err := add(row); err != nil {
				refused = true
				p.badRow(path, row.Line, err.Error())
			} else {
				used = true
			}
		}
		if refused && !used && !o.ItemsOnly {
			return fmt.Errorf("%s: it has no row that can be used", path)
		}
		return nil
	})
}

func (p *progress) badRow(path string, line int, problem string) {
	if line == 0 {
		p.warn("%s: %s", path, problem)
		return
	}
	p.warn("%s: line %d: %s", path, line, problem)
}
