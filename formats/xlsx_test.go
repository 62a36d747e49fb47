package formats_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/tagloom/tagloom/formats"
)

func TestExcelizeReadsOurWorkbookAsText(t *testing.T) {
	book, err := excelize.OpenReader(strings.NewReader(write(t, "xlsx", hardEntries()...)))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("Taggings")
	if err != nil || len(rows) != 1+2*len(hardTexts) {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for i, text := range hardTexts {
		// excelize does not undo the escape of "_x" in inline text.
		if got := rows[1+2*i][2]; got != text && !strings.HasPrefix(text, "_x") {
			t.Errorf("%q came back as %q", text, got)
		}
	}
}

func TestWeReadExcelizesWorkbook(t *testing.T) {
	book := excelize.NewFile()
	_, err := book.NewSheet("Tags")
	dayFirst := `dd/mm/yyyy`
	style, styleErr := book.NewStyle(&excelize.Style{CustomNumFmt: &dayFirst})
	err = errors.Join(err, styleErr,
		book.SetCellValue("Sheet1", "A1", "Read me first"),
		book.SetCellValue("Tags", "A1", "Our tags"),
		book.SetSheetRow("Tags", "B3", &[]any{"Item", "Tag", "User", "Date"}),
		book.SetSheetRow("Tags", "B4", &[]any{9780306406157, 2.1, nil, time.Date(2024, 2, 1, 0, 0, 0, 0, time.UTC)}),
		book.SetCellStyle("Tags", "E4", "E4", style),
		book.SetCellValue("Tags", "B7", "b"),
		book.SetCellRichText("Tags", "C7", []excelize.RichTextRun{{Text: "to "}, {Text: "read", Font: &excelize.Font{Bold: true}}}),
	)
	data, writeErr := book.WriteToBuffer()
	if err = errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	got := read(data.String(), formats.Options{NeedItem: true})
	if got.String() != "4 9780306406157 #2.1 on 2024-02-01\n7 b #to read" || !strings.Contains(got.notes[0], "Sheet1") {
		t.Errorf("got %s, %q", got, got.notes)
	}
}
