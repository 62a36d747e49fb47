package textio

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"html"
	"io"
	"maps"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/tagloom/tagloom/internal/fault"
)

// maxEntityBytes bounds what a DOCTYPE entity expands to. Real ones abbreviate namespaces.
const maxEntityBytes = 512

var (
	declaredCharset = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)`)
	entityDecl      = regexp.MustCompile(`<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')`)
	entityRef       = regexp.MustCompile(`&[^&;\s]+;`)
)

// NewXMLDecoder returns a decoder for XML as servers and people write it: in any declared or
// marked encoding, with HTML's named entities and the DOCTYPE's own, and with characters that XML
// forbids turned into spaces. External entities and very long ones stay undefined, so using one
// is a syntax error. Pass its errors to XMLError.
func NewXMLDecoder(r io.Reader) *xml.Decoder {
	clean := bufio.NewReaderSize(NewXMLText(r), chunkSize)
	prolog, _ := clean.Peek(chunkSize) // the cleaner repeats its error
	decoder := xml.NewDecoder(clean)
	decoder.Entity = entities(prolog)
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return decoder
}

// NewXMLText returns the text that NewXMLDecoder parses: UTF-8, whatever its declaration says.
func NewXMLText(r io.Reader) io.Reader {
	raw := bufio.NewReader(r)
	head, err := raw.Peek(256)
	var src io.Reader = raw
	if err != nil {
		src = io.MultiReader(bytes.NewReader(head), failing{err})
	}
	charset := ""
	// Western declarations are often wrong, and Text reads those encodings unaided.
	if m := declaredCharset.FindSubmatch(head); m != nil && lookupCharset(string(m[1])) != charmap.Windows1252 && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		charset = string(m[1])
	}
	text := NewText(src, "", charset)
	text.trusting = true
	return &xmlCleaner{src: bufio.NewReaderSize(text, chunkSize)}
}

// XMLError words a decoder's error with the file's name and the position.
func XMLError(name string, d *xml.Decoder, err error) error {
	line, column := d.InputPos()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return Errorf(name, line, "column %d: the XML is broken: %s", column, syntax.Msg)
	}
	if errors.Is(err, io.EOF) {
		return Errorf(name, line, "the XML ends too soon")
	}
	if known, ok := errors.AsType[*fault.Error](err); ok && known.Code != fault.Malformed {
		return err
	}
	return Errorf(name, line, "%v", err)
}

func entities(prolog []byte) map[string]string {
	if !bytes.Contains(prolog, []byte("<!ENTITY")) {
		return xml.HTMLEntity
	}
	known := maps.Clone(xml.HTMLEntity)
	for _, decl := range entityDecl.FindAllSubmatch(prolog, -1) {
		sound := true
		value := entityRef.ReplaceAllStringFunc(string(decl[2])+string(decl[3]), func(ref string) string {
			if value, ok := known[ref[1:len(ref)-1]]; ok {
				return value
			}
			plain := html.UnescapeString(ref)
			sound = sound && plain != ref
			return plain
		})
		if sound && len(value) <= maxEntityBytes {
			known[string(decl[1])] = CleanXML(value)
		}
	}
	return known
}

// CleanXML turns each character that XML forbids into a space, and bad UTF-8 into U+FFFD.
func CleanXML(text string) string {
	for i := range len(text) {
		if b := text[i]; b < ' ' || b >= 0x80 {
			return strings.Map(func(r rune) rune {
				if forbiddenInXML(r) {
					return ' '
				}
				return r
			}, text)
		}
	}
	return text
}

func forbiddenInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF || r >= 0xD800 && r < 0xE000
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// EscapeXML cleans and escapes text for an element or an attribute.
func EscapeXML(text string) string {
	return xmlEscaper.Replace(CleanXML(text))
}
