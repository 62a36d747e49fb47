package web

import (
	"cmp"
	"iter"
	"strconv"
	"strings"
	"time"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

var formatLabels = map[string]string{
	"csv": "CSV", "json": "JSON", "jsonl": "JSON Lines", "jsonld": "JSON-LD", "turtle": "Turtle", "rdfxml": "RDF/XML",
	"annotations": "W3C Web Annotations", "skos": "SKOS", "xlsx": "Excel (xlsx)", "dspace-csv": "DSpace CSV",
}

type exportView struct {
	Admin   bool
	Formats []formatOption
	Sources []tagging.Count
	Choices []choice
}

type formatOption struct{ Name, Label string }

func (p *pages) addExport() {
	p.site.Menu(shell.Entry{Audience: shell.SignedIn, Label: "Export", Path: "/admin/export", Icon: "download", Order: 86})
	p.site.Get(shell.SignedIn, "/admin/export", p.exportPage)
	p.site.Get(shell.SignedIn, "/admin/export/file", p.exportFile)
}

func (p *pages) exportPage(r *shell.Request) error {
	stats, _, err := p.quickStats(r)
	if err != nil {
		return err
	}
	view := exportView{Admin: r.IsAdmin(), Sources: stats.Sources}
	for _, name := range formats.Names() {
		view.Formats = append(view.Formats, formatOption{Name: name, Label: cmp.Or(formatLabels[name], name)})
	}
	if view.Choices, err = p.choices(r); err != nil {
		return err
	}
	return r.Render("transfer/export", view)
}

func (p *pages) exportFile(r *shell.Request) error {
	filter, err := exportFilter(r)
	if err != nil {
		return err
	}
	entries, err := p.core.Export(r.Context(), r.Caller, filter)
	if err != nil {
		return err
	}
	return download(r, "tagloom-"+p.core.Now().Format(time.DateOnly), entries)
}

func exportFilter(r *shell.Request) (tagging.Filter, error) {
	filter := tagging.Filter{Properties: chosenProperties(r), Source: strings.TrimSpace(r.Value("source")), DumbDown: r.Value("dumbDown") != ""}
	var badFrom, badUntil, badUsers error
	if text := r.Value("from"); text != "" {
		filter.From, badFrom = time.Parse(time.DateOnly, text)
	}
	if text := r.Value("until"); text != "" {
		filter.Until, badUntil = time.Parse(time.DateOnly, text)
		filter.Until = textio.EndOfDay(filter.Until)
	}
	if text := r.Value("minUsers"); text != "" {
		filter.MinUsers, badUsers = strconv.Atoi(text)
	}
	if cmp.Or(badFrom, badUntil, badUsers) != nil {
		return filter, fault.New(fault.Malformed, "%s", r.T("Give dates as 2024-04-03, and the users as a whole number."))
	}
	return filter, nil
}

// download streams entries as a file, in the format that the request names.
func download(r *shell.Request, name string, entries iter.Seq2[tagging.Entry, error]) error {
	format := r.Value("format")
	writer, err := formats.NewWriter(r.Writer, format)
	if err != nil {
		return err
	}
	r.Attach(name+formats.Extension(format), formats.ContentType(format))
	for entry, err := range entries {
		if err == nil {
			err = writer.Write(entry)
		}
		if err != nil {
			return err
		}
	}
	return writer.Close()
}
