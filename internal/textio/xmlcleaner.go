package textio

import (
	"bufio"
	"bytes"
	"regexp"
	"strconv"
)

// longestRef is room enough for a numeric character reference.
const longestRef = 16

var characterRef = regexp.MustCompile(`^&#(?:[xX]([0-9A-Fa-f]{1,8})|(\d{1,8}));`)

// xmlCleaner blanks the characters that XML forbids, raw or as references, in UTF-8 text.
type xmlCleaner struct {
	src *bufio.Reader
}

func (c *xmlCleaner) Read(p []byte) (int, error) {
	window, err := c.src.Peek(min(len(p)+longestRef, c.src.Size()))
	end := len(window)
	if err == nil {
		end -= longestRef
	}
	if end == 0 {
		return 0, err
	}
	n, i := 0, 0
	for ; i < end && n < len(p); n++ {
		if size := forbiddenAt(window[i:]); size > 0 {
			p[n], i = ' ', i+size
		} else {
			p[n], i = window[i], i+1
		}
	}
	_, err = c.src.Discard(i)
	return n, err
}

// forbiddenAt returns the length of the forbidden character that text starts with, or 0.
func forbiddenAt(text []byte) int {
	switch b := text[0]; {
	case b < ' ' && forbiddenInXML(rune(b)):
		return 1
	case b == 0xEF && (bytes.HasPrefix(text, []byte("\uFFFE")) || bytes.HasPrefix(text, []byte("\uFFFF"))):
		return 3
	case b == '&' && len(text) > 1 && text[1] == '#':
		m := characterRef.FindSubmatch(text[:min(len(text), longestRef)])
		if m == nil {
			return 0
		}
		code, err := strconv.ParseInt(string(m[1]), 16, 32)
		if err != nil {
			code = int64(number(string(m[2])))
		}
		if forbiddenInXML(rune(code)) {
			return len(m[0])
		}
	}
	return 0
}
