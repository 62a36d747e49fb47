package xlsx

import (
	"archive/zip"
	"bytes"
	"io"
	"testing"
)

func firstCells(book *Book) (cells string) {
	for _, sheet := range book.Sheets {
		cells += sheet.Name + ":"
		next := book.Rows(sheet)
		for record, err := next(); err == nil; record, err = next() {
			cells += record.Get(0) + ","
		}
	}
	return cells
}

func TestAFullSheetGoesOnInAnother(t *testing.T) {
	var file bytes.Buffer
	w := NewWriter(&file, "T", []string{"h"})
	w.sheetRows = 3
	for _, cell := range []string{"a", "b", "c"} {
		_ = w.Write([]string{cell}) // Close reports a failure
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	book, err := Open(&file)
	if err != nil {
		t.Fatal(err)
	}
	if got := firstCells(book); got != "T:h,a,b,T 2:h,c," {
		t.Errorf("got %s", got)
	}
}

// FuzzSheet packs the parts itself, since a checksum would refuse every changed zip file.
func FuzzSheet(f *testing.F) {
	f.Add(`<sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c s="0"><f>1+1</f><v>45000.5</v></c></row></sheetData>`, `<sst><si><t>a</t><rPh><t>b</t></rPh></si></sst>`)
	f.Add(`<row><c r="ZZZZZZZZZZZZZZZ1" t="s"><v>-1</v></c><c s="9"><v>1e999</v></c></row>`, ``)
	f.Fuzz(func(t *testing.T, sheet, texts string) {
		var file bytes.Buffer
		archive := zip.NewWriter(&file)
		for name, content := range map[string]string{
			"xl/workbook.xml":            `<w><sheets><sheet name="S" id="1"/></sheets></w>`,
			"xl/_rels/workbook.xml.rels": `<r><Relationship Id="1" Target="a"/><Relationship Type="sharedStrings" Target="b"/><Relationship Type="styles" Target="c"/></r>`,
			"xl/a":                       sheet, "xl/b": texts, "xl/c": `<s><cellXfs><xf numFmtId="14"/></cellXfs></s>`,
		} {
			part, _ := archive.CreateHeader(&zip.FileHeader{Name: name}) // into memory
			_, _ = io.WriteString(part, content)
		}
		_ = archive.Close()
		book, err := Open(&file)
		if err != nil {
			return
		}
		next, line := book.Rows(book.Sheets[0]), 0
		for record, err := next(); err == nil; record, err = next() {
			if record.Line <= line {
				t.Fatalf("row %d follows row %d", record.Line, line)
			}
			line = record.Line
		}
	})
}
