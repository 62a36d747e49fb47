package cite

import (
	"cmp"
	"fmt"
	"strings"
)

func ris(e Entry) string {
	var out strings.Builder
	add := func(tag, label, value string) {
		if value = oneLine(value); value != "" {
			fmt.Fprintf(&out, "%s  - %s%s\r\n", tag, label, value)
		}
	}
	f := e.Fields
	add("TY", "", cmp.Or(e.RIS, "GEN"))
	add("ID", "", e.Key)
	for _, role := range [][2]string{{"AU", f["author"]}, {"ED", f["editor"]}} {
		names, _ := namesOf(role[1])
		for _, n := range names {
			add(role[0], "", cmp.Or(n.Literal, strings.TrimSuffix(n.Family+", "+n.given()+", "+n.Suffix, ", ")))
		}
	}
	first, last := pagesOf(f["pages"])
	for _, field := range [][2]string{
		{"TI", f["title"]}, {"T2", f["container"]}, {"ET", f["edition"]}, {"PY", f["year"]}, {"DA", risDate(f["year"], f["month"])},
		{"VL", f["volume"]}, {"IS", f["issue"]}, {"SP", first}, {"EP", last}, {"CY", f["place"]},
		{"PB", cmp.Or(f["publisher"], f["institution"])}, {"UR", f["url"]}, {"DO", f["doi"]},
	} {
		add(field[0], "", field[1])
	}
	if f["publisher"] != "" {
		add("N1", "Institution: ", f["institution"])
	}
	add("N1", "Course: ", f["course"])
	add("N1", "Input: ", e.Input)
	add("N1", "Assurance: ", e.assurance())
	add("N1", "Cited by: ", e.Item)
	add("N1", "Cited item: ", e.Cited)
	return out.String() + "ER  - \r\n"
}

func risDate(year, month string) string {
	if year = fourDigits.FindString(year); year == "" || monthOf(month) == 0 {
		return ""
	}
	return fmt.Sprintf("%s/%02d//", year, monthOf(month))
}
