package rdf

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// scanner reads the tokens of Turtle, and keeps the first failure.
type scanner struct {
	text string
	pos  int
	err  *SyntaxError
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = &SyntaxError{Line: 1 + strings.Count(s.text[:s.pos], "\n"), Reason: fmt.Sprintf(format, args...)}
	}
	s.pos = len(s.text)
}

func (s *scanner) unexpected(wanted string) {
	if s.pos == len(s.text) {
		s.fail("the file ends where %s should follow", wanted)
		return
	}
	line, _, _ := strings.Cut(s.text[s.pos:], "\n")
	s.fail("expected %s, found %.30q", wanted, strings.TrimSpace(line))
}

// peek skips space and comments, and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for s.pos < len(s.text) {
		switch c := s.text[s.pos]; c {
		case ' ', '\t', '\r', '\n':
			s.pos++
		case '#':
			if end := strings.IndexAny(s.text[s.pos:], "\r\n"); end >= 0 {
				s.pos += end
			} else {
				s.pos = len(s.text)
			}
		default:
			return c
		}
	}
	return 0
}

func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.pos++
	return true
}

func (s *scanner) expect(c byte) {
	if !s.accept(c) {
		s.unexpected(strconv.Quote(string(c)))
	}
}

// keyword consumes a word, unless it only starts a longer name.
func (s *scanner) keyword(word string, anyCase bool) bool {
	s.peek()
	rest := s.text[s.pos:]
	if len(rest) < len(word) || (rest[:len(word)] != word && (!anyCase || !strings.EqualFold(rest[:len(word)], word))) {
		return false
	}
	after := strings.TrimLeft(rest[len(word):], ".")
	if word[0] != '@' && after != "" && (isNameByte(after[0]) || after[0] == ':') {
		return false
	}
	s.pos += len(word)
	return true
}

func isNameByte(c byte) bool {
	return isASCIILetter(c) || isASCIIDigit(c) || c == '_' || c == '-' || c >= utf8.RuneSelf
}

// name reads a prefix, a blank node's label or, if local, the part after a prefix.
func (s *scanner) name(local bool) string {
	start, end := s.pos, s.pos
scan:
	for i := start; i < len(s.text); i++ {
		switch c := s.text[i]; {
		case c == '.' && i > start: // part of the name only if more of it follows
		case isNameByte(c) || (local && (c == ':' || c == '%')):
			end = i + 1
		case local && c == '\\' && i+1 < len(s.text) && strings.IndexByte(`_~.-!$&'()*+,;=/?#@%`, s.text[i+1]) >= 0:
			i++
			end = i + 1
		default:
			break scan
		}
	}
	s.pos = end
	return strings.ReplaceAll(s.text[start:end], `\`, "")
}

func (s *scanner) iriRef() string {
	s.expect('<')
	end := strings.IndexAny(s.text[s.pos:], "<>\"\n")
	if end < 0 || s.text[s.pos+end] != '>' {
		s.fail(`an IRI is not closed with ">"`)
		return ""
	}
	return s.take(end, 1)
}

func (s *scanner) quoted() string {
	quote := s.text[s.pos : s.pos+1]
	if long := strings.Repeat(quote, 3); strings.HasPrefix(s.text[s.pos:], long) {
		quote = long
	}
	s.pos += len(quote)
	for i := s.pos; i < len(s.text); i++ {
		c := s.text[i]
		if c == quote[0] && strings.HasPrefix(s.text[i:], quote) {
			return s.take(i-s.pos, len(quote))
		}
		if c == '\n' && len(quote) == 1 {
			break
		}
		if c == '\\' {
			i++
		}
	}
	s.fail("a text in quotes is not closed")
	return ""
}

// take returns the next n bytes without their escapes, and passes the delimiter after them.
func (s *scanner) take(n, delimiter int) string {
	value, bad := unescape(s.text[s.pos : s.pos+n])
	if bad != "" {
		s.fail("bad escape %q", bad)
		return ""
	}
	s.pos += n + delimiter
	return value
}

func unescape(raw string) (value, bad string) {
	if !strings.Contains(raw, `\`) {
		return raw, ""
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(raw, `\`)
		out.WriteString(before)
		if !found {
			return out.String(), ""
		}
		r, size := escaped(after)
		if size == 0 {
			return "", `\` + after[:min(len(after), 5)]
		}
		out.WriteRune(r)
		raw = after[size:]
	}
}

// escaped decodes what follows a backslash. The size is 0 if that is no escape.
func escaped(text string) (r rune, size int) {
	if text == "" {
		return 0, 0
	}
	if at := strings.IndexByte(`tbnrf"'\`, text[0]); at >= 0 {
		return rune("\t\b\n\r\f\"'\\"[at]), 1
	}
	size = 5
	if text[0] == 'U' {
		size = 9
	}
	if text[0]|0x20 != 'u' || len(text) < size {
		return 0, 0
	}
	code, err := strconv.ParseUint(text[1:size], 16, 31)
	if err != nil || !utf8.ValidRune(rune(code)) {
		return 0, 0
	}
	return rune(code), size
}

func (s *scanner) language() string {
	start := s.pos
	for s.pos < len(s.text) && s.text[s.pos] < utf8.RuneSelf && isNameByte(s.text[s.pos]) {
		s.pos++
	}
	if s.pos == start {
		s.unexpected("a language tag")
		return ""
	}
	return s.text[start:s.pos]
}

var numberPattern = regexp.MustCompile(`^[+-]?(?:(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+)`)

func (s *scanner) number() Term {
	text := numberPattern.FindString(s.text[s.pos:])
	s.pos += len(text)
	switch {
	case text == "":
		s.unexpected("a value")
	case strings.ContainsAny(text, "eE"):
		return Typed(text, XSDNS+"double")
	case strings.Contains(text, "."):
		return Typed(text, XSDNS+"decimal")
	}
	return Typed(text, XSDNS+"integer")
}
