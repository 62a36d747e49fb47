package xlsx

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
)

const (
	// maxRows is what a spreadsheet shows of one sheet.
	maxRows = 1 << 20

	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	mainNS      = schemas + "spreadsheetml/2006/main"
	relationNS  = schemas + "officeDocument/2006/relationships"
	mediaType   = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// Writer streams one table. Every cell is text, so none is run as a formula or changed to a date.
// Rows past a sheet's limit go on in another sheet.
type Writer struct {
	archive      *zip.Writer
	part         *bufio.Writer
	name         string
	header       []string
	sheets, rows int
	sheetRows    int
	err          error
}

// NewWriter starts a workbook whose sheets bear name and begin with header.
func NewWriter(w io.Writer, name string, header []string) *Writer {
	x := &Writer{archive: zip.NewWriter(w), name: name, header: header, sheetRows: maxRows}
	x.archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	x.startSheet()
	return x
}

func (x *Writer) put(parts ...string) {
	for _, part := range parts {
		if x.err == nil {
			_, x.err = x.part.WriteString(part)
		}
	}
}

func (x *Writer) startPart(name string, content ...string) {
	if x.flush(); x.err == nil {
		var part io.Writer
		part, x.err = x.archive.Create(name)
		x.part = bufio.NewWriterSize(part, 64<<10)
	}
	x.put(declaration)
	x.put(content...)
}

func (x *Writer) flush() {
	if x.err == nil && x.part != nil {
		x.err = x.part.Flush()
	}
}

func (x *Writer) startSheet() {
	x.sheets, x.rows = x.sheets+1, 0
	x.startPart(fmt.Sprintf("xl/worksheets/sheet%d.xml", x.sheets), `<worksheet xmlns="`, mainNS, `"><sheetViews><sheetView workbookViewId="0">`,
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`,
		`<cols><col min="1" max="`, strconv.Itoa(len(x.header)), `" width="22" customWidth="1"/></cols><sheetData>`)
	x.err = x.Write(x.header)
}

const sheetEnd = "</sheetData></worksheet>"

// Write adds a row of up to 26 cells.
func (x *Writer) Write(cells []string) error {
	if x.rows == x.sheetRows {
		x.put(sheetEnd)
		x.startSheet()
	}
	x.rows++
	row := strconv.Itoa(x.rows)
	x.put(`<row r="`, row, `">`)
	for i, cell := range cells {
		if strings.Contains(cell, "_x") {
			cell = escapedStart.ReplaceAllString(cell, "_x005F$0")
		}
		if cell != "" {
			x.put(`<c r="`, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[i:i+1], row, `" t="inlineStr"><is><t>`, textio.EscapeXML(cell), "</t></is></c>")
		}
	}
	x.put("</row>")
	return x.err
}

var escapedStart = regexp.MustCompile(`_x[0-9A-Fa-f]{4}`)

// Close writes the workbook's index, which can follow the sheets in a zip file.
func (x *Writer) Close() error {
	x.put(sheetEnd)
	var sheets, relations, types string
	for n := 1; n <= x.sheets; n++ {
		name := x.name
		if n > 1 {
			name += " " + strconv.Itoa(n)
		}
		sheets += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, textio.EscapeXML(name), n)
		relations += fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, n, relationNS)
		types += fmt.Sprintf(`<Override PartName="/xl/worksheets/sheet%d.xml" ContentType="%sworksheet+xml"/>`, n, mediaType)
	}
	const openRelations = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	x.startPart("xl/workbook.xml", `<workbook xmlns="`, mainNS, `" xmlns:r="`, relationNS, `"><bookViews><workbookView/></bookViews><sheets>`, sheets, "</sheets></workbook>")
	x.startPart("xl/_rels/workbook.xml.rels", openRelations, relations, "</Relationships>")
	x.startPart("_rels/.rels", openRelations, `<Relationship Id="rId1" Type="`, relationNS, `/officeDocument" Target="xl/workbook.xml"/></Relationships>`)
	x.startPart("[Content_Types].xml", `<Types xmlns="`, schemas, `package/2006/content-types">`,
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`,
		`<Override PartName="/xl/workbook.xml" ContentType="`, mediaType, `sheet.main+xml"/>`, types, "</Types>")
	if x.flush(); x.err != nil {
		return x.err
	}
	return x.archive.Close()
}
