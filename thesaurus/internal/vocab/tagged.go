package vocab

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// tags are those of ISO 2788 in English, Portuguese and Spanish, and TemaTres's.
var tags = map[string]value{
	"USE": {relation: use}, "UF": {relation: usedFor}, "UP": {relation: usedFor},
	"BT": {relation: broader}, "TG": {relation: broader}, "NT": {relation: narrower}, "TE": {relation: narrower},
	"RT": {relation: related}, "TR": {relation: related}, "CAT": {relation: category}, "MT": {relation: category},
	"SN": {relation: note}, "NE": {relation: note}, "NA": {relation: note}, "DEF": {relation: note},
	"TT": {relation: ignored}, "HN": {relation: ignored},
	"ING": {relation: translation, lang: "en"}, "ENG": {relation: translation, lang: "en"},
	"ESP": {relation: translation, lang: "es"}, "POR": {relation: translation, lang: "pt"},
	"FRA": {relation: translation, lang: "fr"},
}

// maxTermLength tells a term from a wrapped line of a note.
const maxTermLength = 75

var taggedLine = regexp.MustCompile(`^\s*([A-Z]{2,3})(\d?\s*:|\d?\s)\s*(.*)`)

// cutTag reads a line such as "BT: libraries". A term may start as a tag does ("USE case"), so
// at the margin a tag without a colon counts only right under another line.
func cutTag(line string, afterBlank bool) (value, bool) {
	m := taggedLine.FindStringSubmatch(line)
	if m == nil || afterBlank && !isIndented(line) && !strings.HasSuffix(m[2], ":") {
		return value{}, false
	}
	v, known := tags[m[1]]
	v.text = Clean(m[3])
	return v, known
}

func isIndented(line string) bool {
	first, _ := utf8.DecodeRuneInString(line)
	return unicode.IsSpace(first)
}

func isTagged(lines []string) bool {
	return slices.ContainsFunc(lines[1:], func(line string) bool {
		_, tagged := cutTag(line, false)
		return tagged
	})
}

// taggedReader follows the layout of both an export and the text of a printed thesaurus.
type taggedReader struct {
	entries []*entry
	// last is the value that an untagged line may go on with, if any.
	last *value
}

func (b *builder) readTagged(lines []string) error {
	var t taggedReader
	afterBlank := true
	for i, line := range lines {
		line = strings.ReplaceAll(line, "\f", "")
		text := Clean(line)
		if text == "" {
			afterBlank = true
			continue
		}
		v, tagged := cutTag(line, afterBlank)
		v.line = i + 1
		switch {
		case tagged && len(t.entries) == 0:
			return b.errorf(v.line, "%q has no term above it", text)
		case tagged && v.text == "" && v.relation != note && v.relation != translation:
			return b.errorf(v.line, "%q names no term", text)
		case tagged:
			t.add(v)
		case t.last != nil && (isIndented(line) || t.last.relation == note && isProse(text, afterBlank, lines[i+1:])):
			t.goOn(text, v.line)
		default:
			t.entries, t.last = append(t.entries, &entry{term: text, line: v.line}), nil
		}
		afterBlank = false
	}
	for _, e := range t.entries {
		e.values = splitTranslations(e.values)
	}
	return b.addEntries(t.entries)
}

// isProse tells whether a line at the margin, under a note, still belongs to that note.
func isProse(text string, afterBlank bool, rest []string) bool {
	if strings.HasSuffix(text, ".") || utf8.RuneCountInString(text) > maxTermLength {
		return true
	}
	if afterBlank || len(rest) == 0 {
		return false
	}
	_, tagged := cutTag(rest[0], false)
	return !tagged
}

func (t *taggedReader) add(v value) {
	e := t.entries[len(t.entries)-1]
	e.values = append(e.values, v)
	t.last = &e.values[len(e.values)-1]
}

// goOn takes an untagged line as the rest of a wrapped value, or as one more of the same tag.
func (t *taggedReader) goOn(text string, line int) {
	wrapped := t.last.relation == category && numbered.MatchString(t.last.text) && !unicode.IsDigit(rune(text[0]))
	if wrapped || t.last.relation == note || t.last.relation == translation {
		t.last.text += " " + text
	} else {
		t.add(value{relation: t.last.relation, text: text, line: line})
	}
}
