package web

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"

	"github.com/tagloom/tagloom/references"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

type referenceCaseView struct {
	references.Case
	// Rows compare the readings, field by field.
	Rows []readingRow
	// Uses fill the form from each reading.
	Uses   []link
	Types  []referenceTypeOption
	Inputs []referenceInput
}

type referenceTypeOption struct {
	ID, Label string
	Chosen    bool
}

type readingRow struct {
	Label   string
	Values  []string
	Differs bool
}

type referenceInput struct {
	Name, Label, Value string
	Wide               bool
}

func referenceInputs(r *shell.Request) []referenceInput {
	wide := func(name, label string) referenceInput { return referenceInput{Name: name, Label: label, Wide: true} }
	narrow := func(name, label string) referenceInput { return referenceInput{Name: name, Label: label} }
	return []referenceInput{
		wide("author", r.T("Author")), wide("title", r.T("Title")), wide("container", r.T("Published in")), wide("editor", r.T("Edited by")),
		narrow("edition", r.T("Edition")), narrow("year", r.T("Year")), narrow("month", r.T("Month")), narrow("volume", r.T("Volume")),
		narrow("issue", r.T("Issue number")), narrow("pages", r.T("Pages")), narrow("place", r.T("Place")), narrow("publisher", r.T("Publisher")),
		narrow("institution", r.T("Institution")), narrow("course", r.T("Course")), narrow("url", r.T("Web address")), narrow("doi", "DOI"),
	}
}

func (p *pages) referenceCase(r *shell.Request) error {
	c, err := p.config.References.Case(r.Context(), r.Caller, r.Param("id"))
	if err != nil {
		return err
	}
	view := referenceCaseView{Case: c, Inputs: referenceInputs(r)}
	shown := references.Reading{Type: c.Type, Fields: c.Fields}
	for i, reading := range c.Readings {
		use := link{URL: r.With("reading", strconv.Itoa(i)) + "#ruling", Current: r.Value("reading") == strconv.Itoa(i)}
		if view.Uses = append(view.Uses, use); use.Current {
			shown = reading
		}
	}
	if ruling := postedRuling(r); r.HTTP.Method == http.MethodPost && ruling.Action == references.Settle {
		shown = references.Reading{Type: ruling.Type, Fields: ruling.Fields}
	}
	labels := map[string]string{}
	for _, t := range p.config.References.Parser().Types() {
		labels[t.ID] = cmp.Or(t.Labels[r.Lang], t.Labels["en"], t.ID)
		view.Types = append(view.Types, referenceTypeOption{t.ID, labels[t.ID], t.ID == shown.Type})
	}
	view.compare(r.T("Type"), func(reading references.Reading) string { return cmp.Or(labels[reading.Type], reading.Type) })
	for i, input := range view.Inputs {
		view.Inputs[i].Value = shown.Fields[input.Name]
		view.compare(input.Label, func(reading references.Reading) string { return reading.Fields[input.Name] })
	}
	return r.Render("references/case", view)
}

// compare adds a row, unless it is empty in every reading.
func (v *referenceCaseView) compare(label string, value func(references.Reading) string) {
	row := readingRow{Label: label}
	for _, reading := range v.Readings {
		row.Values = append(row.Values, value(reading))
	}
	if row.Differs = slices.Min(row.Values) != slices.Max(row.Values); slices.Max(row.Values) != "" {
		v.Rows = append(v.Rows, row)
	}
}

func postedRuling(r *shell.Request) references.Ruling {
	ruling := references.Ruling{Action: references.Action(r.Value("action")), Type: r.Value("type"), Reason: r.Value("reason"), Fields: map[string]string{}}
	for _, input := range referenceInputs(r) {
		ruling.Fields[input.Name] = r.Value(input.Name)
	}
	return ruling
}

// ruleOnReference leads from a reference in the queue to the next one there.
func (p *pages) ruleOnReference(r *shell.Request) error {
	service, ruling := p.config.References, postedRuling(r)
	before, err := service.Case(r.Context(), r.Caller, r.Param("id"))
	if err != nil {
		return err
	}
	if _, err := service.Rule(r.Context(), r.Caller, before.ID, ruling); err != nil {
		r.Warn(err)
		return p.referenceCase(r)
	}
	notice := map[references.Action]string{
		references.Settle: r.T("The reference is settled."), references.Shelve: r.T("The reference is set aside."),
		references.Dismiss: r.T("The reports are dismissed."), references.Undo: r.T("The ruling is undone."),
		references.Reopen: r.T("The reference starts afresh."),
	}[ruling.Action]
	if before.Status != references.Disputed && len(before.Reports) == 0 {
		return r.Done(referencesPath+"/"+before.ID, notice)
	}
	queue, err := service.List(r.Context(), r.Caller, references.Filter{Queued: true}, tagging.Paging{Limit: 1})
	if err != nil {
		return err
	}
	if len(queue.Items) == 0 {
		return r.Done(referencesPath, notice)
	}
	return r.Done(referencesPath+"/"+queue.Items[0].ID, notice+" "+r.T("Here is the next in the queue."))
}
