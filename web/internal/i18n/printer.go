package i18n

import (
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Languages are the codes of the languages on offer, the default first.
var Languages = []string{"en", "pt"}

var matcher = language.NewMatcher([]language.Tag{language.English, language.Portuguese})

// Choose returns the language that best suits the preferences, each a code or an
// Accept-Language header, strongest first.
func Choose(preferences ...string) string {
	_, index := language.MatchStrings(matcher, preferences...)
	return Languages[index]
}

// Printer writes messages, numbers and dates in one language.
type Printer struct {
	Lang      string
	catalogue *Catalogue
	feature   string
	numbers   *message.Printer
}

// NewPrinter returns a Printer that prefers the translations of the given feature.
func NewPrinter(lang string, catalogue *Catalogue, feature string) Printer {
	return Printer{Lang: lang, catalogue: catalogue, feature: feature, numbers: message.NewPrinter(language.Make(lang))}
}

// T translates a message and fills in its fmt verbs.
func (p Printer) T(english string, args ...any) string {
	text, _ := p.catalogue.Lookup(p.feature, english)
	if len(args) == 0 {
		return text
	}
	return p.numbers.Sprintf(text, args...)
}

// N is T for a message with a singular and a plural form. The count is its first argument.
func (p Printer) N(count int, one, many string, args ...any) string {
	form := many
	if count == 1 {
		form = one
	}
	return p.T(form, append([]any{count}, args...)...)
}

// Number writes an integer with its thousands grouped.
func (p Printer) Number(n any) string {
	return p.numbers.Sprintf("%d", n)
}

// Percent writes a fraction of one. Only small shares get a decimal.
func (p Printer) Percent(fraction float64) string {
	if fraction > 0 && fraction < 0.0005 {
		return "<" + p.Percent(0.001)
	}
	if fraction > 0 && fraction < 0.0995 {
		return p.numbers.Sprintf("%.1f%%", 100*fraction)
	}
	return p.numbers.Sprintf("%.0f%%", 100*fraction)
}

// Month writes a month as "Mar 2024".
func (p Printer) Month(t time.Time) string {
	t = t.UTC()
	names := strings.Fields(p.T("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"))
	return names[t.Month()-1] + t.Format(" 2006")
}

// Date writes a day as "5 Mar 2024", and the zero time as nothing.
func (p Printer) Date(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format("2 ") + p.Month(t)
}

// DateTime writes a moment as "5 Mar 2024, 14:05 UTC", and the zero time as nothing.
func (p Printer) DateTime(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return p.Date(t) + t.UTC().Format(", 15:04 UTC")
}
