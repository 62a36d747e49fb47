package cue

import (
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// Social tagging began in 2003, so an earlier year is a period or a date of publication. The last
// year is fixed because a verdict must not depend on the clock.
const firstTaggingYear, lastTaggingYear = 2003, 2045

var signs = Set{1<<stars | 1<<heart | 1<<query | 1<<symbol}

// describe adds the classes that a unit has by its shape and by the dictionary.
func (u *Unit) describe() {
	if u.IsNumber() || u.Classes.Meets(signs) {
		return
	}
	first, size := utf8.DecodeRuneInString(u.Text)
	if first >= utf8.RuneSelf && !unicode.Is(unicode.Latin, first) {
		u.Classes.mark(script, true)
		u.Classes.mark(unknown, len(u.senses) == 0)
		u.Classes.mark(word, len(u.senses) > 0)
		return
	}
	entry := lexicon.Lookup(u.Text)
	single := size == len(u.Text)
	known := len(u.senses) > 0 || entry.Within(lexicon.Uncommon) || entry.Known() && len(u.Text) > 5
	u.ordinary = entry.Within(lexicon.Common) && entry.Kind == lexicon.Word && strings.ContainsAny(u.Text, "aeiouy")
	u.foreign = entry.Kind == lexicon.Foreign
	u.Classes.mark(letter, single)
	u.Classes.mark(short, len(u.Text) <= 3)
	u.Classes.mark(word, known && !single)
	u.Classes.mark(unknown, !known && !single)
	u.Classes.mark(opaque, !known && isOpaque(u.Text))
	u.Classes.mark(adjective, entry.Adjective)
	u.Classes.mark(proper, entry.Known() && entry.Kind == lexicon.Name)
}

func (u *Unit) describeNumber() {
	u.Classes.mark(number, true)
	n, err := strconv.Atoi(u.Text)
	if err != nil {
		return
	}
	digits := len(u.Text)
	isYear := digits == 4 && n >= 1000 && n <= lastTaggingYear
	u.Classes.mark(digit, digits <= 2 && n <= 10 && (digits == 1 || n == 10))
	u.Classes.mark(day, digits <= 2 && n >= 1 && n <= 31)
	u.Classes.mark(month, digits <= 2 && n >= 1 && n <= 12)
	u.Classes.mark(twoDigits, digits == 2)
	u.Classes.mark(year, isYear && n >= firstTaggingYear)
	u.Classes.mark(past, isYear && n < firstTaggingYear)
	u.Classes.mark(code, digits >= 3 && digits <= 5 && (!isYear || n < 1400))
	u.Classes.mark(longCode, digits == 4 && u.Classes.has(code))
	u.Classes.mark(round, n >= 50 && n <= 1000 && n%50 == 0)
	u.Classes.mark(date, isDate(u.Text))
}

var dateLayouts = map[int][]string{
	6: {"200601", "060102", "020106", "010206", "012006"},
	8: {"20060102", "02012006", "01022006"},
}

func isDate(digits string) bool {
	for _, layout := range dateLayouts[len(digits)] {
		if t, err := time.Parse(layout, digits); err == nil && t.Year() >= firstTaggingYear && t.Year() <= lastTaggingYear {
			return true
		}
	}
	return false
}

const keyboardRows = "qwertyuiop asdfghjkl zxcvbnm"

// isOpaque reports whether letters look struck at random, unlike a word or an abbreviation.
func isOpaque(text string) bool {
	if len(text) >= 4 && strings.Contains(keyboardRows, text) || len(text) >= 2 && strings.Trim(text, text[:1]) == "" {
		return true
	}
	if squeezeRuns(text, 3) != text {
		return true
	}
	rare := 0
	for _, r := range text {
		if strings.ContainsRune("jqxz", r) {
			rare++
		}
	}
	return !strings.ContainsAny(text, "aeiouy") && (rare >= 2 || len(text) >= 7)
}

// squeezeRuns shortens every run of one letter to at most the given length.
func squeezeRuns(text string, most int) string {
	var out []byte
	run := 0
	for i := range len(text) {
		if run++; i > 0 && text[i] != text[i-1] {
			run = 1
		}
		if run > most && out == nil {
			out = []byte(text[:i])
		} else if run <= most && out != nil {
			out = append(out, text[i])
		}
	}
	if out == nil {
		return text
	}
	return string(out)
}
