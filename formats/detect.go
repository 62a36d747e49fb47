package formats

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/textio"
)

// headSize is how much of a file decides its format.
const headSize = 32 << 10

type inputFormat struct {
	name string
	// signs is a pattern that the start of such a file matches, or empty for a kind of table.
	signs string
	open  func(*Reader, io.Reader) error
}

const (
	markupStart = `(?is)\A\s*<`
	jsonStart   = `(?s)\A[\s\[]*\{\s*`
	// wrappedJSON is taken for JSON so that the error names the comment or the Markdown fence.
	wrappedJSON = `\A\s*(?://|\x60{3})[^\n]*\n[\s\[]*\{`
	// jsonKey leads up to any key of a JSON file.
	jsonKey = jsonStart + `(?:".*?)?`
)

// inputFormats are tried in order, and a file that matches none is a table.
var inputFormats = []inputFormat{
	{"oai", markupStart + `(?:.*?<)?(?:\w+:)?OAI-PMH\s`, (*Reader).openOAI},
	{"rdfxml", markupStart + `(?:.*?<)?rdf:RDF\b`, (*Reader).openRDF},
	{"pinboard-xml", markupStart + `(?:.*?<)?posts?\b[^>]*(?:\buser=|\bhref=|>\s*<post\b)`, (*Reader).openPinboardXML},
	{"pocket-html", markupStart + `.*?<a\s[^>]*\btime_added=`, (*Reader).openBookmarks},
	{"netscape", markupStart + `(?:.*?<)?(?:!doctype\s+netscape|dt>\s*<(?:a|h3)\b|a\s[^>]*\b(?:tags|add_date)=)`, (*Reader).openBookmarks},
	{"jsonl", `\A\s*\{\s*"item"\s*:.*(?:\z|\}\s*\n)`, (*Reader).openJSON},
	{"firefox", jsonKey + `"text/x-moz-place`, (*Reader).openJSON},
	{"hypothesis", jsonKey + `"user"\s*:\s*"acct:`, (*Reader).openJSON},
	{"annotations", jsonKey + `(?:/ns/anno\.jsonld"|"type"\s*:\s*"Annotation)`, (*Reader).openJSON},
	{"jsonld", jsonKey + `"@context"\s*:`, (*Reader).openJSON},
	{"pinboard", jsonKey + `"href"\s*:.*?"(?:extended|toread)"\s*:`, (*Reader).openJSON},
	{"json", jsonStart + `["}]|\A\s*\[\s*\]\s*\z|` + wrappedJSON, (*Reader).openJSON},
	{"turtle", `\A(?:\s*#.*\n)*\s*(?:(?i:@?prefix)\s+[\w-]*:\s*<|@base\s|<[a-z]+:[^\s>]*>\s+<[a-z]+:)`, (*Reader).openRDF},
	{"ris", `\A(?:.*\n){0,20}TY\s{1,2}- `, (*Reader).openRIS},
	{"bibtex", `(?m)^\s*@(?i:(?:string|comment|preamble)\s*[{(]|[a-z]+\s*[{(]\s*[^,=\n]*,\s*[\w-]+\s*=)`, (*Reader).openBibTeX},
	{"csv", "", (*Reader).openCSV},
	{"tsv", "", (*Reader).openCSV},
	{"pocket", "", (*Reader).openCSV},
	{"dspace-csv", "", (*Reader).openCSV},
	{"xlsx", "", (*Reader).openWorkbook},
}

func (r *Reader) open(src io.Reader) error {
	src, head, err := peek(src)
	if err == nil && bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		if src, err = gzip.NewReader(src); err == nil {
			src, head, err = peek(src)
		}
	}
	if err != nil {
		return r.wrap(0, err)
	}
	if r.format = strings.ToLower(r.options.Format); r.format == "" || r.format == "auto" {
		if r.format, err = r.detect(head); err != nil {
			return err
		}
	}
	at := slices.IndexFunc(inputFormats, func(f inputFormat) bool { return f.name == r.format })
	if at < 0 {
		return fault.New(fault.Malformed, "there is no import format %.40q; use one of %s", r.format, inputNames())
	}
	return inputFormats[at].open(r, src)
}

func inputNames() string {
	var names []string
	for _, format := range inputFormats {
		names = append(names, format.name)
	}
	slices.Sort(names)
	return strings.Join(names, ", ")
}

// peek returns a file's first bytes, and a reader that still holds them.
func peek(src io.Reader) (io.Reader, []byte, error) {
	buffered := bufio.NewReaderSize(src, headSize)
	head, err := buffered.Peek(headSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return buffered, head, err
}

func (r *Reader) detect(head []byte) (string, error) {
	switch {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return "xlsx", nil
	case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		return "", r.errorf(0, "this is an old or password-protected Excel file; save it as xlsx or CSV, without a password")
	case bytes.HasPrefix(head, []byte("mozLz40")):
		return "", r.errorf(0, "this is Firefox's compressed backup; use its \"Export Bookmarks to HTML\" instead")
	}
	text := decodeHead(head, r.options.Encoding)
	for _, format := range inputFormats {
		if format.signs != "" && regexp.MustCompile(format.signs).Match(text) {
			return format.name, nil
		}
	}
	if start := regexp.MustCompile(markupStart + `(?:\?xml|!doctype|html)`); start.Match(text) {
		return "", r.errorf(0, "this XML or HTML is no bookmark file, Pinboard export or RDF/XML; the formats are %s", inputNames())
	}
	return "csv", nil
}

// decodeHead decodes as much as it can. The format's own reader reports a wrong encoding.
func decodeHead(head []byte, encoding string) []byte {
	text, err := io.ReadAll(textio.NewText(bytes.NewReader(head), "", encoding))
	if err != nil {
		return bytes.TrimPrefix(head, []byte("\uFEFF"))
	}
	return text
}

// text decodes a file, and has Notes say what that assumed.
func (r *Reader) text(src io.Reader) io.Reader {
	text := textio.NewText(src, r.options.Name, r.options.Encoding)
	r.encodingNote = text.Note
	return text
}

var (
	declaredEncoding = regexp.MustCompile(`(?i)<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*["']?([\w-]+)`)
	// foundUnaided are not taken from a declaration, which often outlives a saving in another of them.
	foundUnaided = regexp.MustCompile(`(?i)^(utf|iso-8859-1$|windows-1252|us-ascii)`)
)

// markup is text for HTML and XML, which may declare their encoding.
func (r *Reader) markup(src io.Reader) (io.Reader, error) {
	src, head, err := peek(src)
	if m := declaredEncoding.FindSubmatch(head[:min(len(head), 1024)]); m != nil && !foundUnaided.Match(m[1]) {
		r.options.Encoding = cmp.Or(r.options.Encoding, string(m[1]))
	}
	return r.text(src), err
}

// wrap gives a failure the file's name and a line, unless it is already worded for the user.
func (r *Reader) wrap(line int, err error) error {
	if _, worded := errors.AsType[*fault.Error](err); worded || err == nil || errors.Is(err, errStopped) {
		return err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return r.errorf(line, "the file ends too soon; it may have been cut short")
	}
	return r.errorf(line, "%v", err)
}
