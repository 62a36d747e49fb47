package shell

import (
	"fmt"
	"html/template"
	"strings"

	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/web/internal/i18n"
)

// functions are what templates may call, in the printer's language.
func functions(p i18n.Printer, assets *assets) template.FuncMap {
	return template.FuncMap{
		"t":        p.T,
		"n":        p.N,
		"reason":   p.Reason,
		"number":   p.Number,
		"percent":  p.Percent,
		"date":     p.Date,
		"datetime": p.DateTime,
		"property": func(name profile.Property) string { return PropertyLabel(p, name) },
		"fraction": Fraction,
		"width":    func(fraction float64) string { return fmt.Sprintf("%.2f%%", 100*fraction) },
		"shorten":  shorten,
		"join":     func(separator string, texts []string) string { return strings.Join(texts, separator) },
		"url":      URL,
		"asset":    assets.url,
		"csrf":     func() template.HTML { return csrfField },
	}
}

// PropertyLabel returns the short name of a property, such as "Subject". One that a collection
// added keeps its own name.
func PropertyLabel(p i18n.Printer, name profile.Property) string {
	switch name {
	case profile.Subject:
		return p.T("Subject")
	case profile.Type:
		return p.T("Type")
	case profile.Audience:
		return p.T("Audience")
	case profile.Action:
		return p.T("Action")
	case profile.Category:
		return p.T("Category")
	case profile.DateTagged:
		return p.T("Date tagged")
	case profile.Depth:
		return p.T("Depth")
	case profile.Note:
		return p.T("Note")
	case profile.Rate:
		return p.T("Rate")
	case profile.Share:
		return p.T("Share")
	case profile.Utility:
		return p.T("Utility")
	case profile.Unclassified:
		return p.T("Unclassified")
	}
	return string(name)
}

// Fraction returns part divided by whole, and 0 where whole is.
func Fraction(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

func shorten(most int, text string) string {
	runes := []rune(text)
	if len(runes) <= most {
		return text
	}
	return string(runes[:most-1]) + "…"
}
