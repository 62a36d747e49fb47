package lattes

import (
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/lattes/internal/cv"
	"github.com/tagloom/tagloom/lattes/internal/dedupe"
	"github.com/tagloom/tagloom/lattes/internal/names"
	"github.com/tagloom/tagloom/lattes/internal/words"
)

// Input is a file to read.
type Input struct {
	io.Reader
	// Name stands for the file in messages.
	Name string
	// Encoding, of a table, is normally empty, and then found from the content.
	Encoding string
}

func (in Input) table(columns []textio.Column) (*textio.Table, error) {
	return textio.NewTable(in, textio.TableOptions{Name: in.Name, Encoding: in.Encoding, Columns: columns})
}

var workColumns = []textio.Column{
	{Name: "id", Required: true},
	{Name: "source", Aliases: []string{"fonte", "origem"}},
	{Name: "title", Aliases: []string{"titulo"}, Required: true},
	{Name: "authors", Aliases: []string{"author", "autores"}},
	{Name: "venue", Aliases: []string{"journal", "booktitle", "periodico"}},
	{Name: "year", Aliases: []string{"ano", "date"}},
	{Name: "doi"},
	{Name: "type", Aliases: []string{"tipo"}},
	{Name: "pages", Aliases: []string{"paginas"}},
	{Name: "issn", Aliases: []string{"isbn"}},
}

// Grouping says which rows of a table of records are one work.
type Grouping struct {
	// Warnings name the rows that were left out, and what was assumed about the file.
	Warnings []string

	records []dedupe.Record
	result  dedupe.Result
}

// Dedupe finds the duplicates in a table with the columns id and title, and any of source,
// authors, venue, year, doi, type, pages and issn. It needs no database.
func Dedupe(in Input) (*Grouping, error) {
	table, err := in.table(workColumns)
	if err != nil {
		return nil, err
	}
	g, lines := &Grouping{}, map[string]int{}
	for row, err := range table.Rows() {
		if err != nil {
			return nil, err
		}
		record := recordOf(func(column string) string { return row.Get(table.Index(column)) })
		switch {
		case row.Problem != "":
		case record.ID == "":
			row.Problem = "the id is empty"
		case lines[record.ID] != 0:
			row.Problem = fmt.Sprintf("the id %q is already on line %d", record.ID, lines[record.ID])
		default:
			lines[record.ID], g.records = row.Line, append(g.records, record)
			continue
		}
		g.Warnings = append(g.Warnings, textio.Errorf(in.Name, row.Line, "%s; the row is left out", row.Problem).Error())
	}
	if note := table.Note(); note != "" {
		g.Warnings = append(g.Warnings, note)
	}
	g.result = dedupe.Find(g.records)
	return g, nil
}

var (
	yearInText  = regexp.MustCompile(`(?:^|\D)((?:1[5-9]|2[01])\d\d)(?:\D|$)`)
	firstNumber = regexp.MustCompile(`\d+`)
)

func recordOf(cell func(column string) string) dedupe.Record {
	record := dedupe.Record{
		ID: cell("id"), Source: cell("source"), Title: cell("title"), Authors: names.SplitList(cell("authors")), Venue: cell("venue"),
		DOI: cv.FindDOI(cell("doi")), Type: typeOf(cell("type")),
		FirstPage: firstNumber.FindString(cell("pages")), Serial: strings.Join(words.Split(cell("issn")), ""),
	}
	if found := yearInText.FindStringSubmatch(cell("year")); found != nil && found[1] != "1900" {
		record.Year, _ = strconv.Atoi(found[1])
	}
	return record
}

// typeNames holds what BibTeX, RIS, Crossref and Lattes call the four types.
var typeNames = map[string]string{
	"article": cv.Article, "journalarticle": cv.Article, "jour": cv.Article, "artigo": cv.Article,
	"conferenceobject": cv.Conference, "conference": cv.Conference, "conferencepaper": cv.Conference,
	"inproceedings": cv.Conference, "proceedingsarticle": cv.Conference, "cpaper": cv.Conference, "trabalhoemeventos": cv.Conference,
	"book": cv.Book, "livro": cv.Book,
	"bookpart": cv.Chapter, "chapter": cv.Chapter, "bookchapter": cv.Chapter, "incollection": cv.Chapter, "chap": cv.Chapter, "capitulo": cv.Chapter,
}

func typeOf(text string) string {
	key := textio.HeaderKey(text)
	if known, ok := typeNames[key]; ok {
		return known
	}
	return key
}

// Counts returns the number of records, of works, and of doubtful pairs that were left apart.
func (g *Grouping) Counts() (records, works, doubts int) {
	for i, work := range g.result.Work {
		if i == work {
			works++
		}
	}
	return len(g.records), works, len(g.result.Doubts)
}

// WriteWorks writes the CSV "id,work" in the order read. A work is named by the least of its ids.
func (g *Grouping) WriteWorks(w io.Writer) error {
	rows := [][]string{{"id", "work"}}
	for i, work := range g.result.Work {
		rows = append(rows, []string{g.records[i].ID, g.records[work].ID})
	}
	return writeRows(w, rows)
}

// WriteDoubts writes the doubtful pairs as CSV, likeliest first.
func (g *Grouping) WriteDoubts(w io.Writer) error {
	rows := [][]string{{"a", "b", "likelihood", "reason", "title_a", "title_b"}}
	for _, doubt := range g.result.Doubts {
		a, b := g.records[doubt.A], g.records[doubt.B]
		rows = append(rows, []string{a.ID, b.ID, strconv.FormatFloat(doubt.Likelihood, 'f', 2, 64), doubt.Reason, a.Title, b.Title})
	}
	return writeRows(w, rows)
}

func writeRows(w io.Writer, rows [][]string) error {
	out := textio.NewCSVWriter(w)
	for _, row := range rows {
		if err := out.Write(row...); err != nil {
			return err
		}
	}
	return out.Flush()
}
