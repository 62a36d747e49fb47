// Package xlsx reads the text of a workbook's cells, and streams a table as a workbook.
// It stands in for excelize, which adds 6 ms to every start and cannot stream to a reply.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
)

// Bounds on what is held in memory. Sheets are streamed.
const (
	maxFileBytes   = 512 << 20
	maxStringBytes = 512 << 20
	maxPartBytes   = 64 << 20
)

// Book is an open workbook.
type Book struct {
	// Sheets are the visible ones, in order.
	Sheets []Sheet

	archive *zip.Reader
	strings []string
	// dated tells for each cell style whether it shows a number as a date.
	dated    []bool
	from1904 bool
}

// Sheet names one sheet of a Book.
type Sheet struct {
	Name string
	part string
}

type workbookXML struct {
	Properties struct {
		Date1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

type relationsXML struct {
	Relations []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

// Open reads a workbook. Its compressed bytes and its distinct texts stay in memory.
func Open(r io.Reader) (*Book, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileBytes {
		return nil, errors.New("the workbook is larger than 512 MiB; save it as CSV")
	}
	b := &Book{}
	if b.archive, err = zip.NewReader(bytes.NewReader(data), int64(len(data))); err != nil {
		return nil, fmt.Errorf("the workbook is damaged or cut short: %w", err)
	}
	var workbook workbookXML
	var relations relationsXML
	err = errors.Join(b.decode("xl/workbook.xml", &workbook), b.decode("xl/_rels/workbook.xml.rels", &relations))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("this zip file is no xlsx workbook; unpack it, or save the sheet as xlsx or CSV")
	}
	parts := map[string]string{}
	for _, relation := range relations.Relations {
		part, absolute := strings.CutPrefix(relation.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		parts[relation.ID], parts[path.Base(relation.Type)] = part, part
	}
	for _, sheet := range workbook.Sheets {
		if sheet.State == "" || sheet.State == "visible" {
			b.Sheets = append(b.Sheets, Sheet{Name: sheet.Name, part: parts[sheet.ID]})
		}
	}
	b.from1904 = workbook.Properties.Date1904
	if err = errors.Join(err, b.readStrings(parts["sharedStrings"]), b.readStyles(parts["styles"])); err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	return b, nil
}

func (b *Book) decode(part string, into any) error {
	file, err := b.archive.Open(part)
	if err != nil {
		return err
	}
	return xml.NewDecoder(io.LimitReader(file, maxPartBytes)).Decode(into)
}

func (b *Book) readStrings(part string) error {
	if part == "" {
		return nil
	}
	file, err := b.archive.Open(part)
	if err != nil {
		return err
	}
	decoder := xml.NewDecoder(io.LimitReader(file, maxStringBytes))
	for {
		if _, err := seek(decoder, "si"); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		text, err := textOf(decoder)
		if err != nil {
			return err
		}
		b.strings = append(b.strings, text)
	}
}
