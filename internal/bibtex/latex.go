package bibtex

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var accents = map[string]rune{
	"`": 0x300, "'": 0x301, "^": 0x302, "~": 0x303, "=": 0x304, "u": 0x306, ".": 0x307, `"`: 0x308,
	"r": 0x30A, "H": 0x30B, "v": 0x30C, "d": 0x323, "c": 0x327, "k": 0x328, "b": 0x331,
}

var symbols = map[string]string{
	"i": "ı", "j": "j", "ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "aa": "å", "AA": "Å",
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "kappa": "κ", "lambda": "λ", "mu": "μ", "pi": "π", "sigma": "σ",
	"textendash": "–", "textemdash": "—", "textquoteright": "’", "textquoteleft": "‘", "textquotesingle": "'", "ldots": "…",
	"textless": "<", "textgreater": ">", "textbar": "|", "textbackslash": `\`, "textunderscore": "_", "textasciitilde": "~",
	"textregistered": "®", "texttrademark": "™", "-": "", "/": "", `\`: " ", ",": " ", ";": " ", ":": " ",
	"em": "", "it": "", "bf": "", "sc": "", "tt": "", "rm": "", "relax": "",
}

// Plain turns a field's LaTeX into text: accents are composed, and braces and styles dropped.
func Plain(latex string) string {
	if !strings.ContainsAny(latex, `\{}~`) {
		return strings.Join(strings.Fields(latex), " ")
	}
	var out strings.Builder
	var accent rune
	put := func(text string) {
		if accent != 0 && text != " " && text != "" {
			text, accent = strings.Replace(text, "ı", "i", 1)+string(accent), 0
		}
		if accent == 0 {
			out.WriteString(text)
		}
	}
	for runes := []rune(latex); len(runes) > 0; {
		r := runes[0]
		switch runes = runes[1:]; {
		case r == '}' && accent != 0: // \~{} is the mark itself
			out.WriteString(map[rune]string{0x302: "^", 0x303: "~"}[accent])
			accent = 0
		case r == '{' || r == '}':
		case r == '~':
			put(" ")
		case r == '\\' && len(runes) > 0:
			var name string
			name, runes = command(runes)
			if mark, ok := accents[name]; ok {
				accent = mark
			} else if symbol, ok := symbols[name]; ok {
				put(symbol)
			} else if len(runes) == 0 || runes[0] != '{' || !unicode.IsLetter([]rune(name)[0]) || len(runes) > 1 && runes[1] == '}' {
				put(name) // \& and \LaTeX stand for themselves; \emph{x} is only x
			}
		default:
			put(string(r))
		}
	}
	return norm.NFC.String(strings.Join(strings.Fields(out.String()), " "))
}

// command cuts off a command's name. TeX drops the space after one that stands for a letter.
func command(runes []rune) (name string, rest []rune) {
	end := 0
	for end < len(runes) && runes[end] < unicode.MaxASCII && unicode.IsLetter(runes[end]) {
		end++
	}
	if end == 0 {
		return string(runes[0]), runes[1:]
	}
	name, rest = string(runes[:end]), runes[end:]
	if len(name) <= 2 && len(rest) > 0 && rest[0] == ' ' {
		rest = rest[1:]
	}
	return name, rest
}
