package journal

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"
	"time"

	"github.com/tagloom/tagloom/internal/graph"
	"github.com/tagloom/tagloom/internal/identifier"
	"github.com/tagloom/tagloom/internal/simpledc"
	"github.com/tagloom/tagloom/internal/textio"
	"github.com/tagloom/tagloom/profile"
	"github.com/tagloom/tagloom/tagging"
)

// Feed is a list of published documents, newest or best first.
type Feed struct {
	Title   string
	Records []tagging.Record
}

type atomFeed struct {
	XMLName xml.Name    `xml:"http://www.w3.org/2005/Atom feed"`
	ID      string      `xml:"id"`
	Title   string      `xml:"title"`
	Updated time.Time   `xml:"updated"`
	Author  atomPerson  `xml:"author"`
	Link    atomLink    `xml:"link"`
	Entries []atomEntry `xml:"entry"`
}

type atomEntry struct {
	ID         string         `xml:"id"`
	Title      string         `xml:"title"`
	Updated    time.Time      `xml:"updated"`
	Published  *time.Time     `xml:"published"`
	Authors    []atomPerson   `xml:"author"`
	Link       *atomLink      `xml:"link"`
	Categories []atomCategory `xml:"category"`
	// Atom wants content from an entry that has no link.
	Content string `xml:"content,omitempty"`
	Summary string `xml:"summary,omitempty"`
}

type atomPerson struct {
	Name string `xml:"name"`
}

type atomLink struct {
	Rel  string `xml:"rel,attr"`
	Href string `xml:"href,attr"`
}

type atomCategory struct {
	Term string `xml:"term,attr"`
}

// Atom writes the feed as an Atom document whose address is self.
func (f Feed) Atom(self string) ([]byte, error) {
	feed := atomFeed{
		ID: self, Title: textio.CleanXML(f.Title), Updated: time.Unix(0, 0).UTC(),
		Author: atomPerson{"Tagloom"}, Link: atomLink{"self", self},
	}
	for _, record := range f.Records {
		entry := entryOf(record)
		if entry.Updated.After(feed.Updated) {
			feed.Updated = entry.Updated
		}
		feed.Entries = append(feed.Entries, entry)
	}
	body, err := xml.MarshalIndent(feed, "", " ")
	return slices.Concat([]byte(xml.Header), body, []byte("\n")), err
}

func entryOf(record tagging.Record) atomEntry {
	simple := simpledc.Record(record.Metadata)
	entry := atomEntry{
		ID: graph.ItemIRI(record.Item), Title: textio.CleanXML(titleOf(record.Item, record.Metadata)),
		Updated: record.Modified.UTC().Truncate(time.Second),
		Summary: textio.CleanXML(cmp.Or(record.Metadata.First("dcterms:abstract"), simple.First("dc:description"))),
	}
	if issued, err := time.Parse(time.DateOnly, record.Metadata.First(issuedField)); err == nil {
		entry.Published = &issued
	}
	for _, creator := range simple["dc:creator"] {
		entry.Authors = append(entry.Authors, atomPerson{textio.CleanXML(creator.Value)})
	}
	for _, subject := range simple[subjectField] {
		entry.Categories = append(entry.Categories, atomCategory{textio.CleanXML(subject.Value)})
	}
	if address := addressOf(append(literal(record.Item), simple["dc:identifier"]...)); address != "" {
		entry.Link = &atomLink{"alternate", textio.CleanXML(address)}
	} else {
		entry.Content, entry.Summary = cmp.Or(entry.Summary, entry.Title), ""
	}
	return entry
}

// addressOf returns the first of a document's names that a browser can open.
func addressOf(names []profile.Value) string {
	for _, name := range names {
		if strings.HasPrefix(name.Value, "https://") || strings.HasPrefix(name.Value, "http://") {
			return name.Value
		}
		if address := identifier.Resolver(name.Value); address != "" {
			return address
		}
	}
	return ""
}

func titleOf(item string, m profile.Metadata) string {
	if titles := simpledc.Literals(m["dc:title"]); len(titles) > 0 {
		return titles[0].Value
	}
	return item
}
