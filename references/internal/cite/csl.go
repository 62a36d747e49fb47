package cite

import (
	"cmp"
	"encoding/json"
	"strconv"
	"strings"
)

// cslItem follows the schema of CSL 1.0.2, whose "custom" holds whatever has no variable.
type cslItem struct {
	ID        string    `json:"id"`
	Type      string    `json:"type"`
	Author    []name    `json:"author,omitempty"`
	Editor    []name    `json:"editor,omitempty"`
	Title     string    `json:"title,omitempty"`
	Container string    `json:"container-title,omitempty"`
	Edition   string    `json:"edition,omitempty"`
	Issued    *cslDate  `json:"issued,omitempty"`
	Volume    string    `json:"volume,omitempty"`
	Issue     string    `json:"issue,omitempty"`
	Page      string    `json:"page,omitempty"`
	Place     string    `json:"publisher-place,omitempty"`
	Publisher string    `json:"publisher,omitempty"`
	Genre     string    `json:"genre,omitempty"`
	URL       string    `json:"URL,omitempty"`
	DOI       string    `json:"DOI,omitempty"`
	Custom    cslCustom `json:"custom"`
}

type cslDate struct {
	Parts   [][]int `json:"date-parts,omitempty"`
	Literal string  `json:"literal,omitempty"`
}

type cslCustom struct {
	Provenance
	Fields map[string]string `json:"fields"`
}

func csl(e Entry) string {
	f := e.Fields
	item := cslItem{
		ID: e.Key, Type: cmp.Or(e.CSL, "document"), Author: cslNames(f["author"]), Editor: cslNames(f["editor"]),
		Title: f["title"], Container: f["container"], Edition: f["edition"], Issued: issued(f["year"], f["month"]),
		Volume: f["volume"], Issue: f["issue"], Page: joinPages(f["pages"], "-"), Place: f["place"],
		Publisher: cmp.Or(f["publisher"], f["institution"]), Genre: f["course"], URL: f["url"], DOI: f["doi"],
		Custom: cslCustom{e.Provenance, f},
	}
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(item) // texts and finite numbers always encode
	return strings.TrimSuffix(out.String(), "\n")
}

func cslNames(list string) []name {
	names, _ := namesOf(list)
	for i := range names {
		names[i].Given = names[i].given()
	}
	return names
}

func issued(year, month string) *cslDate {
	number, err := strconv.Atoi(fourDigits.FindString(year))
	switch {
	case year == "":
		return nil
	case err != nil:
		return &cslDate{Literal: year}
	case monthOf(month) == 0:
		return &cslDate{Parts: [][]int{{number}}}
	}
	return &cslDate{Parts: [][]int{{number, monthOf(month)}}}
}
