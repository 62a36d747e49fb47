package cue

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/tagloom/tagloom/internal/lexicon"
)

// A Unit is a word, a listed phrase, a number or a sign.
type Unit struct {
	// Text is folded, and has no separators.
	Text    string
	Classes Set
	// start and end bound the unit in the tag as it was typed.
	start, end int
	senses     []sense
	// ordinary is set for a word that an English speaker would read as English.
	ordinary bool
	foreign  bool
	// possessive is set for a word that was typed with a closing 's.
	possessive bool
	accented   bool
}

// IsNumber reports whether the unit is a row of digits.
func (u Unit) IsNumber() bool { return u.Classes.has(number) }

// IsYear reports whether the unit is a number that could be a year of tagging.
func (u Unit) IsYear() bool { return u.Classes.has(year) }

// IsWord reports whether the dictionary or a word list has the unit.
func (u Unit) IsWord() bool { return u.Classes.has(word) }

const (
	starSigns  = "*★☆⭐✩✭✮✯🌟+!"
	heartSigns = "♥♡❤💕💖💗💙💚💛💜🖤😍🥰👍👎☺🙂😀😊🔥💯💩"
)

var smiles = []string{"<3", ":-)", ":)", ":-(", ":(", "^_^", "^^"}

// score matches a tag that is all a score: 4/5, 7.5/10, 3.5, +1, A++.
var score = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(([0-5]([.,]5)? ?/ ?5)|((\d([.,]5)?|10) ?/ ?10)|[0-4][.,]5|\+[1-9]|[Aa]\++)$`)
})

// tokenize cuts a tag into runs of letters, runs of digits and signs.
func tokenize(tag string) []Unit {
	if len(tag) < 9 && strings.ContainsAny(tag, "/.,+") && score().MatchString(tag) {
		return []Unit{{Text: tag, Classes: stars.set(), end: len(tag)}}
	}
	tokens := make([]Unit, 0, 4)
	for i := 0; i < len(tag); {
		r, size := utf8.DecodeRuneInString(tag[i:])
		token := Unit{start: i, end: i + size}
		switch {
		case unicode.IsLetter(r):
			token.end = endOfWord(tag, i)
			folded := lexicon.Fold(tag[i:token.end])
			token.Text, token.possessive = strings.ReplaceAll(folded, "'", ""), strings.HasSuffix(folded, "'s")
			token.accented = strings.ContainsFunc(tag[i:token.end], isAccented)
		case unicode.IsDigit(r):
			token.end = len(tag) - len(strings.TrimLeftFunc(tag[i:], unicode.IsDigit))
			token.Text = lexicon.Fold(tag[i:token.end])
			token.describeNumber()
		default:
			token = readSign(tag, token, r, tokens)
		}
		if token.Text != "" {
			token.Classes.mark(at, i > 0 && tag[i-1] == '@')
			token.Classes.mark(joined, len(tokens) > 0 && tokens[len(tokens)-1].end == i)
			tokens = append(tokens, token)
		}
		i = token.end
	}
	return tokens
}

// endOfWord stops where camelCase starts a word, and after an elided article such as "l'".
func endOfWord(tag string, start int) int {
	var previous rune
	for i, r := range tag[start:] {
		switch {
		case r == '\'' || r == '’':
			next, _ := utf8.DecodeRuneInString(tag[start+i+utf8.RuneLen(r):])
			if !unicode.IsLetter(next) || i == 1 && strings.ContainsRune("ldLD", previous) {
				return start + i
			}
		case !unicode.IsLetter(r) && !unicode.IsMark(r), i > 1 && unicode.IsUpper(r) && unicode.IsLower(previous):
			return start + i
		}
		previous = r
	}
	return len(tag)
}

// readSign returns the sign that starts with r. It has no Text if r only separates words, or marks
// the word before it.
func readSign(tag string, sign Unit, r rune, before []Unit) Unit {
	rest := tag[sign.start:]
	for _, smile := range smiles {
		if strings.HasPrefix(rest, smile) {
			return Unit{Text: smile, Classes: heart.set(), start: sign.start, end: sign.start + len(smile)}
		}
	}
	follows := len(before) > 0 && before[len(before)-1].end == sign.start
	switch {
	case r == ':' && len(before) > 0:
		before[len(before)-1].Classes.mark(colon, true)
	case r == '+' && follows:
		before[len(before)-1].Classes.mark(plus, true)
	case strings.ContainsRune(starSigns, r):
		sign.end = len(tag) - len(strings.TrimLeft(rest, starSigns))
		// Beside a word, such signs only draw the eye or sort the tag first.
		if !strings.ContainsFunc(tag, unicode.IsLetter) || r >= utf8.RuneSelf || sign.end-sign.start > 2 {
			sign.Classes = stars.set()
		}
	case strings.ContainsRune(heartSigns, r):
		sign.Classes = heart.set()
	case r == '?' && strings.Trim(rest, "?!") == "":
		sign.Classes = query.set()
	case unicode.Is(unicode.So, r):
		sign.Classes = symbol.set()
	}
	if sign.Classes != (Set{}) {
		sign.Text = tag[sign.start:sign.end]
	}
	return sign
}

// appendKey runs units together. It keeps numbers apart, so that 10-1 is not 101.
func appendKey(key []byte, units []Unit) []byte {
	for i, unit := range units {
		if i > 0 && unit.IsNumber() && units[i-1].IsNumber() {
			key = append(key, ' ')
		}
		key = append(key, unit.Text...)
	}
	return key
}

func isAccented(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }
