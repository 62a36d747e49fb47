package xlsx

import (
	"math"
	"regexp"
	"strings"
	"time"
)

type stylesXML struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Cells []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// formatLiterals are the parts of a number format that do not stand for digits.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

func (b *Book) readStyles(part string) error {
	var styles stylesXML
	if part == "" {
		return nil
	}
	if err := b.decode(part, &styles); err != nil {
		return err
	}
	dated := map[int]bool{14: true, 15: true, 16: true, 17: true, 22: true} // the built-in date formats
	for _, format := range styles.Formats {
		dated[format.ID] = strings.ContainsAny(formatLiterals.ReplaceAllString(format.Code, ""), "yYdD")
	}
	for _, style := range styles.Cells {
		b.dated = append(b.dated, dated[style.Format])
	}
	return nil
}

// date spells a day number in ISO 8601, whatever order the sheet shows it in.
func (b *Book) date(days float64) string {
	if b.from1904 {
		days += 1462
	}
	whole, part := math.Modf(days)
	t := time.Date(1899, 12, 30+int(whole), 0, 0, int(part*86400+0.5), 0, time.UTC)
	if part == 0 {
		return t.Format(time.DateOnly)
	}
	return t.Format(time.RFC3339)
}
