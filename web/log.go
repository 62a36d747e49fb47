package web

import (
	"cmp"
	"strings"

	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

const logPageSize = 50

// logLine is a line of {{template "decisions"}}.
type logLine struct {
	tagging.Decision
	Text, URL string
	Undo      []string
}

type logView struct {
	Lines []logLine
	Pager shell.Pager
}

func (p *pages) decisionLog(r *shell.Request) error {
	page, err := p.core.Decisions(r.Context(), r.Caller, tagging.DecisionQuery{KeyTag: r.Value("keytag"), Paging: paging(r, logPageSize)})
	if err != nil {
		return err
	}
	return r.Render("curate/decisions", logView{Lines: logLines(r, page.Items), Pager: r.Pager(page.Next)})
}

func logLines(r *shell.Request, decisions []tagging.Decision) []logLine {
	lines := make([]logLine, len(decisions))
	for i, d := range decisions {
		lines[i] = logLine{Decision: d, Text: describe(r, d), Undo: []string{d.ID}}
		if d.Item != "" {
			lines[i].URL = itemURL(r, d.Item)
		} else if len(d.KeyTags) > 0 && d.KeyTags[0].Label != "" {
			lines[i].URL = keyTagPath(d.KeyTags[0].ID)
		}
	}
	return lines
}

// describe says in a sentence what a decision did.
func describe(r *shell.Request, d tagging.Decision) string {
	quote := func(text string) string {
		if text == "" {
			return r.T("a tag no longer in use")
		}
		return "“" + text + "”"
	}
	var labels, properties []string
	for _, keyTag := range d.KeyTags {
		labels = append(labels, quote(keyTag.Label))
	}
	for _, property := range d.Properties {
		properties = append(properties, shell.PropertyLabel(r.Printer, property))
	}
	all := strings.Join(labels, ", ")
	switch {
	case d.Kind == tagging.Merge:
		return r.T("Merged %s into %s.", strings.Join(labels[1:], ", "), labels[0])
	case d.Kind == tagging.Split:
		return r.T("Split %s from %s.", quote(d.Tag), labels[0])
	case d.Kind == tagging.Classify && d.Item != "":
		return r.T("Classified %s as %s on the item %s.", all, strings.Join(properties, " + "), d.Item)
	case d.Kind == tagging.Classify:
		return r.T("Classified %s as %s.", all, strings.Join(properties, " + "))
	case d.Kind == tagging.Rename:
		return r.T("Renamed %s to %s.", all, quote(d.Label))
	case d.Kind == tagging.Hide:
		return r.T("Hid %s.", all)
	case d.Kind == tagging.Reject && len(labels) > 1:
		return r.T("Kept apart: %s.", all)
	case d.Kind == tagging.Reject:
		return r.T("Left %s without a property.", all)
	case d.Kind == tagging.Block:
		return r.T("Blocked %s.", quote(blockedTag(d)))
	case d.Kind == tagging.Hold:
		return r.T("Started holding new tags.")
	case d.Kind == tagging.Approve:
		return r.T("Approved %s.", all)
	case all != "":
		return all + ": " + cmp.Or(d.Summary, d.Kind)
	}
	return cmp.Or(d.Summary, d.Kind)
}

// blockedTag is the text that was blocked, or else the label of the key-tag that was.
func blockedTag(d tagging.Decision) string { return cmp.Or(d.Tag, d.KeyTags[0].Label) }
