package formats_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/tagging"
)

// result is all that reading a file gave.
type result struct {
	format string
	rows   []tagging.Row
	notes  []string
	err    error
}

func read(text string, o formats.Options) result {
	reader, err := formats.NewReader(strings.NewReader(text), o)
	if err != nil {
		return result{err: err}
	}
	got := result{format: reader.Format()}
	for row, err := range reader.Rows() {
		if got.err = err; err == nil {
			got.rows = append(got.rows, row)
		}
	}
	got.notes = reader.Notes()
	return got
}

// String gives a line for each row, then the error.
func (r result) String() string {
	var lines []string
	for _, row := range r.rows {
		line := fmt.Sprintf("%d %s", row.Line, row.Item)
		add := func(mark, value string) {
			if value != "" {
				line += " " + mark + value
			}
		}
		add("#", row.Tag)
		add("by ", row.User)
		if !row.TaggedAt.IsZero() {
			add("on ", row.TaggedAt.Format(time.DateOnly))
		}
		if row.Keyword {
			add("", "(keyword)")
		}
		add("title=", row.Metadata.First("dc:title"))
		add("! ", row.Problem)
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	if r.err != nil {
		lines = append(lines, "error: "+r.err.Error())
	}
	return strings.Join(lines, "\n")
}

type readCase struct {
	name, text, want string
	options          formats.Options
}

func checkReads(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			c.options.NeedItem = true
			if got := read(c.text, c.options).String(); got != c.want {
				t.Errorf("got\n%s\nwant\n%s", got, c.want)
			}
		})
	}
}

func write(t testing.TB, format string, entries ...tagging.Entry) string {
	t.Helper()
	var out bytes.Buffer
	w, err := formats.NewWriter(&out, format)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if err := w.Write(entry); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func sharedFile(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("../../shared/data", name))
	if err != nil {
		t.Skipf("the real data is absent: %v", err)
	}
	return string(data)
}
