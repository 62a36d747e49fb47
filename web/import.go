package web

import (
	"iter"
	"mime/multipart"
	"strings"

	"github.com/tagloom/tagloom/formats"
	"github.com/tagloom/tagloom/internal/fault"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const (
	maxUploadMiB  = 256
	sampleRows    = 6
	problemsShown = 200
)

type importView struct {
	MaxMiB            int
	Preview, Imported bool
	Reports           []*fileReport
}

type fileReport struct {
	Name, Format, Failure string
	Notes                 []string
	Figures               []figure
	Sample, Problems      []tagging.Row
	Unlisted              int
}

type figure struct {
	Count int
	Label string
}

func (p *pages) addImport() {
	p.site.Menu(shell.Entry{Audience: shell.Admins, Label: "Import", Path: "/admin/import", Icon: "upload", Order: 84})
	p.site.Get(shell.Admins, "/admin/import", func(r *shell.Request) error {
		return r.Render("transfer/import", importView{MaxMiB: maxUploadMiB})
	})
	p.site.Upload(shell.Admins, "/admin/import", maxUploadMiB<<20, p.importUploads)
}

func (p *pages) importUploads(r *shell.Request) error {
	view := importView{MaxMiB: maxUploadMiB, Preview: r.Value("step") != "import"}
	// Items go first, so that their tags are judged beside their records.
	for _, field := range []string{"items", "tags"} {
		for _, upload := range r.Files(field) {
			report := &fileReport{Name: upload.Filename}
			if err := p.importUpload(r, upload, field == "items", view.Preview, report); err != nil {
				report.Failure = r.Explain(err)
			}
			view.Imported = view.Imported || !view.Preview && report.Failure == ""
			view.Reports = append(view.Reports, report)
		}
	}
	if len(view.Reports) == 0 {
		r.Warn(fault.New(fault.Invalid, "%s", r.T("Choose a file first.")))
	}
	if view.Imported {
		// The next page is then quick, and its figures are right.
		if _, err := p.core.Stats(r.Context(), r.Caller); err != nil {
			return err
		}
	}
	return r.Render("transfer/import", view)
}

func (p *pages) importUpload(r *shell.Request, upload *multipart.FileHeader, itemsOnly, preview bool, report *fileReport) error {
	file, err := upload.Open()
	if err != nil {
		return err
	}
	defer file.Close()
	reader, err := formats.NewReader(file, formats.Options{
		Name: upload.Filename, NeedItem: true, ItemsOnly: itemsOnly,
		DateOrder: r.Value("date-order"), Encoding: strings.TrimSpace(r.Value("encoding")), TagSeparator: r.Value("tag-separator"),
	})
	if err != nil {
		return err
	}
	rows := reader.Rows()
	if preview {
		rows = report.sampling(rows)
	}
	counts, err := p.core.Import(r.Context(), r.Caller, rows, tagging.ImportOptions{
		Source: strings.TrimSpace(r.Value("source")), DryRun: preview, OnProblem: report.addProblem,
	})
	report.Format, report.Notes = reader.Format(), reader.Notes()
	report.Figures = importFigures(r, counts, itemsOnly, preview)
	if err == nil && !preview {
		err = p.core.Settle(r.Context())
	}
	return err
}

func importFigures(r *shell.Request, counts tagging.ImportReport, itemsOnly, preview bool) []figure {
	var figures []figure
	if !itemsOnly {
		figures = append(figures, figure{counts.Taggings, r.T("Taggings read")})
	}
	if !itemsOnly && !preview {
		figures = append(figures, figure{counts.Added, r.T("New taggings")})
	}
	if itemsOnly || counts.Items > 0 {
		figures = append(figures, figure{counts.Items, r.T("Items described")})
	}
	return append(figures, figure{counts.Bad, r.T("Bad rows")})
}

// sampling passes the rows on, and keeps the first good ones.
func (report *fileReport) sampling(rows iter.Seq2[tagging.Row, error]) iter.Seq2[tagging.Row, error] {
	return func(yield func(tagging.Row, error) bool) {
		for row, err := range rows {
			if err == nil && row.Problem == "" && len(report.Sample) < sampleRows {
				report.Sample = append(report.Sample, row)
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

func (report *fileReport) addProblem(line int, problem string) {
	if len(report.Problems) == problemsShown {
		report.Unlisted++
		return
	}
	report.Problems = append(report.Problems, tagging.Row{Line: line, Problem: problem})
}
