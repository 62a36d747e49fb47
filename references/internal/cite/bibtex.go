package cite

import (
	"cmp"
	"fmt"
	"strings"
)

var (
	// BibTeX counts braces even after a backslash, so they are spelt as commands.
	texText = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\textbraceleft{}`, "}", `\textbraceright{}`, "&", `\&`, "%", `\%`,
		"$", `\$`, "#", `\#`, "_", `\_`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`)
	texLink = strings.NewReplacer(`\`, "%5C", "{", "%7B", "}", "%7D")
)

func tex(value string) string { return texText.Replace(oneLine(value)) }

func bibtex(e Entry) string {
	kind, f := cmp.Or(e.BibTeX, "misc"), e.Fields
	container, institution := "booktitle", "institution"
	switch kind {
	case "article":
		container = "journal"
	case "book", "techreport":
		container = "series"
	case "misc", "booklet":
		container = "howpublished"
	case "phdthesis", "mastersthesis":
		institution = "school"
	}
	var out strings.Builder
	fmt.Fprintf(&out, "@%s{%s,\n", kind, e.Key)
	for _, field := range [][2]string{
		{"author", texNames(f["author"])}, {"editor", texNames(f["editor"])}, {"title", tex(f["title"])},
		{container, tex(f["container"])}, {"edition", tex(f["edition"])}, {"year", tex(f["year"])},
		{"volume", tex(f["volume"])}, {"number", tex(f["issue"])}, {"pages", tex(joinPages(f["pages"], "--"))},
		{"address", tex(f["place"])}, {"publisher", tex(f["publisher"])}, {institution, tex(f["institution"])},
		{"course", tex(f["course"])}, {"url", texLink.Replace(oneLine(f["url"]))}, {"doi", texLink.Replace(oneLine(f["doi"]))},
		{"input", tex(e.Input)}, {"assurance", e.assurance()}, {"citedby", tex(e.Item)}, {"citeditem", tex(e.Cited)},
	} {
		if field[1] != "" {
			fmt.Fprintf(&out, "  %s = {%s},\n", field[0], field[1])
		}
	}
	if month := monthOf(f["month"]); month > 0 {
		fmt.Fprintf(&out, "  month = %s,\n", monthStems[month-1][0])
	} else if f["month"] != "" {
		fmt.Fprintf(&out, "  month = {%s},\n", tex(f["month"]))
	}
	return out.String() + "}\n"
}

func texNames(list string) string {
	names, others := namesOf(list)
	var parts []string
	for _, n := range names {
		switch {
		case n.Literal != "":
			parts = append(parts, "{"+tex(n.Literal)+"}")
		case n.Suffix != "":
			parts = append(parts, tex(n.Family+", "+n.Suffix+", "+n.given()))
		default:
			parts = append(parts, tex(n.Family+", "+n.given()))
		}
	}
	if others {
		parts = append(parts, "others")
	}
	return strings.Join(parts, " and ")
}
