package vocab

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/rdf"
	"github.com/tagloom/tagloom/internal/textio"
)

// MaxBytes bounds a vocabulary's file, after any decompression.
const MaxBytes = 256 << 20

// Options say how to read a vocabulary.
type Options struct {
	// File stands for the file in messages. Its extension settles a doubt about the format.
	File string
	// Base starts the URIs of the concepts that have none.
	Base string
	// Lang is the language to show concepts in; by default, the commonest.
	Lang string
	// Encoding is normally empty; see textio.NewText.
	Encoding string
}

var (
	xmlStart    = regexp.MustCompile(`^\s*<(\?|!|[\pL_][\w.-]*(:[\w.-]+)?(\s|>\s*<[\w!/]+[\s>]))`)
	dspaceRoot  = regexp.MustCompile(`^(?s:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*<(\w+:)?node[\s/>]`)
	turtleStart = regexp.MustCompile(`^(\s|#.*)*(@prefix|@base|(?i:prefix\s+\S*:\s*<|base\s+<)|<[^\s>]*>|_:)`)
	webPage     = regexp.MustCompile(`(?i)^\s*<(!doctype\s+)?html`)
)

// Read finds a file's format, and reads and checks the vocabulary in it.
func Read(r io.Reader, o Options) (*Vocabulary, error) {
	b := &builder{options: o, byURI: map[string]int{}}
	raw, err := b.readAll(r)
	if err != nil {
		return nil, err
	}
	// An error here comes again, from the reader of the format.
	head, _ := io.ReadAll(io.LimitReader(textio.NewXMLText(bytes.NewReader(raw)), 8<<10))
	switch {
	case webPage.Match(head):
		err = b.errorf(0, "this is a web page, not a vocabulary: download the file itself")
	case dspaceRoot.Match(head):
		err = b.readDSpace(raw)
	case xmlStart.Match(head):
		err = b.readSKOS(textio.NewXMLText(bytes.NewReader(raw)), rdf.ReadXML)
	case turtleStart.Match(head) || b.hasExtension(".ttl", ".nt", ".n3"):
		err = b.readSKOS(b.decode(raw), rdf.ReadTurtle)
	default:
		err = b.readPlain(raw)
	}
	if err != nil {
		return nil, err
	}
	return b.finish()
}

func (b *builder) readAll(r io.Reader) ([]byte, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, b.errorf(0, "%v", err)
		}
		r = unpacked
	}
	raw, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	switch {
	case err != nil:
		return nil, b.errorf(0, "%v", err)
	case len(raw) > MaxBytes:
		return nil, fault.New(fault.TooLarge, "a vocabulary's file has at most %d MiB", MaxBytes>>20)
	case len(bytes.TrimSpace(raw)) == 0:
		return nil, b.errorf(0, "the file is empty")
	}
	return raw, nil
}

func (b *builder) decode(raw []byte) io.Reader {
	return textio.NewText(bytes.NewReader(raw), b.options.File, b.options.Encoding)
}

func (b *builder) hasExtension(extensions ...string) bool {
	own := filepath.Ext(strings.TrimSuffix(b.options.File, ".gz"))
	for _, extension := range extensions {
		if strings.EqualFold(own, extension) {
			return true
		}
	}
	return false
}

// readPlain tells tagged text from a table.
func (b *builder) readPlain(raw []byte) error {
	if b.hasExtension(".csv", ".tsv") {
		return b.readTable(raw)
	}
	text, err := io.ReadAll(b.decode(raw))
	if err != nil {
		return err
	}
	if lines := strings.Split(string(text), "\n"); isTagged(lines) {
		return b.readTagged(lines)
	}
	if _, err := b.openTable(raw); err != nil {
		return b.errorf(0, "this is not SKOS (Turtle, N-Triples, RDF/XML), tagged text (USE, BT, NT...), DSpace vocabulary XML, or a table with a label column")
	}
	return b.readTable(raw)
}
