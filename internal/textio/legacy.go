package textio

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// decodeLegacy reads the lines that are not UTF-8 as Windows-1252. Deciding line by line copes
// with files that were joined, or edited by two programs.
func (t *Text) decodeLegacy(text []byte) []byte {
	out := make([]byte, 0, len(text)+len(text)/8)
	number := t.line
	for line := range bytes.Lines(text) {
		switch {
		case utf8.Valid(line):
			out = append(out, line...)
		case !t.trusting && !looksWestern(line):
			t.err = Errorf(t.name, number, "the text is neither UTF-8 nor Windows-1252; save the file as UTF-8, "+
				"or name its encoding with --encoding (such as windows-1251, macintosh, cp850 or shift_jis)")
			return out
		default:
			if t.legacyLine == 0 {
				t.legacyLine = number
			}
			out = appendWindows1252(out, line)
		}
		number++
	}
	return out
}

// appendWindows1252 keeps the UTF-8 characters of a line that is mostly UTF-8.
func appendWindows1252(out, line []byte) []byte {
	balance := 0
	for _, r := range string(line) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if size == 1 || balance < 0 {
			r, size = charmap.Windows1252.DecodeByte(line[0]), 1
		}
		out, line = utf8.AppendRune(out, r), line[size:]
	}
	return out
}

const (
	undefinedIn1252 = "\x81\x8d\x8f\x90\x9d"
	// katakanaLead starts much of Shift JIS, and is the rare florin sign in Windows-1252.
	katakanaLead = 0x83
	// oddAfterLetter are letters in the Mac, DOS and Central European code pages, but signs or
	// capitals that do not follow a small letter in Windows-1252.
	oddAfterLetter = "\x82\x83\x84\x87\x88\x89\x8a\x8b\x8c\x8e\x98\x9f\xa1\xa2\xa4\xc6"
)

// looksWestern reports whether the bytes that are not UTF-8 make plausible Windows-1252.
// Whole words of accented letters are the mark of a Cyrillic, Greek or Asian code page.
func looksWestern(line []byte) bool {
	run := 0
	for i := 0; i < len(line); {
		r, size := utf8.DecodeRune(line[i:])
		// Inside a run of other bytes, a pair that happens to be UTF-8 is part of the run.
		if r < utf8.RuneSelf || size > 1 && run == 0 {
			run, i = 0, i+size
			continue
		}
		b := line[i]
		afterLetter := i > 0 && 'a' <= line[i-1] && line[i-1] <= 'z'
		if b > 0xa0 && (b >= 0xc0 || i == 0 || line[i-1] != b) { // a row of one sign is a rule or a leader
			run++
		}
		if run > 3 || b == katakanaLead || strings.IndexByte(undefinedIn1252, b) >= 0 || afterLetter && strings.IndexByte(oddAfterLetter, b) >= 0 {
			return false
		}
		i++
	}
	return true
}
