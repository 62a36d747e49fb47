package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

const (
	maxColumns  = 16384
	maxRowBytes = 16 << 20
)

// Rows returns a function that gives a sheet's next row, or io.EOF. A row's Line is its number.
func (b *Book) Rows(sheet Sheet) func() (textio.Record, error) {
	file, err := b.archive.Open(sheet.part)
	// The limit is renewed for each row.
	limited := &io.LimitedReader{R: file}
	decoder, line := xml.NewDecoder(limited), 0
	return func() (record textio.Record, _ error) {
		var start xml.StartElement
		if limited.N = maxRowBytes; err == nil {
			start, err = seek(decoder, "row")
		}
		if err == nil {
			number, _ := strconv.Atoi(attribute(start, "r")) // optional
			line = max(line+1, min(number, maxRows))
			record, err = b.row(decoder, line)
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return record, fmt.Errorf("the sheet %q is damaged near row %d: %w", sheet.Name, line, err)
		}
		return record, err
	}
}

func (b *Book) row(decoder *xml.Decoder, line int) (textio.Record, error) {
	record := textio.Record{Line: line}
	for {
		token, err := decoder.Token()
		if err != nil {
			return record, err
		}
		switch token := token.(type) {
		case xml.EndElement:
			return record, nil
		case xml.StartElement:
			text, err := textOf(decoder)
			if err != nil {
				return record, err
			}
			for column := columnOf(attribute(token, "r")); len(record.Cells) < column; {
				record.Cells = append(record.Cells, "")
			}
			if text, err = b.cell(token, text); err != nil {
				return record, err
			}
			record.Cells = append(record.Cells, strings.TrimSpace(text))
		}
	}
}

func (b *Book) cell(c xml.StartElement, text string) (string, error) {
	switch kind := attribute(c, "t"); {
	case text == "":
	case kind == "s":
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= len(b.strings) {
			return "", fmt.Errorf("a cell refers to the missing text %.20q", text)
		}
		return b.strings[index], nil
	case kind == "b" && text == "1":
		return "TRUE", nil
	case kind == "b":
		return "FALSE", nil
	case kind == "" || kind == "n":
		style, _ := strconv.Atoi(attribute(c, "s")) // the default style is 0
		return b.number(text, style), nil
	}
	return text, nil
}

// number drops the noise of binary fractions, and never writes an id with an exponent.
func (b *Book) number(text string, style int) string {
	n, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil:
	case style >= 0 && style < len(b.dated) && b.dated[style] && n >= 1 && n < 3e6:
		return b.date(n)
	case strings.ContainsAny(text, ".eE"):
		n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
		return strconv.FormatFloat(n, 'f', -1, 64)
	}
	return text
}

// columnOf returns 0 for "A7", and -1 for no reference.
func columnOf(reference string) int {
	column := 0
	for _, letter := range reference {
		if letter < 'A' || letter > 'Z' {
			break
		}
		column = min(column*26+int(letter-'A')+1, maxColumns)
	}
	return column - 1
}

func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

func seek(decoder *xml.Decoder, name string) (xml.StartElement, error) {
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); err != nil || ok && start.Name.Local == name {
			return start, err
		}
	}
}

// textOf joins the values and runs of text in the open element, without formulas and phonetic hints.
func textOf(decoder *xml.Decoder) (string, error) {
	var text strings.Builder
	for depth, wanted := 1, false; depth > 0; {
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "rPh" {
				err = decoder.Skip()
			} else {
				depth, wanted = depth+1, token.Name.Local == "t" || token.Name.Local == "v"
			}
		case xml.EndElement:
			depth, wanted = depth-1, false
		case xml.CharData:
			if wanted {
				text.Write(token)
			}
		}
		if err != nil {
			return "", err
		}
	}
	return unescape(text.String()), nil
}

// escapedUnit is how a workbook spells a character that XML cannot hold.
var escapedUnit = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedUnit.ReplaceAllStringFunc(text, func(unit string) string {
		code, _ := strconv.ParseUint(unit[2:6], 16, 16) // hex digits alone
		return string(rune(code))
	})
}
