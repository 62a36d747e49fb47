package web

import (
	"cmp"
	"html/template"
	"maps"
	"slices"
	"strings"

	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
	"github.com/tagloom/tagloom/web/internal/shell"
)

type itemView struct {
	itemLink
	ID                fieldValue
	Deleted, Private  bool
	Fields            []field
	Groups            []tagGroup
	Keywords, Repeats []chip
	Downloads         []link
	// Classifiable are the key-tags that an admin may classify on this item.
	Classifiable []tagging.KeyTagRef
	Choices      []choice
	Sections     []template.HTML
}

type field struct {
	Name   string
	Values []fieldValue
}

type fieldValue struct{ Text, Lang, URL string }

func (p *pages) addItems() {
	for audience, path := range map[shell.Audience]string{shell.SignedIn: "/admin/item", shell.Public: "/item"} {
		p.site.Get(audience, path, p.item)
		p.site.Get(audience, path+"/record", p.itemRecord)
	}
}

func (p *pages) item(r *shell.Request) error {
	record, err := p.core.Record(r.Context(), r.Caller, r.Value("id"), tagging.Filter{})
	if err != nil {
		return err
	}
	view := itemView{
		itemLink: linkToItem(r, record), ID: newFieldValue(record.Item, ""), Deleted: record.Deleted, Private: record.Private,
		Fields:   fields(r, record.Metadata),
		Keywords: statementChips(r, profile.Unclassified, record.Keywords), Repeats: statementChips(r, profile.Unclassified, record.Repeats),
	}
	for _, property := range propertiesOf(record.STAP) {
		view.Groups = append(view.Groups, tagGroup{Property: property, Tags: statementChips(r, property, record.STAP[property])})
	}
	for _, format := range []string{"jsonld", "turtle", "rdfxml"} {
		view.Downloads = append(view.Downloads, link{Label: formatLabels[format], URL: shell.URL(within(r, "/item/record"), "id", record.Item, "format", format)})
	}
	if r.IsAdmin() {
		view.Classifiable = keyTagsOf(record)
		if view.Choices, err = p.purposes(r); err != nil {
			return err
		}
	}
	if view.Sections, err = r.ItemSections(record.Item); err != nil {
		return err
	}
	return r.Render("browse/item", view)
}

func (p *pages) itemRecord(r *shell.Request) error {
	entry, err := p.core.Entry(r.Context(), r.Caller, r.Value("id"), tagging.Filter{})
	if err != nil {
		return err
	}
	return download(r, "record", func(yield func(tagging.Entry, error) bool) { yield(entry, nil) })
}

func keyTagsOf(record tagging.Record) []tagging.KeyTagRef {
	var refs []tagging.KeyTagRef
	for _, statement := range slices.Concat(append(slices.Collect(maps.Values(record.STAP)), record.Repeats)...) {
		refs = append(refs, tagging.KeyTagRef{ID: statement.KeyTag, Label: statement.Label})
	}
	slices.SortFunc(refs, func(a, b tagging.KeyTagRef) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label)), cmp.Compare(a.ID, b.ID))
	})
	return slices.Compact(refs)
}

// fields lists the common fields first, under plain names, and then the rest under their own.
func fields(r *shell.Request, metadata profile.Metadata) []field {
	var shown []field
	rest := maps.Clone(metadata)
	take := func(label string, names ...string) {
		f := field{Name: label}
		for _, name := range names {
			for _, value := range simpledc.Literals(rest[name]) {
				f.Values = append(f.Values, newFieldValue(value.Value, value.Lang))
			}
			delete(rest, name)
		}
		if len(f.Values) > 0 {
			shown = append(shown, f)
		}
	}
	for _, common := range [][2]string{
		{"title", r.T("Title")}, {"creator", r.T("Creator")}, {"contributor", r.T("Contributor")}, {"date", r.T("Date")},
		{"type", r.T("Type")}, {"publisher", r.T("Publisher")}, {"subject", r.T("Subject")}, {"abstract", r.T("Abstract")},
		{"description", r.T("Description")}, {"language", r.T("Language")}, {"rights", r.T("Rights")}, {"identifier", r.T("Other identifiers")},
	} {
		take(common[1], "dc:"+common[0], "dcterms:"+common[0])
	}
	for _, name := range slices.Sorted(maps.Keys(rest)) {
		take(name, name)
	}
	return shown
}

func newFieldValue(text, lang string) fieldValue {
	value := fieldValue{Text: text, Lang: lang}
	if (strings.HasPrefix(text, "https://") || strings.HasPrefix(text, "http://")) && !strings.Contains(text, " ") {
		value.URL = text
	}
	return value
}
