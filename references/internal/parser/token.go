package parser

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Token is a run of letters, a run of digits, a web address or a DOI.
type Token struct {
	// From and To are byte offsets in the text.
	From, To int
	// Word is the token in lower case, without accents.
	Word string

	shape shape
	// gap is the punctuation before the token, with each kind of quote or dash as one sign.
	gap    string
	spaced bool
	cues   cues
	// opens and closes hold the cues of the phrases that start and end here.
	opens, closes cues
}

type shape uint8

const (
	edge shape = iota // beyond the text
	lower
	lowerLetter
	capitalised
	shortCapitalised
	initial
	initials
	capitals
	mixed
	uncased
	roman
	address
	identifier
	year
	digits // then one shape for each further digit, up to maxDigits
)

const maxDigits = 6

func (s shape) number() bool { return s >= year }

var (
	link = regexp.MustCompile(`^(?i:(?:https?|ftp)\pZ?:\pZ?//\pZ?|www\d?\.)[^\pZ\p{Cc}<>"“”]+`)
	doi  = regexp.MustCompile(`^10\.\d{4,9}\pZ?(?:/|%2[Ff])\pZ?(?:[^\pZ\p{Cc}<>"“”]|<[^\pZ\p{Cc}<>]+>)+`)
	// resolver is the part of a DOI's web address that comes before the DOI.
	resolver = regexp.MustCompile(`^(?i:(?:https?://)?(?:dx\.|www\.)?doi\.org/(?:doi:)?)10\.\d`)
	numeral  = regexp.MustCompile(`^[LC]?X{0,3}(?:IX|IV|V?I{0,3})$`)
)

// Tokens cuts a text into tokens, and looks them up in the word lists.
func Tokens(text string) []Token {
	tokens := split(text)
	markCues(tokens)
	return tokens
}

func split(text string) []Token {
	tokens := make([]Token, 0, len(text)/5+1)
	end := 0
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if !unicode.IsLetter(r) && !unicode.IsNumber(r) {
			at += size
			continue
		}
		token := scan(text, at)
		token.gap, token.spaced = gapOf(text[end:at])
		tokens = append(tokens, token)
		at, end = token.To, token.To
	}
	return tokens
}

func scan(text string, from int) Token {
	rest := text[from:]
	if strings.IndexByte("hHfwWdD1", rest[0]) >= 0 && strings.ContainsAny(rest[:min(len(rest), 7)], ".:") {
		if found := resolver.FindString(rest); found != "" {
			return Token{From: from, To: from + len(found) - len("/10.1"), Word: "doi", shape: lower}
		}
		if found := doi.FindString(rest); found != "" {
			return Token{From: from, To: from + len(trimLink(found)), shape: identifier}
		}
		if found := link.FindString(rest); found != "" {
			return Token{From: from, To: from + len(trimLink(found)), shape: address}
		}
	}
	first, _ := utf8.DecodeRuneInString(rest)
	size := strings.IndexFunc(rest, func(r rune) bool {
		if unicode.IsNumber(first) {
			return !unicode.IsNumber(r)
		}
		return !unicode.IsLetter(r) && !unicode.IsMark(r)
	})
	if size >= 0 {
		rest = rest[:size]
	}
	return Token{From: from, To: from + len(rest), Word: fold(rest), shape: shapeOf(rest, first)}
}

// trimLink drops the sentence's punctuation from the end of an address.
func trimLink(found string) string {
	for {
		trimmed := strings.TrimRight(found, ".,;:'’[(")
		for _, pair := range []string{"()", "[]"} {
			if strings.Count(trimmed, pair[1:]) > strings.Count(trimmed, pair[:1]) {
				trimmed = strings.TrimSuffix(trimmed, pair[1:])
			}
		}
		if trimmed == found {
			return found
		}
		found = trimmed
	}
}

func fold(word string) string {
	word = strings.ToLower(word)
	if utf8.RuneCountInString(word) == len(word) {
		return word
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(word))
}

func shapeOf(word string, first rune) shape {
	if unicode.IsNumber(first) {
		if len(word) == 4 && word >= "1600" && word < "2060" {
			return year
		}
		return digits + shape(min(len(word), maxDigits)-1)
	}
	var upper, small int
	for _, r := range word {
		if unicode.IsUpper(r) {
			upper++
		} else if unicode.IsLower(r) {
			small++
		}
	}
	switch {
	case upper+small == 0:
		return uncased
	case upper == 0 && small == 1:
		return lowerLetter
	case upper == 0:
		return lower
	case upper == 1 && small == 0:
		return initial
	case small == 0 && strings.Trim(word, "IVXLC") == "" && numeral.MatchString(word):
		return roman
	case small == 0 && upper <= 3:
		return initials
	case small == 0:
		return capitals
	case upper > 1 || !unicode.IsUpper(first):
		return mixed
	case small <= 3:
		return shortCapitalised
	}
	return capitalised
}

const maxGap = 4

func gapOf(between string) (gap string, spaced bool) {
	if between == " " {
		return "", true
	}
	gap = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			spaced = true
			return -1
		case unicode.Is(unicode.Pd, r) || r == '−':
			return '-'
		case strings.ContainsRune("“”„«»″", r):
			return '"'
		case strings.ContainsRune("‘’`´", r):
			return '\''
		case unicode.Is(unicode.Cf, r):
			return -1
		case '！' <= r && r <= '～':
			return r - '！' + '!'
		case r == '。' || r == '…':
			return '.'
		}
		return r
	}, between)
	return gap[:min(len(gap), maxGap)], spaced
}
