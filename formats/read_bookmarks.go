package formats

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

const (
	// maxTokenBytes leaves room for the icons that browsers embed in a link.
	maxTokenBytes = 16 << 20
	maxTitleBytes = 8 << 10
	maxFolders    = 64
)

// openBookmarks reads the HTML that browsers, Delicious, Shaarli, Pinboard and Pocket export.
func (r *Reader) openBookmarks(src io.Reader) error {
	text, err := r.markup(src)
	page := bookmarkPage{Reader: r, tokens: html.NewTokenizer(text), line: 1}
	page.tokens.SetMaxBuf(maxTokenBytes)
	r.parse = page.parse
	return err
}

type bookmarkPage struct {
	*Reader
	tokens *html.Tokenizer
	line   int
	// link is the bookmark whose title is being read.
	link *bookmark
	// caption gathers the text of a link or of a folder's heading.
	caption           strings.Builder
	inHeading, inNote bool
	// heading names the next list. folders has a name, or "", for each open list.
	heading string
	folders []string
}

func (p *bookmarkPage) parse(emit emitter) error {
	for {
		kind := p.tokens.Next()
		line, raw := p.line, p.tokens.Raw()
		p.line += bytes.Count(raw, []byte("\n"))
		var err error
		switch kind {
		case html.ErrorToken:
			if err = p.tokens.Err(); errors.Is(err, io.EOF) && len(raw) == 0 && p.link == nil {
				if len(p.folders) > 0 {
					p.note("the list of bookmarks is never closed; the file may have been cut short")
				}
				return nil
			}
		case html.TextToken:
			if (p.link != nil || p.inHeading) && p.caption.Len() < maxTitleBytes {
				p.caption.Write(p.tokens.Text())
			}
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			err = p.tag(kind != html.EndTagToken, line, emit)
		}
		if err != nil {
			return p.wrap(line, err)
		}
	}
}

func (p *bookmarkPage) tag(opens bool, line int, emit emitter) error {
	name, _ := p.tokens.TagName()
	element := string(name)
	// An unescaped <script> or <title> in a description must not swallow the links after it.
	p.tokens.NextIsNotRawText()
	if p.link != nil && slices.Contains([]string{"a", "dt", "dd", "dl", "li", "ul", "h3"}, element) {
		link := *p.link
		link.title, p.link = p.caption.String(), nil
		if err := p.emitBookmark(link, emit); err != nil {
			return err
		}
	}
	switch {
	case element == "a" && opens:
		p.caption.Reset()
		p.startLink(line, p.attributes())
	case element == "h3" && opens:
		p.caption.Reset()
		attributes := p.attributes()
		p.inHeading = attributes["personal_toolbar_folder"]+attributes["unfiled_bookmarks_folder"] == ""
	case element == "h3":
		p.heading, p.inHeading = strings.TrimSpace(p.caption.String()), false
	case element == "dl" && opens && len(p.folders) < maxFolders:
		p.folders, p.heading = append(p.folders, p.heading), ""
	case element == "dl" && !opens && len(p.folders) > 0:
		p.folders = p.folders[:len(p.folders)-1]
	}
	if element == "dd" || element == "dt" {
		p.inNote = element == "dd" && opens
	}
	return nil
}

func (p *bookmarkPage) attributes() map[string]string {
	attributes := map[string]string{}
	for more := true; more; {
		var key, value []byte
		if key, value, more = p.tokens.TagAttr(); !bytes.HasPrefix(key, []byte("icon")) {
			attributes[string(key)] = string(value)
		}
	}
	return attributes
}

func (p *bookmarkPage) startLink(line int, a map[string]string) {
	added := cmp.Or(a["add_date"], a["time_added"])
	if (p.inNote || a["href"] == "") && added+a["tags"] == "" {
		return // a link inside a description, or an anchor
	}
	p.link = &bookmark{line: line, url: a["href"], added: added, private: a["private"] == "1", tags: splitTags(a["tags"], p.options.separator(","))}
	for _, folder := range p.folders {
		// Google Bookmarks exports labels as folders, and has this one for none.
		if folder != "" && folder != "Unlabeled" {
			p.link.folders = append(p.link.folders, folder)
		}
	}
}
