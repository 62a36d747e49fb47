package dublin

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/dspacerest"
	"github.com/tagloom/tagloom/internal/textio"
)

// WriteCSV writes new items of a collection as DSpace's batch CSV, with a column for each field
// and language in use.
func WriteCSV(w io.Writer, collection string, items Items) error {
	columns, err := columnsOf(items)
	if err != nil {
		return err
	}
	out := textio.NewCSVWriter(w)
	row := []string{"id", "collection"}
	for _, c := range columns {
		row = append(row, c.String())
	}
	if err := out.Write(row...); err != nil {
		return err
	}
	err = items(func(item dspacerest.Metadata) error {
		row = append(row[:0], "+", collection)
		for _, c := range columns {
			row = append(row, cell(item[c.field], c.language))
		}
		return out.Write(row...)
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

// Items calls visit for each item, and stops at an error. It may be called more than once.
type Items func(visit func(dspacerest.Metadata) error) error

// ItemsOf returns the Items of a list.
func ItemsOf(list []dspacerest.Metadata) Items {
	return func(visit func(dspacerest.Metadata) error) error {
		for _, item := range list {
			if err := visit(item); err != nil {
				return err
			}
		}
		return nil
	}
}

type column struct{ field, language string }

func (c column) String() string {
	if c.language == "" {
		return c.field
	}
	return c.field + "[" + c.language + "]"
}

func columnsOf(items Items) (columns []column, err error) {
	languages := map[string][]string{}
	err = items(func(item dspacerest.Metadata) error {
		for field, values := range item {
			for _, v := range values {
				if !slices.Contains(languages[field], v.Language) {
					languages[field] = append(languages[field], v.Language)
				}
			}
		}
		return nil
	})
	for _, field := range fields {
		for _, language := range slices.Sorted(slices.Values(languages[field.dspace])) {
			columns = append(columns, column{field.dspace, language})
		}
	}
	return columns, err
}

func cell(values []dspacerest.Value, language string) string {
	var parts []string
	for _, v := range values {
		if v.Language != language {
			continue
		}
		// The format cannot escape its separators, so a space is put within them.
		text := strings.Trim(v.Value, "|")
		for strings.Contains(text, "||") || strings.Contains(text, "::") {
			text = strings.ReplaceAll(strings.ReplaceAll(text, "||", "| |"), "::", ": :")
		}
		if v.Authority != "" {
			text = fmt.Sprintf("%s::%s::%d", strings.TrimRight(text, ":"), v.Authority, v.Confidence)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "||")
}

// WriteDIM writes one <dim:dim> for each item, within <works>.
func WriteDIM(w io.Writer, items Items) error {
	out := bufio.NewWriter(w) // it keeps the first failure for each later call
	_, _ = out.WriteString(xml.Header + "<works>\n")
	err := items(func(item dspacerest.Metadata) error {
		_, _ = out.WriteString(`  <dim:dim xmlns:dim="http://www.dspace.org/xmlns/dspace/dim" dspaceType="ITEM">` + "\n")
		for _, field := range fields {
			for _, v := range item[field.dspace] {
				_, _ = out.WriteString(dimField(field.dspace, v))
			}
		}
		_, err := out.WriteString("  </dim:dim>\n")
		return err
	})
	if err != nil {
		return err
	}
	_, _ = out.WriteString("</works>\n")
	return out.Flush()
}

func dimField(field string, v dspacerest.Value) string {
	attribute := func(name, value string) string {
		if value == "" {
			return ""
		}
		return " " + name + `="` + textio.EscapeXML(value) + `"`
	}
	schema, rest, _ := strings.Cut(field, ".")
	element, qualifier, _ := strings.Cut(rest, ".")
	attributes := attribute("mdschema", schema) + attribute("element", element) + attribute("qualifier", qualifier) + attribute("lang", v.Language)
	if v.Authority != "" {
		attributes += attribute("authority", v.Authority) + attribute("confidence", "ACCEPTED")
	}
	return "    <dim:field" + attributes + ">" + textio.EscapeXML(v.Value) + "</dim:field>\n"
}
