package tagging

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/tagloom/tagloom/internal/fault"
)

const (
	maxTagLength = 255
	maxIDLength  = 2048
	maxTags      = 100
)

// CleanTag returns a tag as it is stored: in NFC, without outer or repeated white space.
func CleanTag(typed string) (string, error) {
	if isPlain(typed, maxTagLength) {
		return typed, nil
	}
	tag := squeeze(norm.NFC.String(strings.TrimSpace(typed)))
	switch {
	case !utf8.ValidString(typed):
		return "", fault.New(fault.Invalid, "the tag %+q is not UTF-8", excerpt(typed))
	case !strings.ContainsFunc(tag, isVisible):
		return "", fault.New(fault.Invalid, "the tag %+q has no visible character", excerpt(typed))
	case strings.ContainsFunc(strings.TrimSpace(typed), unicode.IsControl):
		return "", fault.New(fault.Invalid, "the tag %q holds a control character", excerpt(typed))
	case utf8.RuneCountInString(tag) > maxTagLength:
		return "", fault.New(fault.Invalid, "the tag %q is longer than the limit of 255 characters", excerpt(tag))
	}
	return tag, nil
}

// CleanID returns an item's, user's or source's id as it is stored. An error calls it by name.
func CleanID(name, typed string) (string, error) {
	if isPlain(typed, maxIDLength) {
		return typed, nil
	}
	id := norm.NFC.String(strings.TrimSpace(typed))
	switch {
	case id == "":
		return "", fault.New(fault.Invalid, "%s is missing", name)
	case !utf8.ValidString(id):
		return "", fault.New(fault.Invalid, "%s is not UTF-8", name)
	case strings.ContainsFunc(id, unicode.IsControl):
		return "", fault.New(fault.Invalid, "%s holds a control character", name)
	case utf8.RuneCountInString(id) > maxIDLength:
		return "", fault.New(fault.Invalid, "%s is longer than the limit of 2048 characters", name)
	}
	return id, nil
}

// SplitTags splits what was typed into a text box at commas, semicolons and line ends, in any
// script. A tag that starts with a double quote runs to the closing one: "Silva, J.".
func SplitTags(text string) []string {
	var tags []string
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		tag, rest, quoted := cutQuoted(text)
		if !quoted {
			tag, rest = text, ""
			if at := strings.IndexFunc(text, isTagSeparator); at >= 0 {
				_, width := utf8.DecodeRuneInString(text[at:])
				tag, rest = text[:at], text[at+width:]
			}
		}
		if tag = strings.TrimSpace(tag); tag != "" {
			tags = append(tags, tag)
		}
		text = rest
	}
	return tags
}

func cutQuoted(text string) (tag, rest string, ok bool) {
	if inner, opened := strings.CutPrefix(text, `"`); opened {
		tag, rest, ok = strings.Cut(inner, `"`)
		next, _ := utf8.DecodeRuneInString(strings.TrimLeft(rest, " ") + ",")
		ok = ok && isTagSeparator(next)
	}
	return tag, rest, ok
}

func isTagSeparator(r rune) bool { return strings.ContainsRune(",;\n\r\t，、；،؛", r) }

// isPlain spares most text the work of normalising.
func isPlain(text string, maxLength int) bool {
	previous := byte(' ')
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == ' ' && previous == ' ' {
			return false
		}
		previous = text[i]
	}
	return previous != ' ' && len(text) <= maxLength
}

// squeeze turns each run of white space into one space. A lone no-break space stays as typed.
func squeeze(text string) string {
	squeezed := make([]rune, 0, len(text))
	for _, r := range text {
		if last := len(squeezed) - 1; last >= 0 && unicode.IsSpace(r) && unicode.IsSpace(squeezed[last]) {
			squeezed[last] = ' '
			continue
		}
		squeezed = append(squeezed, r)
	}
	return string(squeezed)
}

func isVisible(r rune) bool {
	const blankBraille = '\u2800'
	return !unicode.IsSpace(r) && r != blankBraille &&
		!unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

func excerpt(text string) string {
	const length = 60
	if utf8.RuneCountInString(text) <= length {
		return text
	}
	return string([]rune(text)[:length]) + "…"
}
