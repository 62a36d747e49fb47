// Package formats reads taggings and items from the files of other systems, and writes exports.
// Both directions stream.
package formats

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
)

// Options say how to read a file. The zero value finds everything from the content.
type Options struct {
	// Name stands for the file in messages.
	Name string
	// NeedItem refuses a table without an item column, and reports each row that names no item.
	NeedItem bool
	// ItemsOnly reads the items' metadata, and no readers' tags.
	ItemsOnly bool
	// Format overrides the format that the content suggests.
	Format string
	// DateOrder is "dmy" or "mdy", for a file whose dates all read both ways.
	DateOrder string
	// Encoding names the character set of a file that is neither Unicode nor Windows-1252.
	Encoding string
	// TagSeparator splits a cell or field that lists tags. "space", "tab" and "none" mean what they say.
	TagSeparator string
	// FolderTags reads the folders that hold a bookmark as its tags.
	FolderTags bool
}

// Reader reads one file, once.
type Reader struct {
	options Options
	format  string
	parse   parser
	dates   textio.Dates
	notes   []string
	// encodingNote says what was assumed about the encoding so far.
	encodingNote func() string
}

// parser sends a file's rows to emit, until that returns false.
type parser func(emit emitter) error

type emitter func(tagging.Row) bool

// NewReader finds a file's format and reads its header. A file that cannot be read at all fails here.
func NewReader(src io.Reader, o Options) (*Reader, error) {
	order := textio.DateOrder(o.DateOrder)
	if order != "" && order != textio.DayFirst && order != textio.MonthFirst {
		return nil, fault.New(fault.Malformed, "the date order is dmy or mdy, not %.20q", o.DateOrder)
	}
	r := &Reader{options: o, dates: textio.Dates{Order: order}}
	if err := r.open(src); err != nil {
		return nil, r.wrap(0, err)
	}
	return r, nil
}

// Format names the file's format.
func (r *Reader) Format() string { return r.format }

// Rows yields the file's rows. A bad one has a Problem, and reading goes on; an error ends the file.
func (r *Reader) Rows() iter.Seq2[tagging.Row, error] {
	return func(yield func(tagging.Row, error) bool) {
		wanted, empty := true, true
		err := r.parse(func(row tagging.Row) bool {
			if r.options.ItemsOnly && row.Problem == "" && !row.Keyword {
				if row.Metadata == nil {
					return wanted
				}
				row.Tagging = tagging.Tagging{Item: row.Item}
			}
			wanted, empty = wanted && yield(row, nil), false
			return wanted
		})
		if err == nil && empty {
			r.note("read as %s, the file holds no taggings or items", r.format)
		}
		if err != nil && wanted && !errors.Is(err, errStopped) {
			yield(tagging.Row{}, r.wrap(0, err))
		}
	}
}

// errStopped unwinds a parser whose rows are no longer wanted.
var errStopped = errors.New("stopped")

// Notes say what was assumed or passed over in the rows read so far. Show them to the user.
func (r *Reader) Notes() []string {
	notes := slices.Clone(r.notes)
	if r.encodingNote != nil && r.encodingNote() != "" {
		notes = append(notes, r.encodingNote())
	}
	return notes
}

// note adds a note, once.
func (r *Reader) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(r.notes, text) {
		r.notes = append(r.notes, text)
	}
}

func (r *Reader) errorf(line int, format string, args ...any) error {
	return textio.Errorf(r.options.Name, line, format, args...)
}

func problem(line int, format string, args ...any) tagging.Row {
	return tagging.Row{Line: line, Problem: fmt.Sprintf(format, args...)}
}
