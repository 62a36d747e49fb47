// Package textio reads text, tables, dates and XML as people really save them, and writes
// CSV and XML in which users' text stays text.
package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/tagloom/tagloom/internal/fault"
)

const (
	chunkSize = 64 << 10
	bom       = "\uFEFF"
)

// Errorf returns a failure that names a file and a line; either may be left zero.
func Errorf(name string, line int, format string, args ...any) error {
	var place []string
	if name != "" {
		place = append(place, name)
	}
	if line > 0 {
		place = append(place, fmt.Sprintf("line %d", line))
	}
	return fault.New(fault.Malformed, "%s", strings.Join(append(place, fmt.Sprintf(format, args...)), ": "))
}

// Text reads a file as UTF-8 with "\n" line ends and no byte-order mark.
type Text struct {
	name    string
	src     *bufio.Reader
	ready   []byte // decoded and not yet read
	buffer  []byte
	line    int // where the next chunk starts
	afterCR bool
	// trusting accepts bytes that look like some other code page than Windows-1252.
	trusting   bool
	legacyLine int
	err        error
}

// NewText decodes r, which messages call name. With an empty charset it finds UTF-8, UTF-16 or
// UTF-32 itself and reads other lines as Windows-1252, failing where they look like another code
// page. A byte-order mark beats the charset.
func NewText(r io.Reader, name, charset string) *Text {
	t := &Text{name: name, src: bufio.NewReaderSize(r, chunkSize), line: 1}
	head, err := t.src.Peek(1024)
	if err != nil && !errors.Is(err, io.EOF) {
		// Peek forgets the error, and a reader need not repeat it.
		t.src = bufio.NewReaderSize(io.MultiReader(bytes.NewReader(head), failing{err}), chunkSize)
	}
	enc := sniffUnicode(head)
	if enc == nil && charset != "" && !bytes.HasPrefix(head, []byte(bom)) {
		if enc = lookupCharset(charset); enc == nil {
			t.err = Errorf(name, 0, "unknown encoding %q; use a name such as utf-8, windows-1252, windows-1251 or shift_jis", charset)
		}
	}
	if enc != nil && enc != unicode.UTF8 {
		t.src = bufio.NewReaderSize(enc.NewDecoder().Reader(t.src), chunkSize)
	}
	return t
}

type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// Note says what was assumed about the encoding so far, and is empty if nothing was.
func (t *Text) Note() string {
	if t.legacyLine == 0 {
		return ""
	}
	return fmt.Sprintf("line %d is not UTF-8 and was read as Windows-1252; if accents look wrong, name the encoding with --encoding", t.legacyLine)
}

// Read implements io.Reader.
func (t *Text) Read(p []byte) (int, error) {
	for len(t.ready) == 0 {
		if t.err != nil {
			return 0, t.err
		}
		t.fill()
	}
	n := copy(p, t.ready)
	t.ready = t.ready[n:]
	return n, nil
}

// fill decodes the next chunk, which ends at a line end where it can, and never inside a character.
func (t *Text) fill() {
	chunk, err := t.src.Peek(chunkSize)
	switch {
	case err == nil:
		chunk = chunk[:chunkEnd(chunk)]
	case errors.Is(err, io.EOF):
		t.err, chunk = io.EOF, bytes.TrimSuffix(chunk, []byte("\x1a")) // the DOS end-of-file mark
	default:
		t.err, chunk = err, chunk[:bytes.LastIndexAny(chunk, "\r\n")+1]
	}
	text := t.unixLineEnds(chunk)
	if !utf8.Valid(text) {
		text = t.decodeLegacy(text)
	}
	for t.line == 1 && bytes.HasPrefix(text, []byte(bom)) {
		text = text[len(bom):]
	}
	t.ready = text
	t.line += bytes.Count(text, []byte("\n"))
	_, _ = t.src.Discard(len(chunk)) // cannot fail: these bytes were peeked
}

func chunkEnd(chunk []byte) int {
	if end := bytes.LastIndexAny(chunk, "\r\n"); end >= 0 {
		return end + 1
	}
	for end := len(chunk) - 1; end > len(chunk)-1-utf8.UTFMax; end-- {
		if utf8.RuneStart(chunk[end]) {
			return end
		}
	}
	return len(chunk)
}

func (t *Text) unixLineEnds(chunk []byte) []byte {
	out := t.buffer[:0]
	for len(chunk) > 0 {
		if t.afterCR && chunk[0] == '\n' {
			chunk = chunk[1:]
		}
		var line []byte
		line, chunk, t.afterCR = bytes.Cut(chunk, []byte("\r"))
		if out = append(out, line...); t.afterCR {
			out = append(out, '\n')
		}
	}
	t.buffer = out
	return out
}

// sniffUnicode recognises UTF-16 and UTF-32 by their mark, or by the zero bytes in ASCII characters.
func sniffUnicode(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(a, b int) bool { return a > len(head)/16 && a > 4*b }
	switch s := string(head); {
	case strings.HasPrefix(s, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(s, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(s, "\xff\xfe"), !strings.HasPrefix(s, "\xfe\xff") && mostly(zeros[1], zeros[0]):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(s, "\xfe\xff"), mostly(zeros[0], zeros[1]):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func lookupCharset(name string) encoding.Encoding {
	if enc, err := htmlindex.Get(name); err == nil {
		return enc
	}
	enc, _ := ianaindex.IANA.Encoding(name) // nil for a name that it does not know
	return enc
}
