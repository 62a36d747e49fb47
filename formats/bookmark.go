package formats

import (
	"errors"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
)

// bookmark is one saved link, as every bookmarking service describes it.
type bookmark struct {
	line                    int
	url, title, user, added string
	tags, folders           []string
	private                 bool
}

func (r *Reader) emitBookmark(b bookmark, emit emitter) error {
	if r.options.FolderTags {
		b.tags = append(b.tags, b.folders...)
	} else if len(b.tags) == 0 && len(b.folders) > 0 {
		r.note("some bookmarks have folders but no tags; --folder-tags reads the folders as tags")
	}
	b.url = strings.TrimSpace(b.url)
	switch scheme, _, _ := strings.Cut(b.url, ":"); {
	case scheme == "place" || scheme == "javascript":
		r.note("saved searches and bookmarklets were left out")
		return nil
	case b.url == "" && r.options.NeedItem:
		return emit.one(problem(b.line, "the entry names no item: it needs a url, href, uri or item"))
	case b.private:
		r.note("bookmarks marked private were read like the others")
	}
	row := tagging.Row{Line: b.line, Tagging: tagging.Tagging{Item: b.url, User: b.user}, Secondhand: true}
	if b.url != "" {
		row.Metadata = withValue(nil, "dc:title", strings.Join(strings.Fields(b.title), " "), "")
	}
	row.TaggedAt = r.lenientDate(b.added)
	return emitTags(row, b.tags, emit)
}

// lenientDate keeps an entry whose program wrote a bad date, since its user cannot well mend that.
func (r *Reader) lenientDate(text string) time.Time {
	if text == "" || text == "0" {
		return time.Time{}
	}
	date, err := r.dates.Parse(text)
	if errors.Is(err, textio.ErrAmbiguousDate) {
		r.note("dates that could be day/month or month/day were left out; say which with --date-order dmy or --date-order mdy")
	} else if err != nil {
		r.note("dates that cannot be read were left out, and their tags kept")
	}
	return date
}

// emitTags emits row once for each tag, with its metadata the first time, or alone if it has only metadata.
func emitTags(row tagging.Row, tags []string, emit emitter) error {
	for _, tag := range tags {
		if row.Tag = strings.TrimSpace(tag); row.Tag == "" {
			continue
		}
		if !emit(row) {
			return errStopped
		}
		row.Metadata = nil
	}
	if row.Tagging = (tagging.Tagging{Item: row.Item}); row.Metadata != nil && !emit(row) {
		return errStopped
	}
	return nil
}

func (emit emitter) one(row tagging.Row) error {
	if !emit(row) {
		return errStopped
	}
	return nil
}
